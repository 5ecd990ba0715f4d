//! The search, in three forms: the largest norm, the list, and the count.

pub(crate) mod condition;
mod count;
mod criterion;
mod divides;
mod largest;
mod listing;
mod maximal;
mod runs;
mod selection;
mod sorted;
#[cfg(test)]
mod tests;

pub use criterion::Criterion;
pub(crate) use listing::Listing;
pub use selection::Ideals;
pub(crate) use selection::{Order, Selection};

use crate::{Ideal, error::Result, ideal::place::Place};
use condition::{Condition, Relation};

/// Which of the ideals that pass a criterion to keep.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Filter {
    pub saturated: bool,
    /// Only those that divide no other in the list.
    pub maximal: bool,
}

impl Filter {
    fn allows(self, place: &Place, exponent: u32) -> bool {
        !self.saturated || place.is_saturated(exponent)
    }
}

/// An ideal of largest norm among those that meet the condition.
pub(crate) fn largest(condition: &Condition) -> Result<Option<Ideal>> {
    match condition.relation {
        Relation::AtMost => largest::largest(condition),
        Relation::Divides => divides::largest(condition),
    }
}
