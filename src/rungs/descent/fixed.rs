//! The group (O_E/P^b)^D, for a subgroup D of the stabiliser of a prime P.
//!
//! At a tame prime it is a quotient of the integers of the fixed field of D. At a wild prime it is
//! the common kernel of the maps σ − 1, which a Smith form gives.

use super::subgroup::Subgroup;
use crate::{arith::smith, field::record::LocalAction};

/// A finite abelian p-group: the k of each cyclic factor Z/p^k, descending.
pub(super) type Exponents = Vec<u32>;

/// The group O/𝔭^b, for a prime 𝔭 with ramification index e and residue degree f over Q.
pub(super) fn quotient(e: u32, f: u32, b: u32) -> Exponents {
    (0..e.min(b)).flat_map(|i| std::iter::repeat_n((b - i).div_ceil(e), f as usize)).collect()
}

/// The λ of Lemma 6 in docs/proofs/uniform.md: how many valuations i < b a point can have
/// that is fixed modulo P^b.
pub(crate) fn levels(p: u64, e: u32, e0: u32, b: u32) -> u32 {
    let is_possible = |&i: &u32| {
        let t = u64::from(e0 / num_integer::gcd(e0, i));
        t == 1 || (p.pow(t.ilog(p)) == t && u64::from(b - i) * (t - t / p) <= e.into())
    };
    (0..b).filter(is_possible).count() as u32
}

/// The fixed points at a wild prime, by linear algebra; `None` past the precision of the action.
///
/// O_E/P^b is the sum of the Z/p^k_i that the basis spans. The common kernel of the maps σ − 1 is
/// dual to the cokernel of their duals, and the dual of (a_ij) is (a_ij·p^(k_j − k_i)).
pub(super) fn wild(
    action: &LocalAction,
    p: u64,
    stabiliser: Subgroup,
    orders: &Exponents,
) -> Option<Exponents> {
    let digits = *orders.first().filter(|&&digits| digits <= action.digits)?;
    let power = |k: u32| i128::from(p).pow(k);
    let relation = |i: usize, entry: &dyn Fn(usize) -> i128| -> Vec<u64> {
        let dual = |j: usize| entry(j) * power(orders[j]) / power(orders[i]);
        (0..orders.len()).map(|j| dual(j).rem_euclid(power(digits)) as u64).collect()
    };
    let mut relations = Vec::new();
    for i in 0..orders.len() {
        relations.push(relation(i, &|j| if j == i { power(orders[i]) } else { 0 }));
        for (_, matrix) in action.matrices.iter().filter(|(s, _)| stabiliser.contains(*s)) {
            relations.push(relation(i, &|j| i128::from(matrix[i][j]) - i128::from(j == i)));
        }
    }
    Some(smith::cokernel(p, digits, orders.len(), relations))
}
