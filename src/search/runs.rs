//! The unramified places by increasing norm, produced as the branch and bound asks for them.

use crate::{
    field::{
        Arithmetic,
        place_table::{PlaceRun, PlaceTable, runs_of, split_gain},
    },
    run::Control,
    support::{Limit, Result},
};
use std::{
    borrow::Cow, collections::HashMap, ops::RangeInclusive, sync::atomic::Ordering::Relaxed,
};

/// Up to this norm, the look-ups of all searches in a field count towards a longer table.
const SHARED_LIMIT: u64 = 1 << 16;

/// How long the table is changes the time of a search, and not the order of its steps.
pub(super) struct Runs<'a> {
    field: &'a Arithmetic,
    control: &'a Control,
    table: &'a PlaceTable,
    /// The runs of the norms past the table that were looked up one by one.
    beyond: HashMap<u64, Vec<PlaceRun>>,
}

impl<'a> Runs<'a> {
    pub fn new(field: &'a Arithmetic, control: &'a Control) -> Result<Self> {
        let mut runs = Self { field, control, table: field.place_table(), beyond: HashMap::new() };
        while runs.table.limit == 0 || runs.table.longer.get().is_some() {
            runs.grow()?;
        }
        Ok(runs)
    }

    fn grow(&mut self) -> Result<()> {
        let (table, limit) = (self.table, (2 * self.table.limit).max(16));
        self.table = match table.longer.get() {
            Some(longer) => longer,
            None => {
                let places =
                    self.field.unramified_in(table.limit.max(1) + 1..limit + 1, self.control)?;
                table.longer.get_or_init(|| table.extended(limit, places).into())
            }
        };
        self.beyond.clear();
        Ok(())
    }

    /// The run at this index, if its q is at most `max_norm`.
    pub fn get(&mut self, index: usize, max_norm: u64) -> Result<Option<&'a PlaceRun>> {
        self.control.check()?;
        while index >= self.table.runs.len() && self.table.limit < max_norm {
            self.grow()?;
        }
        Ok(self.table.runs.get(index).map(|run| &**run).filter(|run| run.q <= max_norm))
    }

    /// A bound on the log gain of places from this index on whose costs fit in `remaining`.
    pub fn gain_bound(&self, index: usize, remaining: u128) -> f64 {
        let PlaceTable { split, split_before, limit, .. } = self.table;
        let known = &split[split_before.get(index).copied().unwrap_or(split.len())..];
        // The slack outweighs rounding, so a place that fits is never left out.
        let (mut room, mut total) = (remaining as f64 * (1.0 + 1e-9), 0.0);
        for &(cost, gain) in known {
            if cost > room {
                return total;
            }
            (room, total) = (room / cost, total + gain);
        }
        // A place past the table does no better than a split one of the next norm.
        let (cost, gain) = split_gain(limit + 1);
        total + gain * room.log(cost).floor()
    }

    /// The runs of the largest q in the range that has any from index `from` on.
    pub fn largest_norm_in(
        &mut self,
        norms: RangeInclusive<u128>,
        from: usize,
    ) -> Result<Option<Vec<Cow<'a, PlaceRun>>>> {
        if norms.is_empty() {
            return Ok(None);
        }
        let (low, high) = (*norms.start() as u64, Limit::Prime.check(*norms.end())? as u64);
        // Once the single look-ups have cost as much as doubling the table, double it.
        let shared =
            if self.table.limit < SHARED_LIMIT { self.table.misses.load(Relaxed) } else { 0 };
        if shared.max(self.beyond.len() as u64) > self.table.limit {
            self.grow()?;
        }
        for q in (low.max(self.table.limit + 1)..=high).rev() {
            self.control.check()?;
            let runs = self.beyond.entry(q).or_insert_with(|| {
                self.table.misses.fetch_add(1, Relaxed);
                runs_of(self.field.unramified_of_norm(q))
            });
            if !runs.is_empty() {
                return Ok(Some(runs.iter().cloned().map(Cow::Owned).collect()));
            }
        }
        let candidates = &self.table.runs[from..];
        let fitting = &candidates[..candidates.partition_point(|run| run.q <= high)];
        let largest =
            fitting.chunk_by(|a, b| a.q == b.q).next_back().filter(|runs| runs[0].q >= low);
        Ok(largest.map(|runs| runs.iter().map(|run| Cow::Borrowed(&**run)).collect()))
    }
}
