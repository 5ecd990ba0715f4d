//! The additive group O_E/I.
//!
//! Let P have ramification index e and residue degree f over p, and let a = m·e + r with r < e.
//! Then O_E/P^a ≅ (Z/p^(m+1))^(f·r) × (Z/p^m)^(f·(e−r)).

use super::{
    factors::{Factor, small_norm},
    place::Place,
};
use crate::arith::push_decimal;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use std::ops::MulAssign;

/// The invariant factors of O_E/I, each dividing the next.
pub(crate) fn invariant_factors(factors: &[Factor]) -> Vec<BigUint> {
    of_distinct_primes(factors).unwrap_or_else(|| in_general(factors))
}

/// The invariant factors in the usual case: one place over each prime, low rank, and small numbers.
fn of_distinct_primes(factors: &[Factor]) -> Option<Vec<BigUint>> {
    let (mut descending, mut primes, mut rank) = ([1u64; 8], [0; 12], 0);
    for (i, factor) in factors.iter().enumerate() {
        let p = factor.place.p.to_u64().filter(|p| !primes[..i].contains(p))?;
        *primes.get_mut(i)? = p;
        for level in
            (0..).take_while(|level| level * factor.place.ramification_index < factor.exponent)
        {
            let largest = descending.get_mut(..rank_above(factor, level) as usize)?;
            rank = rank.max(largest.len());
            largest.iter_mut().try_for_each(|n| n.checked_mul(p).map(|product| *n = product))?;
        }
    }
    Some(descending[..rank].iter().rev().map(|&n| n.into()).collect())
}

fn in_general(factors: &[Factor]) -> Vec<BigUint> {
    // Every prime and every invariant factor divides the norm.
    if small_norm(factors).is_some() {
        let small = descending(factors, |place| place.p.to_u64().unwrap_or(0));
        small.into_iter().rev().map(BigUint::from).collect()
    } else {
        descending(factors, |place| place.p.clone()).into_iter().rev().collect()
    }
}

fn descending<T>(factors: &[Factor], prime: impl Fn(&Place) -> T) -> Vec<T>
where
    T: One + Clone + PartialEq + for<'a> MulAssign<&'a T>,
{
    let mut invariants = Vec::with_capacity(4);
    for (i, factor) in factors.iter().enumerate() {
        let p = prime(factor.place);
        if factors[..i].iter().any(|earlier| prime(earlier.place) == p) {
            continue;
        }
        // Each level multiplies the largest cyclic factors by p.
        for level in 0.. {
            let over_p = factors[i..].iter().filter(|other| prime(other.place) == p);
            let rank = over_p.map(|other| rank_above(other, level)).sum::<u32>() as usize;
            if rank == 0 {
                break;
            }
            if invariants.len() < rank {
                invariants.resize(rank, T::one());
            }
            invariants[..rank].iter_mut().for_each(|invariant| *invariant *= &p);
        }
    }
    invariants
}

/// How many cyclic factors of O_E modulo this factor have order above p^level.
pub(super) fn rank_above(&Factor { place, exponent }: &Factor, level: u32) -> u32 {
    let e = place.ramification_index;
    place.residue_degree * place.norm_exponent(exponent.saturating_sub(level * e).min(e))
}

/// The name of a group, such as `(Z/2)^2 × Z/6`.
pub(crate) fn name(invariants: &[BigUint]) -> String {
    let mut name = String::with_capacity(32);
    push_name(&mut name, invariants);
    name
}

pub(crate) fn push_name(out: &mut String, invariants: &[BigUint]) {
    if invariants.is_empty() {
        *out += "trivial";
    }
    for (i, run) in invariants.chunk_by(|a, b| a == b).enumerate() {
        if i > 0 {
            *out += " × ";
        }
        if run.len() > 1 {
            out.push('(');
        }
        *out += "Z/";
        push_decimal(out, &run[0]);
        if run.len() > 1 {
            *out += ")^";
            *out += itoa::Buffer::new().format(run.len());
        }
    }
}
