//! A number that a rung over k cannot exceed, from #Aut(E) and the places alone.
//!
//! It needs no ring of integers, and so no gp. It tries each order that Γ can have, and each shape
//! that an orbit can then have; see "A ceiling" in docs/proofs/descent.md.

use super::{
    block::{Block, OrbitShape},
    case::{Case, Lowering},
    fixed::levels,
    largest::choices,
    subgroup::Subgroup,
};
use crate::{
    field::Arithmetic,
    ideal::Place,
    run::Control,
    search::{Condition, knapsack},
    support::Result,
};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The ceiling over a field of this degree. It is `None` exactly when the rung allows no surface.
pub(crate) fn ceiling(
    (field, automorphisms): (&Arithmetic, u32),
    (degree, index): (u32, Option<u128>),
    lowering: Lowering,
    control: &Control,
) -> Result<Option<BigUint>> {
    let mut ceiling = None;
    for order in (1..=automorphisms).filter(|&order| automorphisms.is_multiple_of(order)) {
        // Only the order of this subgroup is used.
        let gamma = Subgroup::new(0..order as usize);
        let Some(case) = Case::of_degree(gamma, degree, field.degree()) else { continue };
        let (case, condition) =
            (Case { index, ..case }, Condition::divides(field, case.relative_degree));
        if condition.budget == 0 {
            continue;
        }
        let (divisors, places) = condition.divisors_and_places(control)?;
        let kind = |place: &Place| (place.q.clone(), place.ramification_index, place.splitting);
        let kinds = places.into_iter().sorted_by_key(kind).collect_vec();
        let blocks = kinds.chunk_by(|a, b| kind(a) == kind(b)).map(|alike| {
            let blocks =
                shapes(alike, order, field).map(|shape| block(shape, &case, lowering, &condition));
            Ok((alike.len(), blocks.collect::<Result<Vec<_>>>()?))
        });
        let (blocks, mut items) = (blocks.collect::<Result<Vec<_>>>()?, Vec::new());
        for (count, blocks) in &blocks {
            // Among disjoint orbits of these places, the i-th largest has at most count/i of them.
            let fitting = |i| blocks.iter().filter(move |block| block.places.len() * i <= *count);
            items.extend((1..=*count).map(|i| fitting(i).flat_map(choices).collect_vec()));
        }
        let found = knapsack::best(&divisors, &items, |_, _| true, control)?;
        ceiling = ceiling.max(found.map(|(value, _)| value));
    }
    Ok(ceiling)
}

/// The shapes that an orbit of such places can have under a group of this order.
fn shapes(alike: &[Place], order: u32, field: &Arithmetic) -> impl Iterator<Item = OrbitShape> {
    let (place, fixed_degree) = (&alike[0], field.degree() as u32 / order);
    let (e, f) = (place.ramification_index, place.prime_residue_degree());
    let divisors = |n: u32| (1..=n).filter(move |&d| n.is_multiple_of(d));
    iproduct!(divisors(e), divisors(f), 1..=place.prime_count()).filter_map(
        move |(e0, f0, prime_orbits)| {
            let primes = prime_orbits * (order / (e0 * f0)) as usize;
            let is_possible = order.is_multiple_of(e0 * f0)
                && primes.is_multiple_of(place.prime_count())
                && prime_orbits as u32 * (e / e0) * (f / f0) <= fixed_degree;
            let places =
                alike.get(..primes / place.prime_count()).filter(|_| is_possible)?.to_vec();
            Some(OrbitShape { places, prime_orbits, inertia_order: e0, stabiliser_order: e0 * f0 })
        },
    )
}

fn block(
    shape: OrbitShape,
    case: &Case,
    lowering: Lowering,
    condition: &Condition,
) -> Result<Block> {
    let (place, e0) = (shape.places[0].clone(), shape.inertia_order);
    let f1 = place.prime_residue_degree() * e0 / shape.stabiliser_order;
    // Lemma 6 bounds the order of the fixed points, and gives it exactly at a tame prime.
    let p = place.p.to_u64().unwrap_or(u64::MAX);
    let fixed = |b| Ok(vec![f1 * levels(p, place.ramification_index, e0, b)]);
    let may_conjugate = || Ok(case.gamma.order().is_multiple_of(2));
    Block::new(shape, case, lowering, condition, fixed, may_conjugate)
}
