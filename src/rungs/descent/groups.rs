//! Every group (O_E/J)^Γ of a rung over k, built from its p-parts.
//!
//! A divisor of an ideal that passes also passes. So each J needs only the least I that allows it.

use super::{
    block::{Block, Level},
    case::{Case, Lowering},
    fixed::Exponents,
    group::{FixedGroup, invariants},
    orbits::Orbits,
};
use crate::{
    ideal::{Factor, Ideal, roots_fixed},
    run::Control,
    search::Condition,
    support::{Limit, Result},
};
use itertools::Itertools;
use num_bigint::BigUint;
use std::collections::{BTreeMap, HashMap};

/// The distinct groups over these cases, by order, each with the first ideal found to give it.
pub(crate) fn groups(
    orbits: &Orbits,
    cases: &[Case],
    lowering: Lowering,
) -> Result<Vec<FixedGroup>> {
    let (control, mut found) = (orbits.options.handle(), Found::new());
    for alike in cases.chunk_by(|a, b| a.relative_degree == b.relative_degree) {
        let condition = &Condition::divides(&orbits.ring.arithmetic, alike[0].relative_degree);
        let places = condition.divisors_and_places(control)?.1;
        for case in alike {
            let mut blocks = orbits.blocks(case, lowering, condition, &places)?;
            blocks.sort_by(|a, b| a.p().cmp(b.p()));
            let mut search =
                GroupSearch { condition, control, chosen: Vec::new(), found: &mut found };
            let by_prime = blocks.chunk_by(|a, b| a.p() == b.p()).map(|over| search.parts(over));
            let primes: Vec<_> = by_prime.try_collect()?;
            let fewest = Limit::GroupsOverK.check(search.fewest_groups(&primes)?)?;
            search.extend(&primes, condition.budget)?;
            debug_assert!(fewest <= found.len() as u128, "the lower bound is too large");
        }
    }
    let groups =
        found.into_iter().map(|((bound, group), ideal)| FixedGroup { bound, group, ideal });
    Ok(groups.collect())
}

/// Each group by its order and its invariant factors, with the first ideal that gave it.
type Found = BTreeMap<(BigUint, Vec<BigUint>), Ideal>;

/// The p-part of a group, with the p-part of an ideal that allows it.
#[derive(Clone)]
struct PrimaryPart<'a> {
    p: &'a BigUint,
    group: Exponents,
    factors: Vec<Factor<'a>>,
    cost: u64,
}

struct GroupSearch<'a, 'b> {
    condition: &'a Condition,
    control: &'a Control,
    chosen: Vec<PrimaryPart<'a>>,
    found: &'b mut Found,
}

impl<'a> GroupSearch<'a, '_> {
    /// The nontrivial p-parts that the blocks over p can make. A second way to make a p-part is
    /// left out if every budget that pays for it also pays for the first way.
    fn parts(&self, blocks: &'a [Block]) -> Result<Vec<PrimaryPart<'a>>> {
        let w = self.condition.field.roots_of_unity();
        let is_cheaper = |a: &PrimaryPart, b: &PrimaryPart| {
            b.cost.is_multiple_of(a.cost)
                && roots_fixed(&a.factors, w) <= roots_fixed(&b.factors, w)
        };
        let mut parts =
            vec![PrimaryPart { p: blocks[0].p(), group: vec![], factors: vec![], cost: 1 }];
        let mut by_group: HashMap<Exponents, Vec<usize>> = HashMap::new();
        for block in blocks {
            for (i, (b, level)) in
                (0..parts.len()).cartesian_product(block.levels.iter().enumerate())
            {
                self.control.check()?;
                let left = self.condition.budget / u128::from(parts[i].cost);
                if self.condition.spend(left, level.cost.into()).is_none() {
                    continue;
                }
                // On a second orbit of primes, J can have any exponent up to that on the first.
                let others = block.levels[..=b].iter().filter(|_| block.prime_orbits == 2);
                for other in [None].into_iter().chain(others.map(Some)) {
                    let part = parts[i].with(block, level, other);
                    let same = by_group.entry(part.group.clone()).or_default();
                    if !same.iter().any(|&earlier| is_cheaper(&parts[earlier], &part)) {
                        same.push(parts.len());
                        parts.push(part);
                    }
                }
            }
        }
        Ok(parts.split_off(1))
    }

    /// A lower bound on the number of groups that these parts make, found without listing them.
    ///
    /// Keep one part for each p-group, and choose at most one kept part at each prime. Distinct
    /// choices give distinct groups, since a group determines its p-parts. If a choice has two primes
    /// or more, then μ_I is trivial, so it passes when its cost divides the budget. We count the
    /// choices whose cost does, and take away all that have fewer than two primes.
    fn fewest_groups(&self, primes: &[Vec<PrimaryPart>]) -> Result<u128> {
        // This maps what is left of the budget to the number of choices that leave it.
        let mut choices = HashMap::from([(self.condition.budget, 1u128)]);
        let mut doubtful = 1;
        for parts in primes {
            let before = choices.clone();
            for part in parts.iter().sorted_by_key(|part| part.cost).unique_by(|part| &part.group) {
                self.control.check()?;
                doubtful += 1;
                for (&remaining, &count) in &before {
                    if let Some(left) = self.condition.spend(remaining, part.cost.into()) {
                        let total = choices.entry(left).or_default();
                        *total = total.saturating_add(count);
                    }
                }
            }
        }
        Ok(choices.into_values().fold(0, u128::saturating_add).saturating_sub(doubtful))
    }

    /// Records the group in hand, and each that has parts at some of these primes besides.
    fn extend(&mut self, primes: &[Vec<PrimaryPart<'a>>], remaining: u128) -> Result<()> {
        self.control.check()?;
        let factors = self.chosen.iter().flat_map(|part| &part.factors).copied().collect_vec();
        if !self.condition.admits(&factors, remaining) {
            return Ok(());
        }
        let group = invariants(self.chosen.iter().map(|part| (part.p, &part.group[..])));
        let ideal = || Ideal::saturating(&factors, self.condition.field.global());
        self.found.entry((group.iter().product(), group)).or_insert_with(ideal);
        Limit::GroupsOverK.check(self.found.len())?;
        for (i, parts) in primes.iter().enumerate() {
            for part in parts {
                if let Some(left) = self.condition.spend(remaining, part.cost.into()) {
                    self.chosen.push(part.clone());
                    self.extend(&primes[i + 1..], left)?;
                    self.chosen.pop();
                }
            }
        }
        Ok(())
    }
}

impl<'a> PrimaryPart<'a> {
    fn with(&self, block: &'a Block, level: &Level, other: Option<&Level>) -> Self {
        let added = [level].into_iter().chain(other).flat_map(|level| &level.group);
        Self {
            p: self.p,
            group: self.group.iter().chain(added).copied().sorted().rev().collect(),
            factors: self.factors.iter().copied().chain(block.factors(level)).collect(),
            cost: self.cost * level.cost,
        }
    }
}
