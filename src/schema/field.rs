//! Fields.

use super::field_record::FieldRecord;
use crate::{
    CmField, Proof, field::record::ClassNumbers, ideal::json::PlaceSummary, support::Text,
};
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use serde::{Deserialize, Serialize, Serializer};

/// The numbers that describe a CM field E with real subfield F: see [`field`](crate::field()).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FieldInvariants {
    /// As the [`CmField`] prints.
    pub name: String,
    /// The reduced defining polynomial, in `x`.
    pub polynomial: String,
    /// \[E : Q\].
    pub degree: usize,
    /// The discriminant of E.
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    /// h_E.
    #[serde(with = "Text")]
    pub class_number: BigUint,
    /// h_F.
    #[serde(with = "Text")]
    pub real_class_number: BigUint,
    /// Hasse's Q.
    pub unit_index: u32,
    /// w, the number of roots of unity in E.
    pub roots_of_unity: u32,
    /// h0, the order of the K3 class group modulo (1).
    #[serde(with = "Text")]
    pub k3_class_number: BigUint,
    /// M_E². M_E itself is often irrational.
    #[serde(with = "Text")]
    pub m_squared: Ratio<BigUint>,
    /// The LMFDB label, where it is certain.
    pub label: Option<String>,
    /// What the class numbers assume.
    pub proof: Proof,
}

impl FieldInvariants {
    pub(crate) fn new(field: &CmField) -> Self {
        let ClassNumbers { class_number, real_class_number, unit_index } =
            field.class_numbers().clone();
        let record = FieldRecord::new(field);
        Self {
            name: record.name,
            polynomial: record.polynomial,
            degree: record.degree,
            discriminant: record.discriminant,
            class_number,
            real_class_number,
            unit_index,
            roots_of_unity: record.roots_of_unity,
            k3_class_number: record.k3_class_number,
            m_squared: record.m_squared,
            label: record.label,
            proof: record.proof,
        }
    }
}

impl Serialize for CmField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        FieldInvariants::new(self).serialize(serializer)
    }
}

/// What [`field`](crate::field()) returns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FieldDescription {
    /// The class numbers and the like.
    #[serde(flatten)]
    pub invariants: FieldInvariants,
    /// It defines F.
    pub real_polynomial: String,
    /// t, the number of primes of F that ramify in E.
    pub ramified_primes: usize,
    /// The ramified places, and then those of the eight least norms.
    pub places: Vec<FieldPlace>,
}

/// A place of a [`FieldDescription`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FieldPlace {
    /// Which it is.
    #[serde(flatten)]
    pub place: PlaceSummary,
    /// e(P|p), for a prime P of E above it.
    pub ramification_index: u32,
    /// Its exponent d in the discriminant of E/F, if it is ramified.
    pub different_exponent: Option<u32>,
    /// What it contributes to #G_I at exponent 1.
    #[serde(skip)]
    pub local_factor: BigUint,
}
