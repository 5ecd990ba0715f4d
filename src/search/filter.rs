//! Narrowing a list of ideals.

use crate::ideal::Place;

/// Which of the ideals that pass a criterion to keep.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Filter {
    pub saturated: bool,
    /// Whether to keep only the ideals that divide no other in the list.
    pub maximal: bool,
    /// Whether to keep, of the ideals that differ by a permutation of interchangeable places, only
    /// the first by `Ideal::by_norm`. Such ideals have the same group. A count ignores this flag.
    pub representatives: bool,
}

impl Filter {
    pub(super) fn allows(self, place: &Place, exponent: u32) -> bool {
        !self.saturated || place.is_saturated(exponent)
    }
}
