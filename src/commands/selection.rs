//! Which ideals are asked for, and where they come from.

use super::stretch::Stretch;
use crate::{
    field::{CmField, Options},
    ideal::Ideal,
    run::{Batch, Rows, Stage},
    rungs::{
        Base, Composita, Criterion,
        criterion::{self, needs_composita},
    },
    search::{Filter, Listing, Sorted},
    support::{Dependencies, Dependency, Limit, Result},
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
    /// The CM field E.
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

pub(super) enum IdealSource {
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

    pub(super) fn source(
        &self,
        wanted: Wanted,
        options: &Options,
    ) -> Result<(IdealSource, Dependencies)> {
        let Self { field, base, criterion, saturated, maximal, .. } = self;
        base.order().expect_maximal()?;
        Limit::ListingDegree.check(base.n())?;
        options.handle().begin(Stage::Search)?;
        let used = criterion.rung().depends_on(field.arithmetic(), base);
        let Some(k) = needs_composita(base, *criterion) else {
            let filter = Filter {
                saturated: *saturated,
                maximal: *maximal,
                representatives: wanted == Wanted::OneForEachGroup,
            };
            let condition = criterion::condition(field.arithmetic(), base, *criterion)?;
            let listing = Listing::new(condition, filter, options.handle())?;
            return Ok((IdealSource::Search(listing), used));
        };
        let kept = Composita::new(&field.ring, k, options)?.ideals(*criterion)?;
        let mut ideals = kept.union();
        ideals.retain(|ideal| !saturated || ideal.is_saturated());
        let ideals = if *maximal { Ideal::maximal(ideals) } else { ideals };
        Ok((IdealSource::Union { ideals, undecided: kept.undecided }, used | kept.depends_on))
    }

    /// Every ideal of the selection, in the order that is asked for.
    #[cfg(feature = "cli")]
    pub(crate) fn in_stretches(&self, options: &Options) -> Result<Rows<Stretch>> {
        self.stretches(Wanted::EveryIdeal, options)
    }

    pub(super) fn ideals(&self, wanted: Wanted, options: &Options) -> Result<Rows<Ideal>> {
        let field = self.field.arithmetic().clone();
        Ok(self.stretches(wanted, options)?.expand(move |stretch, found| {
            stretch.visit(&mut |factors| found(Ideal::in_order(factors, field.global())))
        }))
    }

    fn stretches(&self, wanted: Wanted, options: &Options) -> Result<Rows<Stretch>> {
        let ((source, used), control) = (self.source(wanted, options)?, options.handle());
        // A listed ideal comes with its order #G_I, whatever the criterion.
        let used = used | (wanted == Wanted::EveryIdeal).then_some(Dependency::OrderFormula);
        Ok(match source {
            IdealSource::Union { mut ideals, undecided } => {
                if wanted == Wanted::OneForEachGroup {
                    ideals = ideals.into_iter().unique_by(Ideal::group).collect();
                }
                let batch = std::iter::once(Batch::of_one(1, Stretch::Held(ideals)));
                Rows::new(batch, (Stage::List, 1), control, used).with_undecided(undecided)
            }
            IdealSource::Search(listing) if self.unsorted && wanted == Wanted::EveryIdeal => {
                let (listing, shared) = (Arc::new(listing), Arc::new(control.clone()));
                let batches = Listing::parts(Arc::clone(&listing)).map(move |part| {
                    let done = listing.done_with(&part);
                    Batch::of_one(done, Stretch::AsFound(listing.clone(), part, shared.clone()))
                });
                Rows::new(batches, (Stage::List, Listing::WHOLE), control, used)
            }
            IdealSource::Search(listing) => {
                listing.count(Some(Limit::SortedIdeals), control)?;
                let sorted = Arc::new(Sorted::new(listing, control)?);
                let windows = sorted.windows();
                let total = windows.len() as u64;
                let batches = (1..).zip(windows).map(move |(done, window)| {
                    Batch::of_one(done, Stretch::Sorted(Arc::clone(&sorted), window))
                });
                Rows::new(batches, (Stage::List, total), control, used)
            }
        })
    }
}
