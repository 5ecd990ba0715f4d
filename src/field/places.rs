//! The places of a field, produced on demand.

use super::{CmField, splitting::Unramified};
use crate::{
    Control, Limit,
    arith::{integer::prime_power, polynomial::Polynomial, sieve::primes_up_to},
    error::Result,
    ideal::place::Place,
};
use num_traits::ToPrimitive;
use std::ops::Range;

impl CmField {
    /// The places over the primes that divide either polynomial's discriminant.
    pub(crate) fn exceptional_places(&self) -> &[Place] {
        &self.0.exceptional
    }

    pub(crate) fn exceptional_uniformisers(&self) -> impl Iterator<Item = (Place, Polynomial)> {
        let uniformisers = self.record().places.iter().map(|place| place.uniformiser.clone());
        self.0.exceptional.iter().cloned().zip(uniformisers)
    }

    /// The places that ramify in E/F, in order.
    pub(crate) fn ramified_places(&self) -> &[Place] {
        &self.0.ramified
    }

    pub(crate) fn is_exceptional(&self, p: u64) -> bool {
        self.0.exceptional_primes.last().is_some_and(|&last| p <= last)
            && self.0.exceptional_primes.contains(&p)
    }

    /// The places of norm p; none if p is exceptional.
    #[inline]
    pub(crate) fn regular_places_of_norm(&self, p: u64) -> Unramified {
        if self.is_exceptional(p) {
            return Unramified::default();
        }
        self.0.law.places_of_degree(self.record(), p, 1)
    }

    /// The places over a prime p ≤ `Limit::Prime` with q at most `max_norm`, if that is given.
    pub(crate) fn places_over(&self, p: u64, max_norm: Option<u64>) -> Vec<Place> {
        let real_degree = self.degree() as u32 / 2;
        let max_degree = max_norm.map_or(real_degree, |norm| norm.max(1).ilog(p).min(real_degree));
        if self.is_exceptional(p) {
            let wanted = |v: &&Place| v.p.to_u64() == Some(p) && v.residue_degree <= max_degree;
            return self.0.exceptional.iter().filter(wanted).cloned().collect();
        }
        let by_degree = self.0.law.decompose(self.record(), p, max_degree);
        (1..).zip(by_degree).flat_map(|(f, places)| places.over(p, f)).collect()
    }

    pub(crate) fn has_place(&self, place: &Place) -> bool {
        let over_p = place.p.to_u64().filter(|&p| u128::from(p) <= Limit::Prime.maximum());
        self.exceptional_places().contains(place)
            || over_p.is_some_and(|p| self.places_over(p, None).contains(place))
    }

    /// The unramified places of norm q, in order.
    pub(crate) fn unramified_of_norm(&self, q: u64) -> Vec<Place> {
        let Some((p, f)) = prime_power(q) else { return Vec::new() };
        let mut places = self.places_over(p, Some(q));
        places.retain(|place| place.residue_degree == f && !place.is_ramified());
        places.sort();
        places
    }

    /// The unramified places with q in the range, in order.
    pub(crate) fn unramified_in(&self, norms: Range<u64>, control: &Control) -> Result<Vec<Place>> {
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
