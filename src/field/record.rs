//! Everything that the search needs to know about a CM field.
//!
//! Native code, the catalogue and gp all give this record, and no other code asks which did.

use crate::{
    arith::{Polynomial, integer::euler_phi},
    ideal::{Place, Splitting},
    support::{Proof, Text, Texts},
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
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
    /// Only a sweep of abelian fields does without them, and it lets no such field out.
    #[serde(flatten)]
    pub class_numbers: Option<ClassNumbers>,
    pub roots_of_unity: u32,
    pub proof: Proof,
    /// Every place over a prime that divides either polynomial's discriminant.
    /// Their order gives the numbers in their labels.
    pub places: Vec<ExceptionalPlace>,
    /// Without it, it is worked out when a rung needs it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub symmetry: Option<Symmetry>,
}

impl Record {
    pub fn is_cyclotomic(&self) -> bool {
        euler_phi(self.roots_of_unity.into()) == self.polynomial.degree() as u64
    }
}

/// What h0 is made of. In general they need a class group and units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ClassNumbers {
    #[serde(with = "Text")]
    pub class_number: BigUint,
    #[serde(with = "Text")]
    pub real_class_number: BigUint,
    /// Hasse's Q.
    pub unit_index: u32,
}

impl ClassNumbers {
    /// h0 = 2·h_E / (h_F · Q · 2^t), if that is a positive integer.
    pub fn k3_class_number(&self, ramified_places: usize) -> Option<BigUint> {
        let denominator = (&self.real_class_number * self.unit_index) << ramified_places;
        let doubled = &self.class_number * 2u8;
        let is_whole = !denominator.is_zero() && doubled.is_multiple_of(&denominator);
        is_whole.then(|| doubled / denominator).filter(|h0| !h0.is_zero())
    }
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

/// Aut(E), and its action on the primes of E at the exceptional places.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Symmetry {
    /// The image of a root of the polynomial under each; the identity is first.
    #[serde(with = "Texts")]
    pub automorphisms: Vec<Polynomial>,
    /// The group's table, by their indices.
    pub products: Vec<Vec<usize>>,
    pub primes: Vec<PrimeAction>,
}

/// What Aut(E) does to one prime P of E, in a list of primes that it permutes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PrimeAction {
    /// The index of its place.
    pub place: usize,
    /// For each automorphism, the index of the image of P.
    pub images: Vec<usize>,
    /// The automorphisms that fix O_E/P pointwise.
    pub inertia: Vec<usize>,
    /// Given if p divides their number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wild: Option<LocalAction>,
}

/// The stabiliser of P on O_E/P^(e·digits), which is free over Z/p^digits.
///
/// The basis is π^i·u, by i < e and then by u in a basis of the residue field. So each power of P
/// is spanned by multiples of the basis elements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LocalAction {
    pub digits: u32,
    /// Each automorphism but the identity, with the rows of a matrix whose columns are the images.
    pub matrices: Vec<(usize, Vec<Vec<i64>>)>,
}

/// The places of a record, numbered where several are alike.
pub(super) fn exceptional_places(record: &Record) -> Vec<Place> {
    let place = |place: &ExceptionalPlace| {
        Place::new(place.p.clone(), place.residue_degree, place.ramification_index, place.splitting)
    };
    Place::numbered(record.places.iter().map(place).collect())
}
