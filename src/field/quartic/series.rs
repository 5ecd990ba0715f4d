//! h0 from a rapidly converging series for L(0, χ), inside a proved error bound.
//!
//! ```text
//! h0 ≈ στ · Σ′_{k ≥ 0} (C_k + 1/C_k) · Σ_{m ≤ Z/(c·C_k)} a_m·exp(−c·m·C_k)
//! ```
//!
//! Here L(s, χ) = Σ a_m·m^(−s), C_k = cosh kτ, c = 2π/√(DR) and σ = w/(2^t·π), and the term k = 0
//! is halved. The Theorem of docs/proofs/l-values.md chooses the step τ and the cut-off Z.

use super::{invariants::Quartic, places::each};
use crate::{
    arith::primes_up_to,
    ideal::Splitting,
    run::Control,
    support::{Error, Result},
};
use std::f64::consts::PI;

/// The largest A = D·R for which the bound on rounding holds.
pub(crate) const LARGEST_CONDUCTOR: u64 = 1_000_000_000_000;
/// The trapezoidal rule, the terms that are dropped and rounding each add at most 1/8.
const ERROR: f64 = 0.375;
const PRIMES_BETWEEN_CHECKS: usize = 1 << 12;

impl Quartic {
    /// A, the conductor of L(s, χ) over Q.
    fn conductor(&self) -> f64 {
        self.alpha.real_discriminant as f64 * self.relative_discriminant as f64
    }

    pub fn k3_class_number(&self, control: &Control) -> Result<u64> {
        let c = 2.0 * PI / self.conductor().sqrt();
        let sigma =
            f64::from(self.roots_of_unity()) / (f64::from(self.ramified_places).exp2() * PI);
        // The factor covers the rounding of these parameters themselves.
        let v = 1.001 * 8.0 * sigma * c.powf(-1.5);
        let step = (8.79 / (384.0 * v).ln_1p()).min(1.0);
        let mut z: f64 = 2.0;
        while 22.0 * v * z.powf(1.5) > z.exp() {
            z += 0.5;
        }
        // One more term than the theorem asks for only lessens the error.
        let terms = |cosh: f64| (z / (c * cosh)) as usize + 1;
        let (coefficients, mut sum) = (self.coefficients(terms(1.0), control)?, 0.0);
        for k in 0.. {
            let cosh = (f64::from(k) * step).cosh();
            let (ratio, some) = ((-c * cosh).exp(), &coefficients[1..=terms(cosh)]);
            let inner = some.iter().rev().fold(0.0, |sum, &a| (sum + f64::from(a)) * ratio);
            sum += (cosh + 1.0 / cosh) * inner / if k == 0 { 2.0 } else { 1.0 };
            if some.len() == 1 {
                break;
            }
        }
        nearest_positive(sigma * step * sum).ok_or_else(|| {
            Error::Inconsistent(format!(
                "the series for h0 of {} gives no positive integer",
                self.alpha.polynomial()
            ))
        })
    }

    /// The a_m of L(s, χ) for m up to `last`, at index m.
    fn coefficients(&self, last: usize, control: &Control) -> Result<Vec<i32>> {
        let mut coefficients = vec![0; last + 1];
        coefficients[1] = 1;
        for primes in primes_up_to(last as u64).chunks(PRIMES_BETWEEN_CHECKS) {
            control.check()?;
            for place in primes.iter().flat_map(|&p| each(self.places.over(p, self.alpha))) {
                let chi = match place.splitting {
                    Splitting::Split => 1,
                    Splitting::Inert => -1,
                    Splitting::Ramified { .. } => continue,
                };
                // Divide the series by the Euler factor 1 − χ·q^(−s).
                let q = usize::try_from(place.q).unwrap_or(usize::MAX);
                (1..=last / q).for_each(|m| coefficients[m * q] += chi * coefficients[m]);
            }
        }
        Ok(coefficients)
    }
}

fn nearest_positive(sum: f64) -> Option<u64> {
    let nearest = sum.round();
    (nearest >= 1.0 && (sum - nearest).abs() <= ERROR).then_some(nearest as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_far_from_every_positive_integer_is_not_rounded() {
        let rounded = [0.7, 2.3, 2.5, 0.1, -1.0, f64::NAN, f64::INFINITY].map(nearest_positive);
        assert_eq!(rounded, [Some(1), Some(2), None, None, None, None, None]);
    }
}
