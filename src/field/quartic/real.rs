//! The real quadratic field F, with what deciding squares at 2 needs.

use super::radicand::Radicand;

/// x + y·ω, where ω = (δ + √D)/2 and δ is D modulo 2.
pub(super) type Integer = (i128, i128);

#[derive(Clone, Debug)]
pub(super) struct RealField {
    pub discriminant: u64,
}

impl RealField {
    /// The δ and m with ω² = δ·ω + m.
    pub fn delta_and_m(&self) -> (i128, i128) {
        ((self.discriminant % 2).into(), (self.discriminant / 4).into())
    }

    pub fn negative_of(&self, alpha: Radicand) -> Integer {
        let (trace, b) = (i128::from(alpha.trace), i128::from(alpha.b));
        ((b * self.delta_and_m().0 - trace) / 2, -b)
    }

    pub fn product(&self, (x, y): Integer, (u, v): Integer) -> Integer {
        let (delta, m) = self.delta_and_m();
        (x * u + m * y * v, x * v + y * u + delta * y * v)
    }

    pub fn norm(&self, (x, y): Integer) -> i128 {
        let (delta, m) = self.delta_and_m();
        x * x + delta * x * y - m * y * y
    }

    /// The square of each class modulo 4, which is well defined modulo 8.
    pub fn squares(&self) -> impl Iterator<Item = Integer> {
        (0..16).map(|i| (i / 4, i % 4)).map(|class| self.product(class, class))
    }
}
