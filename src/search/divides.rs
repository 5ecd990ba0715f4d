//! The largest norm when the local factors must divide the budget: a knapsack over its divisors.

use super::{
    budget::Condition,
    filter::Filter,
    knapsack::{self, Choice},
    listing::Listing,
};
use crate::{
    ideal::{Factor, Ideal},
    run::Control,
    support::Result,
};

pub(super) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    let (divisors, places) = condition.divisors_and_places(control)?;
    let items = places.iter().map(|place| {
        let choice = |(exponent, left)| Choice {
            cost: (condition.budget / left) as u64,
            value: place.q.pow(place.norm_exponent(exponent)),
            label: Factor { place, exponent },
        };
        condition.exponents(place, condition.budget).map(choice).collect()
    });
    let best = knapsack::best(&divisors, &Vec::from_iter(items), |_, _| true, control)?;
    let Some((_, factors)) = best else { return Ok(None) };
    if condition.holds_for(&factors) {
        return Ok(Some(Ideal::new(&factors, condition.field.global())));
    }
    // The knapsack ignores μ_I. That matters only for ideals so small that all can be listed.
    let all = Listing::new(condition.clone(), Filter::default(), control)?.ideals(control)?;
    Ok(all.into_iter().max_by(Ideal::by_norm))
}
