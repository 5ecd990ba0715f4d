//! The α of E = F(√−α).

use crate::arith::Polynomial;
use serde::Deserialize;

/// α = (T + b√D)/2, a totally positive integer of the real quadratic field of discriminant D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) struct Radicand {
    pub real_discriminant: u64,
    pub trace: u64,
    pub b: u64,
}

impl Radicand {
    /// Below this trace, a norm has fewer than 56 bits.
    pub(super) const LARGEST_TRACE: u64 = 1 << 28;

    pub(super) fn norm(self) -> u64 {
        (self.trace.pow(2) - self.b.pow(2) * self.real_discriminant) / 4
    }

    /// The minimal polynomial of √−α, or of √−α + √D if α is rational.
    pub fn polynomial(self) -> Polynomial {
        let [d, trace, norm] = [self.real_discriminant, self.trace, self.norm()].map(i128::from);
        let (constant, middle) =
            if self.b == 0 { ((trace / 2 + d).pow(2), trace - 2 * d) } else { (norm, trace) };
        Polynomial::integral([constant, 0, middle, 0, 1])
    }

    /// Whether α and β in one F give isomorphic fields, that is, whether αβ or αβ′ is a square.
    pub(super) fn is_like(self, other: Self) -> bool {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let (norm, rational) =
            (product(self.norm(), other.norm()), product(self.trace, other.trace));
        let irrational = product(self.b, other.b) * u128::from(self.real_discriminant);
        [rational + irrational, rational - irrational]
            .into_iter()
            .any(|twice_trace| self.is_square_in_field(twice_trace / 2, norm))
    }

    /// Whether n·α is a square in F.
    pub(super) fn times_is_square(self, n: u64) -> bool {
        let n = u128::from(n);
        self.is_square_in_field(n * u128::from(self.trace), n * n * u128::from(self.norm()))
    }

    /// Whether a totally positive β is a square. If Nm β = s², then (β + s)² = β·(Tr β + 2s).
    fn is_square_in_field(self, trace: u128, norm: u128) -> bool {
        let rational = || trace + 2 * norm.isqrt();
        is_square(norm)
            && (is_square(rational()) || is_square(rational() * u128::from(self.real_discriminant)))
    }
}

fn is_square(n: u128) -> bool {
    n.isqrt().pow(2) == n
}
