//! The summary of a sweep.

use crate::report::{
    Output,
    plot::{self, PlotFile},
    sheet::Sheet,
    table::{Cell, Column, Table},
};
use crate::{
    error::Result,
    sweep::summary::{DegreeSummary, Summary},
};
use serde_json::{Value, json};

const SCOPE: &str = "This covers the fields searched and no others.";
const LEGEND: &str =
    "largest is the uniform bound on #(Br X / Br_1 X) over a number field of that degree.";

pub(crate) fn write(out: &mut Output, summary: &Summary, plot: Option<&PlotFile>) -> Result<()> {
    let row = |degree: &DegreeSummary| {
        let (largest, field) = match &degree.record {
            Some(record) => {
                (Cell::Natural(record.bound.clone()), Cell::Field(record.field.clone()))
            }
            None => (Cell::None, Cell::Blank),
        };
        vec![
            Cell::Natural(degree.degree.into()),
            Cell::number(degree.permissible_fields),
            largest,
            field,
        ]
    };
    let degree_json = |degree: &DegreeSummary| {
        let record = degree.record.as_ref();
        json!({
            "degree": degree.degree.to_string(),
            "permissible_fields": degree.permissible_fields,
            "largest": record.map(|record| record.bound.to_string()),
            "field": record.map(|record| &record.field),
        })
    };
    let json = json!({
        "family": summary.scope,
        "fields": summary.fields(),
        "failed": summary.failures.len(),
        "degrees": summary.degrees.iter().map(degree_json).collect::<Value>(),
        "failures": summary.failures,
        "scope": SCOPE,
        "proof": summary.proof,
    });
    let counts = format!(
        "{}: {} searched, {} failed",
        summary.scope,
        summary.fields(),
        summary.failures.len()
    );
    let mut notes = vec![SCOPE.to_string()];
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
    let table = Table { heading: vec![counts], columns, proof: summary.proof, polynomial: None };
    Sheet::write(out, table, &summary.degrees.iter().map(row).collect::<Vec<_>>(), &notes, &json)?;
    plot.map_or(Ok(()), |file| file.write(&plot::sweep(summary)))
}
