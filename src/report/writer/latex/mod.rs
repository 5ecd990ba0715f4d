//! LaTeX that needs no package.

mod measure;
mod tabular;
mod typeset;

use super::{Writer, names, paragraphs, push_cells};
use crate::report::{Cell, Table};
use itertools::Itertools;
use std::borrow::Cow;

/// This many rows share the widths of their columns.
const ROWS_TOGETHER: usize = 40;

pub(super) fn cell(cell: &Cell, out: &mut String) {
    let mut plain = String::new();
    cell.push_plain(&mut plain);
    *out += &match cell {
        Cell::Text(_) => typeset::sentence(&plain),
        Cell::Verbatim(_) => typeset::verbatim(&plain),
        Cell::Ideal(_) if plain == "1" => "$(1)$".into(),
        Cell::Group(invariants) if invariants.is_empty() => "$0$".into(),
        Cell::Expression(_) => typeset::formula(&plain.replace('[', "(").replace(']', ")")),
        Cell::Number(_) | Cell::Field(_) | Cell::Ideal(_) | Cell::Group(_) => {
            typeset::formula(&plain)
        }
        Cell::Natural(_) | Cell::Flag(_) | Cell::None | Cell::Blank => plain,
    };
}

/// The cells are only joined by tabs, as their widths decide how they are written.
pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["", "\t", "\n"], cell, line);
}

#[derive(Default)]
pub struct Latex {
    waiting: Vec<String>,
}

impl Latex {
    fn write_waiting(&mut self, table: &Table) -> String {
        let (head, lines) = (names(table, row), std::mem::take(&mut self.waiting));
        let rows = head.lines().chain(lines.iter().map(String::as_str));
        tabular::write(&table.columns, &rows.map(|line| line.split('\t').collect()).collect_vec())
    }
}

fn prose(sentences: &[String]) -> String {
    tabular::paragraphs(&paragraphs(sentences, cell).replace("$ $", " "))
}

impl Writer for Latex {
    fn head(&mut self, table: &Table) -> String {
        prose(&table.heading)
    }

    fn rows<'a>(&mut self, table: &Table, lines: &'a str) -> Cow<'a, str> {
        let mut text = String::new();
        for line in lines.lines() {
            self.waiting.push(line.into());
            if self.waiting.len() == ROWS_TOGETHER {
                text += &self.write_waiting(table);
            }
        }
        text.into()
    }

    fn tail(&mut self, table: &Table, notes: &[String]) -> String {
        let rows = if self.waiting.is_empty() { String::new() } else { self.write_waiting(table) };
        rows + &prose(notes)
    }
}
