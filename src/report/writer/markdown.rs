//! A Markdown table between paragraphs.

use super::{Writer, names, paragraphs, push_cells, with_backslashes};
use crate::report::{Cell, Column, Table};
use std::borrow::Cow;

fn cell(cell: &Cell, out: &mut String) {
    match cell {
        Cell::Text(text) | Cell::Verbatim(text) => *out += &with_backslashes(text, "\\`*[]<|"),
        Cell::Expression(_) | Cell::Field(_) | Cell::Ideal(_) => {
            out.push('`');
            cell.push_plain(out);
            out.push('`');
        }
        _ => cell.push_plain(out),
    }
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["| ", " | ", " |\n"], cell, line);
}

pub struct Markdown;

impl Writer for Markdown {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        if !are_first {
            return lines.into();
        }
        let side =
            |column: &Column| if matches!(column, Column::Right(_)) { "--:|" } else { "---|" };
        let (heading, rule) =
            (paragraphs(&table.heading, cell), String::from_iter(table.columns.iter().map(side)));
        format!("{heading}\n{}|{rule}\n{lines}", names(table, row)).into()
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let heading = if is_empty { paragraphs(&table.heading, cell) } else { String::new() };
        heading + "\n" + &paragraphs(notes, cell)
    }
}
