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
use crate::{commands::Selection, run::Rows, support::Result};
use serde::Serialize;

/// The way in which a format turns a row into a line.
#[derive(Clone, Copy)]
pub(crate) enum Lines {
    Json,
    Csv { proof: &'static str, after_proof: usize },
    Cells(fn(&[Cell], &mut String)),
}

impl Lines {
    /// Sets `Table::after_proof`, for a table whose columns are known only once its rows are.
    pub fn with_after_proof(self, after_proof: usize) -> Self {
        if let Self::Csv { proof, .. } = self { Self::Csv { proof, after_proof } } else { self }
    }

    /// Appends one row: its value in the JSON formats, and its cells in the others.
    pub fn push<'a, C: AsRef<[Cell<'a>]>>(
        self,
        value: &impl Serialize,
        cells: impl FnOnce() -> C,
        lines: &mut String,
    ) {
        match self {
            Self::Json => *lines += &json::whole(value, false),
            Self::Csv { proof, after_proof } => {
                csv::row(cells().as_ref(), proof, after_proof, lines)
            }
            Self::Cells(row) => row(cells().as_ref(), lines),
        }
    }
}

pub(crate) struct Sheet<'a, 'out> {
    out: &'a mut Output<'out>,
    pub table: Table,
    pub lines: Lines,
    writer: Box<dyn Writer>,
    is_empty: bool,
}

impl<'a, 'out> Sheet<'a, 'out> {
    /// Nothing is written until the first row, so an early error leaves no half of a table.
    pub fn new(out: &'a mut Output<'out>, table: Table) -> Self {
        let (proof, after_proof) = (table.proof.key(), table.after_proof);
        let (writer, lines): (Box<dyn Writer>, _) = match out.format {
            Format::Text => {
                (Box::new(text::Text::new(out.terminal_width)), Lines::Cells(text::row))
            }
            Format::Json => (Box::new(json::Array::default()), Lines::Json),
            Format::Jsonl => (Box::new(json::JsonLines), Lines::Json),
            Format::Csv => (Box::new(csv::Csv), Lines::Csv { proof, after_proof }),
            Format::Markdown => (Box::new(markdown::Markdown), Lines::Cells(markdown::row)),
            Format::Latex => (Box::new(latex::Latex::default()), Lines::Cells(latex::row)),
            Format::Html => (Box::new(html::Html), Lines::Cells(html::row)),
            Format::Gp => (Box::new(gp::Gp::default()), Lines::Cells(gp::row)),
        };
        Self { out, table, lines, writer, is_empty: true }
    }

    /// Writes a whole result: the value itself in the JSON formats, and the table in the others.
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
        rows.iter().for_each(|cells| sheet.lines.push(&(), || cells, &mut lines));
        sheet.add(&lines)?;
        sheet.finish(notes)
    }

    pub fn add(&mut self, lines: &str) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        if std::mem::take(&mut self.is_empty) {
            self.out.write(&self.writer.head(&self.table))?;
        }
        self.out.write(&self.writer.rows(&self.table, lines))
    }

    /// Adds every row of a list. `push` makes the line of one row.
    pub fn add_all<T: Send + 'static>(
        &mut self,
        mut rows: Rows<T>,
        push: impl Fn(Lines, &T, &mut String) + Sync,
    ) -> Result<()> {
        let lines = self.lines;
        (self.table.undecided, self.table.is_list) = (rows.undecided(), true);
        let push = |text: &mut String, row| push(lines, &row, text);
        rows.gather(usize::MAX, push, |text| self.add(&text))
    }

    /// Adds a list whose lines are made already.
    pub fn add_texts(&mut self, mut texts: Rows<String>) -> Result<()> {
        self.table.undecided = texts.undecided();
        texts
            .gather(usize::MAX, Vec::push, |texts| texts.iter().try_for_each(|text| self.add(text)))
    }

    /// Ends a list of ideals or groups. If the list is empty, the reason replaces `notes`.
    pub fn finish_list(self, selection: &Selection, notes: &[String]) -> Result<()> {
        if self.is_empty {
            return self.finish(&words::nothing_selected(selection));
        }
        self.finish(notes)
    }

    /// Ends the table. Formats with no room for prose have the notes on standard error.
    pub fn finish(mut self, notes: &[String]) -> Result<()> {
        let cut =
            self.out.is_cut.then(|| "The list goes on: these are only its first rows.".into());
        let undecided = words::undecided(self.table.undecided, self.out.caller);
        let notes = [cut.as_slice(), notes, undecided.as_slice()].concat();
        if !self.out.format.has_prose() {
            notes.iter().chain(&self.table.conclusion).for_each(|note| self.out.note(note));
            // In a table that has rows, each row says what it assumes.
            if self.is_empty {
                self.out.note_assumption(self.table.proof);
            }
        }
        let usual = || words::assumption(self.table.proof, self.out.caller);
        let assumption = [self.table.assumption.map_or_else(usual, Into::into)];
        let notes = [&notes[..], &assumption, self.table.conclusion.as_slice()].concat();
        if self.is_empty {
            return self.out.write(&self.writer.without_rows(&self.table, &notes));
        }
        self.out.write(&self.writer.tail(&self.table, &notes))
    }
}
