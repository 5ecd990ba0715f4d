//! A stretch is some consecutive ideals of a list, which any thread can visit without owning them.

use crate::{
    ideal::{Factor, Ideal},
    run::Control,
    search::{Listing, ListingPart, Sorted},
    support::Result,
};
use std::{ops::Range, sync::Arc};

pub(crate) enum Stretch {
    Sorted(Arc<Sorted>, Range<u64>),
    AsFound(Arc<Listing>, ListingPart, Arc<Control>),
    Held(Vec<Ideal>),
}

impl Stretch {
    /// Calls `found` on each ideal. No place moves in memory until the visit ends.
    pub fn visit(&self, found: &mut dyn FnMut(&[Factor])) -> Result<()> {
        match self {
            Self::Sorted(sorted, window) => sorted.for_each_in(window, found),
            Self::AsFound(listing, part, control) => listing.for_each_in(part, control, found)?,
            Self::Held(ideals) => ideals.iter().for_each(|ideal| ideal.with_factors(&mut *found)),
        }
        Ok(())
    }
}
