//! Which abelian field stands at a position.

use crate::{
    field::abelian::{bernoulli::LValues, complete::compose, field::Abelian, list},
    run::{Control, Stage, parallel},
    support::Result,
};
use itertools::Itertools;
use std::{
    borrow::Cow,
    ops::{Range, RangeInclusive},
};

const CONDUCTORS_IN_TASK: usize = 64;

pub(super) struct AbelianFields {
    pub values: LValues,
    source: Extent,
}

enum Extent {
    /// They are too many to hold, so those of a conductor are listed again when they are wanted.
    ByConductor {
        degrees: RangeInclusive<usize>,
        /// At index f, how many have a conductor up to f.
        counts: Vec<u64>,
    },
    Complete(Vec<Abelian>),
}

impl AbelianFields {
    pub fn up_to(
        max_conductor: u64,
        degrees: RangeInclusive<usize>,
        control: &Control,
    ) -> Result<Self> {
        let count = |first: u64| {
            let conductors = (first..=max_conductor).take(CONDUCTORS_IN_TASK);
            conductors.map(|f| list::count(f, &degrees, control)).collect::<Result<Vec<u64>>>()
        };
        let (tasks, mut counts) = ((1..=max_conductor).step_by(CONDUCTORS_IN_TASK), vec![0]);
        parallel::in_order(control, tasks, 16, count, |found| {
            found.into_iter().for_each(|count| counts.push(counts[counts.len() - 1] + count));
            control.advance(Stage::Family, counts.len() as u64 - 1, max_conductor)
        })?;
        Ok(Self { values: LValues::default(), source: Extent::ByConductor { degrees, counts } })
    }

    pub fn complete(
        largest_h0: u64,
        degrees: RangeInclusive<usize>,
        control: &Control,
    ) -> Result<Self> {
        let fields = compose::fields(largest_h0, &degrees, control)?;
        Ok(Self { values: LValues::default(), source: Extent::Complete(fields) })
    }

    /// The last position of each block: a conductor, or in a complete list one field.
    pub fn block_ends(&self) -> Vec<u64> {
        match &self.source {
            Extent::ByConductor { counts, .. } => counts.iter().copied().dedup().skip(1).collect(),
            Extent::Complete(fields) => (1..=fields.len() as u64).collect(),
        }
    }

    /// The positions must lie in one block.
    pub fn at(&self, positions: Range<u64>, control: &Control) -> Result<Cow<'_, [Abelian]>> {
        let after = |before: u64| {
            (positions.start - 1 - before) as usize..(positions.end - 1 - before) as usize
        };
        Ok(match &self.source {
            Extent::ByConductor { degrees, counts } => {
                let conductor = counts.partition_point(|&count| count < positions.start);
                let mut fields = list::of_conductor(conductor as u64, degrees, control)?;
                fields.drain(after(counts[conductor - 1])).collect()
            }
            Extent::Complete(fields) => fields[after(0)].into(),
        })
    }
}
