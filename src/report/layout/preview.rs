//! How a list was read.

use crate::{
    commands::{Previewed, ReadAs},
    report::{Cell, Column, Output, Sheet, Table},
    run::Rows,
    support::Result,
};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Writes how each line of a list was read, and returns the numbers of errors and of doubts.
pub(crate) fn list(out: &mut Output, rows: Rows<Previewed>) -> Result<(usize, usize)> {
    let is_for_reading = out.format.is_for_reading();
    let mut columns = vec![Column::Right("line"), Column::Left("text")];
    if is_for_reading {
        columns.push(Column::Left("read as"));
    } else {
        columns.extend(["polynomial", "skipped", "error"].map(Column::Left));
    }
    let heading = vec!["How the list is read; nothing is searched".into()];
    columns.extend((!is_for_reading).then_some(Column::Left("doubt")));
    let table = Table {
        lists_dependencies: false,
        after_proof: usize::from(!is_for_reading),
        ..Table::new(heading, columns, rows.depends_on())
    };
    let mut sheet = Sheet::new(out, table);
    let counts = [0; 4].map(AtomicUsize::new);
    sheet.add_all(rows, |lines, row, text| {
        let (kind, prefix, outcome) = match &row.read_as {
            ReadAs::Polynomial(polynomial) => (0, None, polynomial.clone()),
            ReadAs::Skipped(reason) => (1, Some("skipped: "), reason.to_string()),
            ReadAs::Error(cause) => (2, Some("error: "), cause.clone()),
        };
        counts[kind].fetch_add(1, Relaxed);
        counts[3].fetch_add(row.doubt.iter().len(), Relaxed);
        let cells = || {
            let mut cells =
                vec![row.line.map_or(Cell::Blank, Cell::number), Cell::Verbatim(row.text.clone())];
            let cell = match prefix {
                _ if is_for_reading && let Some(why) = &row.doubt => {
                    Cell::Verbatim(format!("{}{outcome}; DOUBT: {why}", prefix.unwrap_or_default()))
                }
                None => Cell::Expression(outcome),
                Some(prefix) if is_for_reading => Cell::Verbatim(format!("{prefix}{outcome}")),
                Some(_) => Cell::Verbatim(outcome),
            };
            cells.extend((0..2).filter(|_| !is_for_reading).map(|_| Cell::Blank));
            cells.insert(if is_for_reading { 2 } else { 2 + kind }, cell);
            cells.extend(
                (!is_for_reading).then(|| row.doubt.clone().map_or(Cell::Blank, Cell::text)),
            );
            cells
        };
        lines.push(row, cells, text);
    })?;
    let [fields, skipped, errors, doubts] = counts.map(AtomicUsize::into_inner);
    sheet.finish(&[format!(
        "Fields: {fields}. Errors: {errors}. Skipped: {skipped}. Doubts: {doubts}."
    )])?;
    Ok((errors, doubts))
}
