//! The largest group (O_E/J)^Γ of a rung over k. Both its order and the cost of I are products over
//! the blocks, so each case is a knapsack over the divisors of [K : E]·w/h0.

use super::{
    block::{Block, Level},
    case::{Case, Lowering},
    group::{FixedGroup, invariants},
    orbits::Orbits,
};
use crate::{
    ideal::{Factor, Ideal},
    search::{
        Condition,
        knapsack::{self, Choice},
    },
    support::Result,
};
use itertools::Itertools;

/// For each lowering, a largest group and the first case that has it; `None` if no case has any.
pub(crate) fn largest<'a>(
    orbits: &Orbits,
    cases: &'a [Case],
    lowerings: &[Lowering],
) -> Result<Option<Vec<(FixedGroup, &'a Case)>>> {
    let (control, mut best) = (orbits.options.handle(), vec![None; lowerings.len()]);
    // Finding the places takes the longest, and they depend only on the relative degree.
    for alike in cases.chunk_by(|a, b| a.relative_degree == b.relative_degree) {
        let condition = Condition::divides(&orbits.ring.arithmetic, alike[0].relative_degree);
        if condition.budget == 0 {
            continue;
        }
        let (divisors, places) = condition.divisors_and_places(control)?;
        for case in alike {
            for (&lowering, best) in lowerings.iter().zip(&mut best) {
                let blocks = orbits.blocks(case, lowering, &condition, &places)?;
                let passes =
                    |chosen: &[_], left: u64| condition.admits(&factors(chosen), left.into());
                let items = blocks.iter().map(choices).collect_vec();
                let found = knapsack::best(&divisors, &items, passes, control)?;
                let found = found.map(|(_, chosen)| fixed_group(&chosen, &condition));
                let beats = |found: &FixedGroup| {
                    best.as_ref().is_none_or(|(best, _): &(FixedGroup, _)| found.bound > best.bound)
                };
                if let Some(found) = found.filter(beats) {
                    *best = Some((found, case));
                }
            }
        }
    }
    Ok(best.into_iter().collect())
}

/// The levels whose group is larger than all before. At a wild prime the order can fall as b rises.
fn choices(block: &Block) -> Vec<Choice<(&Block, &Level)>> {
    let (mut choices, mut longest) = (Vec::new(), 0);
    for level in &block.levels {
        let length = level.group.iter().sum::<u32>() * block.prime_orbits as u32;
        if length > longest {
            longest = length;
            let value = block.p().pow(length);
            choices.push(Choice { cost: level.cost, value, label: (block, level) });
        }
    }
    choices
}

fn factors<'a>(chosen: &[(&'a Block, &Level)]) -> Vec<Factor<'a>> {
    chosen.iter().flat_map(|(block, level)| block.factors(level)).collect()
}

fn fixed_group(chosen: &[(&Block, &Level)], condition: &Condition) -> FixedGroup {
    let group = invariants(chosen.iter().flat_map(|(block, level)| {
        std::iter::repeat_n((block.p(), &level.group[..]), block.prime_orbits)
    }));
    let ideal = Ideal::saturating(&factors(chosen), condition.field.global());
    FixedGroup { bound: group.iter().product(), group, ideal }
}
