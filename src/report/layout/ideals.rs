//! Lists of ideals.

use crate::report::{
    Output, json,
    sheet::Sheet,
    table::{Cell, Column, Table},
    words,
};
use crate::{
    Base, CmField, Criterion,
    error::Result,
    field::generators::{Generators, TwoGenerators},
    ideal::{
        factors::{self, Factor},
        group::invariant_factors,
    },
    query::selection::{Order, Selection},
    search::Filter,
};

/// Which ideals were asked for.
pub(crate) struct Query {
    pub field: CmField,
    pub base: Base,
    pub criterion: Criterion,
    pub filter: Filter,
    pub options: crate::Options,
}

impl Query {
    pub(super) fn select(&self) -> Result<Selection> {
        Selection::new(&self.field, &self.base, self.criterion, self.filter, &self.options)
    }

    pub(super) fn heading(&self) -> Vec<String> {
        let mut heading = words::selection(&self.field, &self.base, self.criterion);
        heading.extend(self.filter.saturated.then(|| "Saturated ideals only".into()));
        heading.extend(
            self.filter.maximal.then(|| "Only the ideals that divide no other in the list".into()),
        );
        heading
    }
}

/// The letter for a root of the field's polynomial.
const ROOT: char = 'a';

pub(crate) fn count(out: &mut Output, query: &Query) -> Result<()> {
    let selection = query.select()?;
    let count = selection.count()?;
    if count == 0 {
        out.note(&words::no_surface(&query.base));
    }
    out.note_assumption(selection.proof);
    out.write(&format!("{count}\n"))
}

pub(crate) fn list(
    out: &mut Output,
    query: &Query,
    order: Order,
    with_generators: bool,
) -> Result<()> {
    let (field, selection) = (&query.field, query.select()?);
    let polynomial =
        field.record().polynomial.in_variable(if with_generators { ROOT } else { 'x' });
    let mut heading = query.heading();
    let mut columns = vec![
        Column::Left("ideal"),
        Column::Right("norm"),
        Column::Right("order"),
        Column::Left("group"),
        Column::Left("saturated"),
    ];
    if with_generators {
        heading.push(format!(
            "Generators are in terms of {ROOT}, where {}",
            words::formula(format!("{polynomial} = 0"))
        ));
        columns.push(Column::Left("generators"));
    }
    if with_generators && out.format == crate::report::Format::Csv {
        out.note(&heading[heading.len() - 1]);
    }
    let (format, proof) = (out.format, selection.proof);
    let mut sheet = Sheet::new(
        out,
        Table { heading, columns, proof: selection.proof, polynomial: Some(polynomial.clone()) },
    );
    let rows = sheet.lines();

    let add = |(lines, generators): &mut (String, Option<_>), ideal: &[Factor]| {
        let generators = with_generators.then(|| {
            let TwoGenerators { integer, element } =
                generators.get_or_insert_with(|| Generators::new(field)).of(ideal);
            [integer.to_string(), element.in_variable(ROOT)]
        });
        if format.is_json() {
            let mut json = json::ideal(ideal, field);
            if let Some(generators) = generators {
                json["generators"] = generators.to_vec().into();
                json["polynomial"] = polynomial.as_str().into();
            }
            json["proof"] = proof.key().into();
            return rows.push(&json, || [], lines);
        }
        let owned = crate::Ideal::new(ideal, field.global());
        let cells = [
            Cell::Ideal(&owned),
            Cell::Natural(factors::norm(ideal)),
            Cell::Natural(factors::order(ideal, field.global())),
            Cell::Group(invariant_factors(ideal)),
            Cell::Flag(factors::is_saturated(ideal, field.global())),
            generators
                .map_or(Cell::Blank, |[m, element]| Cell::Expression(format!("[{m}, {element}]"))),
        ];
        rows.push(&(), || &cells[..if with_generators { 6 } else { 5 }], lines);
    };
    selection.for_each_batch(order, add, |(lines, _)| sheet.add(&lines))?;

    let legend = "order is #G_I, and group is O_E/I. A place is s, i or r (split, inert, ramified) and its norm in F.";
    let note = if sheet.is_empty() {
        Some(words::no_surface(&query.base))
    } else {
        format.is_for_reading().then(|| legend.into())
    };
    sheet.finish(note.as_slice())
}
