//! The summary of a sweep.

use crate::report::{
    Output,
    plot::{self, PlotFile},
    sheet::Sheet,
    table::{Cell, Column, Table},
};
use crate::{DegreeSummary, Summary, error::Result};

const LEGEND: &str =
    "largest is the uniform bound on #(Br X / Br_1 X) over a number field of that degree.";

pub(crate) fn write(out: &mut Output, summary: &Summary, plot: Option<&PlotFile>) -> Result<()> {
    let row = |degree: &DegreeSummary| {
        vec![
            Cell::Natural(degree.degree.into()),
            Cell::number(degree.permissible_fields),
            Cell::bound(&degree.largest),
            degree.field.clone().map_or(Cell::Blank, Cell::Field),
        ]
    };
    let counts =
        format!("{}: {} searched, {} failed", summary.family, summary.fields, summary.failed);
    let mut notes = vec![summary.scope.to_string()];
    if out.format.is_for_reading() {
        notes.insert(0, LEGEND.into());
    } else if out.format == crate::report::Format::Csv {
        notes.insert(0, counts.clone());
    }
    notes.extend(
        (!summary.failures.is_empty()).then(|| "The failed fields are not covered.".into()),
    );
    let columns = vec![
        Column::Right("degree"),
        Column::Right("permissible_fields"),
        Column::Right("largest"),
        Column::Left("field"),
    ];
    let table = Table::new(vec![counts], columns, summary.proof);
    Sheet::write(
        out,
        table,
        &summary.degrees.iter().map(row).collect::<Vec<_>>(),
        &notes,
        summary,
    )?;
    plot.map_or(Ok(()), |file| file.write(&plot::sweep(summary)))
}
