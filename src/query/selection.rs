//! Which ideals are asked for, and where they come from.

use super::criteria::{self, needs_composita};
use crate::{
    Base, CmField, Control, Criterion, Ideal, Limit, Options, Proof, Rows, Stage,
    class_field::Composita,
    error::Result,
    ideal::factors::Factor,
    rows::Batch,
    search::{Filter, Listing, Sorted},
};
use itertools::Itertools;
use std::sync::Arc;

/// How many sorted ideals make a batch.
const BATCH: usize = 4096;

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
    Union(Vec<Ideal>),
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

    pub(super) fn source(&self, options: &Options) -> Result<(Source, Proof)> {
        let Self { field, base, criterion, saturated, maximal, .. } = self;
        Limit::ListingDegree.check(base.n())?;
        options.handle().begin(Stage::Search)?;
        let Some(k) = needs_composita(base, *criterion) else {
            let filter = Filter { saturated: *saturated, maximal: *maximal };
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
        Ok((Source::Union(if *maximal { Ideal::maximal(ideals) } else { ideals }), proof))
    }

    /// The ideals by norm, each if `keep` says so. It is also given a number that rises with the norm.
    pub(super) fn by_norm(
        &self,
        options: &Options,
        mut keep: Option<impl FnMut(u64, &[Factor]) -> bool + Send + 'static>,
    ) -> Result<Rows<Ideal>> {
        let ((source, proof), control) = (self.source(options)?, options.handle());
        let listing = match source {
            Source::Search(listing) => listing,
            Source::Union(mut ideals) => {
                ideals.retain(|ideal| keep.as_mut().is_none_or(|keep| keep(0, &ideal.factors())));
                return Ok(all_at_once(ideals, control, proof));
            }
        };
        let total = listing.count(Some(Limit::SortedIdeals), control)? as u64;
        let (sorted, mut done) = (Arc::new(Sorted::new(listing, control)?), 0);
        let batches = Arc::clone(&sorted).entries().batching(move |entries| {
            let (sorted, mut some) = (Arc::clone(&sorted), entries.take(BATCH).collect_vec());
            done += some.first().map(|_| some.len() as u64)?;
            if let Some(keep) = &mut keep {
                some.retain(|entry| keep(entry.key, &sorted.factors(entry)));
            }
            Some(Batch::new(done, move |found| {
                sorted.for_each_of(&some, found);
                Ok(())
            }))
        });
        Ok(Rows::new(batches, (Stage::List, total), control, proof))
    }

    pub(super) fn as_found(&self, options: &Options) -> Result<Rows<Ideal>> {
        let ((source, proof), control) = (self.source(options)?, options.handle());
        let listing = match source {
            Source::Search(listing) => Arc::new(listing),
            Source::Union(ideals) => return Ok(all_at_once(ideals, control, proof)),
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
