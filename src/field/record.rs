//! Everything that the search needs to know about a CM field.
//!
//! Native code, the catalogue and gp all give this record, and no other code asks which did.

use crate::{
    Proof,
    arith::polynomial::Polynomial,
    as_text::Text,
    ideal::place::{Place, Splitting},
};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// Monic and integral.
    #[serde(with = "Text")]
    pub polynomial: Polynomial,
    /// The LMFDB label, where it is certain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    /// Defines F.
    #[serde(with = "Text")]
    pub real_polynomial: Polynomial,
    /// The complex conjugate of a root of `polynomial`.
    #[serde(with = "Text")]
    pub conjugation: Polynomial,
    #[serde(with = "Text")]
    pub class_number: BigUint,
    #[serde(with = "Text")]
    pub real_class_number: BigUint,
    /// Hasse's Q.
    pub unit_index: u32,
    pub roots_of_unity: u32,
    pub proof: Proof,
    /// Every place over a prime that divides either polynomial's discriminant.
    /// Their order gives the numbers in their labels.
    pub places: Vec<ExceptionalPlace>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ExceptionalPlace {
    #[serde(with = "Text")]
    pub p: BigUint,
    #[serde(rename = "f")]
    pub residue_degree: u32,
    #[serde(rename = "e")]
    pub ramification_index: u32,
    pub splitting: Splitting,
    /// An integer of E with valuation 1 at the primes of this place, and 0 at the others over p.
    #[serde(with = "Text")]
    pub uniformiser: Polynomial,
}

/// The places of a record, numbered where several are alike.
pub(super) fn exceptional_places(record: &Record) -> Vec<Place> {
    let kind = |v: &ExceptionalPlace| (v.p.clone(), v.residue_degree, v.splitting.letter());
    let alike =
        |among: &[_], place| among.iter().filter(|other| kind(other) == kind(place)).count() as u32;
    (record.places.iter().enumerate())
        .map(|(i, place)| Place {
            p: place.p.clone(),
            q: place.p.pow(place.residue_degree),
            residue_degree: place.residue_degree,
            ramification_index: place.ramification_index,
            splitting: place.splitting,
            ordinal: (alike(&record.places, place) > 1).then(|| alike(&record.places[..=i], place)),
        })
        .collect()
}
