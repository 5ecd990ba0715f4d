//! A GP program that defines `columns`, `data`, `proof` and, for one field, `polynomial`.

use super::{Writer, names, plain_lines, push_cells, push_joined, with_backslashes, with_commas};
use crate::report::table::{Cell, Table};
use std::borrow::Cow;

const COMMENT: &str = "\\\\ ";

pub(super) fn cell(cell: &Cell, out: &mut String) {
    match cell {
        Cell::Text(text) | Cell::Field(text) => {
            *out += &format!("\"{}\"", with_backslashes(text, "\"\\"))
        }
        Cell::Ideal(ideal) => *out += &format!("\"{ideal}\""),
        Cell::Group(invariants) => {
            out.push('[');
            push_joined(invariants, ", ", out);
            out.push(']');
        }
        Cell::Flag(flag) => out.push(if *flag { '1' } else { '0' }),
        Cell::None | Cell::Blank => *out += "[]",
        _ => cell.push_plain(out),
    }
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["[", ", ", "]\n"], cell, line);
}

pub struct Gp;

fn head(table: &Table) -> String {
    format!(
        "{}{}proof = \"{}\";\ncolumns = {};\ndata = {{[",
        plain_lines(&table.heading, COMMENT),
        table.polynomial.as_ref().map(|f| format!("polynomial = {f};\n")).unwrap_or_default(),
        table.proof.key(),
        names(table, row).trim_end()
    )
}

impl Writer for Gp {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        let head = if are_first { head(table) } else { String::new() };
        (head + &with_commas(lines, are_first)).into()
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let head = if is_empty { head(table) } else { String::new() };
        head + "\n]};\n" + &plain_lines(notes, COMMENT)
    }
}
