//! One bound B(n, N) for all CM fields of degree n, over all number fields of degree N.
//!
//! It is the largest product of values over the lists of shapes whose costs multiply to a divisor of
//! M·w, and whose weights over each prime add up to at most m (Theorem 8 of docs/proofs/uniform.md).

mod shape;
#[cfg(test)]
mod tests;

pub use shape::BlockShape;

use crate::{
    arith::{divisors, euler_phi, prime_power, primes_up_to},
    run::Control,
    search::knapsack::{self, Choice},
    support::Result,
};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use serde::Serialize;
use shape::Outline;
use std::cmp::Reverse;

/// The largest w with φ(w) ≤ 20.
const MOST_ROOTS_OF_UNITY: u32 = 66;

/// A list of shapes whose values multiply to a [`UniformBound`](crate::UniformBound).
///
/// No field need have such places, and no surface need have such a group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UniformWitness {
    /// m, the degree of the fixed field of Γ = Gal(kE/k).
    pub fixed_degree: u32,
    /// w, the number of roots of unity in E.
    pub roots_of_unity: u32,
    /// The shapes, by ascending prime.
    pub shapes: Vec<BlockShape>,
}

/// B(n, N), or B′(n, N) if the order need not be maximal. That is a bound only if n = 2 or m = 1.
pub(crate) fn largest(
    field_degree: u32,
    degree: u32,
    is_maximal: bool,
    control: &Control,
) -> Result<(BigUint, UniformWitness)> {
    let fixed_degrees =
        (1..=field_degree).filter(|&m| field_degree.is_multiple_of(m) && degree.is_multiple_of(m));
    let roots = (2..=MOST_ROOTS_OF_UNITY)
        .step_by(2)
        .filter(|&w| u64::from(field_degree) % euler_phi(w.into()) == 0);
    let each = iproduct!(fixed_degrees, roots).map(|(fixed_degree, roots_of_unity)| {
        let relative_degree = degree / fixed_degree;
        let outline =
            Outline { field_degree, fixed_degree, relative_degree, roots_of_unity, is_maximal };
        let (bound, shapes) = largest_in(outline, control)?;
        Ok((bound, UniformWitness { fixed_degree, roots_of_unity, shapes }))
    });
    let first_largest = each.process_results(|each| each.min_by(|a, b| b.0.cmp(&a.0)));
    first_largest.map(|found| found.expect("m = 1 and w = 2 are always tried"))
}

fn largest_in(outline: Outline, control: &Control) -> Result<(BigUint, Vec<BlockShape>)> {
    let divisors = divisors(outline.budget());
    // A cost is a multiple of q − 1, q or q + 1, except at a ramified place that is not large.
    let of_costs =
        divisors.iter().flat_map(|&cost| [cost - 1, cost, cost + 1]).filter_map(prime_power);
    let primes = of_costs.map(|(p, _)| p).chain(primes_up_to(20)).sorted().dedup();
    let parts = primes.map(|p| control.check().map(|()| (p, over_one_prime(outline, p))));
    let parts: Vec<_> = parts.try_collect()?;
    let choices = |(p, parts): &'_ (u64, Vec<Part>), i: usize| {
        let choice = |(j, part): (usize, &Part)| Choice {
            cost: part.cost,
            value: BigUint::from(*p).pow(part.length),
            label: (i, j),
        };
        parts.iter().enumerate().filter(|(_, part)| part.length > 0).map(choice).collect()
    };
    let items = parts.iter().zip(0..).map(|(parts, i)| choices(parts, i)).collect_vec();
    // Forgetting μ_I only weakens the bound, so every choice passes.
    let (bound, chosen) =
        knapsack::best(&divisors, &items, |_, _| true, control)?.unwrap_or_default();
    Ok((bound, chosen.iter().rev().flat_map(|&(i, j)| parts[i].1[j].shapes.clone()).collect()))
}

/// Some shapes over one prime, with the product of their costs and the sum of their lengths.
#[derive(Clone)]
struct Part {
    cost: u64,
    length: u32,
    shapes: Vec<BlockShape>,
}

/// The parts of weight at most m over p. One is left out if a cheaper one is as long.
fn over_one_prime(outline: Outline, p: u64) -> Vec<Part> {
    let shapes = undominated(outline.shapes(p), |shape| (shape.cost, shape.length, shape.weight()));
    // At index k stand the parts of weight at most k.
    let mut by_weight = vec![vec![Part { cost: 1, length: 0, shapes: Vec::new() }]];
    for weight in 1..=outline.fixed_degree as usize {
        let mut parts = by_weight[weight - 1].clone();
        for shape in shapes.iter().filter(|shape| shape.weight() as usize <= weight) {
            for part in &by_weight[weight - shape.weight() as usize] {
                if (outline.budget() / part.cost).is_multiple_of(shape.cost) {
                    let (cost, length) = (part.cost * shape.cost, part.length + shape.length);
                    parts.push(Part {
                        cost,
                        length,
                        shapes: [&part.shapes[..], &[*shape]].concat(),
                    });
                }
            }
        }
        by_weight.push(undominated(parts, |part| (part.cost, part.length, 0)));
    }
    by_weight.pop().unwrap_or_default()
}

/// Leaves out each thing for which another has a cost that divides its own, no less length and no
/// more weight. `measure` gives those three numbers.
fn undominated<T>(mut things: Vec<T>, measure: impl Fn(&T) -> (u64, u32, u32)) -> Vec<T> {
    things.sort_by_key(|thing| {
        let (cost, length, weight) = measure(thing);
        (cost, Reverse(length), weight)
    });
    let mut kept = Vec::<(u64, u32, u32)>::new();
    things.retain(|thing| {
        let own @ (cost, length, weight) = measure(thing);
        let is_new = !kept
            .iter()
            .any(|other| other.1 >= length && other.2 <= weight && cost.is_multiple_of(other.0));
        kept.extend(is_new.then_some(own));
        is_new
    });
    things
}
