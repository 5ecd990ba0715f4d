//! A listing held in memory, in the order of `Ideal::by_norm`.
//!
//! It is sorted in short runs, which are merged as they are read. So no step is long, and a call
//! can be cancelled between any two.

use super::listing::{Listing, Part};
use crate::{
    Control, Ideal, Stage,
    error::Result,
    ideal::{
        factors::{self, Factor},
        place::Place,
    },
    parallel,
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::{cmp::Ordering, sync::Arc};

const PARTS_IN_RUN: usize = 16;
/// A norm below this is its own key.
const EXACT_KEYS: u64 = 1 << 63;

pub(crate) struct Sorted {
    listing: Listing,
    runs: Vec<Run>,
}

struct Run {
    /// The places that are not in the listing's table. Their indices follow those of the table.
    large: Vec<Place>,
    /// The index of a place, and its exponent.
    factors: Vec<(u32, u32)>,
    entries: Vec<Entry>,
}

/// One ideal of a `Sorted`.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// It never falls as the norm rises.
    pub key: u64,
    run: u32,
    start: u32,
    end: u32,
}

/// The norm, or for a large one its length and leading bits.
fn key(ideal: &[Factor]) -> u64 {
    factors::small_norm(ideal).filter(|&norm| norm < EXACT_KEYS).unwrap_or_else(|| {
        let norm = factors::norm(ideal);
        let leading = (&norm >> (norm.bits() - 32)).to_u64().expect("32 bits are left");
        EXACT_KEYS + (norm.bits() << 32) + leading
    })
}

impl Run {
    fn new(listing: &Listing, index: usize, parts: &[Part], control: &Control) -> Result<Self> {
        let narrow = |n: usize| u32::try_from(n).expect("at most 10^7 ideals are sorted");
        let mut run = Self { large: Vec::new(), factors: Vec::new(), entries: Vec::new() };
        for part in parts {
            let (large, before) =
                (listing.large_places(part, control)?, listing.table.len() + run.large.len());
            let index_of = |place| {
                let past_table = || large.element_offset(place).map(|offset| before + offset);
                listing
                    .table
                    .element_offset(place)
                    .or_else(past_table)
                    .expect("`visit` lends only these")
            };
            listing.visit(part, &large, &mut |ideal| {
                let start = narrow(run.factors.len());
                run.factors.extend(ideal.iter().map(|f| (narrow(index_of(f.place)), f.exponent)));
                let end = narrow(run.factors.len());
                run.entries.push(Entry { key: key(ideal), run: narrow(index), start, end });
            });
            run.large.extend(large);
            control.check()?;
        }
        let mut entries = std::mem::take(&mut run.entries);
        entries.sort_unstable_by(|a, b| by_norm(&listing.table, (&run, a), (&run, b)));
        entries.shrink_to_fit();
        run.factors.shrink_to_fit();
        run.large.shrink_to_fit();
        Ok(Self { entries, ..run })
    }

    fn factors<'a>(
        &'a self,
        table: &'a [Place],
        entry: &Entry,
    ) -> impl Iterator<Item = Factor<'a>> + use<'a> {
        self.factors[entry.start as usize..entry.end as usize].iter().map(|&(index, exponent)| {
            let place = table
                .get(index as usize)
                .unwrap_or_else(|| &self.large[index as usize - table.len()]);
            Factor { place, exponent }
        })
    }
}

#[inline]
fn by_norm(table: &[Place], a: (&Run, &Entry), b: (&Run, &Entry)) -> Ordering {
    a.1.key.cmp(&b.1.key).then_with(|| {
        let norm = |(run, entry): (&Run, &Entry)| {
            (entry.key >= EXACT_KEYS)
                .then(|| factors::norm(&run.factors(table, entry).collect_vec()))
        };
        norm(a).cmp(&norm(b)).then_with(|| a.0.factors(table, a.1).cmp(b.0.factors(table, b.1)))
    })
}

impl Sorted {
    pub fn new(listing: Listing, control: &Control) -> Result<Self> {
        let (parts, mut runs) = (Listing::parts(&listing).collect_vec(), Vec::new());
        let sort = |(index, parts): (usize, &[Part])| {
            Ok((
                Run::new(&listing, index, parts, control)?,
                listing.done_with(&parts[parts.len() - 1]),
            ))
        };
        parallel::in_order(
            control,
            parts.chunks(PARTS_IN_RUN).enumerate(),
            8,
            sort,
            |(run, done)| {
                runs.push(run);
                control.advance(Stage::Sort, done, Listing::WHOLE)
            },
        )?;
        Ok(Self { listing, runs })
    }

    pub fn entries(self: Arc<Self>) -> impl Iterator<Item = Entry> + Send {
        let of_run = |run: usize| {
            let sorted = Arc::clone(&self);
            (0..self.runs[run].entries.len()).map(move |i| sorted.runs[run].entries[i])
        };
        (0..self.runs.len()).map(of_run).collect_vec().into_iter().kmerge_by(move |a, b| {
            by_norm(&self.listing.table, (self.run(a), a), (self.run(b), b)).is_lt()
        })
    }

    fn run(&self, entry: &Entry) -> &Run {
        &self.runs[entry.run as usize]
    }

    pub fn factors(&self, entry: &Entry) -> Vec<Factor<'_>> {
        self.run(entry).factors(&self.listing.table, entry).collect()
    }

    pub fn for_each_of(&self, entries: &[Entry], found: &mut dyn FnMut(Ideal)) {
        let mut factors = Vec::new();
        for entry in entries {
            factors.clear();
            factors.extend(self.run(entry).factors(&self.listing.table, entry));
            found(Ideal::new(&factors, self.listing.condition.field.global()));
        }
    }
}
