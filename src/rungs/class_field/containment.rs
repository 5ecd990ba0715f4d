//! Which K3 class fields lie in a compositum K.
//!
//! By Artin reciprocity, the class field of I lies in K exactly when all norms from K are trivial
//! in G_I. So an ideal is dropped only on a witness: a prime of K whose norm is not trivial. A
//! proof that the class field does lie in K only lets the search for a witness stop. So that proof
//! gets little time, and an ideal is kept whenever gp is slow or fails.

use super::in_gp::ClassFields;
use crate::{
    ideal::Ideal,
    run::stopwatch::Stopwatch,
    rungs::NumberField,
    support::{Error, Result},
};
use num_traits::One;
use serde::de::DeserializeOwned;
use std::time::Duration;

/// How many primes of E are tried for a witness: at first, for each unit of [E : Q]; when the class
/// field is out of reach; and when a witness is known to exist.
const FIRST_TRIES: usize = 20;
const BLIND_TRIES: usize = 2000;
const SURE_TRIES: usize = 100_000;
const LARGEST_COMPOSITUM: usize = 64;
const LEAST_ATTEMPT: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Inside,
    Outside,
    Undecided,
}

/// One of the fields in k ⊗ E.
#[derive(Clone, Copy)]
pub(super) struct Compositum {
    /// The index of K, from 0, in gp's order.
    pub index: usize,
    /// [K : E].
    pub degree: u32,
}

pub(super) struct Containment<'a> {
    class_fields: &'a ClassFields<'a>,
    k: &'a NumberField,
    /// The time left for showing that class fields lie in K.
    time_left: Duration,
    /// Whether even a search for a witness has timed out.
    has_given_up: bool,
    /// How many ideals were kept with no verdict.
    pub undecided: usize,
}

impl<'a> Containment<'a> {
    pub fn new(class_fields: &'a ClassFields<'a>, k: &'a NumberField) -> Self {
        let time_left = class_fields.time_for_sharpness();
        Self { class_fields, k, time_left, has_given_up: false, undecided: 0 }
    }

    /// The candidates whose class field may lie in K. The class field grows with the ideal, so a
    /// multiple of a dropped ideal is dropped, and a divisor of a kept one is kept.
    pub fn keep(&mut self, within: Compositum, mut candidates: Vec<Ideal>) -> Result<Vec<Ideal>> {
        candidates.sort_by(Ideal::by_norm);
        let (mut dropped, mut survivors) = (Vec::<Ideal>::new(), Vec::new());
        let tries = FIRST_TRIES * self.class_fields.ring.arithmetic.degree();
        for ideal in candidates {
            self.class_fields.options.handle().check()?;
            if !dropped.iter().any(|divisor| divisor.divides(&ideal)) {
                let is_dropped =
                    !ideal.order().is_one() && self.has_witness(within, &ideal, tries)?;
                if is_dropped { &mut dropped } else { &mut survivors }.push(ideal);
            }
        }
        let mut kept: Vec<(Ideal, Verdict)> = Vec::new();
        for ideal in survivors.into_iter().rev() {
            let multiples = || kept.iter().filter(|(multiple, _)| ideal.divides(multiple));
            let verdict = if ideal.order().is_one() || multiples().any(|m| m.1 == Verdict::Inside) {
                Verdict::Inside
            } else {
                self.verdict(within, &ideal, multiples().next().is_none())?
            };
            self.undecided += usize::from(verdict == Verdict::Undecided);
            kept.extend((verdict != Verdict::Outside).then_some((ideal, verdict)));
        }
        Ok(kept.into_iter().map(|(ideal, _)| ideal).collect())
    }

    /// Only a maximal ideal gets a blind search: one that failed for a multiple would fail again.
    fn verdict(&mut self, within: Compositum, ideal: &Ideal, is_maximal: bool) -> Result<Verdict> {
        let mut lies_in = self.attempt("norm_group_lies_in", within, ideal)?;
        let degree = self.class_fields.ring.arithmetic.degree() * within.degree as usize;
        let is_in_reach =
            || degree <= LARGEST_COMPOSITUM && self.class_fields.obstacle(ideal).is_none();
        if lies_in.is_none() && is_in_reach() {
            lies_in = self.attempt("class_field_lies_in", within, ideal)?;
        }
        let tries = match lies_in {
            Some(true) => return Ok(Verdict::Inside),
            Some(false) => SURE_TRIES,
            None if is_maximal => BLIND_TRIES,
            None => return Ok(Verdict::Undecided),
        };
        let is_outside = self.has_witness(within, ideal, tries)?;
        Ok(if is_outside { Verdict::Outside } else { Verdict::Undecided })
    }

    /// Each attempt may use half of the time that is left, so that a slow one starves no other.
    fn attempt(
        &mut self,
        question: &str,
        within: Compositum,
        ideal: &Ideal,
    ) -> Result<Option<bool>> {
        let (timeout, mut watch) = (self.time_left / 2, Stopwatch::start());
        if timeout < LEAST_ATTEMPT {
            return Ok(None);
        }
        let request = format!("{question}({})", self.arguments(within, ideal));
        let answer = self.ask(&request, timeout, &mut watch)?;
        self.time_left = self.time_left.saturating_sub(watch.running);
        Ok(answer.ok().flatten())
    }

    fn has_witness(&mut self, within: Compositum, ideal: &Ideal, tries: usize) -> Result<bool> {
        let request = format!("has_witness({}, {tries})", self.arguments(within, ideal));
        let timeout = self.class_fields.options.pari.timeout;
        let answer = self.ask(&request, timeout, &mut Stopwatch::start())?;
        self.has_given_up |= matches!(answer, Err(Some(Error::GpTimeout(_))));
        Ok(answer.unwrap_or(false))
    }

    fn arguments(&self, within: Compositum, ideal: &Ideal) -> String {
        let (field, ideal) = (&self.class_fields.in_gp, self.class_fields.ideal_in_gp(ideal));
        format!("{field}, {}, {}, {ideal}", self.k.polynomial, within.index + 1)
    }

    /// Asks gp one question. The inner error is gp's failure, or `None` if gp was not asked.
    fn ask<T: DeserializeOwned>(
        &self,
        request: &str,
        timeout: Duration,
        watch: &mut Stopwatch,
    ) -> Result<Result<T, Option<Error>>> {
        if self.has_given_up {
            return Ok(Err(None));
        }
        match self.class_fields.options.pari.with_timeout(timeout).timed_call(request, watch) {
            Err(error @ Error::Cancelled) => Err(error),
            answer => Ok(answer.map_err(Some)),
        }
    }
}
