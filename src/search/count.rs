//! Counting ideals without visiting them.
//!
//! A budget B can leave only the values ⌊B/k⌋, about 2√B of them, or only its divisors. For each
//! such value r we keep the number of ideals within r, and admit the places one at a time. Those
//! too dear to be squared or paired are admitted all at once, by tallying their costs; the rest
//! takes about B^(3/4) steps, as in the sieve methods that sum a multiplicative function.

use super::{
    condition::{Condition, Relation},
    listing::{Listing, Part},
};
use crate::{
    arith::{integer::divisors, sieve::odd_primes_in},
    error::Result,
    ideal::{
        factors::{Factor, is_saturated, roots_fixed},
        place::{Formula, Place},
    },
    limits::Limit,
};
use num_traits::ToPrimitive;
use rayon::prelude::*;
use std::ops::Range;

/// A stretch of the sieve that fits in cache.
const STRETCH: u64 = 1 << 18;

impl Listing {
    /// The number of ideals, leaving aside `filter.maximal`.
    pub fn count_all(&self) -> u128 {
        let budget = self.condition.budget as u64;
        if budget == 0 {
            return 0;
        }
        let (values, mut counts, one_by_one): (Vec<u64>, _, Vec<&Place>) =
            match self.condition.relation {
                Relation::Divides => {
                    let divisors = divisors(budget);
                    let counts = vec![1; divisors.len()];
                    (divisors, counts, self.table.iter().collect())
                }
                Relation::AtMost => {
                    let quotients = Quotients::new(budget);
                    let (special, ordinary): (_, Vec<_>) =
                        self.table.iter().partition(|v| v.is_ramified() || !v.is_saturated(0));
                    let counts = self.count_ordinary(&ordinary, &quotients);
                    (quotients.values, counts, special)
                }
            };
        for place in one_by_one {
            for i in (0..values.len()).rev() {
                let allowed = self
                    .condition
                    .exponents(place, values[i].into())
                    .filter(|&(a, _)| self.filter.allows(place, a));
                let with: u128 = allowed
                    .map(|(_, left)| counts[values.partition_point(|&v| u128::from(v) < left)])
                    .sum();
                counts[i] = with + if self.filter.allows(place, 0) { counts[i] } else { 0 };
            }
        }
        counts[values.len() - 1] - self.count_failing_on_roots()
    }

    /// Tries the limit on lower bounds for the count that are far quicker than the count itself.
    pub fn refuse_if_plainly_over(&self, limit: Limit) -> Result<()> {
        if self.condition.relation == Relation::Divides {
            return Ok(());
        }
        if self.filter.maximal {
            // Each place past the table divides a maximal ideal, and no two divide the same one.
            let (mut places, Range { start, end }) = (0, self.large_primes.clone());
            for from in (start..end)
                .step_by(STRETCH as usize)
                .take_while(|_| u128::from(end) > limit.maximum())
            {
                places += self.large_places(&Part::Large(from..end.min(from + STRETCH))).len();
                limit.check(places)?;
            }
            return Ok(());
        }
        // Within a smaller budget, and on the places of the table alone, there are fewer ideals.
        for budget in (0..).map(|step| 1 << (20 + step)).take_while(|&b| b < self.condition.budget)
        {
            let smaller = Self::new(Condition { budget, ..self.condition.clone() }, self.filter)?;
            limit.check(Self { large_primes: 0..0, ..smaller }.count_all())?;
        }
        Ok(())
    }

