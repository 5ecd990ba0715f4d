//! The largest norm within a budget, by branch and bound.
//!
//! The *gain* of a factor is its norm over its cost squared: (q/(q−1))² at a split place, whatever
//! the exponent, and below 1 at an inert one. With a budget r left, the norm can grow by at most r²
//! times the gains of the smallest split places that still fit. This is the argument of Monnet's
//! Theorem 1.3, on the field's true primes. Logarithms in floating point prune, with a margin;
//! integers decide which ideal is larger, and whether it passes.

use super::{budget::Condition, knapsack::MARGIN, runs::Runs};
use crate::{
    arith::ln,
    field::place_table::PlaceRun,
    ideal::{Factor, Ideal, Place, factors},
    run::Control,
    support::Result,
};
use num_bigint::BigUint;
use std::borrow::Cow;

pub(super) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    let places = condition.field.ramified_places().iter();
    let (ramified, mut best) = (places.map(|place| exponents(place, condition)), None::<Ideal>);
    branch_and_bound(condition, ramified.collect(), control, |ramified, unramified, remaining| {
        let ideal: Vec<Factor> = ramified.iter().flatten().chain(unramified).copied().collect();
        let norm = condition.admits(&ideal, remaining).then(|| factors::norm(&ideal))?;
        if best.as_ref().is_none_or(|best| &norm > best.norm()) {
            best = Some(Ideal::new(&ideal, condition.field.global()));
        }
        Some(norm)
    })?;
    Ok(best)
}

/// One of the things that an ideal can be at a ramified prime.
pub(crate) struct Local<T> {
    pub label: T,
    pub cost: u128,
    pub log_norm: f64,
}

impl<T> Local<T> {
    fn log_gain(&self) -> f64 {
        self.log_norm - 2.0 * (self.cost as f64).ln()
    }
}

/// The exponents worth trying at a ramified place, from 0 up.
fn exponents<'a>(place: &'a Place, condition: &Condition) -> Vec<Local<Option<Factor<'a>>>> {
    let cost = |a| place.cost(condition.formula, a).filter(|&cost| cost <= condition.budget);
    let local = |(exponent, cost): (u32, u128)| {
        let label = (exponent > 0).then_some(Factor { place, exponent });
        Local { label, cost, log_norm: f64::from(exponent) * ln(&place.q) }
    };
    // An exponent that can be raised for nothing should be.
    let affordable = (0..).map_while(|a| Some((a, cost(a)?)));
    affordable.filter(|&(a, this)| cost(a + 1) != Some(this)).map(local).collect()
}

/// Offers `judge` each ideal that may have the largest norm: a label for each ramified prime, the
/// unramified factors, and the budget that they leave. `judge` gives the norm if the ideal passes.
pub(crate) fn branch_and_bound<T: Copy>(
    condition: &Condition,
    ramified: Vec<Vec<Local<T>>>,
    control: &Control,
    judge: impl FnMut(&[T], &[Factor], u128) -> Option<BigUint>,
) -> Result<()> {
    if condition.budget == 0 {
        return Ok(());
    }
    let mut ramified: Vec<_> = ramified.into_iter().map(Ramified::new).collect();
    ramified.sort_by(|a, b| b.best_gain.total_cmp(&a.best_gain));
    let mut search = BranchAndBound {
        runs: Runs::new(&condition.field, control)?,
        labels: Vec::new(),
        chosen: Vec::new(),
        judge,
        threshold: f64::NEG_INFINITY,
    };
    search.choose_ramified(&ramified, condition.budget, 0.0)
}

/// The choices at a ramified prime, with those of most gain first.
struct Ramified<T> {
    choices: Vec<Local<T>>,
    best_gain: f64,
}

impl<T> Ramified<T> {
    fn new(mut choices: Vec<Local<T>>) -> Self {
        // The gains are rounded, so that among equal gains the cheapest stays first.
        choices.sort_by_cached_key(|choice| (-choice.log_gain() * 1e4).round() as i64);
        let best_gain = choices.iter().map(Local::log_gain).fold(f64::NEG_INFINITY, f64::max);
        Self { choices, best_gain }
    }
}

/// The first `count` places of a run. They are interchangeable, so only one needs an exponent above 1.
struct Taken<'a> {
    run: Cow<'a, PlaceRun>,
    count: usize,
    first_exponent: u32,
}

struct BranchAndBound<'a, T, Judge> {
    runs: Runs<'a>,
    labels: Vec<T>,
    chosen: Vec<Taken<'a>>,
    judge: Judge,
    /// A branch whose bound on the log of the norm is below this cannot beat the best ideal so far.
    threshold: f64,
}

