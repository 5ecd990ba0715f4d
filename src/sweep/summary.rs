//! What a sweep has found so far.

use super::{
    job::Job,
    line::{Finding, Kind},
};
use crate::{Failure, Proof};
use num_bigint::BigUint;

pub(crate) struct Summary {
    pub scope: String,
    /// The fields tried, the failed ones included.
    pub attempted: u64,
    pub failures: Vec<Failure>,
    pub degrees: Vec<DegreeSummary>,
    pub proof: Proof,
    keep_points: bool,
}

#[derive(Default)]
pub(crate) struct DegreeSummary {
    pub degree: u128,
    pub permissible_fields: u64,
    /// The first field to reach the largest bound.
    pub record: Option<RecordHolder>,
    /// (|discriminant|, bound) for each field, if there is to be a plot.
    pub points: Vec<(BigUint, BigUint)>,
}

pub(crate) struct RecordHolder {
    pub field: String,
    pub discriminant: BigUint,
    pub bound: BigUint,
}

impl Summary {
    pub fn new(job: &Job, keep_points: bool) -> Self {
        let degrees =
            job.degrees().map(|degree| DegreeSummary { degree, ..Default::default() }).collect();
        Self {
            scope: job.scope(),
            attempted: 0,
            failures: Vec::new(),
            degrees,
            proof: Proof::Unconditional,
            keep_points,
        }
    }

    /// The fields that were searched.
    pub fn fields(&self) -> u64 {
        self.attempted.saturating_sub(self.failures.len() as u64)
    }

    /// Takes in a finding. False if it is a mention of GRH after the first, which no file needs.
    pub fn add(&mut self, finding: &Finding) -> bool {
        match &finding.kind {
            Kind::FirstGrh => return std::mem::replace(&mut self.proof, Proof::Grh) != Proof::Grh,
            Kind::Failed(failure) => self.failures.push(failure.clone()),
            Kind::Row(row) => {
                let Some(bound) = &row.exact else { return true };
                let index = (row.degree - self.degrees[0].degree) as usize;
                let degree = &mut self.degrees[index];
                degree.permissible_fields += 1;
                if degree.record.as_ref().is_none_or(|record| bound > &record.bound) {
                    degree.record = Some(RecordHolder {
                        field: row.field.clone(),
                        discriminant: row.discriminant.clone(),
                        bound: bound.clone(),
                    });
                }
                if self.keep_points {
                    degree.points.push((row.discriminant.clone(), bound.clone()));
                }
            }
        }
        true
    }
}
