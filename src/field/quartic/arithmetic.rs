//! A quartic field as a search sees it, with no help from gp.

use super::{
    invariants::Quartic,
    places::{Decomposition, each},
    radicand::Radicand,
    series::LARGEST_CONDUCTOR,
};
use crate::{
    arith::{Polynomial, factor, is_square},
    field::{
        Arithmetic, ClassNumbers,
        early_exit::{primes_to_try, telling_norm},
        splitting::NativePlaces,
    },
    ideal::{Place, Splitting},
    run::Control,
    support::Result,
};
use itertools::Itertools;
use num_bigint::BigInt;

/// Whether a small split place shows that h0 is above `degree`.
pub(super) fn is_ruled_out(alpha: Radicand, relative_discriminant: u128, degree: u128) -> bool {
    let places = Decomposition::new(alpha.real_discriminant);
    let telling = telling_norm(&relative_discriminant.into(), 2, degree);
    let mut small = primes_to_try(telling).flat_map(|p| each(places.over(p, alpha)));
    small.any(|place| place.splitting == Splitting::Split && place.q <= telling.into())
}

impl Quartic {
    /// The field of a polynomial, if it is shown to be quartic, CM and in the range of the series.
    pub fn of(polynomial: &Polynomial) -> Option<Self> {
        let alpha = Radicand::of(polynomial)
            .filter(|alpha| alpha.real_discriminant <= LARGEST_CONDUCTOR)?;
        let largest = LARGEST_CONDUCTOR / alpha.real_discriminant;
        Some(Self::new(alpha)).filter(|field| field.relative_discriminant <= largest.into())
    }

    pub fn discriminant(&self) -> BigInt {
        BigInt::from(self.alpha.real_discriminant).pow(2) * self.relative_discriminant
    }

    /// The field's arithmetic, or `None` if h0 is above `degree`.
    pub fn arithmetic_up_to(
        self,
        degree: u128,
        control: &Control,
    ) -> Result<Option<(Arithmetic, ClassNumbers)>> {
        if is_ruled_out(self.alpha, self.relative_discriminant, degree) {
            return Ok(None);
        }
        let h0 = self.k3_class_number(control)?;
        if u128::from(h0) > degree {
            return Ok(None);
        }
        let primes =
            [self.alpha.real_discriminant, 2 * self.alpha.norm()].into_iter().flat_map(factor);
        let primes = primes.map(|(p, _)| p).unique();
        let (numbers, w) = (self.class_numbers(h0, control)?, self.roots_of_unity());
        Ok(Some((Arithmetic::native(4, self.discriminant(), h0.into(), w, self, primes), numbers)))
    }
}

impl NativePlaces for Quartic {
    /// F(√−α) is Galois exactly when the norm of α is a square in F.
    fn automorphisms(&self) -> u32 {
        let is_galois = [1, self.alpha.real_discriminant]
            .map(|d| BigInt::from(d) * self.alpha.norm())
            .iter()
            .any(is_square);
        if is_galois { 4 } else { 2 }
    }

    fn places_over(&self, p: u64) -> Vec<Place> {
        let in_real_field = 1 + u32::from(self.alpha.real_discriminant.is_multiple_of(p));
        let places = each(self.places.over(p, self.alpha)).map(|local| {
            let e = in_real_field << u32::from(local.discriminant_norm() > 1);
            Place::new(p.into(), local.q.ilog(p.into()), e, local.splitting)
        });
        places.collect()
    }
}
