//! Plain text, as wide as the terminal.

mod aligned;
mod fitted;

use super::{Writer, names, plain_lines, push_cells};
use crate::report::{Cell, Table, wrap};
use aligned::Aligner;
use std::borrow::Cow;

/// This many bytes are aligned together. A longer table has one line for each row, however wide.
const ALIGNED_BYTES: usize = 1 << 18;
/// The width of text that goes to a file or a pipe.
const USUAL_WIDTH: usize = 80;

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["", "\t", "\n"], |cell, out| cell.push_plain(out), line);
}

pub struct Text {
    terminal_width: Option<usize>,
    /// The heading is held back with the first rows, so that an error leaves no bare heading.
    heading: Option<String>,
    waiting: String,
    aligner: Aligner,
}

impl Text {
    pub fn new(terminal_width: Option<usize>) -> Self {
        Self { terminal_width, heading: None, waiting: String::new(), aligner: Aligner::default() }
    }

    fn width(&self) -> usize {
        self.terminal_width.unwrap_or(USUAL_WIDTH)
    }

    fn wrapped(&self, sentences: &[String]) -> String {
        let plain = plain_lines(sentences, "");
        let lines = plain.lines().flat_map(|line| wrap::lines(line, self.width()));
        lines.map(|line| line + "\n").collect()
    }

    fn align_waiting(&mut self, table: &Table) -> String {
        let aligned = self.aligner.align(&table.columns, &std::mem::take(&mut self.waiting));
        if let Some(heading) = self.heading.take() { heading + &aligned } else { aligned }
    }
}

impl Writer for Text {
    fn head(&mut self, table: &Table) -> String {
        self.heading = Some(self.wrapped(&table.heading) + "\n");
        self.waiting = names(table, row);
        String::new()
    }

    fn rows<'a>(&mut self, table: &Table, lines: &'a str) -> Cow<'a, str> {
        self.waiting += lines;
        if self.waiting.len() > ALIGNED_BYTES {
            self.align_waiting(table).into()
        } else {
            "".into()
        }
    }

    fn tail(&mut self, table: &Table, notes: &[String]) -> String {
        let may_wrap = !table.is_list || self.terminal_width.is_some();
        let rest = match self.heading.take_if(|_| may_wrap) {
            Some(heading) => heading + &fitted::table(&table.columns, &self.waiting, self.width()),
            None => self.align_waiting(table),
        };
        format!("{rest}\n{}", self.wrapped(notes))
    }

    fn without_rows(&mut self, table: &Table, notes: &[String]) -> String {
        format!("{}\n{}", self.wrapped(&table.heading), self.wrapped(notes))
    }
}
