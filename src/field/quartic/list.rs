//! Every quartic CM field up to a discriminant.
//!
//! By Hermite's bound, each is F(√−α) for some α = (T + b√D)/2 with 3T² ≤ 4DR and −α a square
//! modulo 4 (docs/proofs/l-values.md). So trying every such α misses no field.

use super::{
    arithmetic::is_ruled_out,
    invariants::Quartic,
    places::{Decomposition, each},
    radicand::Radicand,
};
use crate::{
    arith::{Polynomial, is_fundamental_discriminant, sieve::LeastFactors},
    field::{Arithmetic, ClassNumbers, Options},
    run::{Control, Stage, parallel},
    support::Result,
};

/// A field of the list, in 16 bytes: there may be 50 million.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Listed {
    real_discriminant: u32,
    relative_discriminant: u32,
    trace: u32,
    b: u32,
}

impl Listed {
    fn new(alpha: Radicand, relative_discriminant: u64) -> Self {
        let [real_discriminant, relative_discriminant, trace, b] =
            [alpha.real_discriminant, relative_discriminant, alpha.trace, alpha.b]
                .map(|n| u32::try_from(n).expect("the limit on the discriminant ensures it"));
        Self { real_discriminant, relative_discriminant, trace, b }
    }

    pub fn discriminant(self) -> u64 {
        u64::from(self.real_discriminant).pow(2) * u64::from(self.relative_discriminant)
    }

    pub fn radicand(self) -> Radicand {
        Radicand {
            real_discriminant: self.real_discriminant.into(),
            trace: self.trace.into(),
            b: self.b.into(),
        }
    }

    /// The field's arithmetic, unless h0 > `degree`. A small split place nearly always shows that.
    pub fn arithmetic_up_to(
        self,
        degree: u128,
        control: &Control,
    ) -> Result<Option<(Arithmetic, ClassNumbers)>> {
        if is_ruled_out(self.radicand(), self.relative_discriminant.into(), degree) {
            return Ok(None);
        }
        Quartic::new(self.radicand()).arithmetic_up_to(degree, control)
    }
}

/// The fields of discriminant at most `max_disc` ≤ `Limit::QuarticDiscriminant`, in that order.
pub(crate) fn up_to(max_disc: u64, control: &Control) -> Result<Vec<Listed>> {
    // The discriminant is D²·R, and Nm α ≤ T²/4 ≤ D·R/3.
    let real =
        Vec::from_iter((5..=max_disc.isqrt()).filter(|&d| is_fundamental_discriminant(&d.into())));
    let factors = LeastFactors::up_to((max_disc / 15) as u32);
    // The weight of D is about how many α are tried for it.
    let weight = |d: u64| max_disc / (d * d.isqrt()) + 1;
    let (mut done, total, mut fields) = (0, real.iter().map(|&d| weight(d)).sum(), Vec::new());
    let list = |&d: &u64| Ok((d, over_real_field(d, max_disc / (d * d), &factors, control)?));
    parallel::in_order(control, real.iter(), 256, list, |(d, found)| {
        fields.extend(found);
        done += weight(d);
        control.advance(Stage::Family, done, total)
    })?;
    fields.sort_unstable_by_key(|field| field.discriminant());
    Ok(fields)
}

fn over_real_field(
    d: u64,
    largest_r: u64,
    factors: &LeastFactors,
    control: &Control,
) -> Result<Vec<Listed>> {
    let (places, mut found) = (Decomposition::new(d), Vec::new());
    let radicand = |trace, b| Radicand { real_discriminant: d, trace, b };
    // Whether α is integral with −α a square modulo 4, by T and b modulo 8.
    let is_tried = |trace: u64, b: u64| {
        let (x, y) = places.real.negative_of(radicand(trace, b));
        let is_congruent = |(u, v): (i128, i128)| (x - u) % 4 == 0 && (y - v) % 4 == 0;
        (trace + b * d).is_multiple_of(2) && places.real.squares().any(is_congruent)
    };
    let tried = [0, 1, 2, 3, 4, 5, 6, 7]
        .map(|trace| Vec::from_iter((0..8).filter(|&b| is_tried(trace, b))));
    for trace in 1..=(4 * d * largest_r / 3).isqrt() {
        control.check()?;
        let largest_b = ((trace * trace - 1) / d).isqrt();
        for b in tried[trace as usize % 8].iter().flat_map(|&least| (least..=largest_b).step_by(8))
        {
            let alpha = radicand(trace, b);
            let norm = alpha.norm() as u32;
            let share = |p: u32| {
                each(places.over(p.into(), alpha)).map(|v| v.discriminant_norm() as u64).product()
            };
            // A prime that divides the norm once has one place over it that ramifies, tamely.
            let odd = |p: u32| if (norm / p).is_multiple_of(p) { share(p) } else { u64::from(p) };
            let r = factors.odd_primes_of(norm).map(odd).product::<u64>() * share(2);
            if r <= largest_r && 3 * trace * trace <= 4 * d * r {
                found.push(Listed::new(alpha, r));
            }
        }
    }
    found.sort_unstable_by_key(|field| field.relative_discriminant);
    let mut distinct = Vec::<Listed>::new();
    for field in found {
        let r = field.relative_discriminant;
        let mut alike = distinct.iter().rev().take_while(|kept| kept.relative_discriminant == r);
        if !alike.any(|kept| kept.radicand().is_like(field.radicand())) {
            distinct.push(field);
        }
    }
    Ok(distinct)
}

pub(crate) fn reduced_polynomials(fields: &[Listed], options: &Options) -> Result<Vec<Polynomial>> {
    fields.iter().map(|field| Quartic::new(field.radicand()).reduced_polynomial(options)).collect()
}
