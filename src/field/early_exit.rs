//! Ruling a field out by one small split place, before its class group is known.
//!
//! If E has degree 2n and a split place of norm q, then R ≤ 4^n·q^(2·h0), where R is the norm of
//! the discriminant of E/F. This is the first Lemma of docs/proofs/l-values.md.

use crate::arith::first_primes;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Giving up only costs time, and half of all places split.
const PRIMES_TRIED: usize = 100;

/// The largest norm at which a split place shows that h0 is above `degree`.
pub(super) fn telling_norm(relative_discriminant: &BigUint, n: usize, degree: u128) -> u64 {
    let below = (relative_discriminant - 1u8) >> (2 * n);
    let exponent = u32::try_from(degree.saturating_mul(2))
        .ok()
        .filter(|&exponent| u64::from(exponent) < below.bits());
    exponent.map_or(1, |exponent| below.nth_root(exponent).to_u64().unwrap_or(u64::MAX))
}

pub(super) fn primes_to_try(telling_norm: u64) -> impl Iterator<Item = u64> {
    first_primes().take(PRIMES_TRIED).map(|p| p as u64).take_while(move |&p| p <= telling_norm)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inequality_is_strict() {
        let norms = [16 * 81u32, 16 * 81 + 1, 1].map(|r| telling_norm(&r.into(), 2, 2));
        assert_eq!((norms, telling_norm(&u128::MAX.into(), 1, 10u128.pow(30))), ([2, 3, 1], 1));
    }
}
