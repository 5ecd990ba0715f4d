//! What an abelian field's characters do not give: its polynomial and its ring of integers.

use super::{
    character::{Character, Generator, TURN},
    field::Abelian,
};
use crate::{
    arith::{Polynomial, euler_phi},
    field::{
        Arithmetic, ClassNumbers, MaximalOrder, Options, Recognised, Ring, catalogue,
        quartic::invariants::Quartic,
    },
    run::Control,
    support::{Dependency, Error, Result},
};
use itertools::Itertools;
use num_traits::ToPrimitive;

impl Abelian {
    pub fn recognised(&self, options: &Options) -> Result<Recognised> {
        let conductor = self.conductor() as u64;
        let reduced = match self.degree() as u64 {
            2 => return Ok(Recognised::Quadratic { size: conductor }),
            n if n == euler_phi(conductor) => Polynomial::cyclotomic(conductor),
            _ => self.polynomial(options)?,
        };
        let record = catalogue::by_polynomial(&reduced);
        Ok(record
            .map_or(Recognised::Reduced(reduced), |record| Recognised::InCatalogue(record.into())))
    }

    /// The polynomial that `polredabs` gives for this field.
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
            let component = |&at| character.components().iter().find(|c| c.generator == at);
            generators.iter().map(|at| component(at).map_or(0, |c| c.value)).join(", ")
        };
        options.pari.polynomial(&format!(
            "abelian_polynomial({conductor}, [{}], [{}], {TURN})",
            generators.iter().map(unit).join(", "),
            self.group.members().iter().map(values).join("; ")
        ))
    }
}

impl Arithmetic {
    /// Adds the ring of integers to a field that is known natively. No class group is computed.
    pub fn with_ring(&self, reduced: &Polynomial, options: &Options) -> Result<Ring> {
        let integers = MaximalOrder::new(reduced, &options.pari)?.integers;
        if &integers.discriminant != self.discriminant() {
            return Err(Error::Inconsistent(format!("gp gives {reduced} another discriminant")));
        }
        let h0 = self.k3_class_number().clone();
        Ok(Ring::new(
            integers,
            h0,
            self.roots_of_unity(),
            self.depends_on() | Dependency::Pari,
            None,
        ))
    }

    /// The class numbers, if the field is quartic and in the range of the series.
    pub fn class_numbers(
        &self,
        reduced: &Polynomial,
        control: &Control,
    ) -> Result<Option<ClassNumbers>> {
        let quartic = Quartic::of(reduced).zip(self.k3_class_number().to_u64());
        quartic.map(|(quartic, h0)| quartic.class_numbers(h0, control)).transpose()
    }
}
