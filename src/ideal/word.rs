//! Ideals whose numbers fit words, as products of factors that are worked out once.

use super::{
    factors::{Factor, GlobalData, roots_fixed},
    group::rank_above,
    local_table::Formula,
};
use num_traits::ToPrimitive;

const LARGEST_RANK: usize = 8;
pub(crate) const MOST_FACTORS: usize = 12;

/// What one factor gives to an ideal that has no other over its prime.
#[derive(Clone, Copy)]
pub(crate) struct WordFactor {
    p: u64,
    norm: u64,
    local_factor: u64,
    descending: [u64; LARGEST_RANK],
    rank: usize,
    is_saturated: bool,
    is_free: bool,
}

/// An ideal with one place over each of its primes.
pub(crate) struct WordIdeal {
    primes: [u64; MOST_FACTORS],
    factors: usize,
    pub norm: u64,
    local_product: u64,
    descending: [u64; LARGEST_RANK],
    rank: usize,
    are_saturated: bool,
    free_places: usize,
}

impl WordFactor {
    #[inline]
    pub fn new(factor: &Factor, global: &GlobalData) -> Option<Self> {
        let (Factor { place, exponent }, p) = (*factor, factor.place.p.to_u64()?);
        let (mut descending, mut norm) = ([1; LARGEST_RANK], 1u64);
        for level in (0..).take_while(|level| level * place.ramification_index < exponent) {
            for invariant in descending.get_mut(..rank_above(factor, level) as usize)? {
                norm = norm.checked_mul(p)?;
                *invariant *= p;
            }
        }
        Some(Self {
            p,
            norm,
            local_factor: place.cost(Formula::Exact, exponent)?.try_into().ok()?,
            descending,
            rank: rank_above(factor, 0) as usize,
            is_saturated: place.is_saturated(exponent),
            is_free: p == 2 && global.free_places.contains(place),
        })
    }
}

impl WordIdeal {
    pub const ONE: Self = Self {
        primes: [0; MOST_FACTORS],
        factors: 0,
        norm: 1,
        local_product: 1,
        descending: [1; LARGEST_RANK],
        rank: 0,
        are_saturated: true,
        free_places: 0,
    };

    /// Multiplies by a factor; `None` if its prime is already present or a number does not fit.
    #[inline(always)]
    pub fn multiply(&mut self, factor: &WordFactor) -> Option<()> {
        if self.primes[..self.factors].contains(&factor.p) {
            return None;
        }
        *self.primes.get_mut(self.factors)? = factor.p;
        self.factors += 1;
        self.norm = self.norm.checked_mul(factor.norm)?;
        self.local_product = self.local_product.checked_mul(factor.local_factor)?;
        // Each invariant factor divides the norm, so it fits a word.
        self.descending[0] *= factor.descending[0];
        self.descending[1] *= factor.descending[1];
        (2..factor.rank).for_each(|i| self.descending[i] *= factor.descending[i]);
        self.rank = self.rank.max(factor.rank);
        self.are_saturated &= factor.is_saturated;
        self.free_places += usize::from(factor.is_free);
        Some(())
    }

    /// The order #G_I, if it fits a word. `factors` must be the factors of this ideal.
    #[inline]
    pub fn order(&self, factors: &[Factor], global: &GlobalData) -> Option<u64> {
        let w = global.roots_of_unity;
        let index = if self.factors > 1 { w } else { w / roots_fixed(factors, w) };
        Some(self.local_product.checked_mul(global.k3_class_number.to_u64()?)? / u64::from(index))
    }

    /// The invariant factors of O_E/I, the largest first.
    pub fn descending(&self) -> &[u64] {
        &self.descending[..self.rank]
    }

    pub fn is_saturated(&self, global: &GlobalData) -> bool {
        self.are_saturated && self.free_places == global.free_places.len()
    }
}
