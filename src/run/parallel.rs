//! Work on all threads whose results are used in order, with only a few held at a time.

use super::control::Control;
use crate::support::{Error, Result};
use std::{
    collections::VecDeque,
    io,
    sync::{
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    time::Duration,
};

/// How long a result may wait for later ones, before it is used.
const GATHERING: Duration = Duration::from_millis(5);

/// Maps `work` over the items, and passes each result to `consume` on the calling thread.
/// At most `ahead` results for each thread wait their turn. The first error stops the rest.
pub(crate) fn in_order<T: Send, R: Send>(
    control: &Control,
    items: impl Iterator<Item = T>,
    ahead: usize,
    work: impl Fn(T) -> Result<R> + Sync,
    mut consume: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let mut items = items.fuse();
    let first: Vec<T> = items.by_ref().take(control.thread_count()).collect();
    let (threads, mut items) = (first.len(), first.into_iter().chain(items));
    let work = |item| control.check().and_then(|()| work(item));
    if threads <= 1 {
        return items.try_for_each(|item| consume(work(item)?));
    }
    // Each job has its own pool: the threads of a lasting one would be missing after a fork.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool =
        pool.map_err(|error| Error::io("cannot start the threads", io::Error::other(error)))?;
    let (work, stopped) = (&work, &AtomicBool::new(false));
    pool.in_place_scope(|scope| {
        let mut waiting = VecDeque::<(Option<Result<R>>, mpsc::Receiver<_>)>::new();
        loop {
            for item in items.by_ref().take(ahead * threads - waiting.len()) {
                let (send, receive) = mpsc::sync_channel(1);
                waiting.push_back((None, receive));
                scope.spawn(move |_| {
                    if !stopped.load(Ordering::Relaxed) {
                        // No one listens after an error.
                        let _ = send.send(work(item));
                    }
                });
            }
            // Waking for each small result would cost a tenth of the time, so several may gather.
            let middle = waiting.len() / 2;
            for (index, patience) in [(0, Duration::ZERO), (middle, GATHERING)] {
                if waiting.front().is_some_and(|(first, _)| first.is_none())
                    && let Some((early @ None, receive)) = waiting.get_mut(index)
                {
                    *early = receive.recv_timeout(patience).ok();
                }
            }
            // A result is missing only if its worker panicked, and the scope passes that on.
            let next = waiting
                .pop_front()
                .and_then(|(early, receive)| early.or_else(|| receive.recv().ok()));
            let Some(result) = next else { return Ok(()) };
            result
                .and_then(&mut consume)
                .inspect_err(|_| stopped.store(true, Ordering::Relaxed))?;
        }
    })
}
