//! The largest norm within a budget, by branch and bound.
//!
//! The *gain* of a factor is its norm over its cost squared: (q/(q−1))² at a split place, whatever
//! the exponent, and below 1 at an inert one. With a budget r left, the norm can grow by at most r²
//! times the gains of the smallest split places that still fit. This is the argument of Monnet's
//! Theorem 1.3, on the field's true primes. Logarithms in floating point prune, with a margin;
//! integers decide which ideal is larger, and whether it passes.

use super::{
    budget::Condition,
    knapsack::MARGIN,
    runs::{PlaceRun, Runs},
};
use crate::{
    arith::ln,
    ideal::{Factor, Ideal, Place, factors},
    run::Control,
    support::Result,
};
use num_bigint::BigUint;
use std::rc::Rc;

pub(super) fn largest(condition: &Condition, control: &Control) -> Result<Option<Ideal>> {
    if condition.budget == 0 {
        return Ok(None);
    }
    let places = condition.field.ramified_places();
    let mut ramified: Vec<_> = places.iter().map(|place| Ramified::new(place, condition)).collect();
    ramified.sort_by(|a, b| b.best_gain().total_cmp(&a.best_gain()));
    let mut search = BranchAndBound {
        condition,
        runs: Runs::new(&condition.field, control)?,
        ramified_factors: Vec::new(),
        chosen: Vec::new(),
        best: None,
        threshold: f64::NEG_INFINITY,
    };
    search.choose_ramified(&ramified, condition.budget, 0.0)?;
    Ok(search.best)
}

/// A ramified place with the exponents worth trying, those of most gain first.
struct Ramified<'a> {
    place: &'a Place,
    choices: Vec<Exponent>,
}

struct Exponent {
    exponent: u32,
    cost: u128,
    log_norm: f64,
    log_gain: f64,
}

impl<'a> Ramified<'a> {
    fn new(place: &'a Place, condition: &Condition) -> Self {
        let cost = |a| place.cost(condition.formula, a).filter(|&cost| cost <= condition.budget);
        let mut choices: Vec<Exponent> = (0..)
            .map_while(|a| Some((a, cost(a)?)))
            // An exponent that can be raised for nothing should be.
            .filter(|&(a, this)| cost(a + 1) != Some(this))
            .map(|(exponent, cost)| {
                let log_norm = f64::from(exponent) * ln(&place.q);
                Exponent { exponent, cost, log_norm, log_gain: log_norm - 2.0 * (cost as f64).ln() }
            })
            .collect();
        // The gains are rounded, so that among equal gains the cheapest stays first.
        choices.sort_by_key(|choice| (-choice.log_gain * 1e4).round() as i64);
        Self { place, choices }
    }

    fn best_gain(&self) -> f64 {
        self.choices.iter().map(|choice| choice.log_gain).fold(f64::NEG_INFINITY, f64::max)
    }
}

/// The first `count` places of a run. They are interchangeable, so only one needs an exponent above 1.
struct Taken {
    run: Rc<PlaceRun>,
    count: usize,
    first_exponent: u32,
}

struct BranchAndBound<'a> {
    condition: &'a Condition,
    runs: Runs<'a>,
    ramified_factors: Vec<Factor<'a>>,
    chosen: Vec<Taken>,
    best: Option<Ideal>,
    /// A branch whose bound on the log of the norm is below this cannot beat `best`.
    threshold: f64,
}

impl<'a> BranchAndBound<'a> {
    fn choose_ramified(
        &mut self,
        places: &[Ramified<'a>],
        remaining: u128,
        log_norm: f64,
    ) -> Result<()> {
        let Some((Ramified { place, choices }, later)) = places.split_first() else {
            return self.choose_unramified(0, remaining, log_norm);
        };
        let later_gain: f64 = later.iter().map(Ramified::best_gain).sum();
        for choice in choices.iter().filter(|choice| choice.cost <= remaining) {
            let (left, log_norm) = (remaining / choice.cost, log_norm + choice.log_norm);
            if log_norm + later_gain + 2.0 * (left as f64).ln() + self.runs.gain_bound(0, left)
                < self.threshold
            {
                continue;
            }
            let depth = self.ramified_factors.len();
            if choice.exponent > 0 {
                self.ramified_factors.push(Factor { place, exponent: choice.exponent });
            }
            self.choose_ramified(later, left, log_norm)?;
            self.ramified_factors.truncate(depth);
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
            self.take_from_run(&run, index, remaining, log_norm)?;
            index += 1;
        }
        self.choose_last(index, remaining, log_norm)?;
        self.offer(remaining, log_norm);
        Ok(())
    }

    fn take_from_run(
        &mut self,
        run: &Rc<PlaceRun>,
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
                self.chosen.push(Taken { run: run.clone(), count, first_exponent });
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

    /// Keeps the ideal in hand if it is the best yet. Returns false only if it is large but fails.
    fn offer(&mut self, remaining: u128, log_norm: f64) -> bool {
        if log_norm < self.threshold {
            return true;
        }
        let unramified = self.chosen.iter().flat_map(|taken| {
            let exponents = std::iter::once(taken.first_exponent).chain(std::iter::repeat(1));
            let places = &taken.run.places[..taken.count];
            places.iter().zip(exponents).map(|(place, exponent)| Factor { place, exponent })
        });
        let ideal: Vec<Factor> = self.ramified_factors.iter().copied().chain(unramified).collect();
        if !self.condition.admits(&ideal, remaining) {
            return false;
        }
        let norm: BigUint = factors::norm(&ideal);
        if self.best.as_ref().is_none_or(|best| &norm > best.norm()) {
            self.threshold = ln(&norm) - MARGIN;
            self.best = Some(Ideal::new(&ideal, self.condition.field.global()));
        }
        true
    }
}
