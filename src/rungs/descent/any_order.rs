//! The value of a block when the order of the CM need not be maximal at its prime ℓ.
//!
//! This is the table under "The value of a block" in docs/proofs/orders.md.

use super::case::{Case, exceeds_picard_number};
use crate::{field::Arithmetic, ideal::Place};
use num_traits::Zero;

/// Which line of the table gives the value of the blocks over a prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    /// The order is maximal at ℓ, so Theorems 1 and 2 hold there.
    AsMaximal,
    /// Only the norm of I is known to bound the group (Theorem 3).
    Norm,
    /// The prime ℓ does not divide w·M·#Γ (Theorems 5 and 6).
    Ordinary,
}

impl Treatment {
    pub fn of(case: &Case, place: &Place, field: &Arithmetic) -> Self {
        let divides = |n: u128| (n % &place.p).is_zero();
        if case.index.is_some_and(|multiple| !divides(multiple)) {
            return Self::AsMaximal;
        }
        let numbers = [field.roots_of_unity(), case.relative_degree, case.gamma.order()];
        if numbers.into_iter().any(|n| divides(n.into())) {
            Self::Norm
        } else if field.degree() == 2 && place.is_ramified() {
            // Here the Galois action itself generates the maximal order at ℓ.
            Self::AsMaximal
        } else {
            Self::Ordinary
        }
    }
}

/// A block B over an ordinary prime ℓ.
pub(super) struct OrdinaryBlock<'a> {
    pub places: &'a [Place],
    /// The m with #(O_E/B)^Γ = ℓ^m.
    pub fixed_length: u32,
    /// Whether Γ holds complex conjugation, and B is unramified over the fixed field of Γ.
    pub is_squared: bool,
}

impl OrdinaryBlock<'_> {
    /// The exponent of ℓ in the value. `is_lowered` says that the rung would lower this block
    /// under Theorem 2; the rung `image` does so at every ramified place over an ℓ above ρ.
    pub fn length(&self, is_lowered: bool, field: &Arithmetic) -> u32 {
        let (p, m) = (&self.places[0].p, self.fixed_length);
        if is_lowered && exceeds_picard_number(p, field.degree()) {
            // Theorem 6 halves the product over all ramified blocks, so each of several rounds up.
            let ramified = field.ramified_places().iter().filter(|place| place.p == *p);
            if ramified.count() == self.places.len() { m / 2 } else { m.div_ceil(2) }
        } else if self.is_squared {
            2 * m
        } else {
            m
        }
    }
}
