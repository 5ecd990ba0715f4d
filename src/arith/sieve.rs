//! The primes in an interval. `primal` sieves only from zero, and threads need their own intervals.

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

/// The odd primes in `range`. `base` ascends, and holds every prime up to the square root of its end.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn intervals_agree_with_a_primality_test() {
        let base = primes_up_to(1100);
        for range in [0..0, 0..100, 3..4, 9..10, 24..50, 120..122, 1_000_000..1_002_001] {
            let plain: Vec<u64> = range.clone().filter(|&n| n > 2 && primal::is_prime(n)).collect();
            assert_eq!(odd_primes_in(range, &base), plain);
        }
    }
}
