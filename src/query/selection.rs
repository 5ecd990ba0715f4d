//! Which ideals are asked for, and where they come from.

use super::criteria::{self, needs_composita};
use crate::{
    Base, CmField, Control, Criterion, Ideal, Limit, Options, Proof, Rows, Stage,
    class_field::Composita,
    error::Result,
    rows::Batch,
    search::{Filter, Listing, Sorted},
};
use itertools::Itertools;
use std::sync::Arc;

/// Which ideals of a field to list or count. Start from [`new`](Self::new), and change what you need.
///
/// ```
/// use k3brauer::{Base, Criterion, Options, Selection, count_ideals};
///
/// let mut selection = Selection::new(&"Q(i)".parse()?, &Base::degree(1)?);
/// assert_eq!(selection.criterion, Criterion::Exact);
/// selection.saturated = true;
/// assert_eq!(count_ideals(&selection, &Options::new())?.ideals, 5);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Selection {
    /// E.
    pub field: CmField,
    /// What is known of k.
    pub base: Base,
    /// The test that an ideal must pass.
    pub criterion: Criterion,
    /// Keep only the saturated ideals; no others can occur.
    pub saturated: bool,
    /// Keep only the ideals that divide no other in the list.
    pub maximal: bool,
    /// For [`ideals`](crate::ideals): give them as they are found, in little memory, and not by norm.
    pub unsorted: bool,
    /// For [`ideals`](crate::ideals): give two generators of each.
    pub generators: bool,
}

pub(super) enum Source {
    Search(Listing),
    /// A union over the composita of a base field, by norm. Their degrees are small, and so is it.
    Union {
        ideals: Vec<Ideal>,
        undecided: usize,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    EveryIdeal,
    OneForEachGroup,
}

impl Selection {
    /// Every ideal that passes the sharpest criterion that the base allows, by norm.
    pub fn new(field: &CmField, base: &Base) -> Self {
        Self {
            field: field.clone(),
            base: base.clone(),
            criterion: base.sharpest_criterion(),
            saturated: false,
            maximal: false,
            unsorted: false,
            generators: false,
        }
    }

    pub(super) fn source(&self, wanted: Wanted, options: &Options) -> Result<(Source, Proof)> {
        let Self { field, base, criterion, saturated, maximal, .. } = self;
        Limit::ListingDegree.check(base.n())?;
        options.handle().begin(Stage::Search)?;
        let Some(k) = needs_composita(base, *criterion) else {
            let filter = Filter {
                saturated: *saturated,
                maximal: *maximal,
                representatives: wanted == Wanted::OneForEachGroup,
            };
            let listing = Listing::new(
                criteria::condition(field, base, *criterion)?,
                filter,
                options.handle(),
            )?;
            return Ok((Source::Search(listing), field.proof()));
        };
        let kept = Composita::new(field, k, options)?.ideals(*criterion)?;
        let (mut ideals, proof) = (kept.union(), kept.proof);
        ideals.retain(|ideal| !saturated || ideal.is_saturated());
        let ideals = if *maximal { Ideal::maximal(ideals) } else { ideals };
        Ok((Source::Union { ideals, undecided: kept.undecided }, proof))
    }

    pub(super) fn by_norm(&self, wanted: Wanted, options: &Options) -> Result<Rows<Ideal>> {
        let ((source, proof), control) = (self.source(wanted, options)?, options.handle());
        let listing = match source {
            Source::Search(listing) => listing,
            Source::Union { mut ideals, undecided } => {
                if wanted == Wanted::OneForEachGroup {
                    ideals = ideals.into_iter().unique_by(Ideal::group).collect();
                }
                return Ok(all_at_once(ideals, control, proof).with_undecided(undecided));
            }
        };
        listing.count(Some(Limit::SortedIdeals), control)?;
        let sorted = Arc::new(Sorted::new(listing, control)?);
        let windows = sorted.windows();
        let total = windows.len() as u64;
        let batches = (1..).zip(windows).map(move |(done, window)| {
            let sorted = Arc::clone(&sorted);
            Batch::new(done, move |found| {
                sorted.for_each_in(&window, found);
                Ok(())
            })
        });
        Ok(Rows::new(batches, (Stage::List, total), control, proof))
    }

    pub(super) fn as_found(&self, options: &Options) -> Result<Rows<Ideal>> {
        let ((source, proof), control) =
            (self.source(Wanted::EveryIdeal, options)?, options.handle());
        let listing = match source {
            Source::Search(listing) => Arc::new(listing),
            Source::Union { ideals, undecided } => {
                return Ok(all_at_once(ideals, control, proof).with_undecided(undecided));
            }
        };
        let shared = Arc::new(control.clone());
        let batches = Listing::parts(Arc::clone(&listing)).map(move |part| {
            let (listing, control) = (Arc::clone(&listing), Arc::clone(&shared));
            Batch::new(listing.done_with(&part), move |found| {
                listing.for_each_in(&part, &control, found)
            })
        });
        Ok(Rows::new(batches, (Stage::List, Listing::WHOLE), control, proof))
    }
}

fn all_at_once(ideals: Vec<Ideal>, control: &Control, proof: Proof) -> Rows<Ideal> {
    let batch = Batch::new(1, |found| {
        ideals.into_iter().for_each(found);
        Ok(())
    });
    Rows::new([batch].into_iter(), (Stage::List, 1), control, proof)
}
