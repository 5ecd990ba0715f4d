//! Work on all threads whose results are used in order, with only a few held at a time.

use crate::error::Result;
use std::{
    collections::VecDeque,
    sync::{
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
};

/// Maps `work` over the items, and passes each result to `consume` on the calling thread.
/// At most `ahead` results for each thread wait their turn. The first error stops the rest.
pub(crate) fn in_order<T: Send, R: Send>(
    mut items: impl Iterator<Item = T>,
    ahead: usize,
    work: impl Fn(T) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let threads = rayon::current_num_threads();
    if threads == 1 {
        return items.try_for_each(|item| consume(work(item)));
    }
    let (work, stopped) = (&work, &AtomicBool::new(false));
    rayon::in_place_scope(|scope| {
        let mut waiting = VecDeque::new();
        loop {
            for item in items.by_ref().take(ahead * threads - waiting.len()) {
                let (send, receive) = mpsc::sync_channel(1);
                waiting.push_back(receive);
                scope.spawn(move |_| {
                    if !stopped.load(Ordering::Relaxed) {
                        // No one listens after an error.
                        let _ = send.send(work(item));
                    }
                });
            }
            // A result is missing only if its worker panicked, and the scope passes that on.
            let Some(Ok(result)) = waiting.pop_front().map(|receive| receive.recv()) else {
                return Ok(());
            };
            consume(result).inspect_err(|_| stopped.store(true, Ordering::Relaxed))?;
        }
    })
}
