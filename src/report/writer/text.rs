//! Columns aligned with spaces.

use super::{Writer, names, plain_lines, push_cells};
use crate::report::table::{Cell, Column, Table};
use std::borrow::Cow;

/// This much is aligned together. Later rows widen the columns if they need to.
const ALIGNED_BYTES: usize = 1 << 18;

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["", "\t", "\n"], |cell, out| cell.push_plain(out), line);
}

#[derive(Default)]
pub struct Text {
    /// Empty until the head is written.
    widths: Vec<usize>,
    waiting: String,
}

impl Text {
    fn align_waiting(&mut self, table: &Table) -> String {
        let (mut lines, mut text) = (std::mem::take(&mut self.waiting), String::new());
        if self.widths.is_empty() {
            self.widths.resize(table.columns.len(), 0);
            lines.insert_str(0, &names(table, row));
            text = plain_lines(&table.heading, "") + "\n";
        }
        for line in lines.lines() {
            for (width, cell) in self.widths.iter_mut().zip(line.split('\t')) {
                *width = cell.chars().count().max(*width);
            }
        }
        for line in lines.lines() {
            let start = text.len();
            for ((cell, column), width) in line.split('\t').zip(&table.columns).zip(&self.widths) {
                let padding = std::iter::repeat_n(' ', width - cell.chars().count());
                match column {
                    Column::Left(_) | Column::Prose(_) => text.extend(cell.chars().chain(padding)),
                    Column::Right(_) => text.extend(padding.chain(cell.chars())),
                }
                text += "  ";
            }
            text.truncate(start + text[start..].trim_end().len());
            text.push('\n');
        }
        text
    }
}

impl Writer for Text {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, _: bool) -> Cow<'a, str> {
        self.waiting += lines;
        if self.waiting.len() > ALIGNED_BYTES {
            self.align_waiting(table).into()
        } else {
            "".into()
        }
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let rest =
            if is_empty { plain_lines(&table.heading, "") } else { self.align_waiting(table) };
        rest + "\n" + &plain_lines(notes, "")
    }
}
