//! CSV. It has no room for prose, so its last column says what each row assumes.

use super::{Writer, push_cells, push_joined};
use crate::{
    Proof,
    report::table::{Cell, Table, one_line},
};
use std::borrow::Cow;

pub(super) fn cell(cell: &Cell, out: &mut String) {
    match cell {
        Cell::Text(text) | Cell::Field(text) | Cell::Expression(text) => {
            let text = one_line(text);
            // A spreadsheet would run such a cell as a formula.
            let text =
                if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text };
            *out += &if text.contains([',', '"']) {
                format!("\"{}\"", text.replace('"', "\"\""))
            } else {
                text
            };
        }
        Cell::Group(invariants) => push_joined(invariants, " ", out),
        Cell::Flag(flag) => *out += if *flag { "true" } else { "false" },
        Cell::None => {}
        _ => cell.push_plain(out),
    }
}

pub fn row(cells: &[Cell], proof: Proof, line: &mut String) {
    push_cells(cells, ["", ",", ","], cell, line);
    *line += proof.key();
    line.push('\n');
}

pub struct Csv;

fn head(table: &Table) -> String {
    table.columns.iter().map(|column| column.name()).collect::<Vec<_>>().join(",") + ",proof\n"
}

impl Writer for Csv {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        if are_first { (head(table) + lines).into() } else { lines.into() }
    }

    fn finish(&mut self, table: &Table, is_empty: bool, _: &[String]) -> String {
        if is_empty { head(table) } else { String::new() }
    }
}
