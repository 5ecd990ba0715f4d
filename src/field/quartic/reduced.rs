//! The polynomial that PARI's `polredabs` gives for a quartic CM field, found with no gp.
//!
//! That is the polynomial of an integer θ that generates E with the least Tr(θθ̄), and among those
//! the one with the least discriminant, and then the least coefficients. Write θ = (x + √−β)/2 with
//! x and β in O_F. Then β is α times a square, its norm is R times a square, and 2·Tr(θθ̄) is
//! Tr β + Tr x², with the last two traces from F.

use super::{invariants::Quartic, radicand::Radicand};
use crate::{
    arith::Polynomial,
    field::{Options, isomorphism},
    support::Result,
};
use itertools::{Itertools, iproduct};

/// After this many steps gp is the quicker.
const MOST_STEPS: u64 = 100_000;

impl Quartic {
    pub fn reduced_polynomial(&self, options: &Options) -> Result<Polynomial> {
        let from_gp =
            || options.pari.polynomial(&format!("polredabs({})", self.alpha.polynomial()));
        self.reduced_without_gp().map_or_else(from_gp, Ok)
    }

    /// This is `None` if the search is long, or if only signs part two candidates.
    pub(super) fn reduced_without_gp(&self) -> Option<Polynomial> {
        let (d, r) =
            (self.alpha.real_discriminant, u64::try_from(self.relative_discriminant).ok()?);
        let (mut least, mut candidates, mut steps) = (u64::MAX, Vec::new(), 0);
        // The trace T of β = (T + b√D)/2 has T² = D·b² + 4R·k², and the rarer square is tried.
        let (larger, smaller) = (d.max(4 * r), d.min(4 * r));
        for trace in (4 * r).isqrt().. {
            if trace > least {
                break;
            }
            for s in (0..).take_while(|s| larger * s * s <= trace * trace) {
                steps += 1;
                let rest = trace * trace - larger * s * s;
                let t = rest.is_multiple_of(smaller).then(|| (rest / smaller).isqrt());
                let Some(t) = t.filter(|t| smaller * t * t == rest) else { continue };
                let (b, k) = if larger == d { (s, t) } else { (t, s) };
                let beta = Radicand { real_discriminant: d, trace, b };
                for (size, coefficients) in
                    generators(beta).filter(|_| k > 0 && beta.is_like(self.alpha))
                {
                    least = least.min(size);
                    candidates.push((size, coefficients));
                }
            }
            (steps < MOST_STEPS).then_some(())?;
        }
        let shortest =
            candidates.into_iter().filter(|&(size, _)| size == least).map(|(_, list)| list);
        let polynomial = |[a, b, c, d]: [i64; 4]| Polynomial::integral([d, c, b, a, 1]);
        // Of θ and −θ, the one whose first odd coefficient is negative is taken.
        let mut tied =
            shortest.filter(|&[a, _, c, _]| (a, c) <= (0, 0)).sorted().dedup().collect_vec();
        if tied.len() > 1 {
            tied = tied
                .into_iter()
                .min_set_by_key(|&list| isomorphism::discriminant(&polynomial(list)));
            tied.sort_by_key(|list| list.map(i64::abs));
        }
        let (&best, others) = tied.split_first()?;
        let differs_in_size = |other: &[i64; 4]| {
            best.iter().zip(other).find(|(a, b)| a != b).is_some_and(|(a, b)| *a != -b)
        };
        others.iter().all(differs_in_size).then(|| polynomial(best))
    }
}

/// For each small x that makes θ an integer of degree 4: Tr β + Tr x², and the coefficients of
/// t³, t², t and 1. These x = (u + v√D)/2 include the shortest of each class modulo 2.
fn generators(beta: Radicand) -> impl Iterator<Item = (u64, [i64; 4])> {
    let [d, trace, b] = [beta.real_discriminant, beta.trace, beta.b].map(|n| n as i64);
    iproduct!(-3..=3i64, -2..=2i64).filter_map(move |(u, v)| {
        let size = (u * u + v * v * d) / 2 + trace;
        // The norm of θ to F is (x² + β)/4 = (m + n√D)/2.
        let (m, n) = (size / 4, (u * v + b) / 4);
        let is_integer =
            (u - v * d) % 2 == 0 && 4 * m == size && 4 * n == u * v + b && (m - n * d) % 2 == 0;
        let coefficients =
            [-u, m + (u * u - v * v * d) / 4, (v * n * d - u * m) / 2, (m * m - n * n * d) / 4];
        (is_integer && (v, b) != (0, 0)).then_some((size as u64, coefficients))
    })
}
