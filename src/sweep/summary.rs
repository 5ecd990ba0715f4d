//! The summary of a sweep.

use crate::{
    lists::Doubt,
    run::Failure,
    rungs::{Bound, CmOrder, Rung},
    support::{Dependencies, Proof, Text},
};
use num_bigint::BigUint;
use serde::Serialize;

/// What [`sweep`](crate::sweep()) and [`merge`](crate::merge) return: the largest bounds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The fields that the sweep covers, in words.
    pub family: String,
    /// How many fields were searched.
    pub fields: u64,
    /// How many entries failed. The bounds do not cover them.
    pub failed: usize,
    /// How many fields have a permissible ideal but no K3 surface, as their degree is above 20.
    /// They have rows, and are left out of [`degrees`](Self::degrees).
    #[serde(skip_serializing_if = "num_traits::Zero::is_zero")]
    pub above_degree_20: u64,
    /// The first thousand doubts about a user's list. It may have been misread if there are any.
    pub doubts: Vec<Doubt>,
    /// How many further doubts there are.
    #[serde(skip_serializing_if = "num_traits::Zero::is_zero")]
    pub more_doubts: usize,
    /// The summary of each degree, in ascending order.
    pub degrees: Vec<DegreeSummary>,
    /// The entries that failed, in order.
    pub failures: Vec<Failure>,
    /// A sentence that says how far the bounds reach.
    pub scope: &'static str,
    /// Whether they hold for every field of the family's kind, whatever its discriminant. That takes
    /// a complete list, all its shards and no failure, and it assumes GRH.
    pub complete: bool,
    /// Whether the bounds assume GRH. A field can be ruled out under GRH, and so have no row that says so.
    pub proof: Proof,
    /// What the bounds rest on, and the claim that no other field searched has a surface.
    pub depends_on: Dependencies,
    /// What is supposed of the CM order, or `None` if the sweep is over orders and not fields.
    pub cm_order: Option<CmOrder>,
    /// The rung whose bounds these are.
    pub rung: Rung,
    /// The theorems that the rung rests on, if it is a rung over k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rests_on: Option<&'static str>,
}

/// The part of a [`Summary`] for one degree \[k : Q\].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DegreeSummary {
    /// The degree \[k : Q\].
    #[serde(with = "Text")]
    pub degree: u128,
    /// How many fields can have a surface, as far as the rung shows.
    pub permissible_fields: u64,
    /// The largest bound of any field.
    pub largest: Bound,
    /// The name of the first field to reach the largest bound.
    pub field: Option<String>,
    /// In a sweep over orders, the order of that field which reaches the largest bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cm_order: Option<CmOrder>,
    /// For a rung over k, the largest [`Rung::Exact`] of any field, which needs neither theorem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<Bound>,
    /// The |discriminant| of the first field or order to reach `largest`.
    #[serde(skip)]
    pub discriminant: Option<BigUint>,
    /// (|discriminant|, bound) for each field that can have a surface, if they were asked for.
    #[serde(skip)]
    pub points: Vec<(BigUint, BigUint)>,
}
