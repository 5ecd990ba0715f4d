//! Results too many to hold, made in batches as they are asked for.

use super::{control::Control, event::Stage, parallel};
use crate::support::{Dependencies, Proof, Result};
use std::{collections::VecDeque, fmt, sync::Arc};

/// How many batches for each thread are made before they are needed.
const AHEAD: usize = 8;

type Fill<T> = Box<dyn FnOnce(&mut dyn FnMut(T)) -> Result<()> + Send>;

/// Some rows that any thread can make.
pub(crate) struct Batch<T> {
    /// The progress of the stage once these rows are handed out.
    done: u64,
    fill: Fill<T>,
}

impl<T> Batch<T> {
    pub fn new(
        done: u64,
        fill: impl FnOnce(&mut dyn FnMut(T)) -> Result<()> + Send + 'static,
    ) -> Self {
        Self { done, fill: Box::new(fill) }
    }

    pub fn of_one(done: u64, row: T) -> Self
    where
        T: Send + 'static,
    {
        Self::new(done, |found| {
            found(row);
            Ok(())
        })
    }
}

/// A long result, made in order, on all the threads of its [`Control`], as it is read.
///
/// An error, [`Error::Cancelled`](crate::Error::Cancelled) among them, is the last item. So a list
/// that ends without one is complete.
///
/// ```
/// use k3brauer::{Base, Options, Proof, Selection, ideals};
///
/// let selection = Selection::new(&"Q(sqrt(-23))".parse()?, &Base::degree(2)?);
/// let rows = ideals(&selection, &Options::new())?;
/// assert_eq!(rows.proof(), Proof::Unconditional);
/// assert!(rows.collect::<Result<Vec<_>, _>>()?.is_empty());
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[must_use]
pub struct Rows<T> {
    /// The batches still to be made, or `None` after the end or an error.
    batches: Option<Box<dyn Iterator<Item = Batch<T>> + Send>>,
    ready: VecDeque<T>,
    stage: Stage,
    total: u64,
    control: Control,
    depends_on: Dependencies,
    undecided: usize,
}

impl<T: Send + 'static> Rows<T> {
    pub(crate) fn new(
        batches: impl Iterator<Item = Batch<T>> + Send + 'static,
        (stage, total): (Stage, u64),
        control: &Control,
        depends_on: Dependencies,
    ) -> Self {
        Self {
            batches: Some(Box::new(batches)),
            ready: VecDeque::new(),
            stage,
            total,
            control: control.clone(),
            depends_on,
            undecided: 0,
        }
    }

    /// Rows that are made already.
    #[cfg(feature = "report")]
    pub(crate) fn held(rows: Vec<T>, depends_on: Dependencies) -> Self {
        let batch = Batch::new(1, |found| {
            rows.into_iter().for_each(found);
            Ok(())
        });
        Self::new([batch].into_iter(), (Stage::List, 1), &Control::new(), depends_on)
    }

    pub(crate) fn with_undecided(self, undecided: usize) -> Self {
        Self { undecided, ..self }
    }

    /// How many ideals were kept with no verdict: see
    /// [`Ladder::undecided`](crate::Ladder::undecided).
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    /// Whether the list as a whole assumes GRH, which matters even if the list is empty.
    pub fn proof(&self) -> Proof {
        self.depends_on.proof()
    }

    /// What the list as a whole rests on.
    pub fn depends_on(&self) -> Dependencies {
        self.depends_on
    }

    /// Maps each row of an unread list on the thread that makes it, with a new map for each batch.
    pub(crate) fn map_in_batches<U: Send + 'static, F: FnMut(T) -> U>(
        self,
        new_change: impl Fn() -> F + Send + Sync + 'static,
    ) -> Rows<U> {
        let control = self.control.clone();
        self.refill(move |fill, found| {
            let mut change = new_change();
            fill(&mut |row| {
                if !control.is_cancelled() {
                    found(change(row));
                }
            })?;
            control.check()
        })
    }

    /// Turns each row of an unread list into any number of rows, on the thread that makes it.
    pub(crate) fn expand<U: Send + 'static>(
        self,
        expand: impl Fn(T, &mut dyn FnMut(U)) -> Result<()> + Send + Sync + 'static,
    ) -> Rows<U> {
        self.refill(move |fill, found| {
            let mut rows = Vec::new();
            fill(&mut |row| rows.push(row))?;
            rows.into_iter().try_for_each(|row| expand(row, found))
        })
    }

    fn refill<U: Send + 'static>(
        self,
        refill: impl Fn(Fill<T>, &mut dyn FnMut(U)) -> Result<()> + Send + Sync + 'static,
    ) -> Rows<U> {
        let refill = Arc::new(refill);
        let batches = self.batches.into_iter().flatten().map(move |Batch { done, fill }| {
            let refill = Arc::clone(&refill);
            Batch::new(done, move |found| refill(fill, found))
        });
        Rows::new(batches, (self.stage, self.total), &self.control, self.depends_on)
            .with_undecided(self.undecided)
    }

    /// Gathers the rows of each of the next batches on its own thread, and consumes them in order.
    pub(crate) fn gather<B: Default + Send>(
        &mut self,
        batches: usize,
        add: impl Fn(&mut B, T) + Sync,
        mut consume: impl FnMut(B) -> Result<()>,
    ) -> Result<()> {
        let Some(mut all) = self.batches.take() else { return Ok(()) };
        let make = |Batch { done, fill }| {
            let mut gathered = B::default();
            fill(&mut |row| add(&mut gathered, row)).map(|()| (gathered, done))
        };
        let mut made = 0;
        let hand_out = |(gathered, done)| {
            made += 1;
            consume(gathered)?;
            self.control.advance(self.stage, done, self.total)
        };
        parallel::in_order(&self.control, all.by_ref().take(batches), AHEAD, make, hand_out)?;
        self.batches = (made == batches).then_some(all);
        Ok(())
    }
}

impl<T: Send + 'static> Iterator for Rows<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let mut ready = std::mem::take(&mut self.ready);
        let mut outcome = if ready.is_empty() { Ok(()) } else { self.control.check() };
        while outcome.is_ok() && ready.is_empty() && self.batches.is_some() {
            outcome = self.gather(2 * self.control.thread_count(), Vec::push, |rows| {
                ready.extend(rows);
                Ok(())
            });
        }
        if let Err(error) = outcome {
            self.batches = None;
            return Some(Err(error));
        }
        self.ready = ready;
        self.ready.pop_front().map(Ok)
    }
}

impl<T> fmt::Debug for Rows<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Rows").field("depends_on", &self.depends_on).finish_non_exhaustive()
    }
}
