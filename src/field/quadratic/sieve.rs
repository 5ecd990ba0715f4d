//! Imaginary quadratic fields by the segment, and ruling out those with h0 > N.
//!
//! Here h0 = h / 2^(t−1), the number of classes in a genus. Two lower bounds show that h0 > N for
//! nearly every field: a count of the forms with 4a² < |D|, and the order of a small split prime.
//! Neither needs GRH.

use crate::arith::{kronecker, primes_up_to};
use std::ops::Range;

/// A fundamental discriminant −size, with t prime factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Discriminant {
    pub size: u64,
    t: u32,
}

pub(crate) struct Sieve {
    /// The primes up to the square root of the largest size.
    primes: Vec<u64>,
}

impl Sieve {
    pub fn new(max_size: u64) -> Self {
        Self { primes: primes_up_to(max_size.isqrt()) }
    }

    /// The fundamental discriminants whose size is in the range, ascending.
    pub fn discriminants(&self, sizes: Range<u64>) -> impl Iterator<Item = Discriminant> {
        // An entry holds the product of a size's small odd primes (zero if one is repeated), and in
        // its low 8 bits their number.
        let mut found = vec![1u64 << 8; (sizes.end - sizes.start) as usize];
        let offset = |step: u64| ((step - sizes.start % step) % step) as usize;
        for &p in self.primes.iter().skip(1).take_while(|&&p| p * p < sizes.end) {
            for entry in found.iter_mut().skip(offset(p)).step_by(p as usize) {
                *entry = (*entry & !0xff) * p + (*entry & 0xff) + 1;
            }
            let with_square = found.iter_mut().skip(offset(p * p)).step_by((p * p) as usize);
            with_square.for_each(|entry| *entry = 0);
        }
        let is_fundamental = |&(size, entry): &(u64, u64)| {
            matches!(size % 16, 3 | 4 | 7 | 8 | 11 | 15) && entry >> 8 != 0
        };
        sizes.zip(found).filter(is_fundamental).map(|(size, entry)| {
            let has_large_prime = entry >> 8 != size >> size.trailing_zeros();
            let t = (entry & 0xff) as u32 + u32::from(has_large_prime) + u32::from(size % 2 == 0);
            Discriminant { size, t }
        })
    }

    /// True only if h0 > n is proved. `forms` is scratch space.
    pub fn proves_h0_above(
        &self,
        Discriminant { size, t }: Discriminant,
        n: u128,
        forms: &mut Vec<(u64, u64)>,
    ) -> bool {
        let Some(n) = u32::try_from(n).ok().filter(|&n| n < 1 << 30) else { return false };
        let (allowed, mut classes) = (u64::from(n) << (t - 1), 1);
        // Each entry is an a that may still grow, with the number of forms (a, b, c).
        forms.clear();
        forms.push((1, 1));
        // A form with 4a² < |D| is reduced, so no two of them are in the same class.
        let is_small = |a: u64| a < 1 << 30 && 4 * a * a < size;
        for &p in self.primes.iter().take_while(|&&p| is_small(p)) {
            let splits = match kronecker(size, p) {
                -1 => continue,
                symbol => symbol == 1,
            };
            // The square of a split prime is in the principal genus, and none of its powers with
            // norm below |D|/4 is principal.
            if splits && p.checked_pow(n).is_some_and(is_small) {
                return true;
            }
            forms.retain(|&(a, _)| is_small(a * p));
            for i in 0..forms.len() {
                let (mut a, count) = (forms[i].0 * p, forms[i].1 << u32::from(splits));
                loop {
                    forms.push((a, count));
                    classes += count;
                    a *= p;
                    if !splits || !is_small(a) {
                        break;
                    }
                }
            }
            if classes > allowed {
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        arith::{factor, is_fundamental_discriminant},
        field::quadratic::class_number::class_number,
    };

    fn one_by_one(sizes: Range<u64>) -> Vec<Discriminant> {
        let fundamental =
            sizes.filter(|&size| is_fundamental_discriminant(&(-(size as i64)).into()));
        fundamental.map(|size| Discriminant { size, t: factor(size).count() as u32 }).collect()
    }

    #[test]
    fn segments_agree_with_factoring() {
        let sieve = Sieve::new(1_000_000_000_000);
        for sizes in [1..2, 1..3000, 3000..3017, 999_999_999_000..1_000_000_000_001] {
            assert_eq!(sieve.discriminants(sizes.clone()).collect::<Vec<_>>(), one_by_one(sizes));
        }
    }

    #[test]
    fn no_field_is_ruled_out_wrongly_and_most_are_ruled_out() {
        let (sieve, mut forms) = (Sieve::new(200_000), Vec::new());
        let (mut above, mut proved) = (0, 0);
        for d in sieve.discriminants(1..40_000).chain(sieve.discriminants(190_000..200_000)) {
            let h0 = u128::from(class_number(d.size) >> (d.t - 1));
            assert!(!sieve.proves_h0_above(d, h0, &mut forms), "D = -{}", d.size);
            above += u32::from(h0 > 4);
            proved += u32::from(sieve.proves_h0_above(d, 4, &mut forms));
        }
        assert!(proved > above * 9 / 10 && proved <= above);
    }
}
