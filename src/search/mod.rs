//! The search, in three forms: the largest norm, the list, and the count.

pub(crate) mod budget;
mod count;
mod divides;
mod filter;
pub(crate) mod knapsack;
mod largest;
mod listing;
mod maximal;
mod runs;
mod sorted;
#[cfg(test)]
mod tests;

pub(crate) use budget::{Condition, Relation};
pub(crate) use filter::Filter;
pub(crate) use listing::{Listing, Part};
pub(crate) use sorted::Sorted;

use crate::{ideal::Ideal, run::Control, support::Result};

/// An ideal of largest norm among those that meet the condition.
pub(crate) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    match condition.relation {
        Relation::AtMost => largest::largest(condition, control),
        Relation::Divides => divides::largest(condition, control),
    }
}
