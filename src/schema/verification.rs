//! The outcome of checking the order formula, and the rungs over k.

use crate::{
    Base, Bound, CmField, Criterion, Ideal, NotComputed, Proof, Rung,
    support::{OptionalText, Text, Texts},
};
use num_bigint::BigUint;
use serde::Serialize;
use serde_with::{As, DisplayFromStr};

/// What [`verify`](crate::verify) returns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// E.
    pub field: CmField,
    /// The criterion whose ideals were checked. Those of each sharper one are among them.
    pub criterion: Criterion,
    /// How many orders #G_I were recomputed.
    pub checked: usize,
    /// How many of those ideals pass the criterion. They test that its list is sound.
    pub permissible: usize,
    /// How many are minimal among those that fail. They test that its list is complete.
    pub minimal_impermissible: usize,
    /// The ideals that were too large for gp, or past its time-out.
    #[serde(with = "Texts")]
    pub skipped: Vec<Ideal>,
    /// If there is any, the bounds for this field must not be relied on.
    pub mismatches: Vec<Mismatch>,
    /// The rungs over k against a plain computation. Empty if they were not checked.
    pub over_k: Vec<RungCheck>,
    /// Why they were not.
    #[serde(with = "OptionalText", skip_serializing_if = "Option::is_none")]
    pub over_k_not_checked: Option<NotComputed>,
    /// What gp's side assumes.
    pub proof: Proof,
    /// What is known of k.
    #[serde(flatten)]
    pub base: Base,
}

impl Verification {
    /// Whether all that was checked agrees, the rungs over k included.
    pub fn agrees(&self) -> bool {
        self.mismatches.is_empty() && self.over_k.iter().all(RungCheck::agrees)
    }
}

/// A rung over k, as a [`Verification`] recomputes it from every subgroup, ideal and divisor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RungCheck {
    /// [`Rung::Descent`] or [`Rung::Image`].
    pub rung: Rung,
    /// What [`bound`](crate::bound) gives.
    pub bound: Bound,
    /// What gp finds.
    pub plain: Bound,
    /// How many groups gp finds.
    pub groups: usize,
    /// The invariant factors of those that are in only one of its list and ours.
    #[serde(with = "As::<Vec<Vec<DisplayFromStr>>>")]
    pub differing_groups: Vec<Vec<BigUint>>,
}

impl RungCheck {
    /// Whether the bounds agree, and the lists too.
    pub fn agrees(&self) -> bool {
        self.bound == self.plain && self.differing_groups.is_empty()
    }
}

/// An ideal of a [`Verification`] whose order or norm is not what gp finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// I.
    #[serde(with = "Text")]
    pub ideal: Ideal,
    /// #G_I by the order formula.
    #[serde(with = "Text")]
    pub formula: BigUint,
    /// #G_I from a ray class group.
    #[serde(with = "Text")]
    pub definition: BigUint,
    /// The norm of the modulus that gp built.
    #[serde(skip)]
    pub norm_in_gp: BigUint,
}
