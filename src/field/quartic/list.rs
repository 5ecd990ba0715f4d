//! Every quartic CM field up to a discriminant. Each has a small α, so none can be missed.

use super::{
    places::{Decomposition, each},
    radicand::Radicand,
};
use crate::{
    Control, Stage,
    arith::{integer::is_fundamental_discriminant, sieve::LeastFactors},
    error::Result,
    parallel,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Listed {
    pub discriminant: u64,
    pub radicand: Radicand,
}

/// Each field once, by discriminant, which is at most `Limit::QuarticDiscriminant`.
pub(crate) fn up_to(max_disc: u64, control: &Control) -> Result<Vec<Listed>> {
    // The discriminant is D²·R, and Nm α ≤ T²/4 ≤ D·R/3.
    let real =
        Vec::from_iter((5..=max_disc.isqrt()).filter(|&d| is_fundamental_discriminant(&d.into())));
    let factors = LeastFactors::up_to((max_disc / 15) as u32);
    // About how many α are tried.
    let weight = |d: u64| max_disc / (d * d.isqrt()) + 1;
    let (mut done, total, mut fields) = (0, real.iter().map(|&d| weight(d)).sum(), Vec::new());
    let list = |&d: &u64| Ok((d, over_real_field(d, max_disc / (d * d), &factors, control)?));
    parallel::in_order(control, real.iter(), 256, list, |(d, found)| {
        fields.extend(found);
        done += weight(d);
        control.advance(Stage::Family, done, total)
    })?;
    fields.sort_unstable();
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
            let primes = factors.odd_primes_of(alpha.norm() as u32).map(u64::from).chain([2]);
            let r = primes.flat_map(|p| each(places.over(p, alpha))).map(|v| v.discriminant_norm());
            let r = u64::try_from(r.product::<u128>()).unwrap_or(u64::MAX);
            if r <= largest_r && 3 * trace * trace <= 4 * d * r {
                found.push(Listed { discriminant: d * d * r, radicand: alpha });
            }
        }
    }
    found.sort_unstable();
    let mut distinct = Vec::<Listed>::new();
    for field in found {
        let mut alike =
            distinct.iter().rev().take_while(|kept| kept.discriminant == field.discriminant);
        if !alike.any(|kept| kept.radicand.is_like(field.radicand)) {
            distinct.push(field);
        }
    }
    Ok(distinct)
}
