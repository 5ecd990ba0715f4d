//! CSV has no room for prose, so the column `proof` says what each row assumes.

use super::{Writer, names, push_cells, push_joined};
use crate::{
    report::{Cell, Table},
    support::printable::one_line,
};

pub(super) fn cell(cell: &Cell, out: &mut String) {
    match cell {
        Cell::Text(text) | Cell::Verbatim(text) | Cell::Field(text) | Cell::Expression(text) => {
            let text = one_line(text);
            // A spreadsheet would run such a cell as a formula.
            let guard = if text.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            let quote = if text.contains([',', '"']) { "\"" } else { "" };
            out.extend([quote, guard, &text.replace('"', "\"\""), quote]);
        }
        Cell::Group(invariants) => push_joined(invariants, " ", out),
        Cell::Flag(flag) => *out += if *flag { "true" } else { "false" },
        Cell::None => {}
        _ => cell.push_plain(out),
    }
}

pub fn row(cells: &[Cell], proof: &str, after_proof: usize, line: &mut String) {
    let (before, after) = cells.split_at(cells.len() - after_proof);
    push_cells(before, ["", ",", ","], cell, line);
    *line += proof;
    if !after.is_empty() {
        push_cells(after, [",", ",", ""], cell, line);
    }
    line.push('\n');
}

pub struct Csv;

impl Writer for Csv {
    fn head(&mut self, table: &Table) -> String {
        names(table, |cells, line| row(cells, "proof", table.after_proof, line))
    }
}
