//! The α of a quartic CM field, from any polynomial of it with small coefficients.
//!
//! Shift the polynomial to y⁴ + Py² + Qy + R, with roots u ± iv and −u ± iv′. Then z = (2u)² is the
//! one root of the resolvent cubic z³ + 2Pz² + (P² − 4R)z − Q² that is not negative. The polynomial
//! has a factor y² + √z·y + c of discriminant −α, for α = 2P + z ± 2Q/√z. If z = 0 then α = −y².
//! See docs/proofs/l-values.md.

use super::radicand::Radicand;
use crate::arith::{Polynomial, factor, squarefree_part};
use num_integer::{Integer, Roots};
use num_traits::ToPrimitive;

/// If the quartic's roots are below 2^14 in size, the cubic's are below 2^36, and its values fit.
const ROOT_BITS: u64 = 13;

impl Radicand {
    /// The α of a monic integral polynomial, if that is proved irreducible with field F(√−α).
    pub(super) fn of(polynomial: &Polynomial) -> Option<Self> {
        let [d, c, b, a, _] = polynomial.numerators() else { return None };
        let small = |n: &num_bigint::BigInt, k| n.to_i128().filter(|_| n.bits() <= k * ROOT_BITS);
        let (a, b, c, d) = (small(a, 1)?, small(b, 2)?, small(c, 3)?, small(d, 4)?);
        // y = 4x + a.
        let p = 16 * b - 6 * a * a;
        let q = 64 * c - 32 * a * b + 8 * a.pow(3);
        let r = 256 * d - 64 * a * c + 16 * a * a * b - 3 * a.pow(4);
        let cubic = |z: i128| ((z + 2 * p) * z + p * p - 4 * r) * z - q * q;
        let z =
            (0..36).rev().fold(0, |z, bit| z + i128::from(cubic(z + (1 << bit)) <= 0) * (1 << bit));
        // α = (trace + √square)/2.
        let (generator, trace, square) = match z {
            _ if cubic(z) != 0 => return None,
            0 => (p * p - 4 * r, p, p * p - 4 * r),
            _ => (z, 2 * (2 * p + z), 16 * q * q / z),
        };
        let core = squarefree_part(generator.to_u64().filter(|&n| n > 0)?);
        let real_discriminant = if core % 4 == 1 { core } else { core.checked_mul(4)? };
        let b = (square / i128::from(real_discriminant)).sqrt();
        let is_totally_positive = trace > 0 && trace * trace > square;
        if core == 1 || !is_totally_positive || b * b * i128::from(real_discriminant) != square {
            return None;
        }
        Self::without_squares(real_discriminant, trace.to_u64()?, b.to_u64()?)
    }

    /// Divides α by the largest rational square that leaves it integral.
    fn without_squares(real_discriminant: u64, trace: u64, b: u64) -> Option<Self> {
        let square: u64 = factor(trace.gcd(&b)).map(|(p, k)| p.pow(k - k % 2)).product();
        let (trace, b) = (trace / square, b / square);
        let scale = if trace % 2 == b % 2 * (real_discriminant % 2) { 1 } else { 4 };
        let alpha = Self { real_discriminant, trace: trace * scale, b: b * scale };
        (alpha.trace < Self::LARGEST_TRACE).then_some(alpha)
    }
}
