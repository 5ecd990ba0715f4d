//! The orbits of Γ on the places, which are the blocks of a case.
//!
//! A Γ-orbit of primes P with exponent b in J gives (O_E/J)^Γ the factor (O_E/P^b)^D, where D is
//! the stabiliser of P in Γ (docs/proofs/descent.md).

use super::{
    block::{Block, OrbitShape},
    case::{Case, Lowering},
    fixed::{self, Exponents},
    subgroup::Subgroup,
};
use crate::{
    field::{Options, Ring, record::PrimeAction, ring::PermutedPlaces},
    ideal::{Place, Splitting},
    run::lock,
    search::Condition,
    support::{Error, Limit, Result},
};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::{
    collections::HashMap,
    sync::{Arc, Mutex, OnceLock},
};

/// A field with what is known so far of the action of Aut(E). Many cases and threads can share it.
pub(crate) struct Orbits {
    pub ring: Arc<Ring>,
    pub options: Options,
    subgroups: OnceLock<Vec<Subgroup>>,
    /// The action on the places that are not exceptional, by norm and splitting.
    regular: Mutex<HashMap<(BigUint, Splitting), Arc<PermutedPlaces>>>,
    /// The groups (O_E/P^b)^D at wild primes, by place, stabiliser and b.
    wild: Mutex<HashMap<(usize, Subgroup, u32), Exponents>>,
}

/// The orbit of one place, and the subgroups of Γ that belong to its first prime P.
struct Orbit {
    places: Vec<Place>,
    prime_orbits: usize,
    stabiliser: Subgroup,
    inertia_order: u32,
}

impl Orbit {
    fn new(gamma: Subgroup, place: &Place, places: &[Place], primes: &[PrimeAction]) -> Self {
        let (index, prime) = (primes.iter().find_position(|prime| &places[prime.place] == place))
            .expect("each place has a prime");
        let stabiliser = Subgroup::new(gamma.elements().filter(|&s| prime.images[s] == index));
        let images = gamma.elements().map(|s| &places[primes[prime.images[s]].place]);
        let places = images.sorted().dedup().cloned().collect_vec();
        Self {
            prime_orbits: places.len() * place.prime_count() * stabiliser.order() as usize
                / gamma.order() as usize,
            places,
            stabiliser,
            inertia_order: prime.inertia.iter().filter(|&&s| gamma.contains(s)).count() as u32,
        }
    }
}

impl Orbits {
    /// The orbits for bases of at most this degree. The limits of these rungs are checked here alone.
    pub fn new(ring: &Arc<Ring>, degree: u128, options: &Options) -> Result<Self> {
        Limit::FieldDegreeOverK.check(ring.arithmetic.degree())?;
        Limit::DegreeOverK.check(degree)?;
        Ok(Self {
            ring: Arc::clone(ring),
            options: options.clone(),
            subgroups: OnceLock::new(),
            regular: Mutex::default(),
            wild: Mutex::default(),
        })
    }

    /// The subgroups of Aut(E), from the trivial one to the whole.
    pub fn subgroups(&self) -> Result<&[Subgroup]> {
        let symmetry = self.ring.symmetry(&self.options)?;
        Ok(self.subgroups.get_or_init(|| Subgroup::all(symmetry)))
    }

    /// The orbits of these places that can add to a group.
    pub(super) fn blocks(
        &self,
        case: &Case,
        lowering: Lowering,
        condition: &Condition,
        places: &[Place],
    ) -> Result<Vec<Block>> {
        let mut blocks = Vec::new();
        for place in places.iter().filter(|place| case.allows(place, 1)) {
            self.options.handle().check()?;
            let orbit = self.orbit(case.gamma, place)?;
            if &orbit.places[0] != place {
                continue;
            }
            let Orbit { prime_orbits, stabiliser, inertia_order, .. } = orbit;
            let (places, stabiliser_order) = (orbit.places.clone(), stabiliser.order());
            let shape = OrbitShape { places, prime_orbits, stabiliser_order, inertia_order };
            let (fixed, conjugates) =
                (|b| self.fixed(&orbit, b), || self.has_conjugation(case.gamma));
            let block = Block::new(shape, case, lowering, condition, fixed, conjugates)?;
            blocks.extend((!block.levels.is_empty()).then_some(block));
        }
        Ok(blocks)
    }

