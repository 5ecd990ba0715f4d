//! What a criterion comes to over a base.

use super::base::{Kind, NumberField};
use crate::{
    Base, Criterion,
    field::arithmetic::Arithmetic,
    ideal::place::Formula,
    search::budget::Condition,
    support::{Error, Result},
};

/// The field k, if the criterion has to be tried in each compositum kE and so has no one budget.
pub(crate) fn needs_composita(base: &Base, criterion: Criterion) -> Option<&NumberField> {
    match (&base.0, criterion) {
        (Kind::Field(k), Criterion::Divides | Criterion::ClassField) => Some(k),
        _ => None,
    }
}

/// Any other criterion, as a budget.
pub(crate) fn condition(
    field: &Arithmetic,
    base: &Base,
    criterion: Criterion,
) -> Result<Condition> {
    match (criterion, &base.0) {
        (Criterion::Totient, _) => Condition::at_most(field, Formula::TotientRatio, base.n()),
        (Criterion::Valloni, _) => Condition::at_most(field, Formula::BoundedH1, base.n()),
        (Criterion::Exact, _) => Condition::at_most(field, Formula::Exact, base.n()),
        (Criterion::Divides, Kind::RelativeDegree(degree)) => {
            Ok(Condition::divides(field, *degree))
        }
        (Criterion::Divides, _) => Err(Error::invalid(
            "the criterion `divides` needs a relative degree, or the field k itself",
        )),
        (Criterion::ClassField, _) => {
            Err(Error::invalid("the criterion `class-field` needs the field k itself"))
        }
    }
}
