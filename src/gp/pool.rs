//! The gp processes that wait for a request, and the reading of replies.

use super::{overheard::Overheard, process::Process};
use crate::{
    run::{Control, control::Pool, lock, stopwatch::Stopwatch},
    support::{Error, Result, excerpt},
};
use serde::{Deserialize, de::DeserializeOwned};
use std::{
    path::PathBuf,
    sync::{Arc, Mutex},
    time::Duration,
};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);
/// The reply when the alarm around a request rings.
const ALARM: &str = "alarm";
/// This prefix marks a reply in which a step ran out of the seconds that it was given.
const CUT_SHORT: &str = "cut-short:";
/// How often a request that an alarm spoilt is made again.
const REPEATS: u32 = 4;
/// A shorter pause may be only the delay of a busy machine.
const SHORTEST_STOP: Duration = Duration::from_millis(250);

/// A pool of gp processes. A caller takes an idle one or starts one, so each busy thread has one.
#[derive(Clone, Debug)]
pub(crate) struct Pari {
    program: PathBuf,
    pub timeout: Duration,
    pub control: Control,
    idle: Arc<Mutex<Vec<Process>>>,
    /// What gp said before the last time-out, for which `Error::GpTimeout` has no room.
    stall: Arc<Mutex<Overheard>>,
}

impl Pool for Mutex<Vec<Process>> {
    fn stop_all(&self) {
        lock(self).clear();
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Reply<T> {
    Value(T),
    Reducible(String),
    RealEmbedding,
    NotCm,
    OutOfMemory,
    Failed(String),
}

impl Default for Pari {
    fn default() -> Self {
        Self {
            program: "gp".into(),
            timeout: DEFAULT_TIMEOUT,
            control: Control::new(),
            idle: Arc::default(),
            stall: Arc::default(),
        }
    }
}

impl Pari {
    pub fn with_program(&self, program: PathBuf) -> Self {
        Self { program, idle: Arc::default(), ..self.clone() }.with_control(&self.control)
    }

    pub fn with_timeout(&self, timeout: Duration) -> Self {
        Self { timeout, ..self.clone() }
    }

    /// The same pool, with the time-out for a request that is as much work as `count` fields.
    #[cfg(feature = "cli")]
    pub fn for_fields(&self, count: u32) -> Self {
        self.with_timeout(self.timeout.saturating_mul(count))
    }

    /// The same pool with its own `stall`, so that jobs side by side do not mix their time-outs.
    pub fn apart(&self) -> Self {
        Self { stall: Arc::default(), ..self.clone() }
    }

    pub fn stall(&self) -> Overheard {
        lock(&self.stall).clone()
    }

    pub fn with_control(&self, control: &Control) -> Self {
        control.stop_on_cancel(Arc::<Mutex<_>>::downgrade(&self.idle));
        Self { control: control.clone(), ..self.clone() }
    }

    /// Evaluates an expression whose value prints as JSON.
    pub fn call<T: DeserializeOwned>(&self, expression: &str) -> Result<T> {
        // WebAssembly has neither processes nor a clock.
        if cfg!(target_family = "wasm") {
            let (program, problem) = (self.program.clone(), "cannot be run here".into());
            return Err(Error::GpUnavailable { program, problem });
        }
        self.timed_call(expression, &mut Stopwatch::start())
    }

    /// Evaluates an expression, and leaves on `watch` the time that gp's last try took.
    pub fn timed_call<T: DeserializeOwned>(
        &self,
        expression: &str,
        watch: &mut Stopwatch,
    ) -> Result<T> {
        self.control.check()?;
        // A process may have been killed from outside, so a new one gets a second try.
        let idle = lock(&self.idle).pop().filter(Process::is_ours);
        let reply = match self.exchange(idle, expression, watch) {
            Err(Error::GpKilled(_)) => self.exchange(None, expression, watch),
            reply => reply,
        }?;
        match serde_json::from_str(&reply) {
            Ok(Reply::Value(value)) => Ok(value),
            Ok(Reply::Reducible(factor)) => Err(Error::Reducible { factor }),
            Ok(Reply::RealEmbedding) => Err(Error::RealEmbedding),
            Ok(Reply::NotCm) => Err(Error::NotCm),
            Ok(Reply::OutOfMemory) => {
                Err(Error::GpFailed("it ran out of memory (its ceiling is 2 GB)".into()))
            }
            Ok(Reply::Failed(message)) => Err(Error::GpFailed(message)),
            Err(error) => {
                Err(Error::GpFailed(format!("unreadable reply ({error}): {}", excerpt(&reply))))
            }
        }
    }

    /// gp's alarms run on while it is suspended, and their work is lost when they ring. So a
    /// request that a stop may have spoilt is made again, of a new gp that has no half-made state.
    fn exchange(
        &self,
        mut idle: Option<Process>,
        expression: &str,
        watch: &mut Stopwatch,
    ) -> Result<String> {
        for repeat in 0..=REPEATS {
            let mut process = idle
                .take()
                .map_or_else(|| Process::start(&self.program, self.timeout, &self.control), Ok)?;
            // The request's alarm only matters if gp has left its group, where we cannot stop it.
            // It grows with each repeat, so that a job that is often suspended still gets through.
            let alarm = self.timeout.as_secs().saturating_add(5).saturating_mul(4u64.pow(repeat));
            let request = format!("reply({}, () -> {expression})", alarm.min(1 << 30));
            *watch = Stopwatch::start();
            let reply = process
                .exchange(request, self.timeout, &self.control, watch)
                .inspect_err(|_| *lock(&self.stall) = process.overheard())?;
            let may_repeat = watch.suspended >= SHORTEST_STOP && repeat < REPEATS;
            let reply = match reply.strip_prefix(CUT_SHORT) {
                None if reply == ALARM => continue,
                None => reply,
                Some(_) if may_repeat => continue,
                Some(rest) => rest.into(),
            };
            lock(&self.idle).push(process);
            return self.control.check().map(|()| reply);
        }
        *lock(&self.stall) = Overheard::default();
        Err(Error::GpTimeout(self.timeout))
    }
}
