//! A Γ-orbit of places. A Γ-stable, conjugation-invariant ideal has one exponent on it.

use super::fixed::Exponents;
use crate::ideal::{Factor, Place};
use num_bigint::BigUint;

pub(super) struct Block {
    /// The places of the orbit. There is at least one.
    pub places: Vec<Place>,
    /// How many Γ-orbits of primes of E the block holds: two if P and P̄ are in different orbits.
    pub prime_orbits: usize,
    /// The levels b = 1, 2, …, as far as the case allows.
    pub levels: Vec<Level>,
}

/// One exponent b of J, on one orbit of primes.
pub(super) struct Level {
    /// The least exponent of I that allows the exponent b in J.
    pub exponent: u32,
    /// The product of the local factors at that exponent.
    pub cost: u64,
    /// (O_E/P^b)^D, with D the stabiliser of P in Γ. It is empty unless the order is maximal at p.
    pub group: Exponents,
    /// The exponent of p in the value of the whole block.
    pub length: u32,
}

impl Block {
    pub fn p(&self) -> &BigUint {
        &self.places[0].p
    }

    pub fn factors(&self, level: &Level) -> impl Iterator<Item = Factor<'_>> + use<'_> {
        let exponent = level.exponent;
        self.places.iter().map(move |place| Factor { place, exponent })
    }
}
