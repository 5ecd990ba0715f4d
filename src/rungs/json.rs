//! The ladder and the rungs over k, as JSON holds them.

use super::{
    base::{Base, BaseRecord},
    criterion::Criterion,
    ladder::{Bound, Ladder},
    over_k::OverK,
    table::Rung,
};
use crate::{
    field::FieldRecord,
    ideal::json::IdealRecord,
    support::{Proof, Text},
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
    /// These two are known only for the maximal order.
    group: Option<Vec<String>>,
    ideal: Option<String>,
}

impl OverKRecord {
    pub fn new(over_k: &OverK, is_maximal: bool) -> Self {
        let record = |rung| {
            let witness = over_k.witness(rung);
            Some(GroupRecord {
                bound: over_k.bound(rung)?.value()?.clone(),
                group: witness.map(|fixed| fixed.group.iter().map(BigUint::to_string).collect()),
                ideal: witness.map(|fixed| fixed.ideal.to_string()),
            })
        };
        let groups = Rung::over_k().map(|rung| (rung, record(rung)));
        let computed = Self {
            over_k: Some(groups.collect()),
            over_k_rests_on: Rung::Image.rests_on(is_maximal).map(Into::into),
            ..Self::default()
        };
        match over_k {
            OverK::Bounded { .. } | OverK::Sizes { .. } => computed,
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
        // Only for the maximal order is O_E/I a Brauer group.
        let is_maximal = base.order().is_maximal();
        let record = |ideal| {
            let mut record = IdealRecord::new(ideal);
            record.head.group.take_if(|_| !is_maximal);
            record
        };
        let witness = |rung| (rung, ladder.witness(rung).map(record));
        Self {
            field,
            base: BaseRecord::new(base),
            relative_degrees: ladder.relative_degrees().to_vec(),
            class_field_undecided: ladder.undecided(),
            bounds: ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).collect(),
            witnesses: base.criteria().map(Criterion::rung).map(witness).collect(),
            over_k: over_k.map(|over_k| OverKRecord::new(over_k, is_maximal)).unwrap_or_default(),
            proof: ladder.proof(),
            position: None,
        }
    }
}
