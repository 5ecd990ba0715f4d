//! K3 class groups and class fields, computed by PARI from their definition.

mod composita;
pub(crate) mod verify;

pub(crate) use composita::Composita;

use crate::{
    CmField, Ideal, Options, Proof,
    arith::polynomial::Polynomial,
    error::{Error, Result},
    field::record::as_text,
    ideal::generators::Generators,
};
use num_bigint::BigUint;
use serde::Deserialize;

/// Asks gp about the ideals of one field.
pub(crate) struct ClassFields<'a> {
    field: &'a CmField,
    options: &'a Options,
    /// The field as class_field.gp takes it.
    in_gp: String,
}

/// G_I as gp found it.
#[derive(Deserialize)]
pub(crate) struct K3ClassGroup {
    /// The norm of the modulus that gp built from our generators.
    #[serde(with = "as_text")]
    pub norm: BigUint,
    invariants: Vec<Invariant>,
}

#[derive(Deserialize)]
struct Invariant(#[serde(with = "as_text")] BigUint);

impl K3ClassGroup {
    /// The invariant factors, each dividing the next.
    pub fn invariants(&self) -> Vec<BigUint> {
        self.invariants.iter().map(|invariant| invariant.0.clone()).collect()
    }

    pub fn order(&self) -> BigUint {
        self.invariants.iter().map(|invariant| &invariant.0).product()
    }
}

impl<'a> ClassFields<'a> {
    pub fn new(field: &'a CmField, options: &'a Options) -> Self {
        let in_gp = format!("[{}, {}]", field.record().polynomial, field.record().conjugation);
        Self { field, options, in_gp }
    }

    fn ideal_in_gp(&self, ideal: &Ideal) -> String {
        let generators = Generators::new(self.field).of(&ideal.factors());
        format!("[{}, {}]", generators.integer, generators.element)
    }

    /// The standing of the class group and units that gp is using. A certified class *number* is
    /// not enough here.
    pub fn proof(&self) -> Result<Proof> {
        let seconds = self.options.pari.seconds_to_certify(self.options.certification);
        let proof: Proof =
            self.options.pari.call(&format!("class_field_proof({}, {seconds})", self.in_gp))?;
        Ok(proof.and(self.field.proof()))
    }

    pub fn class_group(&self, ideal: &Ideal) -> Result<K3ClassGroup> {
        self.options.pari.call(&format!(
            "k3_class_group({}, {})",
            self.in_gp,
            self.ideal_in_gp(ideal)
        ))
    }

    /// An absolute polynomial for the K3 class field.
    pub fn class_field(&self, ideal: &Ideal) -> Result<Polynomial> {
        const LARGEST_DEGREE: usize = 400;
        if ideal.order() * self.field.degree() > LARGEST_DEGREE.into() {
            let limit = format!(
                "a class field may have degree at most {LARGEST_DEGREE}, and #G_I is {}",
                ideal.order()
            );
            return Err(Error::Limit(limit));
        }
        self.options.pari.polynomial(&format!(
            "k3_class_field({}, {})",
            self.in_gp,
            self.ideal_in_gp(ideal)
        ))
    }
}
