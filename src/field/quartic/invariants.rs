//! One quartic CM field: its ramification, its roots of unity, and its class numbers.
//!
//! The class number is h_E = h0·h_F·Q·2^(t−1). The rules for w and Q are in
//! docs/proofs/l-values.md.

use super::{
    cycles::{Cycles, cycles},
    places::{Decomposition, each},
    radicand::Radicand,
};
use crate::{
    arith::factor,
    field::ClassNumbers,
    run::Control,
    support::{Error, Result},
};

#[derive(Clone, Debug)]
pub(crate) struct Quartic {
    pub(super) alpha: Radicand,
    pub(super) places: Decomposition,
    /// R, the norm of the discriminant of E/F.
    pub relative_discriminant: u128,
    /// t, the number of places that ramify in E/F.
    pub(super) ramified_places: u32,
}

impl Quartic {
    pub fn new(alpha: Radicand) -> Self {
        let places = Decomposition::new(alpha.real_discriminant);
        let over = factor(2 * alpha.norm()).flat_map(|(p, _)| each(places.over(p, alpha)));
        let ramified =
            Vec::from_iter(over.map(|place| place.discriminant_norm()).filter(|&n| n > 1));
        Self {
            alpha,
            places,
            relative_discriminant: ramified.iter().product(),
            ramified_places: ramified.len() as u32,
        }
    }

    pub fn roots_of_unity(&self) -> u32 {
        let (d, has_root_of_minus) =
            (self.alpha.real_discriminant, |n| self.alpha.times_is_square(n));
        let two_part = match (has_root_of_minus(1), d) {
            (true, 8) => 8,
            (true, _) => 4,
            _ => 2,
        };
        let odd_part = match (d, self.relative_discriminant) {
            (5, 5) => 5,
            _ if has_root_of_minus(3) => 3,
            _ => 1,
        };
        two_part * odd_part
    }

    pub fn class_numbers(&self, h0: u64, control: &Control) -> Result<ClassNumbers> {
        let Cycles { class_number, unit_modulo_squares } =
            cycles(self.alpha.real_discriminant, control)?;
        let roots_of_unity = self.roots_of_unity();
        // Q = 2 when ε is the norm of a unit of E: of √−ε, or of (1 + i)·√(ε/2) if E holds i.
        let is_norm = |unit: u64| match roots_of_unity % 4 {
            0 => self.alpha.times_is_square(2 * unit),
            _ => self.alpha.times_is_square(unit),
        };
        let unit_index = 1 + u32::from(unit_modulo_squares.is_some_and(is_norm));
        let doubled =
            (num_bigint::BigUint::from(h0) * class_number * unit_index) << self.ramified_places;
        if doubled.bit(0) {
            let polynomial = self.alpha.polynomial();
            return Err(Error::Inconsistent(format!("h_E of {polynomial} is no integer")));
        }
        Ok(ClassNumbers {
            class_number: doubled >> 1,
            real_class_number: class_number.into(),
            unit_index,
        })
    }
}
