//! A table on its way out, written as its rows arrive.
//!
//! Rows are made into lines on any thread. Only the joining of lines happens on the calling one.

use super::{
    format::Format,
    output::Output,
    table::{Cell, Table},
    words,
    writer::{Writer, csv, gp, html, json, latex, markdown, text, typeset},
};
use crate::{
    commands::Selection,
    run::Rows,
    support::{Dependencies, Result, Setting},
};
use serde::Serialize;

/// The way in which a format turns a row into a line.
#[derive(Clone, Copy)]
pub(crate) enum Lines {
    Json,
    Csv(csv::Assumptions),
    Cells(fn(&[Cell], &mut String)),
}

impl Lines {
    /// The lines for a row that has its own `Table::depends_on` and `Table::after_proof`.
    pub fn for_row(self, used: Dependencies, after_proof: usize) -> Self {
        let Self::Csv(usual) = self else { return self };
        Self::Csv(csv::Assumptions { used, after_proof, ..usual })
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
            Self::Csv(assumptions) => assumptions.row(cells().as_ref(), lines),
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
        let (writer, lines): (Box<dyn Writer>, _) = match out.format {
            Format::Text => {
                (Box::new(text::Text::new(out.terminal_width)), Lines::Cells(text::row))
            }
            Format::Json => (Box::new(json::Array::default()), Lines::Json),
            Format::Jsonl => (Box::new(json::JsonLines), Lines::Json),
            Format::Csv => (Box::new(csv::Csv), Lines::Csv(csv::Assumptions::of(&table))),
            Format::Markdown => (Box::new(markdown::Markdown), Lines::Cells(markdown::row)),
            Format::Latex => (Box::new(latex::Latex::default()), Lines::Cells(latex::row)),
            Format::Html => (Box::new(html::Html), Lines::Cells(html::row)),
            Format::Typeset => (Box::new(typeset::Typeset), Lines::Cells(typeset::row)),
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

    /// Adds a list whose lines are made already, and gives each text to `spent` once it is written.
    pub fn add_texts(&mut self, mut texts: Rows<String>, spent: impl Fn(String)) -> Result<()> {
        self.table.undecided = texts.undecided();
        texts.gather(usize::MAX, Vec::push, |texts| {
            texts.into_iter().try_for_each(|text| self.add(&text).map(|()| spent(text)))
        })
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
        let Table { depends_on, is_complete, .. } = self.table;
        let rests_on = words::rests_on(depends_on);
        let mut grh = [words::grh(depends_on, is_complete, self.out.caller)];
        if self.table.is_abridged {
            grh[0] +=
                &format!(" For more notes, use {}.", self.out.caller.writes(Setting::Verbose));
        }
        if !self.out.format.has_prose() {
            notes.iter().chain(&self.table.conclusion).for_each(|note| self.out.note(note));
            if self.is_empty {
                self.out.note_assumption(depends_on);
            } else if self.out.format == Format::Csv {
                rests_on.iter().for_each(|note| self.out.note(note));
            }
        }
        let notes =
            [&notes[..], rests_on.as_slice(), &grh, self.table.conclusion.as_slice()].concat();
        if self.is_empty {
            return self.out.write(&self.writer.without_rows(&self.table, &notes));
        }
        self.out.write(&self.writer.tail(&self.table, &notes))
    }
}
