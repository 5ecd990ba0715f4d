//! For each function of the package: its arguments in, and one call of the library.

use crate::{
    answer::{Outcome, json},
    errors::Result,
    sweeps::{Fields, Merging, Sweeping},
};
use k3brauer::{
    Base, CmField, CmOrder, Criterion, Delta, Dependencies, Detail, Options, Report, Rung,
    Selection, command,
};
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Request {
    Bound { cm: Cm, base: Over, delta: Option<String> },
    BoundRange { cm: Cm, degrees: (u128, u128), delta: Option<String> },
    Uniform { degrees: (u128, u128), field_degrees: (usize, usize), order: String },
    Ideals { choice: Choice },
    IdealsReport { choice: Choice, rows: Option<usize> },
    Count { choice: Choice },
    Groups { choice: Choice },
    GroupsOverK { cm: Cm, base: Over, rung: Rung },
    Explain { field: String, ideal: String, base: Over, class_field: bool },
    Field { field: String },
    Constants { delta: String },
    Verify { cm: Cm, base: Over },
    Sweep(Sweeping),
    Merge(Merging),
    Preview { fields: Fields },
    ReadSweep { path: PathBuf },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Over {
    Degree(u128),
    RelativeDegree(u128),
    Field(String),
}

/// The field and the order by which the surface has CM.
#[derive(Deserialize)]
pub struct Cm {
    field: Option<String>,
    order: String,
}

impl Cm {
    fn spelled(self, options: &Options) -> Result<(String, CmOrder)> {
        command::field_and_order(self.field.as_deref(), self.order.parse()?, options)
    }
}

fn noted(field: &CmField, outcome: Outcome) -> Outcome {
    Outcome { notes: field.note().map(Into::into).into_iter().collect(), ..outcome }
}

#[derive(Deserialize)]
pub struct Choice {
    cm: Cm,
    base: Over,
    criterion: Option<Criterion>,
    saturated: bool,
    maximal: bool,
    generators: bool,
    unsorted: bool,
}

impl Over {
    fn base(self, options: &Options) -> Result<Base> {
        match self {
            Self::Degree(degree) => Base::degree(degree),
            Self::RelativeDegree(degree) => Base::relative_degree(degree),
            Self::Field(spelling) => Base::field_with(&spelling, options),
        }
    }
}

impl Choice {
    fn selection(self, options: &Options) -> Result<Selection> {
        let (field, order) = self.cm.spelled(options)?;
        let base = self.base.base(options)?.with_order(order);
        let field = command::field_to_list(&field, &base, None, options)?;
        let mut selection = Selection::new(&field, &base);
        selection.criterion = self.criterion.unwrap_or(selection.criterion);
        (selection.saturated, selection.maximal) = (self.saturated, self.maximal);
        (selection.generators, selection.unsorted) = (self.generators, self.unsorted);
        Ok(selection)
    }
}

fn standing(used: Dependencies, undecided: usize) -> Value {
    json!({"proof": used.proof(), "depends_on": used, "undecided": undecided})
}

impl Request {
    pub fn outcome(self, options: &Options) -> Result<Outcome> {
        let cm_field = |spelling: String| CmField::parse_with(&spelling, options);
        let read = |delta: Option<String>| delta.map(|text| text.parse::<Delta>()).transpose();
        match self {
            Self::Bound { cm, base, delta } => {
                let (field, order) = cm.spelled(options)?;
                let (field, base) = (cm_field(field)?, base.base(options)?.with_order(order));
                let found = k3brauer::bound(&field, &base, read(delta)?.as_ref(), options)?;
                Ok(noted(&field, Outcome::of(found)?))
            }
            Self::BoundRange { cm, degrees: (first, last), delta } => {
                let ((field, order), delta) = (cm.spelled(options)?, read(delta)?);
                let field = cm_field(field)?;
                let rows = k3brauer::bound_range_for_order(
                    &field,
                    first..=last,
                    order,
                    delta.as_ref(),
                    options,
                )?;
                let about = standing(rows.depends_on(), 0);
                Ok(noted(&field, Outcome::table(Report::range(&field, rows)?, about)))
            }
            Self::Uniform { degrees: (first, last), field_degrees: (least, most), order } => {
                let rows = k3brauer::uniform(first..=last, least..=most, order.parse()?, options)?;
                let about = standing(rows.depends_on(), 0);
                Ok(Outcome::table(Report::uniform(rows)?, about))
            }
            Self::Ideals { choice } => {
                let rows = k3brauer::ideals(&choice.selection(options)?, options)?;
                let about = standing(rows.depends_on(), rows.undecided());
                Ok(Outcome::stream(rows, about))
            }
            Self::IdealsReport { choice, rows: most } => {
                let selection = choice.selection(options)?;
                let rows = k3brauer::ideals(&selection, options)?;
                let report = Report::ideals(&selection, rows, most.unwrap_or(usize::MAX))?;
                Ok(Outcome::table(report, Value::Null))
            }
            Self::Count { choice } => {
                let count = k3brauer::count_ideals(&choice.selection(options)?, options)?;
                let about = standing(count.depends_on, count.undecided);
                Ok(Outcome { json: json(&count)?, about, ..Outcome::default() })
            }
            Self::Groups { choice } => {
                let selection = choice.selection(options)?;
                let rows = k3brauer::groups(&selection, options)?;
                let about = standing(rows.depends_on(), rows.undecided());
                Ok(Outcome::table(Report::groups(&selection, rows)?, about))
            }
            Self::GroupsOverK { cm, base, rung } => {
                let (field, order) = cm.spelled(options)?;
                let base = base.base(options)?.with_order(order);
                let field = command::field_to_list(&field, &base, Some(rung), options)?;
                let found = k3brauer::groups_over_k(&field, &base, rung, options)?;
                let about = standing(found.depends_on, found.undecided);
                Ok(Outcome::table(Report::groups_over_k(&field, &base, found), about))
            }
            Self::Explain { field, ideal, base, class_field } => {
                let (field, base) = (cm_field(field)?, base.base(options)?);
                let detail = if class_field { Detail::ClassField } else { Detail::Formula };
                Outcome::of(command::explain(
                    &field,
                    &field.ideal(&ideal)?,
                    &base,
                    detail,
                    options,
                )?)
            }
            Self::Field { field } => {
                let field = cm_field(field)?;
                let (json, report) = (json(&k3brauer::field(&field))?, Some(Report::field(&field)));
                Ok(Outcome { json, report, field: Some(field), ..Outcome::default() })
            }
            Self::Constants { delta } => {
                Outcome::of(k3brauer::constants(&delta.parse()?, options)?)
            }
            Self::Verify { cm, base } => {
                let (field, order) = cm.spelled(options)?;
                let base = base.base(options)?.with_order(order);
                let field = command::field_to_list(&field, &base, None, options)?;
                Outcome::of(k3brauer::verify(&field, &base, options)?)
            }
            Self::Sweep(sweeping) => sweeping.outcome(options),
            Self::Merge(merging) => merging.outcome(options),
            Self::Preview { fields } => {
                let list = fields.list(options)?;
                let (notes, rows) = (list.notes.clone(), command::preview(list, options));
                let about = standing(rows.depends_on(), 0);
                Ok(Outcome { notes, ..Outcome::table(Report::preview(rows)?, about) })
            }
            Self::ReadSweep { path } => {
                let file = k3brauer::read_sweep(path, options)?;
                let about = json!({
                    "family": file.family, "failures": file.failures, "finished": file.finished,
                    "checked": file.checked,
                    "doubts": file.doubts,
                    "proof": file.proof, "depends_on": file.depends_on, "rung": file.rung,
                });
                Ok(Outcome::stream(file.rows.into_iter().map(Ok), about))
            }
        }
    }
}
