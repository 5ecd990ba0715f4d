//! Positive real numbers between two fractions, and their exact floors.

use crate::support::Result;
use dashu_float::{FBig, round::mode::HalfEven};
use dashu_int::UBig;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use std::{iter::successors, ops::Mul, sync::LazyLock};

/// Rounding errors here are magnified at most 2^32 times, so these extra bits absorb them.
const GUARD_BITS: usize = 48;

/// The precision that machine words give.
const WORD_BITS: usize = 110;

/// A fraction that is not kept in lowest terms, as the gcds would cost more than everything else.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub above: BigUint,
    pub below: BigUint,
}

impl Fraction {
    pub fn new(above: impl Into<BigUint>, below: impl Into<BigUint>) -> Self {
        Self { above: above.into(), below: below.into() }
    }

    pub fn floor(&self) -> BigUint {
        &self.above / &self.below
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self::new(self.above.pow(exponent), self.below.pow(exponent))
    }

    /// The k ≥ 0 with self = 2^k, if there is one.
    fn power_of_two(&self) -> Option<u32> {
        let k = self.above.bits().checked_sub(self.below.bits())?;
        (&self.below << k == self.above).then_some(k as u32)
    }

    fn to_float(&self, precision: usize) -> FBig<HalfEven> {
        let float = |n: &BigUint| {
            FBig::from(UBig::from_le_bytes(&n.to_bytes_le())).with_precision(precision).value()
        };
        float(&self.above) / float(&self.below)
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: Self) -> Fraction {
        Fraction::new(&self.above * &other.above, &self.below * &other.below)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Interval {
    pub low: Fraction,
    pub high: Fraction,
}

impl Interval {
    pub fn exact(value: Fraction) -> Self {
        Self { low: value.clone(), high: value }
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self { low: self.low.pow(exponent), high: self.high.pow(exponent) }
    }

    /// x^(log₂ y) = y^(log₂ x) for x, y ≥ 1, with a relative width of 2^(1 − bits).
    /// It is exact if either is a power of 2, the only case in which it is known to be rational.
    pub fn log2_power(x: &Fraction, y: &Fraction, bits: usize) -> Self {
        if let Some(power) =
            x.power_of_two().map(|k| y.pow(k)).or_else(|| y.power_of_two().map(|k| x.pow(k)))
        {
            return Self::exact(power);
        }
        if bits <= WORD_BITS && (&y.above * 2u8) == (&y.below * 3u8) {
            return three_halves_to_log2(x);
        }
        Self::log2_power_in_floats(x, y, bits)
    }

    pub fn log2_power_in_floats(x: &Fraction, y: &Fraction, bits: usize) -> Self {
        let precision = bits + GUARD_BITS;
        Self::around((x.to_float(precision).ln() * y.to_float(precision).log2()).exp(), bits)
    }

    /// log₂ x for x ≥ 1 + 2^-30.
    pub fn log2(x: &Fraction, bits: usize) -> Self {
        match x.power_of_two() {
            Some(k) => Self::exact(Fraction::new(k, 1u8)),
            None => Self::around(x.to_float(bits + GUARD_BITS).log2(), bits),
        }
    }

    fn around(value: FBig<HalfEven>, bits: usize) -> Self {
        let (significand, exponent) = value.into_repr().into_parts();
        let significand = BigUint::from_bytes_le(&significand.into_parts().1.to_le_bytes());
        let value =
            Fraction::new(significand << exponent.max(0), BigUint::one() << (-exponent).max(0));
        let unit = BigUint::one() << bits;
        Self {
            low: &value * &Fraction::new(&unit - 1u8, unit.clone()),
            high: &value * &Fraction::new(&unit + 1u8, unit),
        }
    }
}

/// (3/2)^(log₂ x) for x ≥ 1, in machine words that hold 127 binary places.
///
/// Squaring the mantissa of x gives the first 112 places of its logarithm, and each place that is 1
/// adds a factor (3/2)^(2^-i). Every step rounds down, so the result is too small. The places left
/// off lose less than 2^-112 of it, and each of fewer than 500 roundings loses less than 2^-125.
fn three_halves_to_log2(x: &Fraction) -> Interval {
    static ROOTS: LazyLock<Vec<u128>> = LazyLock::new(|| {
        let roots =
            successors(Some(3u128 << 126), |&root| (BigUint::from(root) << 127u8).sqrt().to_u128());
        roots.skip(1).take(112).collect()
    });
    let high_word = |a: u128, b: u128| a.carrying_mul(b, 0).1;
    let whole = x.floor().bits() - 1;
    let mantissa = (&x.above << 127u8) / (&x.below << whole);
    let (mut mantissa, mut power) = (mantissa.to_u128().expect("it is below 2"), 1u128 << 127);
    for &root in ROOTS.iter() {
        mantissa = high_word(mantissa, mantissa);
        if mantissa >> 127 == 1 {
            power = high_word(power, root) << 1;
        } else {
            mantissa <<= 1;
        }
    }
    let (above, below) = (BigUint::from(3u8).pow(whole as u32), BigUint::one() << (whole + 127));
    let end = |power: u128| Fraction::new(&above * power, below.clone());
    Interval { low: end(power), high: end(power + (power >> WORD_BITS)) }
}

impl Mul for &Interval {
    type Output = Interval;
    fn mul(self, other: Self) -> Interval {
        Interval { low: &self.low * &other.low, high: &self.high * &other.high }
    }
}

/// The floor of a number that `enclose` gives to any relative precision in bits.
///
/// If the number lies within 2^-2000 of an integer and is not exact, the answer is that integer. As
/// an upper bound, that is safe either way.
pub(super) fn floor(enclose: impl Fn(usize) -> Result<Interval>) -> Result<BigUint> {
    let (mut bits, mut guard) = (64, 32);
    loop {
        let Interval { low, high } = enclose(bits)?;
        let high = high.floor();
        if low.floor() == high || guard > 4096 {
            return Ok(high);
        }
        bits = (high.bits() as usize + guard).max(WORD_BITS + 1);
        guard *= 2;
    }
}
