//! The unramified places by increasing norm, produced as the branch and bound asks for them.

use crate::{
    field::Arithmetic,
    ideal::{Formula, Place, Splitting},
    run::Control,
    support::{Limit, Result},
};
use num_traits::ToPrimitive;
use std::{collections::HashMap, ops::RangeInclusive, rc::Rc};

/// Places that no criterion can tell apart.
pub(super) struct PlaceRun {
    pub places: Vec<Place>,
    pub q: u64,
    /// The cost of one place, at exponent 1.
    pub cost: u128,
    pub log_norm: f64,
}

pub(super) struct Runs<'a> {
    field: &'a Arithmetic,
    control: &'a Control,
    /// Every run with q ≤ `limit`, by q.
    table: Vec<Rc<PlaceRun>>,
    limit: u64,
    /// The cost and log gain of each split place of the table.
    split: Vec<(f64, f64)>,
    /// For each run, how many split places come before it.
    split_before: Vec<usize>,
    /// The runs of the norms past the table that were looked up one by one.
    beyond: HashMap<u64, Vec<Rc<PlaceRun>>>,
}

impl<'a> Runs<'a> {
    pub fn new(field: &'a Arithmetic, control: &'a Control) -> Result<Self> {
        let mut runs = Self {
            field,
            control,
            table: vec![],
            limit: 1,
            split: vec![],
            split_before: vec![],
            beyond: HashMap::new(),
        };
        runs.grow()?;
        Ok(runs)
    }

    fn grow(&mut self) -> Result<()> {
        let limit = (2 * self.limit).max(16);
        for run in group(self.field.unramified_in(self.limit + 1..limit + 1, self.control)?) {
            self.split_before.push(self.split.len());
            if run.places[0].splitting == Splitting::Split {
                self.split.extend(std::iter::repeat_n(split_gain(run.q), run.places.len()));
            }
            self.table.push(run);
        }
        self.limit = limit;
        self.beyond.clear();
        Ok(())
    }

    /// The run at this index, if its q is at most `max_norm`.
    pub fn get(&mut self, index: usize, max_norm: u64) -> Result<Option<Rc<PlaceRun>>> {
        self.control.check()?;
        while index >= self.table.len() && self.limit < max_norm {
            self.grow()?;
        }
        Ok(self.table.get(index).filter(|run| run.q <= max_norm).cloned())
    }

    /// A bound on the log gain of places from this index on whose costs fit in `remaining`.
    pub fn gain_bound(&self, index: usize, remaining: u128) -> f64 {
        let known =
            &self.split[self.split_before.get(index).copied().unwrap_or(self.split.len())..];
        // The slack outweighs rounding, so a place that fits is never left out.
        let (mut room, mut total) = (remaining as f64 * (1.0 + 1e-9), 0.0);
        for &(cost, gain) in known {
            if cost > room {
                return total;
            }
            (room, total) = (room / cost, total + gain);
        }
        // A place past the table does no better than a split one of the next norm.
        let (cost, gain) = split_gain(self.limit + 1);
        total + gain * room.log(cost).floor()
    }

    /// The runs of the largest q in the range that has any from index `from` on.
    pub fn largest_norm_in(
        &mut self,
        norms: RangeInclusive<u128>,
        from: usize,
    ) -> Result<Option<Vec<Rc<PlaceRun>>>> {
        if norms.is_empty() {
            return Ok(None);
        }
        let (low, high) = (*norms.start() as u64, Limit::Prime.check(*norms.end())? as u64);
        // Once the single look-ups have cost as much as doubling the table, double it.
        if self.beyond.len() as u64 > self.limit {
            self.grow()?;
        }
        for q in (low.max(self.limit + 1)..=high).rev() {
            self.control.check()?;
            let runs =
                self.beyond.entry(q).or_insert_with(|| group(self.field.unramified_of_norm(q)));
            if !runs.is_empty() {
                return Ok(Some(runs.clone()));
            }
        }
        let candidates = &self.table[from..];
        let fitting = &candidates[..candidates.partition_point(|run| run.q <= high)];
        let largest = fitting.chunk_by(|a, b| a.q == b.q).next_back();
        Ok(largest.filter(|runs| runs[0].q >= low).map(<[_]>::to_vec))
    }
}

fn split_gain(q: u64) -> (f64, f64) {
    let cost = (q - 1) as f64;
    (cost, 2.0 * cost.recip().ln_1p())
}

fn group(mut places: Vec<Place>) -> Vec<Rc<PlaceRun>> {
    let kind = |place: &Place| (place.q.to_u64(), place.splitting, place.ramification_index);
    places.sort_by_key(kind);
    let run = |places: &[Place]| {
        let (q, cost) = (places[0].q.to_u64()?, places[0].cost(Formula::Exact, 1)?);
        let log_norm = 2.0 * (q as f64).ln();
        Some(Rc::new(PlaceRun { places: places.to_vec(), q, cost, log_norm }))
    };
    places.chunk_by(|a, b| kind(a) == kind(b)).filter_map(run).collect()
}
