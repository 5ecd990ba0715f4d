//! Narrowing a list of ideals.

use crate::ideal::place::Place;

/// Which of the ideals that pass a criterion to keep.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Filter {
    pub saturated: bool,
    /// Only those that divide no other in the list.
    pub maximal: bool,
}

impl Filter {
    pub(super) fn allows(self, place: &Place, exponent: u32) -> bool {
        !self.saturated || place.is_saturated(exponent)
    }
}
