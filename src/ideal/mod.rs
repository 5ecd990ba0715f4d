//! Conjugation-invariant ideals of E, and the order of the K3 class group modulo each.

pub(crate) mod factors;
pub(crate) mod group;
pub(crate) mod json;
pub(crate) mod local_table;
pub(crate) mod place;
#[cfg(test)]
mod tests;
#[cfg(feature = "report")]
pub(crate) mod word;

pub(crate) use factors::{Factor, GlobalData};
pub(crate) use factors::{exponent_at, roots_fixed, with_exponent};
pub use json::{PlaceKind, PlaceSummary};
pub(crate) use local_table::Formula;
pub(crate) use place::{Place, Splitting};

use itertools::Itertools;
use num_bigint::BigUint;
use std::fmt;

/// A conjugation-invariant ideal I of O_E.
///
/// It prints as a product of places: `s`, `i` or `r` for a split, inert or ramified prime of the
/// real subfield, then that prime's norm, then `_1`, `_2`, … if several are alike.
///
/// ```
/// let field: k3brauer::CmField = "Q(i)".parse()?;
/// let ten = field.ideal("10")?;
/// assert_eq!(ten.to_string(), "r2^2*s5");
/// assert_eq!(field.ideal("r2^2*s5")?, ten);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    norm: BigUint,
    factors: Vec<(Place, u32)>,
    order: BigUint,
    saturated: bool,
}

impl Ideal {
    /// The ideal with these factors, whose places are distinct.
    pub(crate) fn new(factors: &[Factor], global: &GlobalData) -> Self {
        Self::in_order(&factors.iter().copied().sorted().collect_vec(), global)
    }

    /// The ideal with these factors, which are already in the order of their places.
    pub(crate) fn in_order(factors: &[Factor], global: &GlobalData) -> Self {
        debug_assert!(factors.is_sorted());
        Self {
            norm: factors::norm(factors),
            factors: factors.iter().map(|f| (f.place.clone(), f.exponent)).collect(),
            order: factors::order(factors, global),
            saturated: factors::is_saturated(factors, global),
        }
    }

    /// The least saturated multiple of the ideal with these factors.
    pub(crate) fn saturating(factors: &[Factor], global: &GlobalData) -> Self {
        Self::new(&factors::saturation(factors, global), global)
    }

    pub(crate) fn factors(&self) -> Vec<Factor<'_>> {
        self.factors.iter().map(|(place, exponent)| Factor { place, exponent: *exponent }).collect()
    }

    /// Lends `factors()`, without allocating if they are few: lists do this for millions of ideals.
    #[inline]
    pub(crate) fn with_factors<T>(&self, use_them: impl FnOnce(&[Factor]) -> T) -> T {
        const FEW: usize = 8;
        let Some((place, _)) = self.factors.first().filter(|_| self.factors.len() <= FEW) else {
            return use_them(&self.factors());
        };
        let mut few = [Factor { place, exponent: 0 }; FEW];
        for (slot, (place, exponent)) in few.iter_mut().zip(&self.factors) {
            *slot = Factor { place, exponent: *exponent };
        }
        use_them(&few[..self.factors.len()])
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        (self.factors.iter())
            .all(|(place, a)| other.factors.iter().any(|(at, b)| at == place && a <= b))
    }

    /// The ideals that divide no other among these, by ascending norm.
    pub(crate) fn maximal(mut ideals: Vec<Self>) -> Vec<Self> {
        ideals.sort_by(Self::by_norm);
        let mut kept: Vec<Self> = Vec::new();
        for ideal in ideals.into_iter().rev() {
            if !kept.iter().any(|larger| ideal.divides(larger)) {
                kept.push(ideal);
            }
        }
        kept.reverse();
        kept
    }

    /// Compares by norm, and then by factors. This is the order of every sorted list.
    pub(crate) fn by_norm(&self, other: &Self) -> std::cmp::Ordering {
        (&self.norm, &self.factors).cmp(&(&other.norm, &other.factors))
    }

    /// Nm(I) = #(O_E/I).
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.ideal("10")?.norm().to_string(), "100");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn norm(&self) -> &BigUint {
        &self.norm
    }

    /// #G_I, the order of the K3 class group modulo I.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.ideal("10")?.order().to_string(), "2");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// The invariant factors of the group O_E/I, each dividing the next.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.ideal("r2*s5")?.group(), [5u32.into(), 10u32.into()]);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn group(&self) -> Vec<BigUint> {
        self.with_factors(group::invariant_factors)
    }

    /// Whether I is the largest modulus to which its norm-1 local units are all 1.
    /// Only such an ideal can give the Galois-invariant Brauer group.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert!(field.ideal("r2*s5")?.is_saturated());
    /// assert!(!field.ideal("s5")?.is_saturated());
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn is_saturated(&self) -> bool {
        self.saturated
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.with_factors(factors::label))
    }
}
