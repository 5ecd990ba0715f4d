//! The keywords that every function takes.

use crate::errors::Result;
use k3brauer::{Caller, Control, Error, Options, Reading};
use serde::Deserialize;
use std::{path::PathBuf, time::Duration};

#[derive(Deserialize)]
pub struct Settings {
    read_as: Option<Reading>,
    certify: bool,
    gp: Option<PathBuf>,
    timeout: Option<f64>,
    pub threads: Option<usize>,
    /// A pickle of an earlier release holds settings without this.
    #[serde(default)]
    pub verbose: bool,
}

impl Settings {
    pub fn options(self, default_gp: PathBuf, control: &Control) -> Result<Options> {
        let mut options = Options::new()
            .worded_for(Caller::Python)
            .control(control)
            .gp(self.gp.unwrap_or(default_gp));
        if let Some(seconds) = self.timeout {
            let timeout = Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero());
            let refusal =
                || Error::Invalid("timeout is a positive number of seconds, below 10^19".into());
            options = options.timeout(timeout.ok_or_else(refusal)?);
        }
        options = self.read_as.into_iter().fold(options, Options::read_as);
        Ok(if self.certify { options.certify() } else { options })
    }
}
