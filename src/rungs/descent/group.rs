//! A group of fixed points, with an ideal that allows it.

use crate::ideal::Ideal;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// A largest group that a rung over k allows: see [`OverK`](crate::OverK).
///
/// It is (O_E/J)^Γ, for a subgroup Γ of Aut(E) and a divisor J of the ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FixedGroup {
    /// The order of the group, which is the rung's bound.
    pub bound: BigUint,
    /// The invariant factors of the group, each dividing the next.
    pub group: Vec<BigUint>,
    /// A saturated ideal I that gives the group.
    pub ideal: Ideal,
}

/// The invariant factors of a sum of p-groups, each given by p and the k of each factor Z/p^k.
pub(super) fn invariants<'a>(
    parts: impl Iterator<Item = (&'a BigUint, &'a [u32])>,
) -> Vec<BigUint> {
    let mut by_prime: BTreeMap<&BigUint, Vec<u32>> = BTreeMap::new();
    parts.for_each(|(p, exponents)| by_prime.entry(p).or_default().extend(exponents));
    let rank = by_prime.values().map(Vec::len).max().unwrap_or(0);
    let mut invariants = vec![BigUint::from(1u8); rank];
    for (p, mut exponents) in by_prime {
        exponents.sort_unstable();
        for (invariant, &k) in invariants.iter_mut().rev().zip(exponents.iter().rev()) {
            *invariant *= p.pow(k);
        }
    }
    invariants
}
