//! The largest norm when the local factors must divide the budget: a knapsack over its divisors.

use super::{Filter, condition::Condition, listing::Listing};
use crate::{Control, Ideal, error::Result, ideal::factors::Factor};
use num_bigint::BigUint;
use std::rc::Rc;

/// An ideal that shares its earlier factors with the one that it extends.
struct Chain<'a> {
    norm: BigUint,
    last: Option<(Factor<'a>, Rc<Chain<'a>>)>,
}

pub(super) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    let (divisors, places) = condition.divisors_and_places(control)?;
    // best[i] is the largest ideal, on the places so far, whose cost divides divisors[i].
    let unit = Rc::new(Chain { norm: 1u8.into(), last: None });
    let mut best = vec![unit; divisors.len()];
    for place in &places {
        control.check()?;
        for i in (0..divisors.len()).rev() {
            let extensions =
                condition.exponents(place, divisors[i].into()).map(|(exponent, left)| {
                    let rest = &best[divisors.partition_point(|&d| u128::from(d) < left)];
                    let norm = &rest.norm * place.q.pow(place.norm_exponent(exponent));
                    Chain { norm, last: Some((Factor { place, exponent }, rest.clone())) }
                });
            if let Some(chain) =
                extensions.max_by(|a, b| a.norm.cmp(&b.norm)).filter(|c| c.norm > best[i].norm)
            {
                best[i] = Rc::new(chain);
            }
        }
    }
    let Some(winner) = best.last() else { return Ok(None) };
    let links = std::iter::successors(winner.last.as_ref(), |(_, rest)| rest.last.as_ref());
    let factors: Vec<Factor> = links.map(|&(factor, _)| factor).collect();
    if condition.holds_for(&factors) {
        return Ok(Some(Ideal::new(&factors, condition.field.global())));
    }
    // The knapsack ignores μ_I. That matters only for ideals so small that all can be listed.
    let all = Listing::new(condition.clone(), Filter::default(), control)?.ideals(control)?;
    Ok(all.into_iter().max_by(Ideal::by_norm))
}
