//! The gp processes that wait for a request, and the reading of replies.

use super::process::Process;
use crate::error::{Error, Result, excerpt};
use serde::{Deserialize, de::DeserializeOwned};
use std::{
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

/// Each caller takes an idle process or starts one, so there is one for each busy thread.
#[derive(Clone, Debug)]
pub(crate) struct Pari {
    program: PathBuf,
    pub(super) timeout: Option<Duration>,
    idle: Arc<Mutex<Vec<Process>>>,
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
        Self { program: "gp".into(), timeout: Some(DEFAULT_TIMEOUT), idle: Arc::default() }
    }
}

impl Pari {
    pub fn with_program(&self, program: PathBuf) -> Self {
        Self { program, timeout: self.timeout, idle: Arc::default() }
    }

    pub fn with_timeout(&self, timeout: Option<Duration>) -> Self {
        Self { timeout, ..self.clone() }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Evaluates an expression whose value prints as JSON.
    pub fn call<T: DeserializeOwned>(&self, expression: &str) -> Result<T> {
        // A process may have been killed from outside, so a new one gets a second try.
        let idle = self.idle().pop();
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
        let mut process =
            process.map_or_else(|| Process::start(&self.program, self.timeout), Ok)?;
        // gp's own alarm only matters if we are killed and cannot stop it. Zero means none.
        let alarm = self.timeout.map_or(0, |timeout| timeout.as_secs().min(1 << 30) + 5);
        let reply =
            process.exchange(format!("reply({alarm}, () -> {expression})"), self.timeout)?;
        self.idle().push(process);
        Ok(reply)
    }
}
