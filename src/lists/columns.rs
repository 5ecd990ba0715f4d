//! The entries of a table that has columns, each with what the rest of its row says.

use super::{
    choice::{Table, Use},
    entry::{Claim, Role},
    heading,
    ledger::{Ledger, entry},
    numeral,
    row::{Row, cells_of},
    shape::Shape,
};
use crate::support::{Reading, Result};
use itertools::Itertools;

pub(super) const CUT_NUMBER: &str =
    "a comma or a space may stand inside a number here: write each integer in plain digits";
const NO_FIELD: &str = "this row has nothing in the column of fields";

/// Adds the entries of each row.
pub(super) fn read(rows: Vec<Row>, names: Option<&[String]>, ledger: &mut Ledger) -> Result<()> {
    let table = Table::new(&rows, names.unwrap_or_default(), ledger.request);
    let is_best_a_spelling = table.shapes.iter().any(|&shape| shape > Shape::Label);
    // Beside a column C, or a negative D, the columns A and B are those of a quadratic form.
    let is_form = |columns: &Vec<usize>| {
        table.shapes.get(columns[0]) == Some(&Shape::Negative)
            || ledger.request.reads_integers()
                && table.names.iter().any(|name| heading::is_called(name, "c"))
    };
    let triple = heading::triple_columns(table.names).filter(|columns| {
        !is_best_a_spelling && !is_form(columns) && ledger.request.columns.is_empty()
    });
    let uses = match &triple {
        Some(_) => table.by_headings(false),
        None => table.uses(&rows)?,
    };
    let read = uses.iter().positions(|&how| how == Use::Read).collect_vec();
    for &column in read.iter().filter(|_| uses.len() > 1) {
        let name = table.name_in_brackets(column);
        ledger.note(format!("fields are read from column {}{name}", column + 1));
    }
    let narrowest = if names.is_some() {
        table.names.len()
    } else {
        rows.iter().map(|row| row.cells.len()).min().unwrap_or(0)
    };
    // With nothing to name it, a column of three digits may be the thousands of the one before.
    let is_thousands = |column: usize| {
        names.is_none()
            && column < uses.len()
            && table.request.columns.is_empty()
            && cells_of(&rows, column).all(numeral::starts_with_group)
    };
    let any_thousands = read.iter().any(|&column| is_thousands(column + 1));
    for row in rows {
        ledger.check_size()?;
        let mut entries = match &triple {
            Some(columns) => {
                let list =
                    format!("[{}]", columns.iter().map(|&column| row.cell(column)).join(", "));
                vec![entry(row.line, &list, Role::Spelling(Some(Reading::Triple)))]
            }
            None => read.iter().flat_map(|&column| table.entries(&row, column)).collect(),
        };
        let is_number =
            entries.iter().any(|entry| numeral::split(&entry.text).is_some()) || triple.is_some();
        let may_be_cut =
            || row.cells.iter().tuple_windows().any(|(a, b)| numeral::may_be_one_number(a, b));
        if entries.is_empty() {
            ledger.fail(row.line, &row.cells.join(", "), NO_FIELD);
        } else if is_number && (any_thousands || row.cells.len() > narrowest) && may_be_cut() {
            ledger.fail(row.line, &row.cells.join(","), CUT_NUMBER);
        } else {
            let claim = |(column, how): (usize, &Use)| match *how {
                Use::Check(about) => Some(Claim { about, text: row.filled_cell(column)?.into() }),
                Use::Read | Use::Ignore => None,
            };
            // In blocks of columns side by side, it is not known which field a claim is about.
            if let ([entry], 0 | 1) = (&mut entries[..], read.len()) {
                entry.claims = uses.iter().enumerate().filter_map(claim).collect();
            }
            entries.into_iter().for_each(|entry| ledger.push(entry));
        }
    }
    Ok(())
}
