//! The rungs over k.

use crate::{
    Bound, FixedGroup, OverK, Rung,
    support::{Text, Texts},
};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The keys that they add to a ladder's. Each is absent unless it applies.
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
        let computed = Self {
            over_k: Some(Rung::OVER_K.map(|rung| (rung, over_k.witness(rung).map(record))).into()),
            over_k_rests_on: Some(OverK::RESTS_ON.into()),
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

    /// `None` if the rung is absent.
    pub fn bound(&self, rung: Rung) -> Option<Bound> {
        let group = self.over_k.as_ref()?.get(&rung)?.as_ref();
        Some(group.map_or(Bound::NoSurface, |group| Bound::AtMost(group.bound.clone())))
    }
}
