//! CSV has no room for prose, so the columns `proof` and `depends_on` say what each row assumes.

use super::{Writer, names, push_cells, push_joined};
use crate::{
    report::{Cell, Table},
    support::{Dependencies, printable::one_line},
};
use std::fmt::Display;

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

/// What a row assumes, and where the columns that say so stand: see `Table`.
#[derive(Clone, Copy)]
pub struct Assumptions {
    pub used: Dependencies,
    pub after_proof: usize,
    pub is_listed: bool,
}

impl Assumptions {
    pub fn of(table: &Table) -> Self {
        let Table { depends_on: used, after_proof, lists_dependencies: is_listed, .. } = *table;
        Self { used, after_proof, is_listed }
    }

    pub fn row(self, cells: &[Cell], line: &mut String) {
        self.line(cells, self.used.proof().key(), self.used, line)
    }

    fn line(self, cells: &[Cell], proof: &str, depends_on: impl Display, line: &mut String) {
        let (before, after) = cells.split_at(cells.len() - self.after_proof);
        push_cells(before, ["", ",", ","], cell, line);
        *line += proof;
        if !after.is_empty() {
            push_cells(after, [",", ",", ""], cell, line);
        }
        line.extend(self.is_listed.then(|| format!(",{depends_on}")));
        line.push('\n');
    }
}

pub struct Csv;

impl Writer for Csv {
    fn head(&mut self, table: &Table) -> String {
        names(table, |cells, line| Assumptions::of(table).line(cells, "proof", "depends_on", line))
    }
}
