//! The outcome of checking the order formula.

use crate::{
    Base, CmField, Criterion, Ideal, Proof,
    as_text::{Text, Texts},
};
use num_bigint::BigUint;
use serde::Serialize;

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
    /// What gp's side assumes.
    pub proof: Proof,
    /// What is known of k.
    #[serde(flatten)]
    pub base: Base,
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
