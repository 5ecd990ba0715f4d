//! The search, in three forms: the largest norm, the list, and the count.

pub(crate) mod condition;
mod count;
mod divides;
mod filter;
mod largest;
mod listing;
mod maximal;
mod runs;
pub(crate) mod sorted;
#[cfg(test)]
mod tests;

pub(crate) use filter::Filter;
pub(crate) use listing::Listing;

use crate::{Ideal, error::Result};
use condition::{Condition, Relation};

/// An ideal of largest norm among those that meet the condition.
pub(crate) fn largest(condition: &Condition) -> Result<Option<Ideal>> {
    match condition.relation {
        Relation::AtMost => largest::largest(condition),
        Relation::Divides => divides::largest(condition),
    }
}
