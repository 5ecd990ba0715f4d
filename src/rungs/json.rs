//! The ladder and the rungs over k, as JSON holds them.

use super::{
    base::{Base, BaseRecord},
    criterion::Criterion,
    descent::group::FixedGroup,
    ladder::{Bound, Ladder},
    over_k::OverK,
    table::{Rung, THEOREMS_OVER_K},
};
use crate::{
    field::FieldRecord,
    ideal::json::IdealRecord,
    support::{Proof, Text, Texts},
};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The keys that the rungs over k add to those of a ladder. Each is absent unless it applies.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct OverKRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    over_k: Option<BTreeMap<Rung, Option<GroupRecord>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over_k_no_surface: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over_k_rests_on: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over_k_not_computed: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct GroupRecord {
    #[serde(with = "Text")]
    bound: BigUint,
    #[serde(with = "Texts")]
    group: Vec<BigUint>,
    ideal: String,
}

impl OverKRecord {
    pub fn new(over_k: &OverK) -> Self {
        let record = |FixedGroup { bound, group, ideal }: &FixedGroup| GroupRecord {
            bound: bound.clone(),
            group: group.clone(),
            ideal: ideal.to_string(),
        };
        let groups = Rung::over_k().map(|rung| (rung, over_k.witness(rung).map(record)));
        let computed = Self {
            over_k: Some(groups.collect()),
            over_k_rests_on: Some(THEOREMS_OVER_K.into()),
            ..Self::default()
        };
        match over_k {
            OverK::Bounded { .. } => computed,
            OverK::NoSurface(why) => Self { over_k_no_surface: Some(why.to_string()), ..computed },
            OverK::NotComputed(why) => {
                Self { over_k_not_computed: Some(why.to_string()), ..Self::default() }
            }
        }
    }

    /// The bound of a rung, or `None` if the record lacks that rung.
    pub fn bound(&self, rung: Rung) -> Option<Bound> {
        let group = self.over_k.as_ref()?.get(&rung)?.as_ref();
        Some(group.map_or(Bound::NoSurface, |group| Bound::AtMost(group.bound.clone())))
    }
}

/// The keys of a row of a sweep file, and most of those of `Bounds`.
#[derive(Serialize, Deserialize)]
pub(crate) struct BoundsRecord {
    pub field: FieldRecord,
    #[serde(flatten)]
    pub base: BaseRecord,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relative_degrees: Vec<u32>,
    #[serde(default, skip_serializing_if = "num_traits::Zero::is_zero")]
    pub class_field_undecided: usize,
    pub bounds: BTreeMap<Rung, Bound>,
    pub witnesses: BTreeMap<Rung, Option<IdealRecord>>,
    #[serde(flatten)]
    pub over_k: OverKRecord,
    pub proof: Proof,
    /// The position of the field in a sweep.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<u64>,
}

impl BoundsRecord {
    pub fn new(field: FieldRecord, base: &Base, ladder: &Ladder, over_k: Option<&OverK>) -> Self {
        let witness = |rung| (rung, ladder.witness(rung).map(IdealRecord::new));
        Self {
            field,
            base: BaseRecord::new(base),
            relative_degrees: ladder.relative_degrees().to_vec(),
            class_field_undecided: ladder.undecided(),
            bounds: ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).collect(),
            witnesses: base.criteria().map(Criterion::rung).map(witness).collect(),
            over_k: over_k.map(OverKRecord::new).unwrap_or_default(),
            proof: ladder.proof(),
            position: None,
        }
    }
}
