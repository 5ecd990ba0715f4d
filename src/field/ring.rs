//! The ring of integers of a CM field, from gp, and the two ways from it to a record.

use super::{
    quartic::{invariants::Quartic, radicand::Radicand, series::LARGEST_CONDUCTOR},
    record::{ClassNumbers, ExceptionalPlace, Record},
};
use crate::{
    Options,
    arith::polynomial::Polynomial,
    as_text::Text,
    error::{Error, Result},
    pari::{Certification, Pari},
};
use num_bigint::{BigInt, BigUint};
use serde::Deserialize;

/// What a record holds beside its class numbers. None of it assumes GRH.
#[derive(Deserialize)]
pub(crate) struct Ring {
    #[serde(with = "Text")]
    pub polynomial: Polynomial,
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    #[serde(with = "Text")]
    pub real_polynomial: Polynomial,
    /// R, the norm of the discriminant of E/F.
    #[serde(with = "Text")]
    pub relative_discriminant: BigUint,
    #[serde(with = "Text")]
    conjugation: Polynomial,
    pub places: Vec<ExceptionalPlace>,
    /// For a quartic field in the range of the series.
    radicand: Option<Radicand>,
}

impl Ring {
    pub fn new(reduced: &Polynomial, pari: &Pari) -> Result<Self> {
        pari.call(&format!("ring({reduced}, {LARGEST_CONDUCTOR})"))
    }

    /// Natively if that can be done, as nothing is then assumed.
    pub fn record(self, options: &Options) -> Result<Record> {
        let Some(quartic) = self.radicand.map(Quartic::new) else {
            return self.record_from_gp(&options.pari, options.certification);
        };
        if self.relative_discriminant != quartic.relative_discriminant.into() {
            return Err(Error::Inconsistent(format!(
                "gp gives {} another discriminant",
                self.polynomial
            )));
        }
        Ok(self.with(quartic.class_numbers(options.handle())?))
    }

    pub fn record_from_gp(self, pari: &Pari, certification: Certification) -> Result<Record> {
        let numbers = pari.class_numbers(&self.polynomial, &self.real_polynomial, certification)?;
        Ok(self.with(numbers))
    }

    fn with(self, numbers: ClassNumbers) -> Record {
        Record {
            polynomial: self.polynomial,
            label: None,
            discriminant: self.discriminant,
            real_polynomial: self.real_polynomial,
            conjugation: self.conjugation,
            class_number: numbers.class_number,
            real_class_number: numbers.real_class_number,
            unit_index: numbers.unit_index,
            roots_of_unity: numbers.roots_of_unity,
            proof: numbers.proof,
            places: self.places,
            symmetry: None,
        }
    }
}

/// The record of a reduced polynomial, with the class numbers of `bnfinit`.
pub(crate) fn record_from_gp(
    reduced: &Polynomial,
    pari: &Pari,
    certification: Certification,
) -> Result<Record> {
    Ring::new(reduced, pari)?.record_from_gp(pari, certification)
}
