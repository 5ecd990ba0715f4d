//! What a sweep has found so far.

use super::{
    finding::{Finding, Outcome, Row},
    job::Job,
    sample::{Grid, Points},
    summary::{DegreeSummary, Summary},
};
use crate::{
    run::Failure,
    rungs::Bound,
    support::{Dependencies, Dependency, Error, K3_DEGREE, Result},
};
use itertools::Itertools;

pub(crate) struct Tally {
    /// How many fields were tried, the failed ones included.
    pub attempted: u64,
    pub failures: Vec<Failure>,
    pub depends_on: Dependencies,
    above_degree_20: u64,
    degrees: Vec<DegreeSummary>,
    /// For each degree, this holds the position of the leading field while that has no name.
    unnamed: Vec<Option<u64>>,
    points: Points,
    /// A grid for each degree, if the points are sampled.
    grids: Vec<Grid>,
}

impl Tally {
    pub fn new(job: &Job, points: Points) -> Self {
        let empty = |degree| DegreeSummary {
            degree,
            permissible_fields: 0,
            largest: Bound::NoSurface,
            field: None,
            cm_order: None,
            exact: job.rung.is_over_k().then_some(Bound::NoSurface),
            discriminant: None,
            points: Vec::new(),
        };
        let degrees = Vec::from_iter(job.degrees().map(empty));
        let grids = if points == Points::Sample { degrees.len() } else { 0 };
        let grids = vec![Grid::for_one_of(degrees.len()); grids];
        Self {
            attempted: 0,
            failures: Vec::new(),
            above_degree_20: 0,
            unnamed: vec![None; degrees.len()],
            degrees,
            depends_on: job.depends_on(),
            points,
            grids,
        }
    }

    /// Takes in what the header of a file names. GRH is left to its finding. An old header names
    /// nothing, so the fields of its list may rest on anything.
    pub fn add_header(&mut self, job: &Job, named: Option<Dependencies>) {
        let used = named.or(job.family.depends_on()).unwrap_or(Dependencies::L_VALUES_AND_PARI);
        self.depends_on |= used.without(Dependency::Grh);
    }

    /// Takes in a finding. False if it is a mention of GRH after the first, which no file needs.
    pub fn add(&mut self, finding: &Finding) -> bool {
        match &finding.kind {
            Outcome::FirstGrh => {
                let is_first = !self.depends_on.contains(Dependency::Grh);
                self.depends_on |= Dependency::Grh;
                return is_first;
            }
            Outcome::Failed(failure) => self.failures.push(failure.clone()),
            Outcome::Row(row) => {
                let index = (row.degree - self.degrees[0].degree) as usize;
                if row.field_degree > K3_DEGREE {
                    // A field with any permissible ideal has one at the last degree.
                    let is_last = index + 1 == self.degrees.len();
                    self.above_degree_20 += u64::from(is_last && row.exact != Bound::NoSurface);
                    return true;
                }
                let degree = &mut self.degrees[index];
                if let Some(exact) = degree.exact.as_mut().filter(|exact| **exact < row.exact) {
                    *exact = row.exact.clone();
                }
                let Some(bound) = row.bound.value() else { return true };
                let (own_order, discriminant) = match row.order.size() {
                    Some(size) => (Some(row.order), &size.into()),
                    None => (None, &row.discriminant),
                };
                degree.permissible_fields += 1;
                if row.bound > degree.largest {
                    degree.largest = row.bound.clone();
                    (degree.field, degree.cm_order) = (row.field.clone(), own_order);
                    self.unnamed[index] = row.field.is_none().then_some(finding.position);
                    degree.discriminant = Some(discriminant.clone());
                }
                let point = || (discriminant.clone(), bound.clone());
                match self.points {
                    Points::None => {}
                    Points::All => degree.points.push(point()),
                    Points::Sample => self.grids[index].offer(point(), &mut degree.points),
                }
            }
        }
        true
    }

    /// Names the fields that lead, from the rows that `search` gives when asked about a position.
    pub fn name_leaders(&mut self, search: impl Fn(u64) -> Result<Vec<Row>>) -> Result<()> {
        let leaders = self.unnamed.iter().zip(&mut self.degrees);
        let by_position = leaders.filter_map(|(&at, degree)| Some((at?, degree))).into_group_map();
        for (position, degrees) in by_position.into_iter().sorted_by_key(|&(position, _)| position)
        {
            let rows = search(position)?;
            for summary in degrees {
                let leads =
                    |row: &&Row| (row.degree, &row.bound) == (summary.degree, &summary.largest);
                let row = rows.iter().find(leads).ok_or_else(|| {
                    Error::Inconsistent(format!("field {position} has two bounds"))
                })?;
                summary.field = row.field.clone();
            }
        }
        Ok(())
    }

    pub fn summary(self, job: &Job) -> Summary {
        let is_whole = job.shard.is_none() && self.failures.is_empty();
        let theorem = job.completeness().filter(|_| is_whole).map(|complete| complete.theorem);
        let depends_on = self.depends_on | theorem.map(|_| Dependency::Grh);
        let doubts = job.family.doubts();
        Summary {
            family: job.scope(),
            doubts: doubts.first,
            more_doubts: doubts.more,
            fields: self.attempted.saturating_sub(self.failures.len() as u64),
            failed: self.failures.len(),
            above_degree_20: self.above_degree_20,
            degrees: self.degrees,
            failures: self.failures,
            scope: theorem.unwrap_or("This covers the fields searched and no others."),
            complete: theorem.is_some(),
            proof: depends_on.proof(),
            depends_on,
            cm_order: job.common_order(),
            rung: job.rung,
            rests_on: job.rung.rests_on(job.is_maximal()),
        }
    }
}
