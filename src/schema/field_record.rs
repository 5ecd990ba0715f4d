//! The field in a row of a sweep.

use crate::{
    CmField, Proof,
    arith::polynomial::Polynomial,
    field::sketch::Sketch,
    support::{OptionalText, Text},
};
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use serde::{Deserialize, Serialize};

/// The keys of `FieldInvariants`. An abelian field adds its conductor, and may lack class numbers.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct FieldRecord {
    pub name: String,
    pub polynomial: String,
    pub degree: usize,
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    #[serde(with = "OptionalText")]
    class_number: Option<BigUint>,
    #[serde(with = "OptionalText")]
    real_class_number: Option<BigUint>,
    unit_index: Option<u32>,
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
        let (name, record) = (field.to_string(), field.record());
        let unnamed = Self::of_sketch(&field.sketch(), &record.polynomial);
        Self { name, label: record.label.clone(), proof: record.proof, ..unnamed }
    }

    pub fn with_conductor(self, conductor: u128) -> Self {
        Self { conductor: Some(conductor), ..self }
    }

    /// For a field with no name but its reduced polynomial.
    pub fn of_sketch(sketch: &Sketch, polynomial: &Polynomial) -> Self {
        let (numbers, text) = (sketch.class_numbers.as_ref(), polynomial.to_string());
        Self {
            name: text.clone(),
            polynomial: text,
            degree: polynomial.degree(),
            discriminant: sketch.discriminant.clone(),
            class_number: numbers.map(|numbers| numbers.class_number.clone()),
            real_class_number: numbers.map(|numbers| numbers.real_class_number.clone()),
            unit_index: numbers.map(|numbers| numbers.unit_index),
            roots_of_unity: sketch.arithmetic.roots_of_unity(),
            k3_class_number: sketch.arithmetic.k3_class_number().clone(),
            m_squared: sketch.arithmetic.m_squared(),
            label: None,
            proof: Proof::Unconditional,
            conductor: None,
        }
    }
}
