//! Counting ideals without visiting them.
//!
//! A budget B can leave only the values ⌊B/k⌋, about 2√B of them, or only its divisors. For each
//! such value r we keep the number n(r) of ideals within r. Admitting a place 𝔭 replaces n(r) by Σ
//! n(⌊r/c(𝔭, a)⌋) over its exponents a. The places too dear to be squared or paired are admitted
//! all at once, by tallying their costs. The rest takes about B^(3/4) steps, as in the sieve
//! methods that sum a multiplicative function.

use super::{
    budget::{Condition, Relation},
    listing::{Listing, ListingPart},
};
use crate::{
    arith::{divisors, odd_primes_in},
    ideal::{Factor, Formula, Place, factors::is_saturated, roots_fixed},
    run::{Control, Stage, parallel},
    support::{Limit, Result},
};
use num_traits::ToPrimitive;
use std::ops::Range;

/// A stretch of the sieve that fits in cache.
const STRETCH: u64 = 1 << 18;

impl Listing {
    /// The number of ideals, or an error soon after that number is seen to pass the limit.
    pub fn count(&self, limit: Option<Limit>, control: &Control) -> Result<u128> {
        let check = |count: u128| limit.map_or(Ok(count), |limit| limit.check(count));
        control.begin(Stage::Count)?;
        limit.map_or(Ok(()), |limit| self.refuse_if_plainly_over(limit, &control.unwatched()))?;
        if !self.filter.maximal {
            return check(self.count_all(control)?);
        }
        let count_part = |part: ListingPart| {
            let mut count = 0;
            self.visit(&part, &self.large_places(&part, control)?, &mut |_| count += 1);
            Ok((count, self.done_with(&part)))
        };
        let mut total = 0;
        parallel::in_order(control, Self::parts(self), 8, count_part, |(count, done)| {
            total = check(total + count)?;
            control.advance(Stage::Count, done, Self::WHOLE)
        })?;
        Ok(total)
    }

    /// The number of ideals, leaving aside `filter.maximal`.
    fn count_all(&self, control: &Control) -> Result<u128> {
        let budget = self.condition.budget as u64;
        if budget == 0 {
            return Ok(0);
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
                    let counts = self.count_ordinary(&ordinary, &quotients, control)?;
                    (quotients.values, counts, special)
                }
            };
        for place in one_by_one {
            for i in (0..values.len()).rev() {
                control.check()?;
                let exponents = self.condition.exponents(place, values[i].into());
                let allowed = exponents.filter(|&(a, _)| self.filter.allows(place, a));
                let within = |left| counts[values.partition_point(|&v| u128::from(v) < left)];
                let with: u128 = allowed.map(|(_, left)| within(left)).sum();
                counts[i] = with + if self.filter.allows(place, 0) { counts[i] } else { 0 };
            }
        }
        Ok(counts[values.len() - 1] - self.count_failing_on_roots())
    }

    /// Tries the limit on lower bounds for the count that are far quicker than the count itself.
    fn refuse_if_plainly_over(&self, limit: Limit, control: &Control) -> Result<()> {
        if self.condition.relation == Relation::Divides {
            return Ok(());
        }
        if self.filter.maximal {
            // Each place past the table divides a maximal ideal, and no two divide the same one.
            let (mut places, Range { start, end }) = (0, self.large_primes.clone());
            let stretches = (start..end).step_by(STRETCH as usize);
            for from in stretches.take_while(|_| u128::from(end) > limit.maximum()) {
                let part = ListingPart::Large(from..end.min(from + STRETCH));
                places += self.large_places(&part, control)?.len();
                limit.check(places)?;
            }
            return Ok(());
        }
        // Within a smaller budget, and on the places of the table alone, there are fewer ideals.
        for budget in (0..).map(|step| 1 << (20 + step)).take_while(|&b| b < self.condition.budget)
        {
            let smaller =
                Self::new(Condition { budget, ..self.condition.clone() }, self.filter, control)?;
            limit.check(Self { large_primes: 0..0, ..smaller }.count_all(control)?)?;
        }
        Ok(())
    }

    /// For each quotient, the number of ideals within it on these places and those past the table.
    fn count_ordinary(
        &self,
        places: &[&Place],
        quotients: &Quotients,
        control: &Control,
    ) -> Result<Vec<u128>> {
        let cost_and_norm =
            |place: &&Place| Some((place.cost(Formula::Exact, 1)?.to_u64()?, place.q.to_u64()?));
        let mut places: Vec<(u64, u64)> = places.iter().filter_map(cost_and_norm).collect();
        places.sort_unstable();

        // counts[r]: every single place within r, and every other ideal ≠ (1) on the places admitted.
        let mut counts = self.tally_large(quotients, control)?;
        places.iter().for_each(|&(cost, _)| counts[quotients.least_not_below(cost)] += 1);
        (1..counts.len()).for_each(|i| counts[i] += counts[i - 1]);
        for (j, &(cost, q)) in places.iter().enumerate().rev() {
            control.check()?;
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
        Ok(counts.into_iter().map(|count| u128::from(count) + 1).collect())
    }

    /// How many places past the table have each quotient as the least that pays for them.
    fn tally_large(&self, quotients: &Quotients, control: &Control) -> Result<Vec<u64>> {
        let Range { start, end } = self.large_primes;
        // The costs in a stretch are paid for by a run of quotients, which starts at `first`.
        let tally_stretch = |from: u64| {
            let to = end.min(from + STRETCH);
            let first = quotients.least_not_below(from - 1);
            let (mut tally, mut slot) = (vec![0; quotients.least_not_below(to) + 1 - first], first);
            for p in odd_primes_in(from..to, &self.small_primes) {
                control.check()?;
                let places = self.condition.field.regular_places_of_norm(p);
                for (cost, count) in [(p - 1, places.split), (p + 1, places.inert)] {
                    while quotients.values.get(slot).is_some_and(|&value| value < cost) {
                        slot += 1;
                    }
                    tally[slot - first] += u64::from(count);
                }
            }
            Ok((first, tally, to))
        };
        let mut totals = vec![0; quotients.values.len()];
        let stretches = (start..end).step_by(STRETCH as usize);
        parallel::in_order(control, stretches, 32, tally_stretch, |(first, tally, to)| {
            // A place too dear for the whole budget is tallied past the end, and left out here.
            totals[first..].iter_mut().zip(tally).for_each(|(total, count)| *total += count);
            control.advance(Stage::Count, to, end)
        })?;
        Ok(totals)
    }

    /// How many ideals within the budget fail because μ_I is not trivial. They are few and small.
    fn count_failing_on_roots(&self) -> u128 {
        let w = self.condition.field.roots_of_unity();
        let divides_w = |v: &&Place| v.p.to_u32().is_some_and(|p| w.is_multiple_of(p));
        let places: Vec<&Place> = self.table.iter().filter(divides_w).collect();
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
