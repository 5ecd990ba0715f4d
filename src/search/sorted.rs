//! A listing held in memory, in the order of `Ideal::by_norm`.
//!
//! It is sorted in short runs, and read in windows of norms, each of which takes a slice of every
//! run. So threads share both steps, no step is long, and a call can be cancelled between any two.

use super::listing::{Listing, Part};
use crate::{
    Control, Ideal, Stage,
    error::Result,
    ideal::{
        factors::{self, Factor},
        group,
        place::Place,
    },
    parallel,
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::ops::Range;

const PARTS_IN_RUN: usize = 64;
/// Each run offers one key in this many as an end for windows, and one offer in this many is taken.
const SAMPLING: usize = 64;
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
struct Entry {
    /// It never falls as the norm rises.
    key: u64,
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
    fn new(listing: &Listing, parts: &[Part], control: &Control) -> Result<Self> {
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
                run.entries.push(Entry { key: key(ideal), start, end });
            });
            run.large.extend(large);
            control.check()?;
        }
        run.entries.sort_unstable_by_key(|entry| entry.key);
        // In the order of reading, which a cache needs.
        let mut factors = Vec::with_capacity(run.factors.len());
        for entry in &mut run.entries {
            let start = narrow(factors.len());
            factors.extend_from_slice(&run.factors[entry.start as usize..entry.end as usize]);
            (entry.start, entry.end) = (start, narrow(factors.len()));
        }
        run.entries.shrink_to_fit();
        run.large.shrink_to_fit();
        Ok(Self { factors, ..run })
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

impl Sorted {
    pub fn new(listing: Listing, control: &Control) -> Result<Self> {
        let (parts, mut runs) = (Listing::parts(&listing).collect_vec(), Vec::new());
        let sort = |parts: &[Part]| {
            Ok((Run::new(&listing, parts, control)?, listing.done_with(&parts[parts.len() - 1])))
        };
        parallel::in_order(control, parts.chunks(PARTS_IN_RUN), 8, sort, |(run, done)| {
            runs.push(run);
            control.advance(Stage::Sort, done, Listing::WHOLE)
        })?;
        Ok(Self { listing, runs })
    }

    /// Ranges of keys that cover all, ascending, each with a few thousand ideals.
    pub fn windows(&self) -> Vec<Range<u64>> {
        let offers = self.runs.iter().flat_map(|run| run.entries.iter().step_by(SAMPLING));
        let ends = offers.map(|entry| entry.key).sorted_unstable().step_by(SAMPLING).skip(1);
        let ends = [0].into_iter().chain(ends).chain([u64::MAX]).dedup();
        ends.tuple_windows().map(|(start, end)| start..end).collect()
    }

    /// With `representatives` in the filter, it gives only the first ideal that has each group.
    pub fn for_each_in(&self, window: &Range<u64>, found: &mut dyn FnMut(Ideal)) {
        let Listing { table, condition, filter, .. } = &self.listing;
        let (mut entries, mut all) = (Vec::new(), Vec::new());
        for run in &self.runs {
            let first = run.entries.partition_point(|entry| entry.key < window.start);
            for entry in run.entries[first..].iter().take_while(|entry| entry.key < window.end) {
                let start = all.len() as u32;
                all.extend(run.factors(table, entry));
                entries.push(Entry { key: entry.key, start, end: all.len() as u32 });
            }
        }
        entries.sort_unstable_by_key(|entry| entry.key);
        let factors = |entry: &Entry| &all[entry.start as usize..entry.end as usize];
        let mut seen = Vec::new();
        for tied in entries.chunk_by_mut(|a, b| a.key == b.key) {
            let norm =
                |entry: &Entry| (entry.key >= EXACT_KEYS).then(|| factors::norm(factors(entry)));
            tied.sort_unstable_by_key(|entry| (norm(entry), factors(entry)));
            seen.clear();
            for ideal in tied.iter().map(factors) {
                // Equal groups have equal keys.
                if filter.representatives && tied.len() > 1 {
                    let group = group::invariant_factors(ideal);
                    let Err(index) = seen.binary_search(&group) else { continue };
                    seen.insert(index, group);
                }
                found(Ideal::in_order(ideal, condition.field.global()));
            }
        }
    }
}
