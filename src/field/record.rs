//! Everything that the search needs to know about a CM field.
//!
//! Native code, the catalogue and gp all give this record, and no other code asks which did.

use crate::{arith::polynomial::Polynomial, ideal::place::Splitting};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

/// What a result assumes, beyond the theorems of Valloni and Monnet.
///
/// ```
/// use k3brauer::{CmField, Proof};
///
/// assert_eq!("Q(zeta5)".parse::<CmField>()?.proof(), Proof::Unconditional);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Proof {
    /// Class groups and units were computed exactly, or certified.
    Unconditional,
    /// They are right if the generalised Riemann hypothesis holds.
    Grh,
}

impl Proof {
    /// The standing of a result that needs both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Unconditional { other } else { self }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Unconditional => "unconditional",
            Self::Grh => "grh",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// Monic and integral.
    #[serde(with = "as_text")]
    pub polynomial: Polynomial,
    /// The LMFDB label, where it is certain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(with = "as_text")]
    pub discriminant: BigInt,
    /// Defines F.
    #[serde(with = "as_text")]
    pub real_polynomial: Polynomial,
    /// The complex conjugate of a root of `polynomial`.
    #[serde(with = "as_text")]
    pub conjugation: Polynomial,
    #[serde(with = "as_text")]
    pub class_number: BigUint,
    #[serde(with = "as_text")]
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
    #[serde(with = "as_text")]
    pub p: BigUint,
    #[serde(rename = "f")]
    pub residue_degree: u32,
    #[serde(rename = "e")]
    pub ramification_index: u32,
    pub splitting: Splitting,
    /// An integer of E with valuation 1 at the primes of this place, and 0 at the others over p.
    #[serde(with = "as_text")]
    pub uniformiser: Polynomial,
}

/// Stores a value as the string that it prints as: JSON numbers lose digits past 2^53.
pub(crate) mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};
    use std::{fmt::Display, str::FromStr};

    pub fn serialize<S: Serializer>(
        value: &impl Display,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        from: D,
    ) -> Result<T, D::Error> {
        String::deserialize(from)?.parse().map_err(D::Error::custom)
    }
}
