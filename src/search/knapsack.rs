//! The largest product of values whose costs multiply to a divisor of a budget.
//!
//! Logarithms in floating point prune, with a margin; integers decide which product is larger.

use crate::{arith::ln, run::Control, support::Result};
use itertools::Itertools;
use num_bigint::BigUint;
use std::rc::Rc;

/// The logarithms are sums of under 1,000 terms and stay below 10^5, so each is right to 10^-7.
pub(super) const MARGIN: f64 = 1e-6;

/// One way to take an item.
pub(crate) struct Choice<T> {
    pub cost: u64,
    pub value: BigUint,
    pub label: T,
}

/// A linked list of choices, which shares the earlier ones with the chain that it extends.
struct Chain<T> {
    value: BigUint,
    log: f64,
    last: Option<(T, Rc<Chain<T>>)>,
}

/// The largest product of values, with the labels of its choices: at most one from each item.
///
/// `divisors` are the budget's, ascending. `passes` has the last word on some labels and the budget
/// that they leave. It accounts for μ_I, which is trivial unless the product is so small that
/// every other choice can be tried.
pub(crate) fn best<T: Copy>(
    divisors: &[u64],
    items: &[Vec<Choice<T>>],
    passes: impl Fn(&[T], u64) -> bool,
    control: &Control,
) -> Result<Option<(BigUint, Vec<T>)>> {
    let Some(&budget) = divisors.last() else { return Ok(None) };
    let judge = |chosen: Vec<&Choice<T>>| {
        let labels = Vec::from_iter(chosen.iter().map(|choice| choice.label));
        let left = chosen.iter().fold(budget, |left, choice| left / choice.cost);
        passes(&labels, left)
            .then(|| (chosen.iter().map(|choice| &choice.value).product::<BigUint>(), labels))
    };
    let winner = judge(by_divisors(divisors, items, control)?);
    Ok(winner.or_else(|| {
        all(budget, items).into_iter().rev().filter_map(judge).max_by(|a, b| a.0.cmp(&b.0))
    }))
}

/// Every way to choose within the budget.
fn all<T>(budget: u64, items: &[Vec<Choice<T>>]) -> Vec<Vec<&Choice<T>>> {
    let mut ways = vec![(Vec::new(), budget)];
    for choices in items {
        for (i, choice) in (0..ways.len()).cartesian_product(choices) {
            let (chosen, left) = &ways[i];
            if left.is_multiple_of(choice.cost) {
                ways.push(([&chosen[..], &[choice]].concat(), left / choice.cost));
            }
        }
    }
    ways.into_iter().map(|(chosen, _)| chosen).collect()
}

/// The choices with the largest product, by dynamic programming over the divisors of the budget.
fn by_divisors<'a, T>(
    divisors: &[u64],
    items: &'a [Vec<Choice<T>>],
    control: &Control,
) -> Result<Vec<&'a Choice<T>>> {
    // best[i] is the best chain, on the items so far, whose cost divides divisors[i].
    let unit = Rc::new(Chain { value: 1u8.into(), log: 0.0, last: None });
    let mut best = vec![unit; divisors.len()];
    for choices in items {
        control.check()?;
        let logs: Vec<f64> = choices.iter().map(|choice| ln(&choice.value)).collect();
        let Some(least) = choices.iter().map(|choice| choice.cost).min() else { continue };
        for (i, &divisor) in divisors.iter().enumerate().rev().take_while(|&(_, &d)| d >= least) {
            let affordable =
                choices.iter().zip(&logs).filter(|(choice, _)| divisor.is_multiple_of(choice.cost));
            let extensions = affordable.filter_map(|(choice, log)| {
                let left = divisor / choice.cost;
                let rest = &best[divisors.partition_point(|&d| d < left)];
                (rest.log + log > best[i].log - MARGIN).then(|| Chain {
                    value: &rest.value * &choice.value,
                    log: rest.log + log,
                    last: Some((choice, rest.clone())),
                })
            });
            let largest = extensions.max_by(|a, b| a.value.cmp(&b.value));
            if let Some(chain) = largest.filter(|chain| chain.value > best[i].value) {
                best[i] = Rc::new(chain);
            }
        }
    }
    let last = best.last().and_then(|winner| winner.last.as_ref());
    Ok(std::iter::successors(last, |(_, rest)| rest.last.as_ref()).map(|link| link.0).collect())
}
