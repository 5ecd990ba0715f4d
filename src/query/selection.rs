//! The ideals that pass a criterion over a base, to be counted, streamed or sorted.

use super::criteria::{self, needs_composita};
use crate::{
    Base, CmField, Control, Criterion, Ideal, Options, Proof,
    class_field::Composita,
    error::Result,
    ideal::factors::Factor,
    limits::Limit,
    parallel,
    search::{Filter, Listing, Sorted},
};
use itertools::Itertools;
use std::fmt;

pub(crate) struct Selection {
    source: Source,
    pub proof: Proof,
    control: Control,
}

enum Source {
    Search(Listing),
    /// A union over the composita of a base field, by norm. Their degrees are small, and so is it.
    Union(Vec<Ideal>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    ByNorm,
    AsFound,
}

impl Selection {
    pub fn new(
        field: &CmField,
        base: &Base,
        criterion: Criterion,
        filter: Filter,
        options: &Options,
    ) -> Result<Self> {
        Limit::ListingDegree.check(base.n())?;
        if let Some(k) = needs_composita(base, criterion) {
            let (mut ideals, proof) = Composita::new(field, k, options)?.ideals(criterion)?;
            ideals.retain(|ideal| !filter.saturated || ideal.is_saturated());
            if filter.maximal {
                ideals = maximal(ideals);
            }
            return Ok(Self {
                source: Source::Union(ideals),
                proof,
                control: options.handle().clone(),
            });
        }
        let listing =
            Listing::new(criteria::condition(field, base, criterion)?, filter, options.handle())?;
        Ok(Self {
            source: Source::Search(listing),
            proof: field.proof(),
            control: options.handle().clone(),
        })
    }

    pub fn count(&self) -> Result<u128> {
        self.count_within(None)
    }

    /// The count, or an error soon after it is seen to pass the limit.
    pub fn count_within(&self, limit: Option<Limit>) -> Result<u128> {
        match &self.source {
            Source::Union(ideals) => Ok(ideals.len() as u128),
            Source::Search(listing) => listing.count(limit, &self.control),
        }
    }

    /// Gathers the ideals into batches on all threads, and hands the batches over in order.
    pub fn for_each_batch<B: Default + Send>(
        self,
        order: Order,
        add: impl Fn(&mut B, &[Factor]) + Sync,
        consume: impl FnMut(B) -> Result<()>,
    ) -> Result<()> {
        const BATCH: usize = 4096;
        const AHEAD: usize = 8;
        let control = &self.control;
        let gather = |ideals: &mut dyn Iterator<Item = Ideal>| {
            let mut batch = B::default();
            ideals.for_each(|ideal| add(&mut batch, &ideal.factors()));
            Ok(batch)
        };
        match (self.source, order) {
            (Source::Union(ideals), _) => parallel::in_order(
                control,
                ideals.chunks(BATCH),
                AHEAD,
                |some| gather(&mut some.iter().cloned()),
                consume,
            ),
            (Source::Search(listing), Order::AsFound) => {
                let work = |part| {
                    let mut batch = B::default();
                    listing.for_each_in(&part, control, &mut |ideal| {
                        add(&mut batch, &ideal.factors())
                    })?;
                    Ok(batch)
                };
                parallel::in_order(control, Listing::parts(&listing), AHEAD, work, consume)
            }
            (Source::Search(listing), Order::ByNorm) => {
                listing.count(Some(Limit::SortedIdeals), control)?;
                let sorted = std::sync::Arc::new(Sorted::new(listing, control)?);
                let batches = sorted.clone().entries().chunks(BATCH);
                let work = |some: Vec<_>| gather(&mut some.iter().map(|entry| sorted.ideal(entry)));
                parallel::in_order(
                    control,
                    batches.into_iter().map(Iterator::collect),
                    AHEAD,
                    work,
                    consume,
                )
            }
        }
    }
}

/// `Ideals` has no way to report an error, so it must not be cut short by a cancelled call.
fn one_by_one(listing: Listing) -> impl Iterator<Item = Ideal> + Send + Sync {
    let (listing, control) = (std::sync::Arc::new(listing), Control::new());
    Listing::parts(listing.clone()).flat_map(move |part| {
        let mut ideals = Vec::new();
        let done = listing.for_each_in(&part, &control, &mut |ideal| ideals.push(ideal));
        done.expect("no one else holds the handle, to cancel with it");
        ideals
    })
}

/// Of ideals sorted by norm, those that divide no other.
fn maximal(ideals: Vec<Ideal>) -> Vec<Ideal> {
    let mut kept: Vec<Ideal> = Vec::new();
    for ideal in ideals.into_iter().rev() {
        if !kept.iter().any(|larger| ideal.divides(larger)) {
            kept.push(ideal);
        }
    }
    kept.reverse();
    kept
}

/// The ideals that pass a criterion, made as they are asked for, in no promised order.
///
/// ```
/// use k3brauer::{Base, CmField, Criterion};
///
/// let field: CmField = "Q(i)".parse()?;
/// let ideals = field.ideals(&Base::degree(1)?, Criterion::Exact)?;
/// assert_eq!(ideals.filter(|ideal| ideal.is_saturated()).count(), 5);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub struct Ideals {
    ideals: Box<dyn Iterator<Item = Ideal> + Send + Sync>,
    proof: Proof,
}

impl Ideals {
    /// Whether the list assumes GRH.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion, Proof};
    ///
    /// let ideals = "Q(i)".parse::<CmField>()?.ideals(&Base::degree(1)?, Criterion::Exact)?;
    /// assert_eq!(ideals.proof(), Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.proof
    }
}

impl Iterator for Ideals {
    type Item = Ideal;

    fn next(&mut self) -> Option<Ideal> {
        self.ideals.next()
    }
}

impl fmt::Debug for Ideals {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Ideals").field("proof", &self.proof).finish_non_exhaustive()
    }
}

impl CmField {
    /// The conjugation-invariant ideals that pass a criterion over the base.
    ///
    /// # Errors
    ///
    /// If the base does not say enough for the criterion, its degree is above 10^9, or gp fails.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion};
    ///
    /// let field: CmField = "Q(i)".parse()?;
    /// let ideals = field.ideals(&Base::relative_degree(2)?, Criterion::Divides)?;
    /// assert_eq!(ideals.map(|ideal| ideal.norm().clone()).max(), Some(100u32.into()));
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn ideals(&self, base: &Base, criterion: Criterion) -> Result<Ideals> {
        let Selection { source, proof, .. } =
            Selection::new(self, base, criterion, Filter::default(), &base.options())?;
        let ideals: Box<dyn Iterator<Item = Ideal> + Send + Sync> = match source {
            Source::Search(listing) => Box::new(one_by_one(listing)),
            Source::Union(ideals) => Box::new(ideals.into_iter()),
        };
        Ok(Ideals { ideals, proof })
    }

    /// How many ideals [`ideals`](Self::ideals) gives, found far faster than by listing them.
    ///
    /// # Errors
    ///
    /// As for [`ideals`](Self::ideals).
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion};
    ///
    /// let field: CmField = "Q(i)".parse()?;
    /// assert_eq!(field.count_ideals(&Base::degree(100_000)?, Criterion::Exact)?, 660_989);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn count_ideals(&self, base: &Base, criterion: Criterion) -> Result<u128> {
        Selection::new(self, base, criterion, Filter::default(), &base.options())?.count()
    }
}
