//! Whether an ideal of a listing divides another, decided from the ideal alone.

use super::listing::Listing;
use crate::ideal::{Factor, exponent_at, with_exponent};

impl Listing {
    /// Whether a proper multiple of the ideal is in the list, given the budget that the ideal left.
    pub(super) fn has_multiple(&self, ideal: &[Factor], remaining: u128) -> bool {
        // A place past the table makes μ_I trivial, so it is enough that it can be paid for.
        if self.cheapest_large.is_some_and(|cost| cost <= remaining) {
            return true;
        }
        let formula = self.condition.formula;
        self.table.iter().take_while(|place| !place.is_past(remaining)).any(|place| {
            let a = exponent_at(ideal, place);
            let step = || {
                let raised = (a + 1..).find(|&b| self.filter.allows(place, b))?;
                let left = self
                    .condition
                    .spend(remaining, place.cost(formula, raised)? / place.cost(formula, a)?)?;
                Some((with_exponent(ideal, place, raised), left))
            };
            // With the bound on H¹, a multiple can fail on μ_I and a further one pass.
            step().is_some_and(|(multiple, left)| {
                self.keeps(&multiple, left) || self.has_multiple(&multiple, left)
            })
        })
    }

    pub(super) fn find_cheapest_large(&self) -> Option<u128> {
        // An inert place over p costs as much as a split one over p + 2, and no more.
        self.large_primes.clone().filter(|&p| primal::is_prime(p)).find_map(|p| {
            let places = self.condition.field.regular_places_of_norm(p);
            let cost = if places.split > 0 { p - 1 } else { p + 1 };
            (places.split + places.inert > 0).then_some(cost.into())
        })
    }
}