    /// For each quotient, the ideals within it on these places and those past the table.
    fn count_ordinary(&self, places: &[&Place], quotients: &Quotients) -> Vec<u128> {
        let cost_and_norm =
            |place: &&Place| Some((place.cost(Formula::Exact, 1)?.to_u64()?, place.q.to_u64()?));
        let mut places: Vec<(u64, u64)> = places.iter().filter_map(cost_and_norm).collect();
        places.sort_unstable();

        // counts[r]: every single place within r, and every other ideal ≠ (1) on the places admitted.
        let mut counts = self.tally_large(quotients);
        places.iter().for_each(|&(cost, _)| counts[quotients.least_not_below(cost)] += 1);
        (1..counts.len()).for_each(|i| counts[i] += counts[i - 1]);
        for (j, &(cost, q)) in places.iter().enumerate().rev() {
            let least = cost.saturating_mul(cost - 1);
            for (i, &r) in
                quotients.values.iter().enumerate().rev().take_while(|&(_, &r)| r >= least)
            {
                let mut left = r / cost;
                loop {
                    // The j + 1 cheapest single places do not come after this one.
                    if left >= cost {
                        counts[i] += counts[quotients.position(left)] - (j as u64 + 1);
                    }
                    if left < q {
                        break;
                    }
                    counts[i] += 1;
                    left /= q;
                }
            }
        }
        counts.into_iter().map(|count| u128::from(count) + 1).collect()
    }

    /// How many places past the table have each quotient as the least that pays for them.
    fn tally_large(&self, quotients: &Quotients) -> Vec<u64> {
        let (start, end) = (self.large_primes.start, self.large_primes.end);
        let zeros = || vec![0u64; quotients.values.len()];
        let add_stretch = |mut tally: Vec<u64>, k: u64| {
            let range = start + k * STRETCH..end.min(start + (k + 1) * STRETCH);
            let mut slot = quotients.least_not_below(range.start - 1);
            for p in odd_primes_in(range, &self.small_primes) {
                let places = self.condition.field.regular_places_of_norm(p);
                for (cost, count) in [(p - 1, places.split), (p + 1, places.inert)] {
                    while quotients.values.get(slot).is_some_and(|&value| value < cost) {
                        slot += 1;
                    }
                    if let Some(total) = tally.get_mut(slot) {
                        *total += u64::from(count);
                    }
                }
            }
            tally
        };
        let stretches = end.saturating_sub(start).div_ceil(STRETCH);
        // Each share has its own tally, so there are only a few for each thread.
        let shares = (4 * rayon::current_num_threads() as u64).min(stretches);
        (0..shares)
            .into_par_iter()
            .map(|share| (share..stretches).step_by(shares as usize).fold(zeros(), add_stretch))
            .reduce_with(|a, b| a.iter().zip(b).map(|(x, y)| x + y).collect())
            .unwrap_or_else(zeros)
    }

    /// The ideals within the budget that fail because μ_I is not trivial. They are few and small.
    fn count_failing_on_roots(&self) -> u128 {
        let w = self.condition.field.roots_of_unity();
        let places: Vec<&Place> = self
            .table
            .iter()
            .filter(|v| v.p.to_u32().is_some_and(|p| w.is_multiple_of(p)))
            .collect();
        self.count_failing_multiples(&mut Vec::new(), self.condition.budget, &places)
    }

    fn count_failing_multiples<'a>(
        &self,
        ideal: &mut Vec<Factor<'a>>,
        remaining: u128,
        places: &[&'a Place],
    ) -> u128 {
        let field = &self.condition.field;
        if roots_fixed(ideal, field.roots_of_unity()) == 1 {
            return 0;
        }
        let was_counted = !self.filter.saturated || is_saturated(ideal, field.global());
        let mut failing = u128::from(was_counted && !self.condition.admits(ideal, remaining));
        for (i, place) in places.iter().enumerate() {
            for (exponent, left) in self.condition.exponents(place, remaining) {
                ideal.push(Factor { place, exponent });
                failing += self.count_failing_multiples(ideal, left, &places[i + 1..]);
                ideal.pop();
            }
        }
        failing
    }
}

/// The distinct values of ⌊B/k⌋, ascending.
struct Quotients {
    budget: u64,
    root: u64,
    values: Vec<u64>,
}

impl Quotients {
    fn new(budget: u64) -> Self {
        let root = budget.isqrt();
        let large = (1..=root).rev().map(|k| budget / k).filter(|&value| value > root);
        Self { budget, root, values: (1..=root).chain(large).collect() }
    }

    fn position(&self, value: u64) -> usize {
        if value <= self.root {
            value as usize - 1
        } else {
            self.values.len() - (self.budget / value) as usize
        }
    }

    fn least_not_below(&self, cost: u64) -> usize {
        self.values.partition_point(|&value| value < cost)
    }
}
