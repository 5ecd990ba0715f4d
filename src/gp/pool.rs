//! The gp processes that wait for a request, and the reading of replies.

use super::{overheard::Overheard, process::Process};
use crate::{
    run::{Control, control::Pool, lock},
    support::{Error, Result, excerpt},
};
use serde::{Deserialize, de::DeserializeOwned};
use std::{
    path::PathBuf,
    sync::{Arc, Mutex},
    time::Duration,
};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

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
        self.control.check()?;
        // A process may have been killed from outside, so a new one gets a second try.
        let idle = lock(&self.idle).pop().filter(Process::is_ours);
        let reply = match self.exchange(idle, expression) {
            Err(Error::GpKilled(_)) => self.exchange(None, expression),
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

    fn exchange(&self, process: Option<Process>, expression: &str) -> Result<String> {
        let mut process = process
            .map_or_else(|| Process::start(&self.program, self.timeout, &self.control), Ok)?;
        // gp's own alarm only matters if it has left its group, where we cannot stop it.
        let alarm = self.timeout.as_secs().min(1 << 30) + 5;
        let request = format!("reply({alarm}, () -> {expression})");
        let reply = process
            .exchange(request, self.timeout, &self.control)
            .inspect_err(|_| *lock(&self.stall) = process.overheard())?;
        lock(&self.idle).push(process);
        self.control.check().map(|()| reply)
    }
}
