//! The bounds for all CM fields of a degree.

use crate::{
    commands::UniformBound,
    report::{
        Cell, Column, Format, Output, Sheet, Table,
        plot::{self, PlotFile},
    },
    run::Rows,
    rungs::{BlockShape, CmOrder, UniformWitness},
    support::Result,
};
use itertools::{Itertools, chain};
use num_bigint::BigUint;
use std::collections::BTreeSet;

const NO_FIELD: &str = "In a witness, Γ = Gal(kE/k) has a fixed field of degree m, and E has w roots of unity. Each \
                        factor comes from one Γ-orbit of primes, with its e and f over that field and then over Q. \
                        No field need have such primes, and no surface need attain the bound.";

/// What some rows add to the conclusion and the plot.
#[derive(Default)]
struct Gathered {
    text: String,
    degrees: BTreeSet<u128>,
    field_degrees: BTreeSet<usize>,
    largest: Option<BigUint>,
    not_known: Option<&'static str>,
    points: Vec<plot::UniformPoint>,
}

pub(crate) fn write(
    out: &mut Output,
    order: CmOrder,
    mut rows: Rows<UniformBound>,
    plot: Option<&PlotFile>,
) -> Result<()> {
    let (format, used) = (out.format, rows.depends_on());
    let (shows_witness, is_for_reading) = (out.is_verbose, format.is_for_reading());
    let columns = chain!(
        ["degree", "field_degree", "bound"].map(Column::Right),
        (!is_for_reading)
            .then_some(["not_known", "cm_order"].map(Column::Left))
            .into_iter()
            .flatten(),
        shows_witness.then_some(Column::Left("witness")),
    );
    let heading = format!(
        "Bounds on #(Br X / Br_1 X) for X over any number field of each degree, with {} of any field of each field_degree",
        cm_by(order)
    );
    let is_abridged = format == Format::Text && !shows_witness;
    let mut sheet = Sheet::new(
        out,
        Table { is_abridged, ..Table::new(vec![heading], columns.collect(), used) },
    );
    let (lines, mut all) = (sheet.lines, Gathered::default());
    let add = |batch: &mut Gathered, row: UniformBound| {
        lines.push(&row, || cells(&row, is_for_reading, shows_witness), &mut batch.text);
        batch.points.extend(plot.and_then(|_| plot::uniform_point(&row)));
        batch.degrees.insert(row.degree);
        batch.field_degrees.insert(row.field_degree);
        (batch.largest, batch.not_known) =
            (batch.largest.take().max(row.bound), batch.not_known.or(row.not_known));
    };
    rows.gather(usize::MAX, add, |batch| {
        all.degrees.extend(batch.degrees);
        all.field_degrees.extend(batch.field_degrees);
        all.points.extend(batch.points);
        (all.largest, all.not_known) =
            (all.largest.take().max(batch.largest), all.not_known.or(batch.not_known));
        sheet.add(&batch.text)
    })?;
    let mut notes =
        Vec::from_iter(all.not_known.map(|why| format!("Some bounds are not known: {why}.")));
    notes.extend(shows_witness.then(|| NO_FIELD.into()));
    sheet.table.conclusion = format.has_prose().then(|| theorem(&all, order));
    sheet.finish(&notes)?;
    plot.map_or(Ok(()), |file| file.write(&plot::uniform(cm_by(order), used, &all.points)))
}

pub(crate) fn cm_by(order: CmOrder) -> &'static str {
    if order.is_maximal() { "CM by the maximal order" } else { "CM by any order" }
}

fn cells(row: &UniformBound, is_for_reading: bool, shows_witness: bool) -> Vec<Cell<'_>> {
    let unknown = || if is_for_reading { Cell::text("not known") } else { Cell::Blank };
    let bound = row.bound.clone().map_or_else(unknown, Cell::Natural);
    let mut cells = vec![Cell::Natural(row.degree.into()), Cell::number(row.field_degree), bound];
    if !is_for_reading {
        cells.extend([
            row.not_known.map_or(Cell::Blank, Cell::text),
            Cell::text(row.cm_order.to_string()),
        ]);
    }
    cells.extend(shows_witness.then(|| {
        row.witness.as_ref().map_or(Cell::Blank, |witness| Cell::Text(in_words(witness)))
    }));
    cells
}

fn in_words(UniformWitness { fixed_degree, roots_of_unity, shapes }: &UniformWitness) -> String {
    let factor = |shape @ &BlockShape { p, kind, e0, f0, e1, f1, exponent, .. }: &BlockShape| {
        format!(
            "{} from {p}, {kind}, with exponent {exponent}, e = {e0}·{e1} and f = {f0}·{f1}",
            shape.value()
        )
    };
    [format!("m = {fixed_degree} and w = {roots_of_unity}")]
        .into_iter()
        .chain(shapes.iter().map(factor))
        .join("; ")
}

/// The one statement that the table proves, if it has just one degree and no gap.
fn theorem(all: &Gathered, order: CmOrder) -> String {
    let (Ok(degree), Some(bound), None) =
        (all.degrees.iter().exactly_one(), &all.largest, all.not_known)
    else {
        return "Each bound holds over the number fields of exactly its degree.".into();
    };
    let over = if *degree == 1 { "Q".into() } else { format!("a number field of degree {degree}") };
    let cm = match (all.field_degrees.iter().minmax().into_option(), order.is_maximal()) {
        (Some((2, 20)) | None, true) => "CM by a maximal order".into(),
        (Some((2, 20)) | None, false) => "CM by any order".into(),
        (Some((first, last)), _) if first == last => {
            format!("{} of a field of degree {first}", cm_by(order))
        }
        (Some((first, last)), _) => {
            format!("{} of a field of degree {first} to {last}", cm_by(order))
        }
    };
    format!("Every K3 surface X over {over} with {cm} has #(Br X / Br_1 X) ≤ {bound}.")
}
