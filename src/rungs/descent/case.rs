//! What K = kE can be: its group Γ over k, and its degree over E.

use super::subgroup::Subgroup;
use crate::ideal::{Ideal, Place, exponent_at};
use num_bigint::BigUint;

/// The second Betti number of a K3 surface.
const BETTI_NUMBER: usize = 22;

/// By how much the exponent of J must stay below that of I at a place, in a field of some degree.
pub(crate) type Lowering = fn(&Case, &Place, usize) -> u32;

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// Gal(K/k), as a subgroup of Aut(E).
    pub gamma: Subgroup,
    /// [K : E].
    pub relative_degree: u32,
    /// An ideal that I must divide, if K is known.
    pub within: Option<Ideal>,
    /// A multiple of the index of the CM order in O_E, if one is known.
    pub index: Option<u128>,
}

impl Case {
    /// The case of CM by O_E, with nothing more known of K.
    pub fn new(gamma: Subgroup, relative_degree: u32) -> Self {
        Self { gamma, relative_degree, within: None, index: Some(1) }
    }

    /// Over a field of degree N, [K : E] = N·#Γ/[E : Q] (Lemma 1). `None` unless that is whole.
    pub fn of_degree(gamma: Subgroup, degree: u32, field_degree: usize) -> Option<Self> {
        let index = field_degree as u32 / gamma.order();
        let relative_degree = degree.is_multiple_of(index).then(|| degree / index)?;
        Some(Self::new(gamma, relative_degree))
    }

    pub(super) fn allows(&self, place: &Place, exponent: u32) -> bool {
        let allows = |ideal: &Ideal| ideal.with_factors(|all| exponent <= exponent_at(all, place));
        self.within.as_ref().is_none_or(allows)
    }

    /// The lowering of Theorem 2, which is 1 at a large place.
    pub fn lowering_at_large_places(&self, place: &Place, field_degree: usize) -> u32 {
        is_large(place, self.relative_degree, field_degree).into()
    }
}

/// Whether a prime is above the Picard number ρ = 22 − [E : Q].
pub(crate) fn exceeds_picard_number(p: &BigUint, field_degree: usize) -> bool {
    *p > (BETTI_NUMBER - field_degree).into()
}

/// Whether a place is large in the sense of Theorem 2, when [K : E] is the relative degree.
pub(crate) fn is_large(place: &Place, relative_degree: u32, field_degree: usize) -> bool {
    let Place { p, ramification_index, .. } = place;
    place.is_ramified()
        && (exceeds_picard_number(p, field_degree)
            || (*p >= 11u8.into() && *ramification_index == 2 && relative_degree % p != 0u8.into()))
}
