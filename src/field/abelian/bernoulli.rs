//! L(0, χ) = −B_{1,χ} for an odd χ, multiplied over its conjugates.
//!
//! For χ of conductor f, L(0, χ) = Σ_{0 < a < f/2} χ(a) / (2 − χ̄(2)): see docs/proofs/abelian.md.

use super::character::{Character, TURN};
use crate::{
    arith::Polynomial,
    field::quadratic::{self, class_number::class_number},
    run::lock,
    support::K3_DEGREE,
};
use num_bigint::BigUint;
use num_rational::Ratio;
use std::{
    collections::HashMap,
    sync::{LazyLock, Mutex},
};

/// The mark of a non-unit, which saturating sums keep. No sum of exponents reaches it: each is
/// below 20, and a conductor below 2^48 has at most 13 components.
const NOT_A_UNIT: u8 = u8::MAX;

/// The cyclotomic polynomial Φ_m, at index m − 1.
static CYCLOTOMIC: LazyLock<Vec<Polynomial>> =
    LazyLock::new(|| (1..=K3_DEGREE as u64).map(Polynomial::cyclotomic).collect());

/// The L-values known so far. Many fields share a character, and threads can share this cache.
#[derive(Default)]
pub(crate) struct LValues(Mutex<HashMap<Character, Ratio<BigUint>>>);

impl LValues {
    /// The product of L(0, χ) over the conjugates of χ, not in lowest terms.
    pub(super) fn over_conjugates(&self, odd: &Character) -> Ratio<BigUint> {
        if let Some(known) = lock(&self.0).get(odd) {
            return known.clone();
        }
        let value = match (odd.order(), odd.conductor() as u64) {
            (2, size) => Ratio::new_raw(
                (2 * class_number(size)).into(),
                quadratic::roots_of_unity(size).into(),
            ),
            _ => by_summing(odd),
        };
        lock(&self.0).insert(odd.clone(), value.clone());
        value
    }
}

/// The norm from Q(ζ_m) of Σ_{0 < a < f/2} χ(a) / (2 − χ̄(2)).
pub(super) fn by_summing(odd: &Character) -> Ratio<BigUint> {
    let (order, conductor) = (odd.order() as usize, odd.conductor() as usize);
    let exponent = |value: u32| (value as usize * order / TURN as usize) as u8;
    // The k with χ(a) = ζ_m^k, at index a.
    let mut exponents = vec![0u8; conductor.div_ceil(2)];
    for component in odd.components() {
        let mut period = vec![NOT_A_UNIT; component.conductor() as usize];
        component.values().for_each(|(a, value)| period[a as usize] = exponent(value));
        let period = period.repeat(256usize.div_ceil(period.len()));
        for stretch in exponents.chunks_mut(period.len()) {
            stretch.iter_mut().zip(&period).for_each(|(sum, &k)| *sum = sum.saturating_add(k));
        }
    }
    let mut counts = [0i64; 256];
    exponents.iter().for_each(|&k| counts[usize::from(k)] += 1);
    let sum =
        (0..order).map(|k| counts[..NOT_A_UNIT.into()].iter().skip(k).step_by(order).sum::<i64>());

    // The denominator 2 − χ̄(2) has the same norm as its conjugate 2 − χ(2).
    let mut denominator = vec![0; order];
    denominator[0] = 2;
    if !odd.is_ramified_at(2) {
        denominator[usize::from(exponent(odd.value(2)))] -= 1;
    }
    let norm = |element: Polynomial| {
        let norm = element.integral_norm(&CYCLOTOMIC[order - 1]);
        norm.expect("its coefficients are integers").into_parts().1
    };
    Ratio::new_raw(norm(Polynomial::integral(sum)), norm(Polynomial::integral(denominator)))
}
