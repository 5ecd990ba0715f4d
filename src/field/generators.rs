//! Two generators for an ideal, in terms of a root of the field's polynomial.

use super::{dedekind::AlikePlaces, record::Integers, ring::Ring};
use crate::{
    arith::Polynomial,
    ideal::{Factor, Place},
};
use num_bigint::BigInt;
use num_traits::One;
use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

/// The letter for a root of the field's polynomial.
pub(crate) const ROOT: char = 'a';

/// Finds generators, and remembers the uniformiser of each place that it has met.
pub(crate) struct GeneratorFinder {
    ring: Arc<Ring>,
    uniformisers: HashMap<Place, Polynomial>,
}

impl GeneratorFinder {
    pub fn new(ring: &Arc<Ring>) -> Self {
        let places = ring.arithmetic.exceptional_places().iter().cloned();
        let uniformisers = ring.integers.places.iter().map(|place| place.uniformiser.clone());
        Self { ring: Arc::clone(ring), uniformisers: places.zip(uniformisers).collect() }
    }

    /// The ideal as (m, α), where m is the least positive integer in it.
    pub fn of(&mut self, factors: &[Factor]) -> (BigInt, Polynomial) {
        let ring = Arc::clone(&self.ring);
        let modulus = &ring.integers.polynomial;
        let mut by_prime: BTreeMap<_, Vec<Factor>> = BTreeMap::new();
        factors
            .iter()
            .for_each(|&factor| by_prime.entry(&factor.place.p).or_default().push(factor));

        let (mut integer, mut element) = (BigInt::one(), Polynomial::constant(0));
        for (p, factors) in by_prime {
            let powers = factors.iter().map(|f| f.exponent.div_ceil(f.place.ramification_index));
            let local_integer = BigInt::from(p.pow(powers.max().unwrap_or(0)));
            let mut local = Polynomial::constant(1);
            for factor in factors {
                let uniformiser = self.uniformiser(factor.place);
                for _ in 0..factor.exponent {
                    local = local.mul_mod(uniformiser, modulus).centred(&local_integer);
                }
            }
            // (m, α)·(n, β) = (mn, nα + mβ) when m and n are coprime.
            element = &(&element * &Polynomial::constant(local_integer.clone()))
                + &(&local * &Polynomial::constant(integer.clone()));
            integer *= local_integer;
        }
        (integer.clone(), element.centred(&integer))
    }

    /// An integer of E with valuation 1 at the primes of this place, and 0 at the others over p.
    pub(super) fn uniformiser(&mut self, place: &Place) -> &Polynomial {
        let integers = &self.ring.integers;
        self.uniformisers
            .entry(place.clone())
            .or_insert_with(|| dedekind_uniformiser(integers, place))
    }
}

/// The product of the factors modulo p that make a place which is not exceptional.
fn dedekind_uniformiser(integers: &Integers, place: &Place) -> Polynomial {
    let AlikePlaces { p, factors } = AlikePlaces::new(integers, place);
    let lift = |g: &Vec<u64>| {
        let g = Polynomial::integral(g.iter().copied());
        let remainder = integers.polynomial.div_rem(&g).1;
        // g has valuation 1 unless it divides the polynomial modulo p², in which case g + p does.
        let too_divisible = remainder.centred(&BigInt::from(p).pow(2)).is_zero();
        &g + &Polynomial::constant(if too_divisible { p } else { 0 })
    };
    factors[place.index_among_alike()]
        .iter()
        .fold(Polynomial::constant(1), |all, g| all.mul_mod(&lift(g), &integers.polynomial))
}
