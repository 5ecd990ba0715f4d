//! Narrowing a list of ideals.

use crate::ideal::Place;

/// Which of the ideals that pass a criterion to keep.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Filter {
    pub saturated: bool,
    /// Only those that divide no other in the list.
    pub maximal: bool,
    /// Of the ideals that differ by a permutation of interchangeable places, only the first by
    /// `Ideal::by_norm`. They all have one group. A count takes no notice of this.
    pub representatives: bool,
}

impl Filter {
    pub(super) fn allows(self, place: &Place, exponent: u32) -> bool {
        !self.saturated || place.is_saturated(exponent)
    }
}
