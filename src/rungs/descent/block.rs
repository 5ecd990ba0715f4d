//! A Γ-orbit of places. A Γ-stable, conjugation-invariant ideal has one exponent on it.

use super::{
    any_order::{OrdinaryBlock, Treatment},
    case::{Case, Lowering},
    fixed::Exponents,
};
use crate::{
    ideal::{Factor, Formula, Place},
    search::Condition,
    support::Result,
};
use num_bigint::BigUint;

/// An orbit of places, with the orders of the subgroups of Γ that belong to its first prime P.
#[derive(Clone)]
pub(super) struct OrbitShape {
    pub places: Vec<Place>,
    pub prime_orbits: usize,
    pub stabiliser_order: u32,
    pub inertia_order: u32,
}

pub(super) struct Block {
    /// The places of the orbit. There is at least one.
    pub places: Vec<Place>,
    /// How many Γ-orbits of primes of E the block holds: two if P and P̄ are in different orbits.
    pub prime_orbits: usize,
    /// The levels b = 1, 2, …, as far as the case allows.
    pub levels: Vec<Level>,
}

/// One exponent b of J, on one orbit of primes.
pub(super) struct Level {
    /// The least exponent of I that allows the exponent b in J.
    pub exponent: u32,
    /// The product of the local factors at that exponent.
    pub cost: u64,
    /// (O_E/P^b)^D, with D the stabiliser of P in Γ. It is empty unless the order is maximal at p.
    pub group: Exponents,
    /// The exponent of p in the value of the whole block.
    pub length: u32,
}

impl Block {
    /// The levels of an orbit. `fixed` gives (O_E/P^b)^D, and `has_conjugation` is about Γ.
    pub fn new(
        OrbitShape { places, prime_orbits, inertia_order, .. }: OrbitShape,
        case: &Case,
        lowering: Lowering,
        condition: &Condition,
        fixed: impl Fn(u32) -> Result<Exponents>,
        has_conjugation: impl Fn() -> Result<bool>,
    ) -> Result<Self> {
        let (field, place) = (&condition.field, &places[0]);
        let (treatment, mut levels) = (Treatment::of(case, place, field), vec![]);
        let lowering = lowering(case, place, field.degree());
        for b in 1.. {
            let exponent = if treatment == Treatment::AsMaximal { b + lowering } else { b };
            let cost = (place.cost(Formula::Exact, exponent))
                .and_then(|cost| cost.checked_pow(places.len() as u32))
                .filter(|&cost| condition.spend(condition.budget, cost).is_some())
                .filter(|_| places.iter().all(|place| case.allows(place, exponent)));
            let Some(cost) = cost else { break };
            let length = |group: &Exponents| group.iter().sum::<u32>() * prime_orbits as u32;
            let (length, group) = match treatment {
                Treatment::AsMaximal => fixed(b).map(|group| (length(&group), group))?,
                Treatment::Norm => {
                    let of_place = place.residue_degree * place.norm_exponent(b);
                    (of_place * places.len() as u32, Vec::new())
                }
                // Here b = 1, as the cost of any higher exponent is a multiple of ℓ.
                Treatment::Ordinary => {
                    let is_squared = inertia_order == 1 && has_conjugation()?;
                    let fixed_length = length(&fixed(b)?);
                    let block = OrdinaryBlock { places: &places, fixed_length, is_squared };
                    (block.length(lowering > 0, field), Vec::new())
                }
            };
            levels.push(Level { exponent, cost: cost as u64, group, length });
        }
        Ok(Self { places, prime_orbits, levels })
    }

    pub fn p(&self) -> &BigUint {
        &self.places[0].p
    }

    pub fn factors(&self, level: &Level) -> impl Iterator<Item = Factor<'_>> + use<'_> {
        let exponent = level.exponent;
        self.places.iter().map(move |place| Factor { place, exponent })
    }
}
