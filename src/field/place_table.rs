//! The unramified places by increasing norm. Each search in a field uses the same few tables.

use crate::ideal::{Formula, Place, Splitting};
use num_traits::ToPrimitive;
use std::sync::{Arc, OnceLock, atomic::AtomicU64};

/// Places that no criterion can tell apart.
#[derive(Clone, Debug)]
pub(crate) struct PlaceRun {
    pub places: Vec<Place>,
    pub q: u64,
    /// The cost of one place, at exponent 1.
    pub cost: u128,
    pub log_norm: f64,
}

/// Every run with q ≤ `limit`, by q.
#[derive(Debug, Default)]
pub(crate) struct PlaceTable {
    pub limit: u64,
    pub runs: Vec<Arc<PlaceRun>>,
    /// The cost and log gain of each split place.
    pub split: Vec<(f64, f64)>,
    /// For each run, how many split places come before it.
    pub split_before: Vec<usize>,
    /// How many norms past the table were looked up one by one, in all searches.
    pub misses: AtomicU64,
    pub longer: OnceLock<Box<PlaceTable>>,
}

impl PlaceTable {
    /// This table with the further places up to a new limit.
    pub fn extended(&self, limit: u64, places: Vec<Place>) -> Self {
        let (mut runs, mut split, mut split_before) =
            (self.runs.clone(), self.split.clone(), self.split_before.clone());
        for run in runs_of(places) {
            split_before.push(split.len());
            if run.places[0].splitting == Splitting::Split {
                split.extend(std::iter::repeat_n(split_gain(run.q), run.places.len()));
            }
            runs.push(Arc::new(run));
        }
        Self { limit, runs, split, split_before, ..Self::default() }
    }
}

pub(crate) fn split_gain(q: u64) -> (f64, f64) {
    let cost = (q - 1) as f64;
    (cost, 2.0 * cost.recip().ln_1p())
}

pub(crate) fn runs_of(mut places: Vec<Place>) -> Vec<PlaceRun> {
    let kind = |place: &Place| (place.q.to_u64(), place.splitting, place.ramification_index);
    places.sort_by_key(kind);
    let run = |places: &[Place]| {
        let (q, cost) = (places[0].q.to_u64()?, places[0].cost(Formula::Exact, 1)?);
        Some(PlaceRun { places: places.to_vec(), q, cost, log_norm: 2.0 * (q as f64).ln() })
    };
    places.chunk_by(|a, b| kind(a) == kind(b)).filter_map(run).collect()
}
