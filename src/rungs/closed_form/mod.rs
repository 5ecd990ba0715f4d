//! Monnet's bounds in closed form, each as its exact floor.
//!
//! Let X = (N·M_E)², and let r be the norm of the radical of d_{E/F}. The bounds are
//!
//! ```text
//! Theorem 1.3:    r · X · Ψ(Φ⁻¹(log X / [E:Q]))^[E:Q]
//! Corollary 1.6:  r · X^(1 + log₂(1 + δ)) · ((1 + δ)·Ψ(L_δ))^[E:Q]
//! Theorem 1.2:    r · X^(log₂ 3) · 3^[E:Q]
//! ```

mod delta;
mod interval;
#[cfg(test)]
mod tests;

pub use delta::Delta;

use crate::{arith::first_primes, field::Arithmetic, run::Control, support::Result};
use interval::{Fraction, Interval};
use num_bigint::BigUint;
use num_traits::One;

/// What the closed forms need of a field and a degree N.
pub(crate) struct ClosedForms {
    /// [E : Q].
    degree: u32,
    /// (N·M_E)², at least 1.
    square: Fraction,
    /// (N·M_E)² times the norm of the radical of d_{E/F}.
    scale: Fraction,
}

impl ClosedForms {
    /// The closed forms, unless N·M_E < 1: then Φ⁻¹ is undefined, and no ideal is permissible.
    pub fn new(field: &Arithmetic, n: u128) -> Option<Self> {
        let (above, below) = field.m_squared().into_raw();
        let square = Fraction::new(above * BigUint::from(n).pow(2), below);
        let radical: BigUint = field.ramified_places().iter().map(|place| &place.q).product();
        let scale = &square * &Fraction::new(radical, 1u8);
        let degree = field.degree() as u32;
        (square.above >= square.below).then_some(Self { degree, square, scale })
    }

    /// The bound of Theorem 1.2, which is Corollary 1.6 at δ = 1/2, where Ψ(L_δ) = 2.
    pub fn simple(&self) -> Result<BigUint> {
        self.power_bound(&Fraction::new(3u8, 2u8), |_| Ok(Interval::exact(Fraction::new(2u8, 1u8))))
    }

    /// The bound of Theorem 1.3.
    pub fn closed_form(&self) -> BigUint {
        let psi = delta::psi(first_primes().take(self.phi_inverse() + 2));
        (&self.scale * &psi.pow(self.degree)).floor()
    }

    /// The bound of Corollary 1.6.
    pub fn asymptotic(&self, delta: &Delta, control: &Control) -> Result<BigUint> {
        self.power_bound(&delta.plus_one(), |bits| Ok(delta.psi(bits, control)?.enclosure))
    }

    /// Φ⁻¹(log (N·M_E)² / [E:Q]): the largest j with ∏_(i≤j) (p_i − 1)^[E:Q] ≤ (N·M_E)².
    /// Equality can occur, so the comparison is made in integers.
    fn phi_inverse(&self) -> usize {
        let (limit, mut product) = (self.square.floor(), BigUint::one());
        let fits = |&p: &usize| {
            product *= BigUint::from(p - 1).pow(self.degree);
            product <= limit
        };
        first_primes().skip(1).take_while(fits).count()
    }

    /// Theorem 1.3 with Ψ(Φ⁻¹(t)) replaced by Theorem 1.5's bound, Ψ(L_δ)·(1 + δ)^(1 + t/log 2).
    fn power_bound(
        &self,
        one_plus_delta: &Fraction,
        psi: impl Fn(usize) -> Result<Interval>,
    ) -> Result<BigUint> {
        let rational = Interval::exact(&self.scale * &one_plus_delta.pow(self.degree));
        interval::floor(|bits| {
            Ok(&(&rational * &psi(bits)?.pow(self.degree))
                * &Interval::log2_power(&self.square, one_plus_delta, bits))
        })
    }
}
