//! Asking gp for one K3 class group, or its class field.

use crate::{
    arith::{Polynomial, factor, squarefree_part},
    field::{GeneratorFinder, Options, Ring},
    ideal::Ideal,
    support::{Dependencies, Dependency, Error, Proof, Result, Text, Texts},
};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::Deserialize;
use std::{sync::Arc, time::Duration};

const LARGEST_DEGREE: u64 = 400;
const LARGEST_KUMMER_DEGREE: u64 = 40;
const LARGEST_EMBEDDING_DEGREE: usize = 24;

/// What kept a class field from being built: see [`NotBuilt`](crate::NotBuilt).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// The degree of the class field over Q is too large.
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
    /// The options insist on certifying, and the class field cannot be certified.
    #[error("PARI assumes GRH to build it, and the result was to be certified")]
    NeedsGrh,
    /// gp crashed, or gave no polynomial that passed our tests.
    #[error("gp failed")]
    Failed,
}

/// Asks gp about the ideals of one field.
pub(crate) struct ClassFields<'a> {
    pub(super) ring: &'a Arc<Ring>,
    pub(super) options: &'a Options,
    /// The field as class_group.gp takes it.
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
    pub fn new(ring: &'a Arc<Ring>, options: &'a Options) -> Self {
        let in_gp = format!("[{}, {}]", ring.integers.polynomial, ring.integers.conjugation);
        Self { ring, options, in_gp }
    }

    pub fn ideal_in_gp(&self, ideal: &Ideal) -> String {
        let (integer, element) = GeneratorFinder::new(self.ring).of(&ideal.factors());
        format!("[{integer}, {element}]")
    }

    /// What the class group and units that gp is using rest on. A certified class *number* is not
    /// enough to remove GRH here.
    pub fn depends_on(&self) -> Result<Dependencies> {
        let seconds = self.options.pari.seconds_to_certify(self.options.certification);
        let insists = self.options.certifies();
        let request = format!("class_field_proof({}, {seconds})", self.in_gp);
        let proof: Proof = match self.options.pari.call(&request) {
            Err(Error::GpTimeout(_)) if !insists => Proof::Grh,
            proof => proof?,
        };
        Ok(self.ring.arithmetic.depends_on() | Dependency::Pari | proof)
    }

    pub fn class_group(&self, ideal: &Ideal) -> Result<K3ClassGroup> {
        let request = format!("k3_class_group({}, {})", self.in_gp, self.ideal_in_gp(ideal));
        self.options.pari.call(&request)
    }

    /// How long gp may take to show that a bound is sharp, which the user has not asked for.
    pub fn time_for_sharpness(&self) -> Duration {
        let timeout = self.options.pari.timeout;
        timeout.min(Duration::from_secs(6)).max(timeout / 20)
    }

    /// The reason why the class field of this ideal is too large to try, if it is.
    pub fn obstacle(&self, ideal: &Ideal) -> Option<Obstacle> {
        let field = &self.ring.arithmetic;
        let (degree, w) = (field.degree() as u64, u64::from(field.roots_of_unity()));
        let Some(order) = ideal.order().to_u64().filter(|&order| order <= LARGEST_DEGREE / degree)
        else {
            return Some(Obstacle::Degree);
        };
        let is_hard =
            |&prime: &u64| !w.is_multiple_of(prime) && degree * (prime - 1) > LARGEST_KUMMER_DEGREE;
        factor(order).map(|(prime, _)| prime).find(is_hard).map(|prime| Obstacle::Kummer { prime })
    }

    /// An absolute polynomial for the K3 class field, with what it assumes beyond `depends_on`.
    pub fn class_field(
        &self,
        ideal: &Ideal,
        group: &K3ClassGroup,
    ) -> Result<Result<(Polynomial, Proof), Obstacle>> {
        if let Some(obstacle) = self.obstacle(ideal) {
            return Ok(Err(obstacle));
        }
        let w = u64::from(self.ring.arithmetic.roots_of_unity());
        // Unless Kummer theory over E is enough, PARI uses the class group of a larger field.
        let is_kummer = |n: &BigUint| {
            n.to_u64().is_some_and(|n| w.is_multiple_of(n) && squarefree_part(n) == n)
        };
        let proof =
            if group.invariants.iter().all(is_kummer) { Proof::Unconditional } else { Proof::Grh };
        if proof == Proof::Grh && self.options.certifies() {
            return Ok(Err(Obstacle::NeedsGrh));
        }
        let request = format!("k3_class_field({}, {})", self.in_gp, self.ideal_in_gp(ideal));
        Ok(Ok((self.options.pari.polynomial(&request)?, proof)))
    }

    /// If the K3 class field is shown to embed in k, whether the proof assumes GRH.
    pub fn embeds(&self, ideal: &Ideal, k: &Polynomial) -> Result<Option<Proof>> {
        if k.degree() > LARGEST_EMBEDDING_DEGREE {
            return Ok(None);
        }
        let options = self.options.clone().timeout(self.time_for_sharpness() / 2);
        let hasty = ClassFields::new(self.ring, &options);
        let attempt = || -> Result<Option<Proof>> {
            let Ok((class_field, proof)) = hasty.class_field(ideal, &hasty.class_group(ideal)?)?
            else {
                return Ok(None);
            };
            let roots: usize = options.pari.call(&format!("#nfroots(in_y({k}), {class_field})"))?;
            Ok(Some((self.depends_on()? | proof).proof()).filter(|_| roots > 0))
        };
        attempt().or_else(|_| self.options.handle().check().map(|()| None))
    }
}
