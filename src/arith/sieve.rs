//! A segmented sieve of Eratosthenes. `primal` starts at zero, but each thread needs an interval.

use std::ops::Range;

/// Every prime, for callers that need only the first few: starting a sieve would cost more.
pub(crate) fn first_primes() -> impl Iterator<Item = usize> {
    (2..).filter(|&n| primal::is_prime(n as u64))
}

/// The primes up to `limit`, inclusive.
pub(crate) fn primes_up_to(limit: u64) -> Vec<u64> {
    let limit = limit as usize;
    let sieve = primal::Sieve::new(limit);
    sieve.primes_from(0).take_while(|&p| p <= limit).map(|p| p as u64).collect()
}

/// The odd primes in `range`. `base` must list, in order, every prime up to √`range.end`.
pub(crate) fn odd_primes_in(range: Range<u64>, base: &[u64]) -> Vec<u64> {
    let first = range.start.max(3) | 1;
    let mut is_prime = vec![true; range.end.saturating_sub(first).div_ceil(2) as usize];
    for &p in base.iter().skip(1).take_while(|&&p| p * p < range.end) {
        let multiple = p * (first.div_ceil(p).max(p) | 1);
        let start = (((multiple - first) / 2) as usize).min(is_prime.len());
        is_prime[start..].iter_mut().step_by(p as usize).for_each(|slot| *slot = false);
    }
    // Writing every candidate and advancing only past primes leaves no branch to mispredict.
    let mut primes = vec![0; is_prime.iter().filter(|&&prime| prime).count() + 1];
    let mut found = 0;
    for (i, &prime) in is_prime.iter().enumerate() {
        primes[found] = first + 2 * i as u64;
        found += usize::from(prime);
    }
    primes.truncate(found);
    primes
}

/// A table from which every number up to a limit below 2^32 is factored in a few steps.
pub(crate) struct LeastFactors {
    /// The least prime factor of each odd number, or zero if it is prime.
    of_odd: Vec<u16>,
}

impl LeastFactors {
    pub fn up_to(limit: u32) -> Self {
        let mut of_odd = vec![0; limit as usize / 2 + 1];
        for p in primes_up_to(limit.isqrt().into()).into_iter().skip(1).rev() {
            let multiples = of_odd[(p * p / 2) as usize..].iter_mut().step_by(p as usize);
            multiples.for_each(|factor| *factor = p as u16);
        }
        Self { of_odd }
    }

    /// The distinct odd primes that divide n ≥ 1, in ascending order.
    pub fn odd_primes_of(&self, n: u32) -> impl Iterator<Item = u32> {
        let mut rest = n >> n.trailing_zeros();
        std::iter::from_fn(move || {
            let least = u32::from(self.of_odd[rest as usize / 2]);
            let p = Some(if least == 0 { rest } else { least }).filter(|&p| p > 1)?;
            while rest.is_multiple_of(p) {
                rest /= p;
            }
            Some(p)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_factors_agrees_with_factoring() {
        let table = LeastFactors::up_to(101 * 101);
        for n in 1..=101 * 101 {
            let plain = crate::arith::integer::factor(n.into()).map(|(p, _)| p as u32);
            assert!(table.odd_primes_of(n).eq(plain.filter(|&p| p > 2)), "{n}");
        }
    }

    #[test]
    fn intervals_agree_with_a_primality_test() {
        let base = primes_up_to(1100);
        for range in [0..0, 0..100, 3..4, 9..10, 24..50, 120..122, 1_000_000..1_002_001] {
            let plain: Vec<u64> = range.clone().filter(|&n| n > 2 && primal::is_prime(n)).collect();
            assert_eq!(odd_primes_in(range, &base), plain);
        }
    }
}
