//! Two generators for an ideal, in terms of a root of the field's polynomial.

use super::{CmField, Record};
use crate::{
    arith::{mod_p::Quotient, polynomial::Polynomial},
    ideal::{
        factors::Factor,
        place::{Place, Splitting},
    },
};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use std::collections::{BTreeMap, HashMap};

/// The ideal (m, α), with m the least positive integer in it.
pub(crate) struct TwoGenerators {
    pub integer: BigInt,
    pub element: Polynomial,
}

/// Finds generators, and remembers those of the places that it has met.
pub(crate) struct GeneratorFinder {
    field: CmField,
    uniformisers: HashMap<Place, Polynomial>,
}

impl GeneratorFinder {
    pub fn new(field: &CmField) -> Self {
        Self { field: field.clone(), uniformisers: field.exceptional_uniformisers().collect() }
    }

    pub fn of(&mut self, factors: &[Factor]) -> TwoGenerators {
        let field = self.field.clone();
        let modulus = &field.record().polynomial;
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
        TwoGenerators { element: element.centred(&integer), integer }
    }

    /// An integer of E with valuation 1 at the primes of this place, and 0 at the others over p.
    fn uniformiser(&mut self, place: &Place) -> &Polynomial {
        let record = self.field.record();
        self.uniformisers
            .entry(place.clone())
            .or_insert_with(|| dedekind_uniformiser(record, place))
    }
}

/// For p prime to the polynomial's discriminant, the primes of E are its factors modulo p.
/// Places that are alike are numbered in the order of their least factors.
fn dedekind_uniformiser(record: &Record, place: &Place) -> Polynomial {
    let p = place.p.to_u64().expect("primes that are not exceptional are below Limit::Prime");
    let inert = place.splitting == Splitting::Inert;
    let degree = place.residue_degree as usize * if inert { 2 } else { 1 };
    let products =
        Quotient { p, modulus: &record.polynomial.modulo(p) }.distinct_degree_factors(degree);
    let mut primes = Quotient { p, modulus: &products[degree - 1] }.equal_degree_factors(degree);
    primes.sort();

    let conjugation = record.conjugation.modulo(p);
    let are_conjugate =
        |g: &[u64], h: &[u64]| Quotient { p, modulus: h }.compose(g, &conjugation).is_empty();
    let mut places = primes.iter().enumerate().filter_map(|(i, g)| {
        let h = primes[i..].iter().find(|h| are_conjugate(g, h))?;
        ((g == h) == inert).then(|| if inert { vec![g] } else { vec![g, h] })
    });
    let chosen = places.nth(place.ordinal.map_or(0, |ordinal| ordinal as usize - 1));

    let lift = |g: &Vec<u64>| {
        let g = Polynomial::integral(g.iter().copied());
        let remainder = record.polynomial.div_rem(&g).1;
        // g has valuation 1 unless it divides the polynomial modulo p², and then g + p has.
        let too_divisible = remainder.centred(&BigInt::from(p).pow(2)).is_zero();
        &g + &Polynomial::constant(if too_divisible { p } else { 0 })
    };
    let chosen = chosen.expect("the factors modulo p are the primes over p");
    chosen
        .into_iter()
        .fold(Polynomial::constant(1), |all, g| all.mul_mod(&lift(g), &record.polynomial))
}
