//! A listing held in memory, in the order of `Ideal::by_norm`.
//!
//! The listing is sorted in short runs, and read in windows of norms, each of which takes a slice
//! of every run. So threads share both steps, and a call can be cancelled between any two slices.

use super::listing::{Listing, ListingPart};
use crate::{
    ideal::{Factor, Place, factors, group},
    run::{Control, Stage, parallel},
    support::Result,
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::ops::Range;

const PARTS_IN_RUN: usize = 16;
/// Each run offers one key in this many as an end for windows, and one offer in this many is taken.
const SAMPLING: usize = 64;
/// A norm below this is its own key.
const EXACT_KEYS: u64 = 1 << 63;

pub(crate) struct Sorted {
    listing: Listing,
    runs: Vec<SortedRun>,
}

struct SortedRun {
    /// The places that are not in the listing's table. Their indices follow those of the table.
    large: Vec<Place>,
    /// The key of each ideal, ascending. A key never falls as the norm rises.
    keys: Vec<u64>,
    /// Where the factors of each ideal start, and then where the last end.
    starts: Vec<u32>,
    factors: Vec<PackedFactor>,
}

/// The index of a place, above 8 bits for its exponent.
#[derive(Clone, Copy)]
struct PackedFactor(u32);

/// An ideal that is being sorted: its key, and where its factors are stored.
struct Entry {
    key: u64,
    factors: Range<u32>,
}

impl PackedFactor {
    fn new(index: usize, exponent: u32) -> Self {
        // A run has about 10^6 places at most, and an exponent is at most d + 2·log₂(budget).
        assert!(index < 1 << 24 && exponent < 1 << 8, "the limits of a listing ensure it");
        Self((index as u32) << 8 | exponent)
    }
}

impl Entry {
    fn of<'a, T>(&self, all: &'a [T]) -> &'a [T] {
        &all[self.factors.start as usize..self.factors.end as usize]
    }
}

/// The key of an ideal: its norm, or the length and leading bits of a large norm.
fn key(ideal: &[Factor]) -> u64 {
    factors::small_norm(ideal).filter(|&norm| norm < EXACT_KEYS).unwrap_or_else(|| {
        let norm = factors::norm(ideal);
        let leading = (&norm >> (norm.bits() - 32)).to_u64().expect("32 bits are left");
        EXACT_KEYS + (norm.bits() << 32) + leading
    })
}

impl SortedRun {
    fn new(listing: &Listing, parts: &[ListingPart], control: &Control) -> Result<Self> {
        let narrow = |n: usize| u32::try_from(n).expect("at most 10^7 ideals are sorted");
        let (mut all_large, mut found, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            let (large, before) =
                (listing.large_places(part, control)?, listing.table.len() + all_large.len());
            let index_of = |place| {
                let past_table = || large.element_offset(place).map(|offset| before + offset);
                let in_table = listing.table.element_offset(place);
                in_table.or_else(past_table).expect("`visit` lends only these")
            };
            listing.visit(part, &large, &mut |ideal| {
                let start = narrow(found.len());
                found
                    .extend(ideal.iter().map(|f| PackedFactor::new(index_of(f.place), f.exponent)));
                entries.push(Entry { key: key(ideal), factors: start..narrow(found.len()) });
            });
            all_large.extend(large);
            control.check()?;
        }
        entries.sort_unstable_by_key(|entry| entry.key);
        // The factors are stored in the order in which they will be read, for the cache's sake.
        let (mut factors, mut starts) =
            (Vec::with_capacity(found.len()), Vec::with_capacity(entries.len() + 1));
        starts.push(0);
        for entry in &entries {
            factors.extend_from_slice(entry.of(&found));
            starts.push(narrow(factors.len()));
        }
        all_large.shrink_to_fit();
        let keys = entries.iter().map(|entry| entry.key).collect();
        Ok(Self { large: all_large, keys, starts, factors })
    }

    /// Appends the ideals whose keys are in the window.
    fn take<'a>(
        &'a self,
        window: &Range<u64>,
        table: &'a [Place],
        entries: &mut Vec<Entry>,
        all: &mut Vec<Factor<'a>>,
    ) {
        let [first, end] =
            [window.start, window.end].map(|at| self.keys.partition_point(|&key| key < at));
        let (starts, before) = (&self.starts[first..=end], all.len() as u32);
        let moved = |start: u32| start - starts[0] + before;
        let entry =
            |(&key, ends): (_, &[u32])| Entry { key, factors: moved(ends[0])..moved(ends[1]) };
        entries.extend(self.keys[first..end].iter().zip(starts.windows(2)).map(entry));
        let packed = &self.factors[starts[0] as usize..self.starts[end] as usize];
        all.extend(packed.iter().map(|packed| {
            let index = (packed.0 >> 8) as usize;
            let place = table.get(index).unwrap_or_else(|| &self.large[index - table.len()]);
            Factor { place, exponent: packed.0 & 0xff }
        }));
    }
}

impl Sorted {
    pub fn new(listing: Listing, control: &Control) -> Result<Self> {
        let (parts, mut runs) = (Listing::parts(&listing).collect_vec(), Vec::new());
        let sort = |parts: &[ListingPart]| {
            let run = SortedRun::new(&listing, parts, control)?;
            Ok((run, listing.done_with(&parts[parts.len() - 1])))
        };
        parallel::in_order(control, parts.chunks(PARTS_IN_RUN), 8, sort, |(run, done)| {
            runs.push(run);
            control.advance(Stage::Sort, done, Listing::WHOLE)
        })?;
        Ok(Self { listing, runs })
    }

    /// Ascending ranges that cover all keys, each with a few thousand ideals.
    pub fn windows(&self) -> Vec<Range<u64>> {
        let offers = self.runs.iter().flat_map(|run| run.keys.iter().step_by(SAMPLING));
        let ends = offers.copied().sorted_unstable().step_by(SAMPLING).skip(1);
        let ends = [0].into_iter().chain(ends).chain([u64::MAX]).dedup();
        ends.tuple_windows().map(|(start, end)| start..end).collect()
    }

    /// Visits the ideals of a window in order. With `representatives`, only each group's first.
    pub fn for_each_in(&self, window: &Range<u64>, found: &mut dyn FnMut(&[Factor])) {
        let Listing { table, filter, .. } = &self.listing;
        let (mut entries, mut all) = (Vec::new(), Vec::new());
        self.runs.iter().for_each(|run| run.take(window, table, &mut entries, &mut all));
        // This sort merges the stretches that are in order already.
        entries.sort_by_key(|entry| entry.key);
        let factors = |entry: &Entry| entry.of(&all);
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
                found(ideal);
            }
        }
    }
}
