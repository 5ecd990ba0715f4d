//! Ruling a field out by one small split place, before its class group is known.
//!
//! If a split place has norm q, then R ≤ 4^n·q^(2·h0), where E has degree 2n: see docs/l-values.md.

use super::{ring::Ring, splitting};
use crate::{arith::sieve::first_primes, ideal::place::Splitting};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Giving up only costs time, and half of all places split.
const PRIMES_TRIED: usize = 100;

/// A split place with a norm up to this shows that h0 is above `degree`.
pub(super) fn telling_norm(relative_discriminant: &BigUint, n: usize, degree: u128) -> u64 {
    let below = (relative_discriminant - 1u8) >> (2 * n);
    let exponent =
        u32::try_from(2 * degree).ok().filter(|&exponent| u64::from(exponent) < below.bits());
    exponent.map_or(1, |exponent| below.nth_root(exponent).to_u64().unwrap_or(u64::MAX))
}

pub(super) fn primes_to_try(telling_norm: u64) -> impl Iterator<Item = u64> {
    first_primes().take(PRIMES_TRIED).map(|p| p as u64).take_while(move |&p| p <= telling_norm)
}

impl Ring {
    /// True only if h0 > `degree` is proved.
    pub fn proves_h0_above(&self, degree: u128) -> bool {
        let n = self.real_polynomial.degree();
        let telling = telling_norm(&self.relative_discriminant, n, degree);
        primes_to_try(telling).any(|p| {
            let max_degree = telling.ilog(p).min(n as u32);
            let mut exceptional = self.places.iter().filter(|place| place.p == p.into()).peekable();
            if exceptional.peek().is_some() {
                return exceptional
                    .any(|v| v.splitting == Splitting::Split && v.residue_degree <= max_degree);
            }
            let regular = splitting::from_polynomials(
                &self.polynomial,
                &self.real_polynomial,
                p,
                max_degree as usize,
            );
            regular.iter().any(|places| places.split > 0)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        field::catalogue,
        testing::{OPTIONS, field},
    };

    #[test]
    fn the_inequality_is_strict() {
        let norms = [16 * 81u32, 16 * 81 + 1, 1].map(|r| telling_norm(&r.into(), 2, 2));
        assert_eq!((norms, telling_norm(&u128::MAX.into(), 1, 10u128.pow(30))), ([2, 3, 1], 1));
    }

    #[test]
    fn no_field_is_ruled_out_wrongly_and_some_are_ruled_out() {
        let sextic = (20..50).map(|c| format!("(x^2 + {c})^3 - 3(x^2 + {c}) - 1"));
        let quadratic = (1..200).map(|d| format!("-{d}"));
        let mut ruled_out = [0; 4];
        for spelling in
            catalogue::polynomials().step_by(3).map(String::from).chain(sextic).chain(quadratic)
        {
            let field = field(&spelling);
            let ring = Ring::new(&field.record().polynomial, &OPTIONS.pari).unwrap();
            assert!(!ring.proves_h0_above(field.k3_class_number().to_u128().unwrap()), "{field}");
            ruled_out[(field.degree() / 2) % 4] +=
                u32::from(field.degree() <= 6 && ring.proves_h0_above(1));
        }
        assert!(ruled_out[1..].iter().all(|&count| count > 10), "{ruled_out:?}");
    }
}
