//! Places and ideals, as JSON holds them.

use super::{
    Ideal,
    place::{Place, Splitting},
};
use crate::support::Text;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize, Serializer};
use serde_with::{As, DisplayFromStr};
use std::fmt;

/// How a prime of the real subfield F behaves in E: see [`PlaceSummary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PlaceKind {
    /// The prime is P·P̄ in E, with P ≠ P̄.
    Split,
    /// The prime stays prime in E.
    Inert,
    /// The prime is P² in E.
    Ramified,
}

impl fmt::Display for PlaceKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}

/// A prime of the real subfield F, as [`field`](crate::field()) and [`explain`](crate::explain) give it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlaceSummary {
    /// The label that an [`Ideal`] prints for the place, such as `s17_2`.
    #[serde(rename = "place")]
    pub label: String,
    /// The rational prime below the place.
    #[serde(with = "Text")]
    pub p: BigUint,
    /// The norm of the place.
    #[serde(with = "Text")]
    pub q: BigUint,
    /// How the place behaves in E.
    pub kind: PlaceKind,
}

impl PlaceSummary {
    pub(crate) fn new(place: &Place) -> Self {
        let kind = match place.splitting {
            Splitting::Split => PlaceKind::Split,
            Splitting::Inert => PlaceKind::Inert,
            Splitting::Ramified { .. } => PlaceKind::Ramified,
        };
        Self { label: place.to_string(), p: place.p.clone(), q: place.q.clone(), kind }
    }
}

/// The keys of an ideal, but for its factors.
#[derive(Serialize, Deserialize)]
pub(crate) struct IdealHead {
    pub ideal: String,
    #[serde(with = "Text")]
    norm: BigUint,
    #[serde(with = "Text")]
    order: BigUint,
    saturated: bool,
    #[serde(with = "As::<Option<Vec<DisplayFromStr>>>")]
    pub group: Option<Vec<BigUint>>,
}

impl IdealHead {
    pub fn new(ideal: &Ideal) -> Self {
        Self {
            ideal: ideal.to_string(),
            norm: ideal.norm().clone(),
            order: ideal.order().clone(),
            saturated: ideal.is_saturated(),
            group: Some(ideal.group()),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct IdealRecord {
    #[serde(flatten)]
    pub head: IdealHead,
    factors: Vec<FactorRecord>,
}

#[derive(Serialize, Deserialize)]
struct FactorRecord {
    #[serde(flatten)]
    place: PlaceSummary,
    exponent: u32,
}

impl IdealRecord {
    pub fn new(ideal: &Ideal) -> Self {
        let factors = ideal.factors().into_iter();
        let factors = factors
            .map(|f| FactorRecord { place: PlaceSummary::new(f.place), exponent: f.exponent });
        Self { head: IdealHead::new(ideal), factors: factors.collect() }
    }
}

impl Serialize for Ideal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        IdealRecord::new(self).serialize(serializer)
    }
}
