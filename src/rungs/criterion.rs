//! The tests that an ideal may be put to.

use super::base::{Base, Known, NumberField};
use crate::{
    field::Arithmetic,
    ideal::Formula,
    search::Condition,
    support::{Error, Result},
};

/// Which ideals to keep, from the weakest test to the sharpest.
///
/// ```
/// use k3brauer::{Base, CmField, Criterion};
///
/// let (field, rationals) = ("Q(i)".parse::<CmField>()?, Base::degree(1)?);
/// assert_eq!(field.count_ideals(&rationals, Criterion::Totient)?, 36);
/// assert_eq!(field.count_ideals(&rationals, Criterion::Exact)?, 9);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Criterion {
    /// φ_E(I)/φ_F(I ∩ F) ≤ N·M_E (Monnet, Corollary 3.11).
    Totient,
    /// The order formula, with Lemma 3.3's bound in place of #H¹, is at most N.
    Valloni,
    /// #G_I ≤ N: the k-permissible ideals.
    Exact,
    /// #G_I divides \[kE : E\]. The base must be a relative degree or a field.
    Divides,
    /// The K3 class field of I lies in kE. The base must be a field.
    ClassField,
}

/// The field k, if the criterion has to be tried in each compositum kE and so has no one budget.
pub(crate) fn needs_composita(base: &Base, criterion: Criterion) -> Option<&NumberField> {
    match (&base.0, criterion) {
        (Known::Field(k), Criterion::Divides | Criterion::ClassField) => Some(k),
        _ => None,
    }
}

/// A criterion as a budget. A criterion that needs the composita kE is an error here.
pub(crate) fn condition(
    field: &Arithmetic,
    base: &Base,
    criterion: Criterion,
) -> Result<Condition> {
    match (criterion, &base.0) {
        (Criterion::Totient, _) => Condition::at_most(field, Formula::TotientRatio, base.n()),
        (Criterion::Valloni, _) => Condition::at_most(field, Formula::BoundedH1, base.n()),
        (Criterion::Exact, _) => Condition::at_most(field, Formula::Exact, base.n()),
        (Criterion::Divides, Known::RelativeDegree(degree)) => {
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
