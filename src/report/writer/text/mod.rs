//! Plain text, as wide as the terminal.

mod aligned;
mod fitted;

use super::{Writer, names, plain_lines, push_cells};
use crate::report::{Cell, Table, wrap};
use aligned::Aligner;
use std::borrow::Cow;

/// This much is aligned together. A longer table has a line for each row, whatever its width.
const ALIGNED_BYTES: usize = 1 << 18;
/// For a file or a pipe.
const USUAL_WIDTH: usize = 80;

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["", "\t", "\n"], |cell, out| cell.push_plain(out), line);
}

pub struct Text {
    terminal_width: Option<usize>,
    waiting: String,
    /// Made when the table turns out to be long.
    aligner: Option<Aligner>,
}

impl Text {
    pub fn new(terminal_width: Option<usize>) -> Self {
        Self { terminal_width, waiting: String::new(), aligner: None }
    }

    fn width(&self) -> usize {
        self.terminal_width.unwrap_or(USUAL_WIDTH)
    }

    fn wrapped(&self, sentences: &[String]) -> String {
        let lines = plain_lines(sentences, "");
        lines
            .lines()
            .flat_map(|line| wrap::lines(line, self.width()))
            .map(|line| line + "\n")
            .collect()
    }

    fn align_waiting(&mut self, table: &Table) -> String {
        let heading = if self.aligner.is_none() {
            self.wrapped(&table.heading) + "\n"
        } else {
            String::new()
        };
        let lines = std::mem::take(&mut self.waiting);
        let aligned = self.aligner.get_or_insert_default().align(&table.columns, &lines);
        if heading.is_empty() { aligned } else { heading + &aligned }
    }
}

impl Writer for Text {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        if are_first {
            self.waiting = names(table, row);
        }
        self.waiting += lines;
        if self.waiting.len() > ALIGNED_BYTES {
            self.align_waiting(table).into()
        } else {
            "".into()
        }
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let rest = if is_empty {
            self.wrapped(&table.heading)
        } else if self.aligner.is_some() || table.is_list && self.terminal_width.is_none() {
            self.align_waiting(table)
        } else {
            let rows = fitted::table(&table.columns, &self.waiting, self.width());
            format!("{}\n{rows}", self.wrapped(&table.heading))
        };
        format!("{rest}\n{}", self.wrapped(notes))
    }
}
