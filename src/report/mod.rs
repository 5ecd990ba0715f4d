//! Results in words, tables, JSON and pictures. One file for each command.

pub(crate) mod bound;
mod cell;
pub(crate) mod constants;
pub(crate) mod explain;
pub(crate) mod field;
pub(crate) mod groups;
pub(crate) mod ideals;
pub(crate) mod json;
mod latex;
pub(crate) mod plot;
mod sheet;
pub(crate) mod summary;
pub(crate) mod verify;
mod words;

use crate::{
    Proof,
    error::{Error, Result},
};
use std::io::{self, BufWriter, StdoutLock, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Jsonl,
    Csv,
    Markdown,
    Latex,
    Gp,
}

impl Format {
    fn is_json(self) -> bool {
        matches!(self, Self::Json | Self::Jsonl)
    }

    /// Whether people read it, and not programs.
    fn is_for_reading(self) -> bool {
        matches!(self, Self::Text | Self::Markdown | Self::Latex)
    }
}

/// Standard output for results, and standard error for notes.
pub(crate) struct Output {
    format: Format,
    pub quiet: bool,
    stdout: BufWriter<StdoutLock<'static>>,
}

impl Output {
    pub fn new(format: Format, quiet: bool) -> Self {
        Self { format, quiet, stdout: BufWriter::new(io::stdout().lock()) }
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.stdout.write_all(text.as_bytes()).map_err(cannot_write)
    }

    pub fn flush(&mut self) -> Result<()> {
        self.stdout.flush().map_err(cannot_write)
    }

    pub fn note(&self, message: &str) {
        if !self.quiet {
            complain(&format!("note: {}", message.replace(words::FORMULA, "")));
        }
    }

    /// For a result with no room to say what it assumes. `--quiet` does not hide GRH.
    fn note_assumption(&self, proof: Proof) {
        if !self.quiet || proof != Proof::Unconditional {
            complain(&format!("note: {}", words::assumption(proof)));
        }
    }
}

fn cannot_write(error: io::Error) -> Error {
    Error::io("cannot write the result", error)
}

/// Writes a line to standard error, even under `--quiet`. If that is closed there is no one to tell.
pub(crate) fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
