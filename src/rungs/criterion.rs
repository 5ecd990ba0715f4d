//! The tests that an ideal may be put to.

use crate::Rung;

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

impl Criterion {
    pub(crate) const ALL: [Self; 5] =
        [Self::Totient, Self::Valloni, Self::Exact, Self::Divides, Self::ClassField];

    /// The rung that the largest norm under this criterion gives.
    pub(crate) fn rung(self) -> Rung {
        match self {
            Self::Totient => Rung::Totient,
            Self::Valloni => Rung::Valloni,
            Self::Exact => Rung::Exact,
            Self::Divides => Rung::Divides,
            Self::ClassField => Rung::ClassField,
        }
    }
}
