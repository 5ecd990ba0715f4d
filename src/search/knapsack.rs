//! The largest product of values whose costs multiply to a divisor of a budget.
//!
//! Logarithms in floating point prune, with a margin; integers decide which product is larger.

use crate::{arith::ln, run::Control, support::Result};
use num_bigint::BigUint;
use std::rc::Rc;

/// The logarithms are sums of under 1,000 terms and stay below 10^5, so each is right to 10^-7.
pub(super) const MARGIN: f64 = 1e-6;

/// One way to take an item. Each of an item's costs divides the next.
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

/// The labels of the best choices, at most one from each item. `divisors` are the budget's, ascending.
pub(crate) fn best<T: Copy>(
    divisors: &[u64],
    items: impl Iterator<Item = Vec<Choice<T>>>,
    control: &Control,
) -> Result<Vec<T>> {
    // best[i] is the best chain, on the items so far, whose cost divides divisors[i].
    let unit = Rc::new(Chain { value: 1u8.into(), log: 0.0, last: None });
    let mut best = vec![unit; divisors.len()];
    for choices in items {
        control.check()?;
        let logs: Vec<f64> = choices.iter().map(|choice| ln(&choice.value)).collect();
        let Some(least) = choices.first().map(|choice| choice.cost) else { continue };
        for (i, &divisor) in divisors.iter().enumerate().rev().take_while(|&(_, &d)| d >= least) {
            let affordable =
                choices.iter().take_while(|choice| divisor.is_multiple_of(choice.cost));
            let extensions = affordable.zip(&logs).filter_map(|(choice, log)| {
                let left = divisor / choice.cost;
                let rest = &best[divisors.partition_point(|&d| d < left)];
                (rest.log + log > best[i].log - MARGIN).then(|| Chain {
                    value: &rest.value * &choice.value,
                    log: rest.log + log,
                    last: Some((choice.label, rest.clone())),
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
