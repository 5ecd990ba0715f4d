//! Work on a thread of its own, while the caller waits without the GIL and looks out for Ctrl-C.

use crate::errors::{self, Error, Result};
use k3brauer::{Control, Event, Stage};
use pyo3::prelude::*;
use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc},
    thread,
    time::Duration,
};

const POLL: Duration = Duration::from_millis(50);
/// The worker has as large a stack as the command's main thread.
const STACK_BYTES: usize = 8 << 20;

pub struct Job {
    pub control: Control,
    heard: Arc<Mutex<Heard>>,
}

#[derive(Default)]
struct Heard {
    progress: Option<(Stage, u64, Option<u64>)>,
    notes: Vec<String>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Heard {
    fn hear(&mut self, event: Event) {
        let note = match event {
            Event::Progress { stage, done, total, .. } => {
                return self.progress = Some((stage, done, total));
            }
            Event::Resumed { fields, percent, .. } => {
                format!("{fields} fields were already done ({percent}%)")
            }
            Event::Retried { fields, mended, .. } => {
                format!("of the failed fields, {mended} of {fields} now succeed")
            }
            _ => match event.caution() {
                Some(caution) => caution.into(),
                None => return,
            },
        };
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

impl Job {
    pub fn new(threads: Option<usize>) -> Result<Self> {
        let heard = Arc::<Mutex<Heard>>::default();
        let listener = Arc::clone(&heard);
        let control = Control::new().watch(move |event| lock(&listener).hear(event));
        let control = threads.into_iter().try_fold(control, Control::threads)?;
        Ok(Self { control, heard })
    }

    pub fn notes(&self) -> Vec<String> {
        lock(&self.heard).notes.clone()
    }

    /// An exception from a signal handler or `watch` cancels the work, and is raised once it stops.
    pub fn run<T: Send>(
        &self,
        watch: &Bound<PyAny>,
        work: impl FnOnce() -> Result<T> + Send,
    ) -> PyResult<T> {
        let (py, (send, outcome)) = (watch.py(), mpsc::channel());
        let outcome = Mutex::new(outcome);
        thread::scope(|scope| {
            let worker = thread::Builder::new().stack_size(STACK_BYTES);
            worker
                .spawn_scoped(scope, move || drop(send.send(errors::catching(work))))
                .map_err(|error| Error::new_err(format!("cannot start a thread: {error}")))?;
            loop {
                if let Ok(outcome) = py.detach(|| lock(&outcome).recv_timeout(POLL)) {
                    return outcome.map_err(errors::raised);
                }
                if let Err(exception) = py.check_signals().and_then(|()| self.tell(watch)) {
                    py.detach(|| {
                        self.control.cancel();
                        drop(lock(&outcome).recv());
                    });
                    return Err(exception);
                }
            }
        })
    }

    fn tell(&self, watch: &Bound<PyAny>) -> PyResult<()> {
        let progress = lock(&self.heard).progress;
        let Some((stage, done, total)) = progress else { return Ok(()) };
        watch.call1((stage.to_string(), done, total)).map(drop)
    }
}
