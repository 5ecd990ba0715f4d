//! The ring of integers of a CM field, from gp, and the two ways from it to a record.

use super::{
    early_exit::{primes_to_try, telling_norm},
    options::Options,
    quartic::{invariants::Quartic, radicand::Radicand, series::LARGEST_CONDUCTOR},
    record::{ClassNumbers, Integers, Record, by_pari},
    splitting,
};
use crate::{
    arith::Polynomial,
    gp::{Certification, Pari},
    ideal::Splitting,
    support::{Dependency, Error, Proof, Result, Text},
};
use num_bigint::BigUint;
use serde::Deserialize;

/// What gp gives of a field before any class group is computed.
#[derive(Deserialize)]
pub(crate) struct MaximalOrder {
    #[serde(flatten)]
    pub integers: Integers,
    /// R, the norm of the discriminant of E/F.
    #[serde(with = "Text")]
    relative_discriminant: BigUint,
    /// The α of E = F(√−α), if E is quartic and in the range of the series.
    radicand: Option<Radicand>,
}

impl MaximalOrder {
    pub fn new(reduced: &Polynomial, pari: &Pari) -> Result<Self> {
        pari.call(&format!("ring({reduced}, {LARGEST_CONDUCTOR})"))
    }

    /// True only if h0 > `degree` is proved.
    pub fn proves_h0_above(&self, degree: u128) -> bool {
        let Integers { polynomial, real_polynomial, places, .. } = &self.integers;
        let n = real_polynomial.degree();
        let telling = telling_norm(&self.relative_discriminant, n, degree);
        primes_to_try(telling).any(|p| {
            let max_degree = telling.ilog(p).min(n as u32);
            let mut exceptional = places.iter().filter(|place| place.p == p.into()).peekable();
            if exceptional.peek().is_some() {
                return exceptional
                    .any(|v| v.splitting == Splitting::Split && v.residue_degree <= max_degree);
            }
            let regular =
                splitting::from_polynomials(polynomial, real_polynomial, p, max_degree as usize);
            regular.iter().any(|places| places.split > 0)
        })
    }

    /// The field's record. Where the quartic series applies, it is used, as it assumes no GRH. If
    /// the user asks to certify, PARI's class groups are used, and the series only checks them.
    pub fn record(self, options: &Options) -> Result<Record> {
        let Some(quartic) = self.radicand.map(Quartic::new) else {
            return self.record_from_gp(&options.pari, options.certification);
        };
        if self.relative_discriminant != quartic.relative_discriminant.into() {
            let reduced = &self.integers.polynomial;
            return Err(Error::Inconsistent(format!("gp gives {reduced} another discriminant")));
        }
        let numbers =
            quartic.class_numbers(quartic.k3_class_number(options.handle())?, options.handle())?;
        if options.certifies() {
            let record = self.record_from_gp(&options.pari, options.certification)?;
            if record.class_numbers != numbers || record.roots_of_unity != quartic.roots_of_unity()
            {
                return Err(Error::Inconsistent(format!(
                    "PARI's certified class numbers of {} differ from those of our series",
                    record.integers.polynomial
                )));
            }
            return Ok(record);
        }
        let record = self.with(numbers, quartic.roots_of_unity(), Proof::Unconditional);
        Ok(Record { source: record.source | Dependency::LValues, ..record })
    }

    pub fn record_from_gp(self, pari: &Pari, certification: Certification) -> Result<Record> {
        #[derive(Deserialize)]
        struct Reply {
            #[serde(flatten)]
            numbers: ClassNumbers,
            roots_of_unity: u32,
            proof: Proof,
        }
        let Integers { polynomial, real_polynomial, .. } = &self.integers;
        let Reply { numbers, roots_of_unity, proof } =
            pari.class_numbers(polynomial, real_polynomial, certification)?;
        Ok(self.with(numbers, roots_of_unity, proof))
    }

    fn with(self, class_numbers: ClassNumbers, roots_of_unity: u32, proof: Proof) -> Record {
        let (integers, source) = (self.integers, by_pari());
        Record {
            integers,
            label: None,
            class_numbers,
            roots_of_unity,
            proof,
            source,
            symmetry: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        field::catalogue,
        testing::{OPTIONS, field},
    };
    use num_traits::ToPrimitive;

    #[test]
    fn no_field_is_ruled_out_wrongly_and_some_are_ruled_out() {
        let sextic = (20..50).map(|c| format!("(x^2 + {c})^3 - 3(x^2 + {c}) - 1"));
        let quadratic = (1..200).map(|d| format!("-{d}"));
        let mut ruled_out = [0; 4];
        for spelling in
            catalogue::polynomials().step_by(3).map(String::from).chain(sextic).chain(quadratic)
        {
            let field = field(&spelling);
            let ring = MaximalOrder::new(&field.integers().polynomial, &OPTIONS.pari).unwrap();
            assert!(!ring.proves_h0_above(field.k3_class_number().to_u128().unwrap()), "{field}");
            ruled_out[(field.degree() / 2) % 4] +=
                u32::from(field.degree() <= 6 && ring.proves_h0_above(1));
        }
        assert!(ruled_out[1..].iter().all(|&count| count > 10), "{ruled_out:?}");
    }
}
