//! A Markdown table between paragraphs.

use super::{Writer, names, paragraphs, push_cells, with_backslashes};
use crate::report::{Cell, Column, Table};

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
    fn head(&mut self, table: &Table) -> String {
        let side = |column: &Column| if column.is_right() { "--:|" } else { "---|" };
        let rule = String::from_iter(table.columns.iter().map(side));
        format!("{}\n{}|{rule}\n", paragraphs(&table.heading, cell), names(table, row))
    }

    fn tail(&mut self, _: &Table, notes: &[String]) -> String {
        format!("\n{}", paragraphs(notes, cell))
    }

    fn without_rows(&mut self, table: &Table, notes: &[String]) -> String {
        paragraphs(&table.heading, cell) + &self.tail(table, notes)
    }
}
