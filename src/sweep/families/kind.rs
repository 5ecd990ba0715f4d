//! The trait that each family implements.

use super::visit::Visit;
use crate::{
    run::Control,
    support::{Dependencies, Limit, Result},
};
use itertools::Either;
use std::ops::Range;

/// A family of fields. Its serde form is its name in the header of a sweep file.
pub(crate) trait FamilyKind {
    /// Says in words which fields the family has, in a sweep up to this degree of k.
    fn scope(&self, last_degree: u128) -> String;

    /// Lists the fields, which can take long. With `all_rows`, even a field with no surface has rows.
    fn fields(&self, last_degree: u128, all_rows: bool, control: &Control) -> Result<Fields<'_>>;

    /// What the choice of the fields and their h0 rest on. A list gives `None`, as that is known
    /// only once its fields are visited.
    fn depends_on(&self) -> Option<Dependencies> {
        None
    }

    /// The first version of the file format that knows this family.
    fn format_version(&self) -> u32 {
        1
    }

    /// Whether each row gives the conductor and the degree of its field.
    fn has_conductors(&self) -> bool {
        false
    }

    /// Whether the members are imaginary quadratic orders, and not fields.
    fn is_of_orders(&self) -> bool {
        false
    }

    /// Whether each field has a permissible ideal at the last degree of any sweep.
    fn gives_each_field_a_row(&self) -> bool {
        self.completeness(1).is_some()
    }

    /// This is given if, under GRH, the family holds every field of its kind with a surface.
    fn completeness(&self, _first_degree: u128) -> Option<Completeness> {
        None
    }
}

pub(crate) struct Completeness {
    /// The limit on the degree of k.
    pub limit: Limit,
    /// What a whole sweep with no failure proves.
    pub theorem: &'static str,
}

/// The sentences of `Completeness::theorem`, for a kind of field and with any further remark.
macro_rules! theorem {
    ($fields:literal $(, $more:literal)?) => {
        concat!(
            "Under GRH these bounds hold for every imaginary ",
            $fields,
            ", with no bound on the discriminant.",
            $($more,)?
        )
    };
}

/// The fields of a family by position. A position is a |D|, or a number in a list from 1.
pub(crate) struct Fields<'a> {
    pub blocks: Blocks,
    /// How many blocks make one task for a thread.
    pub blocks_in_task: usize,
    /// How many tasks may wait for an earlier one, so that a slow field leaves no thread idle.
    pub tasks_ahead: usize,
    /// Counts the fields in a block.
    pub count: Box<dyn Fn(Range<u64>) -> u64 + Sync + 'a>,
    /// Visits each field in some blocks, in order.
    pub visit: Box<Visitor<'a>>,
}

type Visitor<'a> = dyn Fn(&[Range<u64>], &mut Visit) -> Result<()> + Sync + 'a;

/// How the positions are cut up. Shards take the blocks in turn, so this is part of the file format.
pub(crate) enum Blocks {
    /// The blocks start small, where rows are dense, and grow to this width.
    Growing { last: u64, widest: u64 },
    /// The blocks end at these positions.
    Ending(Vec<u64>),
}

impl<'a> Fields<'a> {
    /// A family with one field at each position, which may be slow to search.
    pub fn new(
        blocks: Blocks,
        visit: impl Fn(&[Range<u64>], &mut Visit) -> Result<()> + Sync + 'a,
    ) -> Self {
        let count = Box::new(|block: Range<u64>| block.end - block.start);
        Self { blocks, blocks_in_task: 1, tasks_ahead: 256, count, visit: Box::new(visit) }
    }
}

impl Blocks {
    pub fn one_for_each(fields: usize) -> Self {
        Self::Growing { last: fields as u64, widest: 1 }
    }

    /// The blocks of a family that a sieve thins out. The widest still fits in cache.
    pub fn sieved(last: u64, all_rows: bool) -> Self {
        Self::Growing { last, widest: if all_rows { 255 } else { (1 << 15) - 1 } }
    }

    pub fn last_position(&self) -> u64 {
        match self {
            Self::Growing { last, .. } => *last,
            Self::Ending(ends) => ends.last().copied().unwrap_or(0),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Range<u64>> {
        match self {
            &Self::Growing { last, widest } => {
                // An odd width keeps each shard from always meeting the same residues.
                let block = move |start: u64| {
                    let width = ((start / 256) | 15).min(widest);
                    (start <= last).then(|| start..(last + 1).min(start + width))
                };
                Either::Left(std::iter::successors(block(1), move |previous| block(previous.end)))
            }
            Self::Ending(ends) => {
                let pairs = [&0].into_iter().chain(ends).zip(ends);
                Either::Right(pairs.map(|(before, last)| before + 1..last + 1))
            }
        }
    }
}
