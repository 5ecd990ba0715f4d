//! The ladder: a rung to a row for one base, or a base to a row.

use crate::{
    Bound, Bounds, CmField, Delta, H1Gap, Rows, Rung,
    error::Result,
    report::{
        Format, Output,
        plot::{self, PlotFile},
        sheet::Sheet,
        table::{Cell, Column},
        words,
    },
};
use itertools::Itertools;

const SOURCES: &str = "Theorems are numbered as in Monnet, arXiv:2502.08723";
const WHERE_NONE: &str = "Where exact is none, no ideal is permissible: \
                          no such surface exists over a field of that degree.";
const SHARPEST: &str =
    "The rung exact is the sharpest. Ask for one degree to see what each column is.";

pub(crate) fn one(out: &mut Output, found: &Bounds, plot: Option<&PlotFile>) -> Result<()> {
    let Bounds { field, base, ladder, .. } = found;
    let mut heading = vec![format!("Over {}{}", words::base(base), degrees(found))];
    let mut notes: Vec<String> =
        [conclusion(found)].into_iter().chain(why_sharper(found)).collect();
    let (columns, rows) = if out.format.is_for_reading() {
        heading.push(SOURCES.into());
        let columns = vec![
            Column::Left("rung"),
            Column::Right("bound"),
            Column::Left("ideal"),
            Column::Prose("what it is"),
        ];
        (
            columns,
            ladder.rungs().map(|(rung, bound)| rung_row(found, rung, bound, out.format)).collect(),
        )
    } else {
        notes.retain(|_| out.format == Format::Gp || ladder.sharpest() == &Bound::NoSurface);
        (
            wide_columns(ladder.rungs().map(|(rung, _)| rung), out.format),
            vec![wide_row(found, out.format)],
        )
    };
    if out.format.is_json() {
        notes.iter().for_each(|note| out.note(note));
    }
    Sheet::write(out, words::table(field, heading, columns, ladder.proof()), &rows, &notes, found)?;
    plot.map_or(Ok(()), |file| {
        file.write(&plot::ladders(field, ladder.proof(), &plot::points(found)))
    })
}

pub(crate) fn range(
    out: &mut Output,
    field: &CmField,
    delta: Option<&Delta>,
    mut rows: Rows<Bounds>,
    plot: Option<&PlotFile>,
) -> Result<()> {
    /// What a batch of rows adds to the table, the plot and the notes.
    #[derive(Default)]
    struct Batch {
        text: String,
        rungs: Vec<Rung>,
        points: Vec<plot::RungPoint>,
        any_none: bool,
    }

    let (format, proof) = (out.format, rows.proof());
    let over = format!(
        "Bounds on #(Br X / Br_1 X) over any number field of each degree{}",
        with_delta(delta)
    );
    let mut sheet = Sheet::new(out, words::table(field, vec![over], Vec::new(), proof));
    let (lines, mut all) = (sheet.lines(), Batch::default());
    let add = |batch: &mut Batch, found: Bounds| {
        lines.push(&found, || wide_row(&found, format), &mut batch.text);
        batch.rungs = found.ladder.rungs().map(|(rung, _)| rung).collect();
        batch.points.extend(plot.into_iter().flat_map(|_| plot::points(&found)));
        batch.any_none |= found.ladder.sharpest() == &Bound::NoSurface;
    };
    rows.gather(usize::MAX, add, |batch| {
        all.points.extend(batch.points);
        all.any_none |= batch.any_none;
        sheet.table.columns = wide_columns(batch.rungs.into_iter(), format);
        sheet.add(&batch.text)
    })?;
    let notes = [all.any_none.then_some(WHERE_NONE), format.is_for_reading().then_some(SHARPEST)];
    sheet.finish(&notes.into_iter().flatten().map(String::from).collect_vec())?;
    plot.map_or(Ok(()), |file| file.write(&plot::ladders(field, proof, &all.points)))
}

fn rung_row<'a>(found: &'a Bounds, rung: Rung, bound: &Bound, format: Format) -> Vec<Cell<'a>> {
    let ideal = match found.ladder.witness(rung) {
        Some(ideal) if format == Format::Text => Cell::Text(words::ideal(ideal, &found.field)),
        Some(ideal) => Cell::Ideal(ideal),
        None => Cell::Blank,
    };
    let how = if rung.is_searched() { "largest norm with " } else { "" };
    vec![
        Cell::text(rung.key()),
        Cell::bound(bound),
        ideal,
        Cell::Text(format!("{how}{}", words::meaning(rung))),
    ]
}

fn wide_columns(rungs: impl Iterator<Item = Rung>, format: Format) -> Vec<Column> {
    let mut columns = vec![Column::Right("degree")];
    columns.extend(rungs.map(|rung| Column::Right(rung.key())));
    columns.push(Column::Left("ideal"));
    if !format.is_for_reading() {
        columns.splice(0..0, [Column::Left("field"), Column::Right("discriminant")]);
    }
    columns
}

fn wide_row(Bounds { field, degree, ladder, .. }: &Bounds, format: Format) -> Vec<Cell<'_>> {
    let mut row = vec![Cell::Natural((*degree).into())];
    row.extend(ladder.rungs().map(|(_, bound)| Cell::bound(bound)));
    row.push(ladder.witness(ladder.sharpest).map_or(Cell::Blank, Cell::Ideal));
    if !format.is_for_reading() {
        row.splice(0..0, [Cell::Field(field.to_string()), Cell::number(field.discriminant())]);
    }
    row
}

fn with_delta(delta: Option<&Delta>) -> String {
    delta.map(|delta| format!("; δ = {delta}")).unwrap_or_default()
}

fn degrees(Bounds { degree, delta, ladder, .. }: &Bounds) -> String {
    let composita = match ladder.relative_degrees() {
        [] => String::new(),
        degrees => format!(", and [kE : E] = {}", degrees.iter().sorted().dedup().join(" or ")),
    };
    format!(", so N = {degree}{composita}{}", with_delta(delta.as_ref()))
}

fn conclusion(found: &Bounds) -> String {
    match found.ladder.sharpest() {
        Bound::NoSurface => words::no_surface(&found.base),
        Bound::AtMost(bound) => {
            format!("#(Br X / Br_1 X) ≤ {bound} for every K3 surface X over k with CM by O_E.")
        }
    }
}

fn why_sharper(found: &Bounds) -> Option<String> {
    let H1Gap { ideal, h1, h1_bound } = found.h1_gap.as_ref()?;
    Some(format!(
        "Why exact is not {}: at {}, H¹ has order {h1} where its bound is {h1_bound}, so #G_I = {} > {}.",
        ideal.norm(),
        words::ideal(ideal, &found.field),
        ideal.order(),
        found.degree
    ))
}
