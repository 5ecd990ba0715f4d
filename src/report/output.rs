//! Where results and notes go.

use super::{format::Format, words};
use crate::support::{Caller, Dependencies, Error, Proof, Result};
use std::io::{self, BufWriter, Write};

/// A stream for results, and a way to say things beside them.
pub(crate) struct Output<'a> {
    pub format: Format,
    /// The width of the terminal, or `None` if the results go to a file or a pipe.
    pub terminal_width: Option<usize>,
    /// Whether the list that is written is only the start of the result.
    pub is_cut: bool,
    /// Whether plain text has the notes that explain a ladder, as every other format with prose does.
    pub is_verbose: bool,
    /// The notes name the settings of this caller.
    pub caller: Caller,
    quiet: bool,
    results: BufWriter<Box<dyn Write + 'a>>,
    say: Box<dyn Fn(&str) + 'a>,
}

impl<'a> Output<'a> {
    pub fn new(
        format: Format,
        quiet: bool,
        results: impl Write + 'a,
        say: impl Fn(&str) + 'a,
    ) -> Self {
        Self {
            format,
            terminal_width: None,
            is_cut: false,
            is_verbose: false,
            caller: Caller::CommandLine,
            quiet,
            results: BufWriter::new(Box::new(results)),
            say: Box::new(say),
        }
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.results.write_all(text.as_bytes()).map_err(cannot_write)
    }

    pub fn flush(&mut self) -> Result<()> {
        self.results.flush().map_err(cannot_write)
    }

    /// Says one of our own sentences as a note, without the marks around its formulae.
    pub(super) fn note(&self, sentence: &str) {
        self.note_verbatim(&String::from_iter(sentence.split(words::FORMULA)));
    }

    pub fn note_verbatim(&self, message: &str) {
        if !self.quiet {
            (self.say)(&format!("note: {message}"));
        }
    }

    /// Repeats a line of the heading where it could be missed: in a quiet output, or in a table.
    pub fn insist(&self, line: &str) {
        if self.quiet || !self.format.has_prose() {
            (self.say)(&format!("note: {line}"));
        }
    }

    /// Notes what a result assumes, if it has no room to say so. Even a quiet output names GRH.
    pub(super) fn note_assumption(&self, used: Dependencies) {
        words::rests_on(used).inspect(|note| self.note(note));
        if !self.quiet || used.proof() != Proof::Unconditional {
            (self.say)(&format!("note: {}", words::grh(used, false, self.caller)));
        }
    }
}

fn cannot_write(error: io::Error) -> Error {
    Error::io("cannot write the result", error)
}
