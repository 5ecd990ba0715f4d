//! The imaginary abelian fields up to a conductor, numbered from 1. Each conductor is a block.

use super::{
    kind::{Blocks, FamilyKind, Fields},
    visit::{Member, Need, Visit},
};
use crate::{
    field::{
        Recognised,
        abelian::{bernoulli::LValues, field::Abelian, list},
    },
    lists::ListEntry,
    run::{Control, Stage, parallel},
    support::{Dependencies, Dependency, Error, Limit, Result},
};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::{fmt, ops::RangeInclusive, sync::Arc};

const CONDUCTORS_IN_TASK: usize = 64;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct AbelianFields {
    pub max_conductor: u64,
    pub field_degrees: FieldDegrees,
}

impl FamilyKind for AbelianFields {
    fn scope(&self, _: u128) -> String {
        let Self { max_conductor, field_degrees } = self;
        format!("Imaginary abelian fields of {field_degrees} and conductor ≤ {max_conductor}")
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(self.field_degrees.depends_on())
    }

    fn fields(&self, _: u128, _: bool, control: &Control) -> Result<Fields<'_>> {
        let (counts, values) = (self.counts(control)?, LValues::default());
        let blocks = Blocks::Ending(counts.iter().copied().dedup().skip(1).collect());
        Ok(Fields::new(blocks, move |blocks, visit| {
            for block in blocks {
                // The fields are too many to hold, so those of a conductor are listed again.
                let conductor = counts.partition_point(|&count| count < block.start);
                let fields = list::of_conductor(
                    conductor as u64,
                    &self.field_degrees.range(),
                    visit.options.handle(),
                )?;
                for position in block.clone() {
                    let field = &fields[(position - 1 - counts[conductor - 1]) as usize];
                    add(position, field, &values, visit)?;
                }
            }
            Ok(())
        }))
    }

    fn format_version(&self) -> u32 {
        3
    }

    fn has_conductors(&self) -> bool {
        true
    }
}

impl AbelianFields {
    /// At each index f, the number of fields whose conductor is at most f.
    fn counts(&self, control: &Control) -> Result<Vec<u64>> {
        let (last, degrees) = (self.max_conductor, self.field_degrees.range());
        let count = |first: u64| {
            let conductors = (first..=last).take(CONDUCTORS_IN_TASK);
            conductors.map(|f| list::count(f, &degrees, control)).collect::<Result<Vec<u64>>>()
        };
        let (tasks, mut counts) = ((1..=last).step_by(CONDUCTORS_IN_TASK), vec![0]);
        parallel::in_order(control, tasks, 16, count, |found| {
            found.into_iter().for_each(|count| counts.push(counts[counts.len() - 1] + count));
            control.advance(Stage::Family, counts.len() as u64 - 1, last)
        })?;
        Ok(counts)
    }
}

/// Searches an abelian field, unless its h0 is too large.
pub(super) fn add(
    position: u64,
    field: &Abelian,
    values: &LValues,
    visit: &mut Visit,
) -> Result<()> {
    let Some(native) = field.arithmetic_up_to(visit.largest_h0, values)? else {
        return visit.count();
    };
    let need = visit.need;
    visit.try_to_add(position, &ListEntry::spelled(field.to_string()), |options| {
        if need == Need::Arithmetic {
            return Ok(Some(Member::unnamed(native)));
        }
        let mut member = match field.recognised(options)? {
            Recognised::Reduced(reduced) => {
                let numbers = native.class_numbers(&reduced, options.handle())?;
                let ring = (need == Need::Ring)
                    .then(|| native.with_ring(&reduced, options))
                    .transpose()?;
                // The ring numbers its places as its automorphisms do.
                let arithmetic = ring.as_ref().map_or(native, |ring| ring.arithmetic.clone());
                Member {
                    ring: ring.map(Arc::new),
                    ..Member::named(arithmetic, &reduced, numbers.as_ref())
                }
            }
            built_in => Member::whole(built_in.field(options)?),
        };
        member.record.iter_mut().for_each(|record| record.conductor = Some(field.conductor()));
        Ok(Some(member))
    })
}

/// The first and the last [E : Q] of a family. Both are even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FieldDegrees(usize, usize);

impl FieldDegrees {
    pub fn new(range: RangeInclusive<usize>) -> Result<Self> {
        Limit::AbelianDegree.check(*range.end())?;
        let mut even = range.filter(|&degree| degree > 0 && degree % 2 == 0);
        let first = even.next().ok_or_else(|| {
            Error::invalid("a CM field has even degree, and the range of field degrees holds none")
        })?;
        Ok(Self(first, even.next_back().unwrap_or(first)))
    }

    /// Characters give h0, and PARI gives the name of any field that is not quadratic.
    pub fn depends_on(self) -> Dependencies {
        if self.1 > 2 { Dependencies::L_VALUES_AND_PARI } else { Dependency::LValues.into() }
    }

    pub fn range(self) -> RangeInclusive<usize> {
        self.0..=self.1
    }
}

impl fmt::Display for FieldDegrees {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self(first, last) if first == last => write!(f, "degree {first}"),
            Self(2, last) => write!(f, "degree ≤ {last}"),
            Self(first, last) => write!(f, "degree {first} to {last}"),
        }
    }
}
