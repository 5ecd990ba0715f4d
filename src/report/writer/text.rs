//! Columns aligned with spaces.

use super::{Writer, names, plain_lines, push_cells};
use crate::report::table::{Cell, Column, Table};
use std::borrow::Cow;

/// This much is aligned together. Later rows widen the columns if they need to.
const ALIGNED_BYTES: usize = 1 << 18;
const GAP: usize = 2;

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
        // Each cell with its width. Every line has one for each column.
        let (mut cells, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\t', b'\n', lines.as_bytes()) {
            let cell = &lines[std::mem::replace(&mut start, end + 1)..end];
            cells.push((cell, if cell.is_ascii() { cell.len() } else { cell.chars().count() }));
        }
        for line in cells.chunks(self.widths.len()) {
            self.widths.iter_mut().zip(line).for_each(|(width, cell)| *width = cell.1.max(*width));
        }
        // The cells are copied onto spaces.
        let mut page = text.into_bytes();
        let mut end = page.len();
        let padding: usize = self.widths.iter().map(|width| width + GAP).sum();
        let padding = cells.len() / self.widths.len() * padding
            - cells.iter().map(|cell| cell.1).sum::<usize>();
        page.resize(end + lines.len() + padding, b' ');
        for line in cells.chunks(self.widths.len()) {
            let mut at = end;
            for ((&(cell, used), column), width) in
                line.iter().zip(&table.columns).zip(&self.widths)
            {
                let start = at + if matches!(column, Column::Right(_)) { width - used } else { 0 };
                if !cell.is_empty() {
                    end = start + cell.len();
                    page[start..end].copy_from_slice(cell.as_bytes());
                }
                at += cell.len() + width - used + GAP;
            }
            page[end] = b'\n';
            end += 1;
        }
        page.truncate(end);
        String::from_utf8(page).expect("it is made of whole cells, spaces and line breaks")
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
