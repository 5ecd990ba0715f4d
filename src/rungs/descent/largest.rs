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
    run::Control,
    search::{
        Condition,
        knapsack::{self, Choice},
    },
    support::Result,
};
use itertools::Itertools;
use num_bigint::BigUint;

/// The largest value of a rung, and the first case that has it.
#[derive(Clone)]
pub(crate) struct Largest<'a> {
    pub bound: BigUint,
    pub case: &'a Case,
    /// A group of that order, if the case has CM by O_E.
    pub group: Option<FixedGroup>,
}

/// The largest value for each lowering; `None` if no case has any.
pub(crate) fn largest<'a>(
    orbits: &Orbits,
    cases: &'a [Case],
    lowerings: &[Lowering],
) -> Result<Option<Vec<Largest<'a>>>> {
    let (control, mut best) = (orbits.options.handle(), vec![None::<Largest>; lowerings.len()]);
    // Finding the places takes the longest, and they depend only on the relative degree.
    for alike in cases.chunk_by(|a, b| a.relative_degree == b.relative_degree) {
        let condition = Condition::divides(&orbits.ring.arithmetic, alike[0].relative_degree);
        if condition.budget == 0 {
            continue;
        }
        let (divisors, places) = condition.divisors_and_places(control)?;
        for case in alike {
            let mut earlier: Option<(Vec<u32>, Option<Largest>)> = None;
            for (&lowering, best) in lowerings.iter().zip(&mut best) {
                // Two rungs that lower the same places are the same knapsack.
                let field_degree = condition.field.degree();
                let lowered =
                    Vec::from_iter(places.iter().map(|place| lowering(case, place, field_degree)));
                let found = match earlier.take() {
                    Some((same, found)) if same == lowered => found,
                    _ => of_case(
                        case,
                        &orbits.blocks(case, lowering, &condition, &places)?,
                        (&condition, &divisors),
                        control,
                    )?,
                };
                if found.as_ref().map(|found| &found.bound) > best.as_ref().map(|best| &best.bound)
                {
                    best.clone_from(&found);
                }
                earlier = Some((lowered, found));
            }
        }
    }
    Ok(best.into_iter().collect())
}

fn of_case<'a>(
    case: &'a Case,
    blocks: &[Block],
    (condition, divisors): (&Condition, &[u64]),
    control: &Control,
) -> Result<Option<Largest<'a>>> {
    let passes = |chosen: &[_], left: u64| condition.admits(&factors(chosen), left.into());
    let items = blocks.iter().map(choices).collect_vec();
    Ok(knapsack::best(divisors, &items, passes, control)?.map(|(bound, chosen)| {
        let group = (case.index == Some(1)).then(|| fixed_group(&chosen, condition));
        Largest { bound, case, group }
    }))
}

/// The levels whose value is larger than all before. At a wild prime the order can fall as b rises.
pub(super) fn choices(block: &Block) -> Vec<Choice<(&Block, &Level)>> {
    let (mut choices, mut longest) = (Vec::new(), 0);
    for level in &block.levels {
        if level.length > longest {
            longest = level.length;
            let value = block.p().pow(level.length);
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