    fn has_conjugation(&self, gamma: Subgroup) -> Result<bool> {
        if gamma == Subgroup::TRIVIAL {
            return Ok(false);
        }
        let automorphisms = &self.ring.symmetry(&self.options)?.automorphisms;
        let index = automorphisms.iter().position(|map| *map == self.ring.integers.conjugation);
        let missing = || Error::Inconsistent("complex conjugation is no automorphism".into());
        index.map(|index| gamma.contains(index)).ok_or_else(missing)
    }

    fn orbit(&self, gamma: Subgroup, place: &Place) -> Result<Orbit> {
        if gamma == Subgroup::TRIVIAL {
            let (places, prime_orbits) = (vec![place.clone()], place.prime_count());
            return Ok(Orbit { places, prime_orbits, stabiliser: gamma, inertia_order: 1 });
        }
        let (symmetry, exceptional) =
            (self.ring.symmetry(&self.options)?, self.ring.arithmetic.exceptional_places());
        if exceptional.contains(place) {
            return Ok(Orbit::new(gamma, place, exceptional, &symmetry.primes));
        }
        let key = (place.q.clone(), place.splitting);
        let known = lock(&self.regular).get(&key).cloned();
        let alike = known.unwrap_or_else(|| {
            let found = Arc::new(self.ring.permuted_regular_places(symmetry, place));
            lock(&self.regular).insert(key, Arc::clone(&found));
            found
        });
        Ok(Orbit::new(gamma, place, &alike.places, &alike.primes))
    }

    /// For b from 1 to `last`, the exponent of p in #(O_E/P^b)^D, with the residue degree of E^Γ at P.
    #[cfg(test)]
    pub fn fixed_lengths(&self, gamma: Subgroup, place: &Place, last: u32) -> Vec<(u32, u32)> {
        let orbit = self.orbit(gamma, place).unwrap();
        let f1 = place.prime_residue_degree() * orbit.inertia_order / orbit.stabiliser.order();
        (1..=last).map(|b| (self.fixed(&orbit, b).unwrap().iter().sum(), f1)).collect()
    }

    /// The group (O_E/P^b)^D, for the first prime P of the orbit and its stabiliser D.
    fn fixed(&self, orbit: &Orbit, b: u32) -> Result<Exponents> {
        let (place, stabiliser, e0) = (&orbit.places[0], orbit.stabiliser, orbit.inertia_order);
        let (e, f) = (place.ramification_index, place.prime_residue_degree());
        let Some(p) = place.p.to_u32().filter(|&p| e0.is_multiple_of(p)) else {
            // With tame ramification H¹(D, P^b) = 0, so all fixed points come from the fixed field.
            return Ok(fixed::quotient(e / e0, f * e0 / stabiliser.order(), b.div_ceil(e0)));
        };
        let (places, primes) =
            (self.ring.arithmetic.exceptional_places(), &self.ring.symmetry(&self.options)?.primes);
        let (index, action) = (primes.iter().find(|prime| &places[prime.place] == place))
            .and_then(|prime| Some((prime.place, prime.wild.as_ref()?)))
            .expect("a wild prime is exceptional, and has its action");
        if let Some(known) = lock(&self.wild).get(&(index, stabiliser, b)) {
            return Ok(known.clone());
        }
        let group = fixed::wild(action, p.into(), stabiliser, &fixed::quotient(e, f, b))
            .ok_or_else(|| Limit::DegreeOverK.exceeded())?;
        lock(&self.wild).insert((index, stabiliser, b), group.clone());
        Ok(group)
    }
}
