//! Bases and ladders.

use crate::{
    Attained, Base, Bound, CmField, Delta, Ideal, Ladder, OverK, Proof, Rung,
    ideal::json::IdealRecord,
    rungs::base::Kind,
    schema::{field_record::FieldRecord, over_k::OverKRecord},
    support::{OptionalText, Text},
};
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

/// What [`bound`](crate::bound) returns: a ladder, with the question that it answers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// E.
    pub field: CmField,
    /// What is known of k.
    pub base: Base,
    /// The N of the bounds: the degree, the relative degree, or \[k : Q\].
    pub degree: u128,
    /// The δ of [`Rung::Asymptotic`].
    pub delta: Option<Delta>,
    /// The bounds themselves.
    pub ladder: Ladder,
    /// Why [`Rung::Exact`] is below [`Rung::Valloni`], if it is.
    pub h1_gap: Option<H1Gap>,
    /// The sharper rungs, which bound groups over k itself. The ladder's proof covers them too.
    pub over_k: OverK,
    /// The rungs that are known to be sharp. Another may be so too.
    pub attained: Vec<Attained>,
}

impl Bounds {
    /// The smallest bound on #(Br X / Br₁ X): [`Rung::Image`], or without it the ladder's sharpest.
    pub fn smallest(&self) -> Bound {
        self.over_k.bound(Rung::Image).unwrap_or_else(|| self.ladder.sharpest().clone())
    }

    /// Each rung with its bound: those of the ladder, and then those over k.
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, Bound)> {
        self.ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).chain(self.over_k.rungs())
    }
}

/// An ideal that passes while #H¹ is only bounded, and fails once it is known: see [`Bounds`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct H1Gap {
    /// The witness of [`Rung::Valloni`].
    pub ideal: Ideal,
    /// The order of its Tate cohomology group.
    pub h1: BigUint,
    /// The bound on that order in Lemma 3.3.
    pub h1_bound: BigUint,
}

impl Serialize for Bounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Record<'a> {
            #[serde(flatten)]
            bounds: BoundsRecord,
            attained: &'a [Attained],
        }
        let bounds = BoundsRecord::new(
            FieldRecord::new(&self.field),
            &self.base,
            &self.ladder,
            Some(&self.over_k),
        );
        Record { bounds, attained: &self.attained }.serialize(serializer)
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
    /// In a sweep.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<u64>,
}

impl BoundsRecord {
    pub fn new(field: FieldRecord, base: &Base, ladder: &Ladder, over_k: Option<&OverK>) -> Self {
        let searched = ladder.rungs().map(|(rung, _)| rung).filter(|rung| rung.is_searched());
        Self {
            field,
            base: BaseRecord::new(base),
            relative_degrees: ladder.relative_degrees().to_vec(),
            class_field_undecided: ladder.undecided(),
            bounds: ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).collect(),
            witnesses: searched
                .map(|rung| (rung, ladder.witness(rung).map(IdealRecord::new)))
                .collect(),
            over_k: over_k.map(OverKRecord::new).unwrap_or_default(),
            proof: ladder.proof(),
            position: None,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct BaseRecord {
    #[serde(with = "Text")]
    pub degree: u128,
    #[serde(default, with = "OptionalText", skip_serializing_if = "Option::is_none")]
    relative_degree: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over: Option<String>,
}

impl BaseRecord {
    fn new(base: &Base) -> Self {
        let (relative_degree, over) = match &base.0 {
            Kind::Degree(_) => (None, None),
            Kind::RelativeDegree(degree) => (Some(*degree), None),
            Kind::Field(k) => (None, Some(k.polynomial.to_string())),
        };
        Self { degree: base.n(), relative_degree, over }
    }
}

impl Serialize for Base {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BaseRecord::new(self).serialize(serializer)
    }
}

/// A string of digits, or null for no surface.
impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        OptionalText::serialize(&self.value(), serializer)
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        OptionalText::deserialize(from)
            .map(|value: Option<_>| value.map_or(Self::NoSurface, Self::AtMost))
    }
}
