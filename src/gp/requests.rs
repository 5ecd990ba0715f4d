//! The requests that make fields and list families of them.

use super::pool::Pari;
use crate::{
    arith::Polynomial,
    support::{Error, Result},
};
use num_bigint::BigInt;
use serde::de::DeserializeOwned;
use std::time::Duration;

const BRIEF_CERTIFICATION: Duration = Duration::from_secs(5);

/// How hard to try to remove GRH from PARI's class groups and units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Certification {
    Skip,
    /// Certifying gets a few seconds. After that the result assumes GRH, and says so.
    #[default]
    Brief,
    Required,
}

impl Pari {
    pub fn polynomial(&self, expression: &str) -> Result<Polynomial> {
        self.call::<String>(&format!("quoted({expression})"))?.parse().map_err(Error::GpFailed)
    }

    /// A small polynomial for the same field, or an error if the given one is reducible.
    pub fn reduce_polynomial(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        self.polynomial(&format!("polredbest(irreducible({polynomial}))"))
    }

    /// The canonical polynomial of a CM field, or an error that says why the field is not CM.
    pub fn reduce_cm_polynomial(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        self.polynomial(&format!("reduced_cm({polynomial})"))
    }

    /// The discriminant of the field of a reduced CM polynomial.
    pub fn discriminant(&self, reduced: &Polynomial) -> Result<BigInt> {
        Ok(self.polynomial(&format!("cm_data({reduced})[1].disc"))?.coefficient(0).to_integer())
    }

    /// The compositum of two fields, one of which is Galois.
    pub fn compositum(&self, first: &Polynomial, second: &Polynomial) -> Result<Polynomial> {
        self.polynomial(&format!("compositum({first}, {second})"))
    }

    /// The class numbers and unit index of E, from the canonical polynomials of E and F.
    pub fn class_numbers<Numbers: DeserializeOwned>(
        &self,
        reduced: &Polynomial,
        real: &Polynomial,
        certification: Certification,
    ) -> Result<Numbers> {
        let seconds = self.seconds_to_certify(certification);
        self.call(&format!("class_numbers({reduced}, {real}, {seconds})"))
    }

    /// The `seconds` of `certified` in field.gp. A brief try takes at most half the time-out.
    pub fn seconds_to_certify(&self, certification: Certification) -> String {
        match certification {
            Certification::Skip => "0".into(),
            Certification::Brief => {
                (self.timeout / 2).min(BRIEF_CERTIFICATION).as_secs().to_string()
            }
            Certification::Required => "oo".into(),
        }
    }
}
