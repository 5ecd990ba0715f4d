//! The first layer of a field, which is all that a search needs: h0, w, and the places.

use super::{
    place_table::PlaceTable,
    splitting::{NativePlaces, SplittingLaw, Unramified},
};
use crate::{
    arith::{prime_power, primes_up_to},
    ideal::{GlobalData, Place},
    run::Control,
    support::{Dependencies, Dependency, Limit, Result},
};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use num_traits::ToPrimitive;
use std::{ops::Range, sync::Arc};

/// A field with no polynomial and no ring of integers. Its places are produced on demand, and
/// cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Arithmetic(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    global: GlobalData,
    law: SplittingLaw,
    real_degree: u32,
    discriminant: BigInt,
    /// What h0 and the places rest on.
    depends_on: Dependencies,
    exceptional: Vec<Place>,
    /// The exceptional primes that fit a word, ascending.
    exceptional_primes: Vec<u64>,
    ramified: Vec<Place>,
    place_table: PlaceTable,
}

impl Arithmetic {
    /// `exceptional` has every place over each prime that the law does not cover.
    pub(super) fn new(
        degree: usize,
        discriminant: BigInt,
        k3_class_number: BigUint,
        roots_of_unity: u32,
        depends_on: Dependencies,
        law: SplittingLaw,
        exceptional: Vec<Place>,
    ) -> Self {
        let primes = exceptional.iter().filter_map(|v| v.p.to_u64());
        let exceptional_primes = primes.sorted().dedup().collect_vec();
        let ramified = exceptional.iter().filter(|v| v.is_ramified()).cloned().sorted().collect();
        let over_two = if exceptional_primes.contains(&2) {
            exceptional.clone()
        } else {
            law.places_of_degree(2, 1).over(2, 1).collect()
        };
        let free_places = over_two.into_iter().filter(|place| !place.is_saturated(0)).collect();
        let global = GlobalData { k3_class_number, roots_of_unity, free_places };
        let real_degree = degree as u32 / 2;
        Self(Arc::new(Parts {
            global,
            law,
            real_degree,
            discriminant,
            depends_on,
            exceptional,
            exceptional_primes,
            ramified,
            place_table: PlaceTable::default(),
        }))
    }

    /// A field with formulas for its places. `primes` must list each prime that ramifies in E once.
    ///
    /// The places get the labels that a record would give them, up to a permutation of places that
    /// are alike in every way. No search tells such places apart.
    pub(super) fn native(
        degree: usize,
        discriminant: BigInt,
        h0: BigUint,
        w: u32,
        field: impl NativePlaces + 'static,
        primes: impl Iterator<Item = u64>,
    ) -> Self {
        let mut places = Vec::from_iter(primes.flat_map(|p| field.places_over(p)));
        // The places are numbered as `places_over` in field.gp numbers them.
        places.sort_by_key(|place| (place.ramification_index, place.different_exponent()));
        let law = SplittingLaw::Native(Box::new(field));
        Self::new(
            degree,
            discriminant,
            h0,
            w,
            Dependency::LValues.into(),
            law,
            Place::numbered(places),
        )
    }

    pub fn discriminant(&self) -> &BigInt {
        &self.0.discriminant
    }

    pub fn depends_on(&self) -> Dependencies {
        self.0.depends_on
    }

    /// [E : Q].
    pub fn degree(&self) -> usize {
        2 * self.0.real_degree as usize
    }

    /// #Aut(E), if the field was made by formulas.
    pub fn automorphisms(&self) -> Option<u32> {
        let SplittingLaw::Native(field) = &self.0.law else { return None };
        Some(field.automorphisms())
    }

    pub fn global(&self) -> &GlobalData {
        &self.0.global
    }

    pub fn k3_class_number(&self) -> &BigUint {
        &self.0.global.k3_class_number
    }

    pub fn roots_of_unity(&self) -> u32 {
        self.0.global.roots_of_unity
    }

    /// M_E² = (w/h0)² · ∏ 4·q^d over the wild places. M_E itself is often irrational.
    pub fn m_squared(&self) -> Ratio<BigUint> {
        let wild =
            |place: &Place| Some(place.q.pow(place.different_exponent().filter(|&d| d > 1)?) * 4u8);
        let product: BigUint = self.ramified_places().iter().filter_map(wild).product();
        Ratio::new(product * self.roots_of_unity().pow(2), self.k3_class_number().pow(2))
    }

    /// The places over the primes that the splitting law does not cover, in the record's order.
    pub fn exceptional_places(&self) -> &[Place] {
        &self.0.exceptional
    }

    /// The places that ramify in E/F, in order.
    pub fn ramified_places(&self) -> &[Place] {
        &self.0.ramified
    }

    /// The empty table, which leads to the longer ones that searches have made.
    pub fn place_table(&self) -> &PlaceTable {
        &self.0.place_table
    }

    pub fn is_exceptional(&self, p: u64) -> bool {
        self.0.exceptional_primes.last().is_some_and(|&last| p <= last)
            && self.0.exceptional_primes.contains(&p)
    }

    /// The places of norm p; none if p is exceptional.
    #[inline]
    pub fn regular_places_of_norm(&self, p: u64) -> Unramified {
        if self.is_exceptional(p) {
            return Unramified::default();
        }
        self.0.law.places_of_degree(p, 1)
    }

    /// The places over a prime p ≤ `Limit::Prime` with q at most `max_norm`, if that is given.
    pub fn places_over(&self, p: u64, max_norm: Option<u64>) -> Vec<Place> {
        let real_degree = self.0.real_degree;
        let max_degree = max_norm.map_or(real_degree, |norm| norm.max(1).ilog(p).min(real_degree));
        if self.is_exceptional(p) {
            let wanted = |v: &&Place| v.p.to_u64() == Some(p) && v.residue_degree <= max_degree;
            return self.0.exceptional.iter().filter(wanted).cloned().collect();
        }
        let by_degree = self.0.law.decompose(p, max_degree);
        (1..).zip(by_degree).flat_map(|(f, places)| places.over(p, f)).collect()
    }

    pub fn has_place(&self, place: &Place) -> bool {
        let over_p = place.p.to_u64().filter(|&p| u128::from(p) <= Limit::Prime.maximum());
        self.exceptional_places().contains(place)
            || over_p.is_some_and(|p| self.places_over(p, None).contains(place))
    }

    /// The unramified places of norm q, in order.
    pub fn unramified_of_norm(&self, q: u64) -> Vec<Place> {
        let Some((p, f)) = prime_power(q) else { return Vec::new() };
        let mut places = self.places_over(p, Some(q));
        places.retain(|place| place.residue_degree == f && !place.is_ramified());
        places.sort();
        places
    }

    /// The unramified places with q in the range, in order.
    pub fn unramified_in(&self, norms: Range<u64>, control: &Control) -> Result<Vec<Place>> {
        let (top, mut places) = (norms.end.saturating_sub(1), Vec::new());
        for p in primes_up_to(top).into_iter().filter(|&p| p >= norms.start || p <= top / p) {
            control.check()?;
            places.extend(self.places_over(p, Some(top)));
        }
        places.retain(|place| !place.is_ramified() && place.q >= norms.start.into());
        places.sort();
        Ok(places)
    }
}
