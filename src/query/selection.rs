//! The ideals that pass a criterion over a base, to be counted, streamed or sorted.

use super::criteria::{self, needs_composita};
use crate::{
    Base, CmField, Control, Criterion, Ideal, Options, Proof,
    class_field::Composita,
    error::Result,
    ideal::factors::Factor,
    limits::Limit,
    parallel,
    search::{Filter, Listing, sorted::Keyed},
};
use std::fmt;

type Visitor<'a> = &'a mut dyn FnMut(&[Factor]);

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
        let listing = Listing::new(criteria::condition(field, base, criterion)?, filter)?;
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
        let check = |count: u128| limit.map_or(Ok(count), |limit| limit.check(count));
        let listing = match &self.source {
            Source::Union(ideals) => return check(ideals.len() as u128),
            Source::Search(listing) => listing,
        };
        if let Some(limit) = limit {
            listing.refuse_if_plainly_over(limit)?;
        }
        if !listing.filter.maximal {
            return check(listing.count_all());
        }
        let mut total = 0;
        let add_up = |count: u128| {
            total += count;
            check(total).map(drop)
        };
        self.for_each_batch(Order::AsFound, |count: &mut u128, _| *count += 1, add_up)?;
        Ok(total)
    }

    /// Gathers the ideals into batches on all threads, and hands the batches over in order.
    pub fn for_each_batch<B: Default + Send>(
        &self,
        order: Order,
        add: impl Fn(&mut B, &[Factor]) + Sync,
        consume: impl FnMut(B) -> Result<()>,
    ) -> Result<()> {
        const BATCH: usize = 4096;
        const AHEAD: usize = 8;
        let gather = |fill: &dyn Fn(Visitor)| {
            let mut batch = B::default();
            fill(&mut |ideal| add(&mut batch, ideal));
            Ok(batch)
        };
        match (&self.source, order) {
            (Source::Union(ideals), _) => {
                let work = |some: &[Ideal]| {
                    gather(&|found| some.iter().for_each(|ideal| found(&ideal.factors())))
                };
                parallel::in_order(&self.control, ideals.chunks(BATCH), AHEAD, work, consume)
            }
            (Source::Search(listing), Order::AsFound) => {
                let work = |part| {
                    gather(&|found| listing.visit(&part, &listing.large_places(&part), found))
                };
                parallel::in_order(&self.control, listing.parts(), AHEAD, work, consume)
            }
            (Source::Search(listing), Order::ByNorm) => {
                self.count_within(Some(Limit::SortedIdeals))?;
                listing.with_sorted(|sorted| {
                    let work = |some: &[Keyed]| {
                        gather(&|found| some.iter().for_each(|(_, ideal)| found(ideal)))
                    };
                    parallel::in_order(&self.control, sorted.chunks(BATCH), AHEAD, work, consume)
                })
            }
        }
    }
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
            Source::Search(listing) => Box::new(listing.into_ideals()),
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
