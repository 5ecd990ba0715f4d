//! What a criterion comes to over a base.

use crate::{
    Base, CmField, Criterion,
    base::{Kind, NumberField},
    error::{Error, Result},
    ideal::place::Formula,
    search::condition::Condition,
};

/// The field k, if the criterion has to be tried in each compositum kE and so has no one budget.
pub(super) fn needs_composita(base: &Base, criterion: Criterion) -> Option<&NumberField> {
    match (&base.0, criterion) {
        (Kind::Field(k), Criterion::Divides | Criterion::ClassField) => Some(k),
        _ => None,
    }
}

/// Any other criterion, as a budget.
pub(crate) fn condition(field: &CmField, base: &Base, criterion: Criterion) -> Result<Condition> {
    match (criterion, &base.0) {
        (Criterion::Totient, _) => {
            Condition::at_most(field.arithmetic(), Formula::TotientRatio, base.n())
        }
        (Criterion::Valloni, _) => {
            Condition::at_most(field.arithmetic(), Formula::BoundedH1, base.n())
        }
        (Criterion::Exact, _) => Condition::at_most(field.arithmetic(), Formula::Exact, base.n()),
        (Criterion::Divides, Kind::RelativeDegree(degree)) => {
            Ok(Condition::divides(field.arithmetic(), *degree))
        }
        (Criterion::Divides, _) => Err(Error::invalid(
            "the criterion `divides` needs a relative degree, or the field k itself",
        )),
        (Criterion::ClassField, _) => {
            Err(Error::invalid("the criterion `class-field` needs the field k itself"))
        }
    }
}
