//! The lower bound for |L(1, χ)| under GRH, as weights that a character of small h0 cannot exceed.
//!
//! For an odd primitive χ of conductor f, |L(1, χ)| ≥ C · f^(−ε) · ∏ exp G_p(χ(p)) over p < 100.
//! This is the Theorem of docs/proofs/abelian.md, by the method of Lamzouri, Li and Soundararajan.

use crate::field::abelian::character::{Character, TURN};
use std::f64::consts::{LN_2, PI, TAU};

pub(in crate::field::abelian) const CONSTANT: f64 = 0.2115;
pub(in crate::field::abelian) const EPSILON: f64 = 0.0299;
pub(in crate::field::abelian) const CUT_OFF: u64 = 100;
/// A weight is a sum of a few hundred terms below 100, so its rounding is far below this.
const MARGIN: f64 = 1e-9;

pub(in crate::field::abelian) fn kappa() -> f64 {
    let x = CUT_OFF as f64;
    (1.0 + 2.0 / (x.sqrt() * x.ln())) / (1.0 - 1.0 / x.sqrt()).powi(2)
}

/// The coefficient of Re z^k in T_p(z), from k = 1.
pub(in crate::field::abelian) fn coefficients(p: u64) -> impl Iterator<Item = f64> {
    let x = CUT_OFF as f64;
    (1..=CUT_OFF.ilog(p)).map(move |k| {
        let (power, share) = (p.pow(k) as f64, (p as f64).ln() / x.ln());
        (1.0 / f64::from(k) - (1.0 - kappa() * (1.0 - power / x)) * share) / power
    })
}

/// G_p(χ(p)) = T_p(χ(p)) − T_p(−1), which is not negative. The value is `None` if χ(p) = 0.
pub(in crate::field::abelian) fn gain(p: u64, value: Option<u32>) -> f64 {
    let term = |(k, coefficient): (u32, f64)| {
        let real_part =
            value.map_or(0.0, |value| (TAU * f64::from(k * value % TURN) / f64::from(TURN)).cos());
        coefficient * (real_part - if k % 2 == 0 { 1.0 } else { -1.0 })
    };
    (1..).zip(coefficients(p)).map(term).sum()
}

/// What the components of an odd character of order m may weigh, if its field has h0 ≤ `cap`.
pub(super) fn budget(m: u32, cap: u64) -> f64 {
    let n = f64::from(m / 2);
    (cap as f64).ln() + (n - 2.0) * LN_2 + n * (PI / CONSTANT).ln() + MARGIN
}

/// The weight of the part at p of a character of order m. Every weight is positive.
pub(super) fn weight(part: &Character, p: u64, m: u32) -> f64 {
    let conductors = (1..m).step_by(2).map(|j| part.power(j).conductor()).filter(|&f| f > 1);
    let in_l_value: f64 =
        conductors.map(|f| (0.5 - EPSILON) * (f as f64).ln() + gain(p, None)).sum();
    let ramified_places = if part.order().is_multiple_of(2) { m / part.order() } else { 0 };
    in_l_value - f64::from(ramified_places) * LN_2
}
