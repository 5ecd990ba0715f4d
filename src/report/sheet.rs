//! A table on its way out, written as its rows arrive.
//!
//! Rows are made into lines on any thread. Only the joining of lines happens on the calling one.

use super::{
    format::Format,
    output::Output,
    table::{Cell, Table},
    words,
    writer::{Writer, csv, gp, html, json, latex, markdown, text},
};
use crate::{
    run::Rows,
    support::{Proof, Result},
};
use serde::Serialize;

/// Turns rows into lines.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    format: Format,
    proof: Proof,
    after_proof: usize,
}

impl Lines {
    /// For a table whose columns are known only once its rows are: see `Table::after_proof`.
    pub fn with_after_proof(self, after_proof: usize) -> Self {
        Self { after_proof, ..self }
    }

    /// Appends one row: its value in the JSON formats, and its cells in the others.
    pub fn push<'a, C: AsRef<[Cell<'a>]>>(
        self,
        value: &impl Serialize,
        cells: impl FnOnce() -> C,
        lines: &mut String,
    ) {
        match self.format {
            Format::Json | Format::Jsonl => json::row(value, lines),
            Format::Text => text::row(cells().as_ref(), lines),
            Format::Csv => csv::row(cells().as_ref(), self.proof.key(), self.after_proof, lines),
            Format::Markdown => markdown::row(cells().as_ref(), lines),
            Format::Latex => latex::row(cells().as_ref(), lines),
            Format::Html => html::row(cells().as_ref(), lines),
            Format::Gp => gp::row(cells().as_ref(), lines),
        }
    }
}

pub(crate) struct Sheet<'a> {
    out: &'a mut Output,
    pub table: Table,
    writer: Box<dyn Writer>,
    is_empty: bool,
}

impl<'a> Sheet<'a> {
    /// Nothing is written until the first row, so an early error leaves no half of a table.
    pub fn new(out: &'a mut Output, table: Table) -> Self {
        let writer: Box<dyn Writer> = match out.format {
            Format::Text => Box::new(text::Text::new(out.terminal_width)),
            Format::Json => Box::new(json::Array),
            Format::Jsonl => Box::new(json::JsonLines),
            Format::Csv => Box::new(csv::Csv),
            Format::Markdown => Box::new(markdown::Markdown),
            Format::Latex => Box::new(latex::Latex::default()),
            Format::Html => Box::new(html::Html),
            Format::Gp => Box::new(gp::Gp::default()),
        };
        Self { out, table, writer, is_empty: true }
    }

    /// A whole result: the value itself in the JSON formats, and the table in the others.
    pub fn write(
        out: &mut Output,
        table: Table,
        rows: &[Vec<Cell>],
        notes: &[String],
        value: &impl Serialize,
    ) -> Result<()> {
        if out.format.is_json() {
            words::undecided(table.undecided, out.caller).inspect(|note| out.note(note));
            return out.write(&json::whole(value, out.format == Format::Json));
        }
        let (mut sheet, mut lines) = (Sheet::new(out, table), String::new());
        rows.iter().for_each(|cells| sheet.lines().push(&(), || cells, &mut lines));
        sheet.add(&lines)?;
        sheet.finish(notes)
    }

    pub fn lines(&self) -> Lines {
        Lines {
            format: self.out.format,
            proof: self.table.proof,
            after_proof: self.table.after_proof,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn add(&mut self, lines: &str) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let are_first = std::mem::replace(&mut self.is_empty, false);
        self.out.write(&self.writer.add(&self.table, lines, are_first))
    }

    /// Adds every row of a list. `push` makes the line of one.
    pub fn add_all<T: Send + 'static>(
        &mut self,
        mut rows: Rows<T>,
        push: impl Fn(Lines, &T, &mut String) + Sync,
    ) -> Result<()> {
        let lines = self.lines();
        (self.table.undecided, self.table.is_list) = (rows.undecided(), true);
        rows.gather(
            usize::MAX,
            |text: &mut String, row| push(lines, &row, text),
            |text| self.add(&text),
        )
    }

    /// Adds a list whose lines are made already.
    pub fn add_texts(&mut self, mut texts: Rows<String>) -> Result<()> {
        self.table.undecided = texts.undecided();
        texts
            .gather(usize::MAX, Vec::push, |texts| texts.iter().try_for_each(|text| self.add(text)))
    }

    /// Ends the table. Formats with no room for prose have the notes on standard error.
    pub fn finish(mut self, notes: &[String]) -> Result<()> {
        let cut =
            self.out.is_cut.then(|| "The list goes on: these are only its first rows.".into());
        let undecided = words::undecided(self.table.undecided, self.out.caller);
        let notes = [cut.as_slice(), notes, undecided.as_slice()].concat();
        if !self.out.format.has_prose() {
            notes.iter().chain(&self.table.conclusion).for_each(|note| self.out.note(note));
            // Otherwise each row says it.
            if self.is_empty {
                self.out.note_assumption(self.table.proof);
            }
        }
        let usual = || words::assumption(self.table.proof, self.out.caller);
        let assumption = [self.table.assumption.map_or_else(usual, Into::into)];
        let notes = [&notes[..], &assumption, self.table.conclusion.as_slice()].concat();
        self.out.write(&self.writer.finish(&self.table, self.is_empty, &notes))
    }
}
