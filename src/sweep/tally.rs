//! What a sweep has found so far.

use super::{
    finding::{Finding, Outcome, Row},
    job::Job,
    sample::{Grid, Points},
    summary::{DegreeSummary, Summary},
};
use crate::{
    run::{Control, Failure, parallel},
    rungs::Bound,
    support::{Dependencies, Dependency, Error, K3_DEGREE, Result},
};
use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap},
};

/// A bound and a position, in the order in which fields lead.
type Standing = (Bound, Reverse<u64>);

pub(crate) struct Tally {
    /// How many fields were tried, the failed ones included.
    pub attempted: u64,
    pub failures: Vec<Failure>,
    pub depends_on: Dependencies,
    above_degree_20: u64,
    degrees: Vec<DegreeSummary>,
    /// For each degree, the position of its leader, and the fields with no name that may overtake it.
    leaders: Vec<u64>,
    contenders: Vec<Vec<Standing>>,
    /// Whether the bound of a field with no name is only a ceiling.
    has_ceilings: bool,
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
            leaders: vec![0; degrees.len()],
            contenders: vec![Vec::new(); degrees.len()],
            has_ceilings: job.rung.is_over_k(),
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
                degree.permissible_fields += 1;
                let contenders = &mut self.contenders[index];
                if row.bound <= degree.largest {
                } else if row.field.is_some() {
                    degree.take_leader(row);
                    self.leaders[index] = finding.position;
                } else if self.has_ceilings
                    || contenders.last().is_none_or(|best| row.bound > best.0)
                {
                    contenders.push((row.bound.clone(), Reverse(finding.position)));
                }
                let point = || (row.size(), bound.clone());
                match self.points {
                    Points::None => {}
                    Points::All => degree.points.push(point()),
                    Points::Sample => self.grids[index].offer(point(), &mut degree.points),
                }
            }
        }
        true
    }

    /// Works out each field that may still lead, the likeliest first. `search` gives the rows at
    /// a position, with their names and their true bounds.
    pub fn name_leaders(
        &mut self,
        control: &Control,
        search: impl Fn(u64) -> Result<Vec<Row>> + Sync,
    ) -> Result<()> {
        // A ceiling may prove too high, so each further thread tries the next one meanwhile.
        let at_once = if self.has_ceilings { control.thread_count() } else { 1 };
        let mut known = HashMap::new();
        self.contenders.iter_mut().for_each(|contenders| contenders.sort_unstable());
        loop {
            let mut wanted = BTreeSet::new();
            for index in 0..self.degrees.len() {
                self.settle(index, &known)?;
                let leader = (&self.degrees[index].largest, Reverse(self.leaders[index]));
                let ahead = self.contenders[index]
                    .iter()
                    .rev()
                    .take_while(|(ceiling, at)| (ceiling, *at) > leader);
                let unknown =
                    ahead.map(|&(_, Reverse(at))| at).filter(|at| !known.contains_key(at));
                wanted.extend(unknown.take(at_once));
            }
            if wanted.is_empty() {
                return Ok(());
            }
            let search = |position| Ok((position, search(position)?));
            parallel::in_order(control, wanted.into_iter(), 16, search, |(position, rows)| {
                known.insert(position, rows);
                Ok(())
            })?;
        }
    }

    /// Settles the best contenders of a degree, as far as their rows are known.
    fn settle(&mut self, index: usize, known: &HashMap<u64, Vec<Row>>) -> Result<()> {
        let (summary, leader) = (&mut self.degrees[index], &mut self.leaders[index]);
        while let Some((ceiling, Reverse(position))) = self.contenders[index].last().cloned()
            && (&ceiling, Reverse(position)) > (&summary.largest, Reverse(*leader))
            && let Some(rows) = known.get(&position)
        {
            let rows = rows.iter().rev().filter(|row| row.degree == summary.degree);
            let row = (rows.max_by_key(|row| &row.bound))
                .filter(|row| row.bound == ceiling || (self.has_ceilings && row.bound < ceiling))
                .ok_or_else(|| Error::Inconsistent(format!("field {position} has two bounds")))?;
            if (&row.bound, Reverse(position)) > (&summary.largest, Reverse(*leader)) {
                summary.take_leader(row);
                *leader = position;
            }
            self.contenders[index].pop();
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

impl DegreeSummary {
    fn take_leader(&mut self, row: &Row) {
        (self.largest, self.field) = (row.bound.clone(), row.field.clone());
        self.cm_order = row.order.size().and(Some(row.order));
        self.discriminant = Some(row.size());
    }
}