impl<'a, T: Copy, Judge: FnMut(&[T], &[Factor], u128) -> Option<BigUint>>
    BranchAndBound<'a, T, Judge>
{
    fn choose_ramified(
        &mut self,
        places: &[Ramified<T>],
        remaining: u128,
        log_norm: f64,
    ) -> Result<()> {
        let Some((Ramified { choices, .. }, later)) = places.split_first() else {
            return self.choose_unramified(0, remaining, log_norm);
        };
        let later_gain: f64 = later.iter().map(|place| place.best_gain).sum();
        for choice in choices.iter().filter(|choice| choice.cost <= remaining) {
            let (left, log_norm) = (remaining / choice.cost, log_norm + choice.log_norm);
            if log_norm + later_gain + 2.0 * (left as f64).ln() + self.runs.gain_bound(0, left)
                < self.threshold
            {
                continue;
            }
            self.labels.push(choice.label);
            self.choose_ramified(later, left, log_norm)?;
            self.labels.pop();
        }
        Ok(())
    }

    /// Tries every way to spend `remaining` on the runs from index `from` on.
    fn choose_unramified(&mut self, from: usize, remaining: u128, log_norm: f64) -> Result<()> {
        // A place with (q − 1)² > remaining leaves room for nothing more, not even its square.
        let small = u64::try_from(remaining.isqrt() + 1).unwrap_or(u64::MAX);
        let ceiling = log_norm + 2.0 * (remaining as f64).ln();
        let mut index = from;
        while let Some(run) = self.runs.get(index, small)? {
            if ceiling + self.runs.gain_bound(index, remaining) < self.threshold {
                return Ok(());
            }
            self.take_from_run(run, index, remaining, log_norm)?;
            index += 1;
        }
        self.choose_last(index, remaining, log_norm)?;
        self.offer(remaining, log_norm);
        Ok(())
    }

    fn take_from_run(
        &mut self,
        run: &'a PlaceRun,
        index: usize,
        remaining: u128,
        log_norm: f64,
    ) -> Result<()> {
        let fitting = (1..=run.places.len())
            .take_while(|&k| run.cost.checked_pow(k as u32).is_some_and(|c| c <= remaining));
        for count in (1..=fitting.count()).rev() {
            let (mut left, mut first_exponent) = (remaining / run.cost.pow(count as u32), 1);
            let mut log_norm = log_norm + count as f64 * run.log_norm;
            // A higher exponent gains nothing and leaves less, so the bound only falls.
            while left > 0
                && log_norm + 2.0 * (left as f64).ln() + self.runs.gain_bound(index + 1, left)
                    >= self.threshold
            {
                self.chosen.push(Taken { run: Cow::Borrowed(run), count, first_exponent });
                self.choose_unramified(index + 1, left, log_norm)?;
                self.chosen.pop();
                (left, first_exponent, log_norm) =
                    (left / u128::from(run.q), first_exponent + 1, log_norm + run.log_norm);
            }
        }
        Ok(())
    }

    /// Spends the rest of the budget on one place, the largest that fits.
    fn choose_last(&mut self, from: usize, remaining: u128, log_norm: f64) -> Result<()> {
        let useful = ((self.threshold - log_norm) / 2.0).exp() as u128;
        let mut top = remaining + 1;
        while let Some(runs) = self.runs.largest_norm_in(useful..=top, from)? {
            for run in runs {
                top = u128::from(run.q) - 1;
                if run.cost <= remaining {
                    let (left, log_norm) = (remaining / run.cost, log_norm + run.log_norm);
                    self.chosen.push(Taken { run, count: 1, first_exponent: 1 });
                    let settled = self.offer(left, log_norm);
                    self.chosen.pop();
                    if settled {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// Has the ideal in hand judged if it may be the best yet. Returns false only if it is large but fails.
    fn offer(&mut self, remaining: u128, log_norm: f64) -> bool {
        if log_norm < self.threshold {
            return true;
        }
        let unramified = self.chosen.iter().flat_map(|taken| {
            let exponents = std::iter::once(taken.first_exponent).chain(std::iter::repeat(1));
            let places = &taken.run.places[..taken.count];
            places.iter().zip(exponents).map(|(place, exponent)| Factor { place, exponent })
        });
        let norm = (self.judge)(&self.labels, &Vec::from_iter(unramified), remaining);
        norm.inspect(|norm| self.threshold = self.threshold.max(ln(norm) - MARGIN)).is_some()
    }
}
