//! The search for permissible ideals.
//!
//! Read `plain.rs` first: it is the search of the papers. `budget.rs` sharpens its totient bound,
//! and three fast searches within a budget give the `largest` norm, the `listing` and the `count`.

pub(crate) mod budget;
mod count;
mod divides;
mod filter;
pub(crate) mod knapsack;
pub(crate) mod largest;
mod listing;
mod maximal;
pub(crate) mod plain;
mod runs;
mod sorted;
#[cfg(test)]
mod tests;

pub(crate) use budget::{Condition, Relation};
pub(crate) use filter::Filter;
pub(crate) use listing::{Listing, ListingPart};
pub(crate) use sorted::Sorted;

use crate::{ideal::Ideal, run::Control, support::Result};

/// An ideal of largest norm among those that meet the condition.
pub(crate) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    match condition.relation {
        Relation::AtMost => largest::largest(condition, control),
        Relation::Divides => divides::largest(condition, control),
    }
}
