//! The parameter δ of Monnet's Theorem 1.5, with L_δ and Ψ(L_δ) = ∏ p/(p − 1). The product is over
//! the first L_δ + 2 primes: the prime 2 and all others below 1 + 1/δ.

use super::interval::{self, Fraction, Interval};
use crate::{
    run::{Control, Stage, lock},
    spelling::number,
    support::{Error, Limit, Result},
};
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::{
    fmt,
    str::FromStr,
    sync::{Arc, Mutex},
};

/// Up to here Ψ(L_δ) is an exact fraction. Past it the powers of 2 in the denominator, over 2^2000,
/// keep every bound from being a whole number, so an enclosure always decides the floor.
const EXACT_BELOW: usize = 10_000;

/// The δ of Monnet's Corollary 1.6: a rational number from 10^-9 to 10^9, read exactly.
///
/// ```
/// use k3brauer::Delta;
///
/// assert_eq!("1e-1".parse::<Delta>()?.to_string(), "1/10");
/// assert!("0".parse::<Delta>().is_err());
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Delta {
    value: BigRational,
    /// Ψ(L_δ) is a product over the primes below this.
    prime_limit: usize,
    /// The best enclosure of Ψ(L_δ) so far. Clones share it, as the least δ takes seconds.
    psi: Arc<Mutex<Option<Psi>>>,
}

/// An enclosure of Ψ(L_δ).
#[derive(Clone, Debug)]
pub(super) struct Psi {
    pub enclosure: Interval,
    /// The precision of the enclosure, or `None` if it is exact.
    bits: Option<usize>,
    /// The number of primes in the product, which is L_δ + 2.
    primes: usize,
}

impl FromStr for Delta {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let value = number::rational(text)?;
        if !value.is_positive() {
            return Err(Error::invalid("δ must be positive"));
        }
        Limit::Delta.check(value.ceil().to_integer())?;
        // L_δ is the least L ≥ −1 with p_(L+2) ≥ 1 + 1/δ, counting from p_0 = 2.
        let prime_limit =
            (Limit::Delta.check(value.recip().ceil().to_integer())? as usize + 1).max(3);
        Ok(Self { value, prime_limit, psi: Arc::default() })
    }
}

impl fmt::Display for Delta {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl Delta {
    pub(crate) fn l_delta(&self, control: &Control) -> Result<i64> {
        Ok(self.psi(64, control)?.primes as i64 - 2)
    }

    pub(super) fn plus_one(&self) -> Fraction {
        let (above, below) = (self.value.numer().magnitude(), self.value.denom().magnitude());
        Fraction::new(above + below, below.clone())
    }

    pub(super) fn psi(&self, bits: usize, control: &Control) -> Result<Psi> {
        let known = lock(&self.psi).clone();
        match known.filter(|psi| psi.bits.is_none_or(|precision| precision >= bits)) {
            Some(psi) => Ok(psi),
            None => {
                // The lock is not held here: a call that waited for it could not be cancelled.
                let psi = self.enclose_psi(bits.next_multiple_of(192), control)?;
                Ok(lock(&self.psi).insert(psi).clone())
            }
        }
    }

    fn enclose_psi(&self, bits: usize, control: &Control) -> Result<Psi> {
        let primes = || primal::Primes::all().take_while(|&p| p < self.prime_limit);
        if self.prime_limit < EXACT_BELOW {
            let enclosure = Interval::exact(psi(primes()));
            return Ok(Psi { enclosure, bits: None, primes: primes().count() });
        }
        let unit = BigUint::one() << (bits + 40);
        let (mut low, mut above, mut below) = (unit.clone(), 1u64, 1u64);
        let mut count = 0;
        for p in primes().map(|p| p as u64) {
            count += 1;
            if count % (1 << 14) == 0 {
                control.advance(Stage::Constants, p, self.prime_limit as u64)?;
            }
            if above.checked_mul(p).is_none() {
                low = low * above / below;
                (above, below) = (1, 1);
            }
            (above, below) = (above * p, below * (p - 1));
        }
        low = low * above / below;
        // Under 2^26 steps each lose less than 1, and the later ones magnify that less than 2^6 times.
        let high = &low + (1u64 << 32);
        let enclosure =
            Interval { low: Fraction::new(low, unit.clone()), high: Fraction::new(high, unit) };
        Ok(Psi { enclosure, bits: Some(bits), primes: count })
    }

    /// Ψ(L_δ), rounded up.
    pub(crate) fn psi_decimal(&self, control: &Control) -> Result<String> {
        decimal_above(|bits| Ok(self.psi(bits, control)?.enclosure))
    }

    /// η = log₂(1 + δ), rounded up.
    pub(crate) fn eta_decimal(&self) -> Result<String> {
        decimal_above(|bits| Ok(Interval::log2(&self.plus_one(), bits)))
    }

    /// The constant 2·(1 + δ)²·Ψ(L_δ)²·64^(1+η) of Example 1.8, rounded up. 64^η is (1 + δ)^6.
    pub(crate) fn quadratic_constant_decimal(&self, control: &Control) -> Result<String> {
        let rational = Interval::exact(&self.plus_one().pow(8) * &Fraction::new(128u8, 1u8));
        decimal_above(|bits| Ok(&self.psi(bits, control)?.enclosure.pow(2) * &rational))
    }
}

/// The least multiple of 10^-12 that is not below the number.
fn decimal_above(enclose: impl Fn(usize) -> Result<Interval>) -> Result<String> {
    const PLACES: usize = 12;
    let ceiling =
        |x: Fraction| Fraction::new(x.above * 10u64.pow(PLACES as u32) + &x.below - 1u8, x.below);
    let scaled = interval::floor(|bits| {
        let Interval { low, high } = enclose(bits)?;
        Ok(Interval { low: ceiling(low), high: ceiling(high) })
    })?;
    let digits = format!("{scaled:0width$}", width = PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES);
    Ok(format!("{whole}.{fraction}"))
}

/// The product ∏ p/(p − 1). Over the first n + 2 primes it is Ψ(n).
pub(super) fn psi(primes: impl Iterator<Item = usize>) -> Fraction {
    primes.fold(Fraction::new(1u8, 1u8), |product, p| {
        Fraction::new(product.above * p, product.below * (p - 1))
    })
}
