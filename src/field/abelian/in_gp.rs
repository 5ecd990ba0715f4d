//! What an abelian field's characters do not give: its polynomial and its ring of integers.

use super::{
    character::{Character, Generator, TURN},
    field::Abelian,
};
use crate::{
    arith::{Polynomial, integer::euler_phi},
    field::{
        CmField, catalogue, options::Options, quadratic, quartic::invariants::Quartic, ring::Ring,
        sketch::Sketch,
    },
    support::{Error, Proof, Result},
};
use itertools::Itertools;
use num_traits::ToPrimitive;

/// An abelian field that can be printed.
pub(crate) enum Named {
    /// It is quadratic or in the catalogue.
    BuiltIn(CmField),
    Reduced(Sketch, Polynomial),
}

impl Abelian {
    pub fn named(&self, mut sketch: Sketch, options: &Options) -> Result<Named> {
        let conductor = self.conductor() as u64;
        let reduced = match self.degree() as u64 {
            2 => return CmField::new(quadratic::record(conductor)).map(Named::BuiltIn),
            n if n == euler_phi(conductor) => Polynomial::cyclotomic(conductor),
            _ => self.polynomial(options)?,
        };
        if let Some(record) = catalogue::by_polynomial(&reduced) {
            return CmField::new(record).map(Named::BuiltIn);
        }
        if let Some((quartic, h0)) =
            Quartic::of(&reduced).zip(sketch.arithmetic.k3_class_number().to_u64())
        {
            sketch.class_numbers = Some(quartic.class_numbers(h0, options.handle())?);
        }
        Ok(Named::Reduced(sketch, reduced))
    }

    /// That of `polredabs`.
    pub(super) fn polynomial(&self, options: &Options) -> Result<Polynomial> {
        let conductor = self.conductor();
        let generators = self.primes().flat_map(Generator::at).collect_vec();
        let unit = |generator: &Generator| {
            let powers = self.group.members().iter().flat_map(Character::local_conductors);
            let power =
                powers.filter(|&(p, _)| p == generator.prime()).fold(1, |most, (_, q)| q.max(most));
            format!("Mod({}, {power})", generator.residue(power))
        };
        let values = |character: &Character| {
            let value = |&generator: &Generator| {
                character
                    .components()
                    .iter()
                    .find(|c| c.generator == generator)
                    .map_or(0, |c| c.value)
            };
            generators.iter().map(value).join(", ")
        };
        options.pari.polynomial(&format!(
            "abelian_polynomial({conductor}, [{}], [{}], {TURN})",
            generators.iter().map(unit).join(", "),
            self.group.members().iter().map(values).join("; ")
        ))
    }

    /// With its ring of integers. It has the class numbers of its sketch, and so perhaps none.
    pub fn with_ring(
        &self,
        sketch: Sketch,
        reduced: &Polynomial,
        options: &Options,
    ) -> Result<CmField> {
        let Sketch { discriminant, class_numbers, arithmetic } = sketch;
        let ring = Ring::new(reduced, &options.pari)?;
        if ring.discriminant != discriminant {
            return Err(Error::Inconsistent(format!("gp gives {self} another discriminant")));
        }
        let record = ring.with(class_numbers, arithmetic.roots_of_unity(), Proof::Unconditional);
        Ok(CmField::with_k3_class_number(record, arithmetic.k3_class_number().clone()))
    }
}
