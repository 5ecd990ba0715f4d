//! Asking gp for one K3 class group, or its class field.

use crate::{
    CmField, Ideal, Options, Proof,
    arith::{
        integer::{factor, squarefree_part},
        polynomial::Polynomial,
    },
    as_text::{Text, Texts},
    error::{Error, Result},
    field::generators::GeneratorFinder,
    pari::Certification,
};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::Deserialize;

const LARGEST_DEGREE: u64 = 400;
const LARGEST_KUMMER_DEGREE: u64 = 40;
const LARGEST_EMBEDDING_DEGREE: usize = 24;

/// What kept a class field from being built: see [`NotBuilt`](crate::NotBuilt).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// Its degree over Q is too large.
    #[error("its degree is above the limit of {LARGEST_DEGREE}")]
    Degree,
    /// PARI would need the class group of too large a field.
    #[error(
        "it needs the class group of E(zeta{prime}), past the limit of degree {LARGEST_KUMMER_DEGREE}"
    )]
    #[non_exhaustive]
    Kummer {
        /// The order of the roots of unity to be adjoined.
        prime: u64,
    },
    /// gp took too long.
    #[error("gp timed out")]
    TimedOut,
    /// The options insist on certifying, and that cannot be done.
    #[error("PARI assumes GRH to build it, and the result was to be certified")]
    NeedsGrh,
}

/// Asks gp about the ideals of one field.
pub(crate) struct ClassFields<'a> {
    pub(super) field: &'a CmField,
    pub(super) options: &'a Options,
    /// The field as class_field.gp takes it.
    pub in_gp: String,
}

/// G_I as gp found it.
#[derive(Deserialize)]
pub(crate) struct K3ClassGroup {
    /// The norm of the modulus that gp built from our generators.
    #[serde(with = "Text")]
    pub norm: BigUint,
    /// The invariant factors, each dividing the next.
    #[serde(with = "Texts")]
    pub invariants: Vec<BigUint>,
}

impl K3ClassGroup {
    pub fn order(&self) -> BigUint {
        self.invariants.iter().product()
    }
}

impl<'a> ClassFields<'a> {
    pub fn new(field: &'a CmField, options: &'a Options) -> Self {
        let in_gp = format!("[{}, {}]", field.record().polynomial, field.record().conjugation);
        Self { field, options, in_gp }
    }

    pub fn ideal_in_gp(&self, ideal: &Ideal) -> String {
        let generators = GeneratorFinder::new(self.field).of(&ideal.factors());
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

    /// An absolute polynomial for the K3 class field, with what it assumes beyond `proof`.
    pub fn class_field(
        &self,
        ideal: &Ideal,
        group: &K3ClassGroup,
    ) -> Result<Result<(Polynomial, Proof), Obstacle>> {
        let (degree, w) = (self.field.degree() as u64, u64::from(self.field.roots_of_unity()));
        let Some(order) = ideal.order().to_u64().filter(|&order| order <= LARGEST_DEGREE / degree)
        else {
            return Ok(Err(Obstacle::Degree));
        };
        let is_hard =
            |&prime: &u64| !w.is_multiple_of(prime) && degree * (prime - 1) > LARGEST_KUMMER_DEGREE;
        if let Some(prime) = factor(order).map(|(prime, _)| prime).find(is_hard) {
            return Ok(Err(Obstacle::Kummer { prime }));
        }
        // Unless Kummer theory over E is enough, PARI uses the class group of a larger field.
        let is_kummer = |n: &BigUint| {
            n.to_u64().is_some_and(|n| w.is_multiple_of(n) && squarefree_part(n) == n)
        };
        let proof =
            if group.invariants.iter().all(is_kummer) { Proof::Unconditional } else { Proof::Grh };
        if proof == Proof::Grh && self.options.certification == Certification::Required {
            return Ok(Err(Obstacle::NeedsGrh));
        }
        let request = format!("k3_class_field({}, {})", self.in_gp, self.ideal_in_gp(ideal));
        match self.options.pari.polynomial(&request) {
            Err(Error::GpTimeout(_)) => Ok(Err(Obstacle::TimedOut)),
            polynomial => Ok(Ok((polynomial?, proof))),
        }
    }

    /// What a proof assumes that the K3 class field embeds in k; `None` if none is found.
    pub fn embeds(&self, ideal: &Ideal, k: &Polynomial) -> Result<Option<Proof>> {
        if k.degree() > LARGEST_EMBEDDING_DEGREE {
            return Ok(None);
        }
        let attempt = || -> Result<Option<Proof>> {
            let Ok((class_field, proof)) = self.class_field(ideal, &self.class_group(ideal)?)?
            else {
                return Ok(None);
            };
            let roots: usize =
                self.options.pari.call(&format!("#nfroots(in_y({k}), {class_field})"))?;
            Ok(Some(proof.and(self.proof()?)).filter(|_| roots > 0))
        };
        attempt().or_else(|_| self.options.handle().check().map(|()| None))
    }
}
