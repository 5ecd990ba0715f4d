//! The work on some blocks of a sweep.

use super::{
    family::Fields,
    job::Job,
    line::{Finding, Kind, Row, Syntax},
    quartic::Finder,
};
use crate::{
    Base, CmField, Failure, ListEntry, Options, Proof,
    descent::orbits::Orbits,
    error::{Result, excerpt},
    field::{quadratic, resolve::Prepared},
    options::Wording,
    query,
    schema::bounds::BoundsRecord,
};
use std::ops::Range;

pub(super) struct Worker<'a> {
    pub job: &'a Job,
    pub fields: &'a Fields<'a>,
    pub options: &'a Options,
    pub wording: Wording,
    /// That of the file to write. With none, only the rungs that the summary needs are computed.
    pub syntax: Option<Syntax>,
}

impl Worker<'_> {
    /// How many fields the blocks hold, and what was found.
    pub fn run(&self, blocks: &[Range<u64>]) -> Result<(u64, Vec<Finding>)> {
        let (mut attempted, mut findings) = (0, Vec::new());
        let positions = blocks.iter().cloned().flatten();
        match self.fields {
            Fields::Quadratic { sieve, .. } => {
                let mut scratch = Vec::new();
                for discriminant in
                    blocks.iter().flat_map(|block| sieve.discriminants(block.clone()))
                {
                    attempted += 1;
                    if attempted % 16 == 0 {
                        self.options.handle().check()?;
                    }
                    if self.wants_every_row()
                        || !sieve.proves_h0_above(discriminant, self.job.last_degree, &mut scratch)
                    {
                        let field = CmField::new(quadratic::record(discriminant.size))?;
                        findings.extend(self.search(&field, discriminant.size)?);
                    }
                }
            }
            Fields::Quartic(fields) => {
                let largest_h0 = Some(self.job.last_degree).filter(|_| !self.wants_every_row());
                let mut finder = Finder::new(fields, largest_h0, self.options);
                for position in positions {
                    attempted += 1;
                    if let Some(polynomial) = finder.at(position)? {
                        findings.extend(self.alone(&ListEntry::spelled(polynomial), position)?);
                    }
                }
            }
            Fields::List(entries) => {
                for position in positions {
                    attempted += 1;
                    findings.extend(self.alone(&entries[position as usize - 1], position)?);
                }
            }
        }
        Ok((attempted, findings))
    }

    /// With options of its own, which then know why it timed out.
    fn alone(&self, entry: &ListEntry, position: u64) -> Result<Vec<Finding>> {
        Worker { options: &self.options.apart(), ..*self }.entry(entry, position)
    }

    fn entry(&self, entry: &ListEntry, position: u64) -> Result<Vec<Finding>> {
        let search = |field: Prepared| {
            if !self.wants_every_row() && field.is_ruled_out(self.job.last_degree) {
                return Ok(Vec::new());
            }
            self.search(&field.finish(self.options)?, position)
        };
        match entry.prepared(self.options).and_then(search) {
            // After another error the sweep can resume, once the cause is mended.
            Err(error) if !error.is_not_the_fields_fault() => {
                let (text, cause) = (excerpt(&entry.text), (self.wording)(self.options, &error));
                let failure = Failure { line: entry.line, text, cause };
                Ok(vec![Finding { position, kind: Kind::Failed(failure) }])
            }
            outcome => outcome,
        }
    }

    fn wants_every_row(&self) -> bool {
        self.job.all && self.syntax.is_some()
    }

    fn search(&self, field: &CmField, position: u64) -> Result<Vec<Finding>> {
        let mut kinds = Vec::from_iter((field.proof() == Proof::Grh).then_some(Kind::FirstGrh));
        let orbits = Orbits::new(field, self.options);
        // Some ideal is permissible exactly when (1) is.
        for degree in self
            .job
            .degrees()
            .filter(|&n| self.wants_every_row() || field.k3_class_number() <= &n.into())
        {
            kinds.push(Kind::Row(self.row(&orbits, degree, position)?));
        }
        Ok(kinds.into_iter().map(|kind| Finding { position, kind }).collect())
    }

    fn row(&self, orbits: &Orbits, degree: u128, position: u64) -> Result<Row> {
        let (field, base, rung) = (&orbits.field, Base::degree(degree)?, self.job.rung);
        let over_k = rung.is_over_k().then(|| query::over_k::rungs(orbits, &base, None));
        let over_k = over_k.transpose()?.map(|(over_k, _)| over_k);
        let (sharpest, text) = match self.syntax {
            None => {
                let criterion = base.sharpest_criterion();
                (
                    query::bound::under(field, &base, criterion, self.options.handle())?,
                    String::new(),
                )
            }
            Some(syntax) => {
                let (ladder, _) = query::bound::ladder(field, &base, None, self.options)?;
                let record = BoundsRecord::new(field, &base, &ladder, over_k.as_ref());
                (
                    ladder.sharpest().clone(),
                    syntax.row(BoundsRecord { position: Some(position), ..record }),
                )
            }
        };
        Ok(Row {
            field: field.to_string(),
            discriminant: field.discriminant().magnitude().clone(),
            degree,
            bound: over_k.and_then(|over_k| over_k.bound(rung)).unwrap_or_else(|| sharpest.clone()),
            sharpest,
            text,
        })
    }
}
