//! The one handle on a running call: its threads, its progress, and cancelling it.

use super::{
    event::{Event, Stage},
    stopwatch::Stopwatch,
};
use crate::support::{Error, Limit, Result};
use std::{
    fmt,
    num::NonZero,
    sync::{
        Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

/// How long a wait goes without looking whether it is cancelled.
const POLL: Duration = Duration::from_millis(20);

static DEFAULT_THREADS: LazyLock<usize> = LazyLock::new(|| {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
});

type Watcher = Mutex<dyn FnMut(Event) + Send>;

/// Chooses the threads of a call, watches its progress, and cancels it.
///
/// Give it to [`Options::control`](crate::Options::control), and keep a clone to cancel with.
/// A call starts its own threads and ends them, so the library works in a forked child too.
///
/// ```
/// use k3brauer::{CmField, Control, Error, Options};
///
/// let control = Control::new().threads(2)?;
/// let options = Options::new().control(&control);
/// let slow = std::thread::spawn(move || CmField::parse_with("Q(zeta61)", &options));
/// control.cancel();
/// assert!(matches!(slow.join().unwrap(), Err(Error::Cancelled)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Control {
    pub(crate) cancelled: Arc<AtomicBool>,
    threads: Option<usize>,
    watcher: Option<Arc<Watcher>>,
    pools: Arc<Mutex<Vec<Weak<dyn Pool>>>>,
}

/// Idle child processes, which a cancelled call must not leave behind.
pub(crate) trait Pool: Send + Sync {
    fn stop_all(&self);
}

/// Locks a mutex. No panic can leave our locked data half changed, so poisoning is ignored.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Control {
    /// A handle that uses every core (or `RAYON_NUM_THREADS` of them), and has no watcher.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many threads a call may use. Each thread may run one gp.
    ///
    /// # Errors
    ///
    /// This fails unless the number is from 1 to 1024.
    pub fn threads(self, threads: usize) -> Result<Self> {
        if Limit::Threads.check(threads)? == 0 {
            return Err(Error::invalid("there must be at least 1 thread"));
        }
        Ok(Self { threads: Some(threads), ..self })
    }

    /// Calls `watcher` with each [`Event`], on the calling thread. The watcher should be quick.
    pub fn watch(self, watcher: impl FnMut(Event) + Send + 'static) -> Self {
        Self { watcher: Some(Arc::new(Mutex::new(watcher))), ..self }
    }

    /// Ends each call that has this handle or a clone of it with [`Error::Cancelled`], now and later.
    ///
    /// Such a call returns within 0.3 s, stops its gp processes, and leaves a sweep's file ready to
    /// resume. Any thread may cancel, and so may a watcher. Idle gp processes are stopped at once.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
        self.clean_up();
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// Fails if the call is cancelled. Every loop that can run long calls this.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(self.clean_up()) } else { Ok(()) }
    }

    #[cold]
    fn clean_up(&self) -> Error {
        lock(&self.pools).iter().filter_map(Weak::upgrade).for_each(|pool| pool.stop_all());
        Error::Cancelled
    }

    pub(crate) fn stop_on_cancel(&self, pool: Weak<dyn Pool>) {
        let mut pools = lock(&self.pools);
        pools.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&pool));
        pools.push(pool);
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| *DEFAULT_THREADS)
    }

    /// A handle with no watcher, for the steps of a larger job that reports its own progress.
    pub(crate) fn unwatched(&self) -> Self {
        Self { watcher: None, ..self.clone() }
    }

    pub(crate) fn tell(&self, event: Event) {
        if let Some(watcher) = &self.watcher {
            lock(watcher)(event);
        }
    }

    /// Starts a stage whose length is unknown.
    pub(crate) fn begin(&self, stage: Stage) -> Result<()> {
        self.tell(Event::Progress { stage, done: 0, total: None });
        self.check()
    }

    pub(crate) fn advance(&self, stage: Stage, done: u64, total: u64) -> Result<()> {
        self.tell(Event::Progress { stage, done, total: Some(total) });
        self.check()
    }

    /// Waits for a message until `watch` shows the time-out, unless the call is cancelled first.
    pub(crate) fn receive<T>(
        &self,
        receiver: &Receiver<T>,
        timeout: Duration,
        watch: &mut Stopwatch,
    ) -> Result<Result<T, RecvTimeoutError>> {
        loop {
            self.check()?;
            let outcome = receiver.recv_timeout(timeout.saturating_sub(watch.running).min(POLL));
            watch.tick();
            match outcome {
                Err(RecvTimeoutError::Timeout) if watch.running < timeout => {}
                outcome => return Ok(outcome),
            }
        }
    }

    /// Runs a parser, which cannot be cancelled. Only a long text can take long, so it gets a
    /// thread of its own, which a cancelled call leaves to finish alone.
    pub(crate) fn parse<T: Send + 'static>(
        &self,
        length: usize,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.check()?;
        if length <= 1024 || cfg!(target_family = "wasm") {
            return work();
        }
        let (send, result) = mpsc::channel();
        let worker = thread::Builder::new().spawn(move || drop(send.send(work())));
        let worker = worker.map_err(|error| Error::io("cannot start a thread", error))?;
        self.receive(&result, Duration::MAX, &mut Stopwatch::start())?.unwrap_or_else(|_| {
            std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
        })
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Control")
            .field("cancelled", &self.cancelled)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
