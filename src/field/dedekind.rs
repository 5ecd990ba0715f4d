//! The primes of E over a prime p that is not exceptional. By the Dedekind–Kummer theorem they are
//! the (p, g(a)), for the irreducible factors g of the field's polynomial modulo p.

use super::record::Integers;
use crate::{
    arith::mod_p::Quotient,
    ideal::{Place, Splitting},
};
use num_traits::ToPrimitive;

/// The places with one norm and one splitting.
pub(super) struct AlikePlaces {
    pub p: u64,
    /// The one or two factors of each place. Places are numbered by their least factors.
    pub factors: Vec<Vec<Vec<u64>>>,
}

impl AlikePlaces {
    pub fn new(integers: &Integers, like: &Place) -> Self {
        let p = like.p.to_u64().expect("primes that are not exceptional are below Limit::Prime");
        let inert = like.splitting == Splitting::Inert;
        let degree = like.prime_residue_degree() as usize;
        let products =
            Quotient { p, modulus: &integers.polynomial.modulo(p) }.distinct_degree_factors(degree);
        let mut primes =
            Quotient { p, modulus: &products[degree - 1] }.equal_degree_factors(degree);
        primes.sort();

        let conjugation = integers.conjugation.modulo(p);
        let places = primes.iter().enumerate().filter_map(|(i, g)| {
            let h = &primes[i + image(p, g, &conjugation, &primes[i..])?];
            ((g == h) == inert)
                .then(|| if inert { vec![g.clone()] } else { vec![g.clone(), h.clone()] })
        });
        Self { p, factors: places.collect() }
    }
}

/// The index in `among` of the image of a prime under the inverse of an automorphism.
pub(super) fn image(
    p: u64,
    prime: &[u64],
    automorphism: &[u64],
    among: &[Vec<u64>],
) -> Option<usize> {
    let ring = Quotient { p, modulus: prime };
    let root = ring.reduce(automorphism);
    among.iter().position(|other| ring.compose(other, &root).is_empty())
}
