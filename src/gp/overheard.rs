//! What gp says beside its replies, kept to explain a failure.

use crate::run::lock;
use itertools::Itertools;
use std::{io::Read, sync::Mutex};

const KEPT_BYTES: usize = 400;

#[derive(Clone, Debug, Default)]
pub(crate) struct Overheard {
    /// Whether gp is inside `bnfcertify`.
    pub is_certifying: bool,
    /// The end of the standard error of gp and of any script around it.
    stderr: Vec<u8>,
}

impl Overheard {
    /// Reads standard error to its end.
    pub(super) fn listen(heard: &Mutex<Self>, mut stderr: impl Read) {
        let mut buffer = [0; 4096];
        while let Ok(length @ 1..) = stderr.read(&mut buffer) {
            let kept = &mut lock(heard).stderr;
            kept.extend(&buffer[..length]);
            kept.drain(..kept.len().saturating_sub(KEPT_BYTES));
        }
    }

    /// A clause that quotes gp's standard error to end a message, or nothing if gp wrote none.
    pub fn last_words(&self) -> String {
        let words = String::from_utf8_lossy(&self.stderr).split_whitespace().join(" ");
        if words.is_empty() { words } else { format!("; it wrote `{words}`") }
    }
}
