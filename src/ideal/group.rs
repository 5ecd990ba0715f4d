//! The additive group O_E/I.

use super::factors::Factor;
use num_bigint::BigUint;
use num_traits::One;

/// The invariant factors of O_E/I, each dividing the next.
pub(crate) fn invariant_factors(factors: &[Factor]) -> Vec<BigUint> {
    let mut invariants: Vec<BigUint> = Vec::with_capacity(4);
    for (i, factor) in factors.iter().enumerate() {
        let p = &factor.place.p;
        if factors[..i].iter().any(|earlier| &earlier.place.p == p) {
            continue;
        }
        // Each level multiplies the largest cyclic factors by p.
        for level in 0.. {
            let over_p = factors[i..].iter().filter(|other| &other.place.p == p);
            let rank = over_p.map(|other| rank_above(other, level)).sum::<u32>() as usize;
            if rank == 0 {
                break;
            }
            if invariants.len() < rank {
                invariants.resize(rank, BigUint::one());
            }
            invariants[..rank].iter_mut().for_each(|invariant| *invariant *= p);
        }
    }
    invariants.reverse();
    invariants
}

/// How many cyclic factors have order above p^level. For a = m·e + r,
/// O_E/P^a is (Z/p^(m+1))^(f·r) × (Z/p^m)^(f·(e−r)).
fn rank_above(&Factor { place, exponent }: &Factor, level: u32) -> u32 {
    let e = place.ramification_index;
    place.residue_degree * place.norm_exponent(exponent.saturating_sub(level * e).min(e))
}
