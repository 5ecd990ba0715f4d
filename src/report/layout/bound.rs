//! The ladder: a rung to a row for one base, or a base to a row.

use crate::report::{
    Format, Output,
    plot::{self, PlotFile},
    sheet::Sheet,
    table::{Cell, Column, Table},
    words,
};
use crate::{
    Base, Bound, CmField, Delta, Ladder, Options, Rung, error::Result, field::terms::Terms,
    ladder::Step, parallel,
};
use std::ops::RangeInclusive;

const SOURCES: &str = "Theorems are numbered as in Monnet, arXiv:2502.08723";

pub(crate) fn one(
    out: &mut Output,
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    plot: Option<&PlotFile>,
    options: &Options,
) -> Result<()> {
    let found = crate::bound(field, base, delta, options)?;
    let ladder = found.ladder.clone();
    let mut heading = vec![
        words::field(field),
        format!("Over {}{}", words::base(base), degrees(base, &ladder, delta)),
    ];
    let mut notes: Vec<String> =
        [Some(conclusion(base, &ladder)), why_sharper(field, base, &ladder)]
            .into_iter()
            .flatten()
            .collect();
    let (columns, rows) = if out.format.is_for_reading() {
        heading.push(SOURCES.into());
        let mut rows = Vec::new();
        for Step { rung, bound, witness } in &ladder.steps {
            let ideal = match witness {
                Some(ideal) if out.format == Format::Text => Cell::Text(words::ideal(ideal, field)),
                Some(ideal) => Cell::Ideal(ideal),
                None => Cell::Blank,
            };
            let meaning = Cell::text(if rung.is_searched() {
                format!("largest norm with {}", words::meaning(*rung))
            } else {
                words::meaning(*rung).into()
            });
            rows.push(vec![Cell::text(rung.key()), Cell::bound(bound), ideal, meaning]);
        }
        let columns = vec![
            Column::Left("rung"),
            Column::Right("bound"),
            Column::Left("ideal"),
            Column::Prose("what it is"),
        ];
        (columns, rows)
    } else {
        notes.retain(|_| out.format == Format::Gp || ladder.sharpest() == &Bound::NoSurface);
        (wide_columns(&ladder, out.format), vec![wide_row(field, base, &ladder, out.format)])
    };
    if out.format.is_json() {
        notes.iter().for_each(|note| out.note(note));
    }
    let table =
        Table { heading, columns, proof: ladder.proof(), polynomial: Some(field.polynomial()) };
    Sheet::write(out, table, &rows, &notes, &found)?;
    plot.map_or(Ok(()), |file| {
        file.write(&plot::ladders(field, ladder.proof(), &plot::points(base, &ladder)))
    })
}

pub(crate) fn range(
    out: &mut Output,
    field: &CmField,
    degrees: RangeInclusive<u128>,
    delta: Option<&Delta>,
    plot: Option<&PlotFile>,
    options: &Options,
) -> Result<()> {
    const BATCH: usize = 16;
    let (first, last) = (*degrees.start(), *degrees.end());
    // The last degree is the one that could be past a limit.
    let columns = wide_columns(
        &crate::bound(field, &Base::degree(last)?, delta, options)?.ladder,
        out.format,
    );
    let over = format!(
        "Bounds on #(Br X / Br_1 X) over any number field of each degree{}",
        with_delta(delta)
    );
    let table = Table {
        heading: vec![words::field(field), over],
        columns,
        proof: field.proof(),
        polynomial: Some(field.polynomial()),
    };
    let format = out.format;
    let mut sheet = Sheet::new(out, table);
    let rows = sheet.lines();
    let batch = |start: u128| -> Result<_> {
        let (mut lines, mut points, mut any_none) = (String::new(), Vec::new(), false);
        for degree in (start..=last).take(BATCH) {
            let base = Base::degree(degree)?;
            let found = crate::bound(field, &base, delta, options)?;
            let ladder = found.ladder.clone();
            rows.push(&found, || wide_row(field, &base, &ladder, format), &mut lines);
            points.extend(plot.into_iter().flat_map(|_| plot::points(&base, &ladder)));
            any_none |= ladder.sharpest() == &Bound::NoSurface;
        }
        Ok((lines, points, any_none))
    };
    let (mut all_points, mut notes) = (Vec::new(), Vec::new());
    parallel::in_order(options.handle(), (first..=last).step_by(BATCH), 8, batch, |batch| {
        let (lines, points, any_none) = batch;
        all_points.extend(points);
        if any_none && notes.is_empty() {
            notes.push("Where exact is none, no ideal is permissible: no such surface exists over a field of that degree.".to_string());
        }
        sheet.add(&lines)
    })?;
    notes.extend(format.is_for_reading().then(|| {
        "The rung exact is the sharpest. Ask for one degree to see what each column is.".into()
    }));
    sheet.finish(&notes)?;
    plot.map_or(Ok(()), |file| file.write(&plot::ladders(field, field.proof(), &all_points)))
}

fn wide_columns(ladder: &Ladder, format: Format) -> Vec<Column> {
    let mut columns = vec![Column::Right("degree")];
    columns.extend(ladder.rungs().map(|(rung, _)| Column::Right(rung.key())));
    columns.push(Column::Left("ideal"));
    if !format.is_for_reading() {
        columns.splice(0..0, [Column::Left("field"), Column::Right("discriminant")]);
    }
    columns
}

fn wide_row<'a>(field: &CmField, base: &Base, ladder: &'a Ladder, format: Format) -> Vec<Cell<'a>> {
    let mut row = vec![Cell::Natural(base.n().into())];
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

fn degrees(base: &Base, ladder: &Ladder, delta: Option<&Delta>) -> String {
    let mut relative: Vec<u32> = ladder.relative_degrees.clone();
    relative.sort_unstable();
    relative.dedup();
    let relative: Vec<String> = relative.iter().map(u32::to_string).collect();
    let composita = if relative.is_empty() {
        String::new()
    } else {
        format!(", and [kE : E] = {}", relative.join(" or "))
    };
    format!(", so N = {}{composita}{}", base.n(), with_delta(delta))
}

fn conclusion(base: &Base, ladder: &Ladder) -> String {
    match ladder.sharpest() {
        Bound::NoSurface => words::no_surface(base),
        Bound::AtMost(bound) => {
            format!("#(Br X / Br_1 X) ≤ {bound} for every K3 surface X over k with CM by O_E.")
        }
    }
}

/// Why `exact` is below `valloni`, if it is.
fn why_sharper(field: &CmField, base: &Base, ladder: &Ladder) -> Option<String> {
    let ideal = ladder
        .witness(Rung::Valloni)
        .filter(|_| ladder.bound(Rung::Valloni) != ladder.bound(Rung::Exact))?;
    let Terms { h1, h1_bound, .. } = Terms::new(&ideal.factors(), field);
    Some(format!(
        "Why exact is not {}: at {}, H¹ has order {h1} where its bound is {h1_bound}, so #G_I = {} > {}.",
        ideal.norm(),
        words::ideal(ideal, field),
        ideal.order(),
        base.n()
    ))
}
