//! The invariants of a field, as JSON and the rows of a sweep hold them.

use super::{CmField, arithmetic::Arithmetic, record::ClassNumbers};
use crate::{
    arith::Polynomial,
    support::{OptionalText, Proof, Text},
};
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use serde::{Deserialize, Serialize, Serializer};

/// The keys of `FieldInvariants`. An abelian field adds its conductor, and may lack class numbers.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct FieldRecord {
    pub name: String,
    pub polynomial: String,
    pub degree: usize,
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    #[serde(with = "OptionalText")]
    pub class_number: Option<BigUint>,
    #[serde(with = "OptionalText")]
    pub real_class_number: Option<BigUint>,
    pub unit_index: Option<u32>,
    pub roots_of_unity: u32,
    #[serde(with = "Text")]
    pub k3_class_number: BigUint,
    #[serde(with = "Text")]
    pub m_squared: Ratio<BigUint>,
    pub label: Option<String>,
    pub proof: Proof,
    #[serde(default, with = "OptionalText", skip_serializing_if = "Option::is_none")]
    pub conductor: Option<u128>,
}

impl FieldRecord {
    pub fn new(field: &CmField) -> Self {
        let numbers = Some(&*field.class_numbers);
        let unnamed = Self::unnamed(field.arithmetic(), &field.integers().polynomial, numbers);
        Self { name: field.to_string(), label: field.label.as_deref().map(Into::into), ..unnamed }
    }

    /// The keys of a field that has no name but its reduced polynomial.
    pub fn unnamed(
        field: &Arithmetic,
        reduced: &Polynomial,
        numbers: Option<&ClassNumbers>,
    ) -> Self {
        Self {
            name: reduced.to_string(),
            polynomial: reduced.to_string(),
            degree: field.degree(),
            discriminant: field.discriminant().clone(),
            class_number: numbers.map(|numbers| numbers.class_number.clone()),
            real_class_number: numbers.map(|numbers| numbers.real_class_number.clone()),
            unit_index: numbers.map(|numbers| numbers.unit_index),
            roots_of_unity: field.roots_of_unity(),
            k3_class_number: field.k3_class_number().clone(),
            m_squared: field.m_squared(),
            label: None,
            proof: field.depends_on().proof(),
            conductor: None,
        }
    }
}

/// The numbers that describe a CM field E with real subfield F: see [`field`](crate::field()).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FieldInvariants {
    /// The name that the [`CmField`] prints.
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
    /// Whether the class numbers assume GRH.
    pub proof: Proof,
}

impl FieldInvariants {
    pub(crate) fn new(field: &CmField) -> Self {
        Self {
            name: field.to_string(),
            polynomial: field.polynomial(),
            degree: field.degree(),
            discriminant: field.discriminant().clone(),
            class_number: field.class_numbers.class_number.clone(),
            real_class_number: field.class_numbers.real_class_number.clone(),
            unit_index: field.class_numbers.unit_index,
            roots_of_unity: field.arithmetic().roots_of_unity(),
            k3_class_number: field.k3_class_number().clone(),
            m_squared: field.arithmetic().m_squared(),
            label: field.label.as_deref().map(Into::into),
            proof: field.proof(),
        }
    }
}

impl Serialize for CmField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        FieldInvariants::new(self).serialize(serializer)
    }
}
