//! The work on some blocks of a sweep: each field is found out only as far as its rows need.

use super::{
    family::Fields,
    finding::{Finding, Kind, Row},
    quartic::{Finder, tied_with},
    search::{Search, Subject},
};
use crate::{
    arith::Polynomial,
    field::{
        Arithmetic, ClassNumbers, CmField, Options, abelian::field::Abelian, catalogue, quadratic,
        resolve::Recognised,
    },
    lists::ListEntry,
    run::Failure,
    support::{Error, Result, excerpt},
};
use std::ops::Range;

pub(super) struct Worker<'a> {
    pub search: Search<'a>,
    pub fields: &'a Fields<'a>,
    /// Whether a field needs its name, if there is no line to write. That often takes gp.
    pub names: bool,
}

impl Worker<'_> {
    /// How many fields the blocks hold, and what was found.
    pub fn run(&self, blocks: &[Range<u64>]) -> Result<(u64, Vec<Finding>)> {
        let (mut attempted, mut sieved_out, mut findings) = (0, 0, Vec::new());
        let (largest_h0, options) = (self.search.largest_h0(), self.search.options);
        let mut add = |found: Result<Vec<Finding>>| {
            attempted += 1;
            findings.extend(found?);
            if attempted % 16 == 0 { options.handle().check() } else { Ok(()) }
        };
        let positions = blocks.iter().cloned().flatten();
        match self.fields {
            Fields::Quadratic { sieve, .. } => {
                let mut scratch = Vec::new();
                for discriminant in
                    blocks.iter().flat_map(|block| sieve.discriminants(block.clone()))
                {
                    // Nearly all go this way, so it is kept short.
                    if sieve.proves_h0_above(discriminant, largest_h0, &mut scratch) {
                        sieved_out += 1;
                        if sieved_out % 16 == 0 {
                            options.handle().check()?;
                        }
                    } else {
                        add(self.quadratic(discriminant.size))?;
                    }
                }
            }
            Fields::CompleteQuadratic(sizes) => {
                let index = |position: u64| sizes.partition_point(|&size| size < position);
                for &size in
                    blocks.iter().flat_map(|block| &sizes[index(block.start)..index(block.end)])
                {
                    add(self.quadratic(size))?;
                }
            }
            // Which of two fields with one discriminant comes first matters to a shard.
            Fields::Quartic(fields) if !self.needs_names() && self.search.job.shard.is_none() => {
                for position in positions {
                    let sketch = fields[position as usize - 1]
                        .arithmetic_up_to(largest_h0, options.handle())?;
                    add(self.findings(sketch.map(|(field, _)| Subject::unnamed(field)), position))?;
                }
            }
            Fields::Quartic(fields) => {
                let mut finder = Finder::new(fields, largest_h0, options);
                for position in positions {
                    add(finder.at(position)?.map_or(Ok(Vec::new()), |(reduced, sketch)| {
                        let entry = &ListEntry::spelled(reduced.to_string());
                        self.alone(entry, position, |options| {
                            self.quartic(entry, sketch, || Ok(reduced), options)
                        })
                    }))?;
                }
            }
            Fields::Abelian { fields, .. } => {
                for block in blocks {
                    for (position, field) in
                        block.clone().zip(&*fields.at(block.clone(), options.handle())?)
                    {
                        add(field.arithmetic_up_to(largest_h0, &fields.values)?.map_or(
                            Ok(Vec::new()),
                            |sketch| {
                                let entry = &ListEntry::spelled(field.to_string());
                                self.alone(entry, position, |options| {
                                    self.abelian(field, sketch, options).map(Some)
                                })
                            },
                        ))?;
                    }
                }
            }
            Fields::List(entries) => {
                for position in positions {
                    let entry = &entries[position as usize - 1];
                    add(self.alone(entry, position, |options| self.listed(entry, options)))?;
                }
            }
        }
        Ok((attempted + sieved_out, findings))
    }

    /// The rows of a field that was searched with no name, and of any that may stand in its place.
    pub fn named_rows(&self, position: u64) -> Result<Vec<Row>> {
        let block = match self.fields {
            Fields::Quartic(fields) => tied_with(position, fields),
            _ => position..position + 1,
        };
        let findings = Worker { names: true, ..*self }.run(&[block])?.1;
        let row = |finding: Finding| match finding.kind {
            Kind::Row(row) => Some(Ok(row)),
            Kind::Failed(failure) => Some(Err(Error::GpFailed(failure.to_string()))),
            Kind::FirstGrh => None,
        };
        findings.into_iter().filter_map(row).collect()
    }

    fn needs_names(&self) -> bool {
        self.names || self.search.syntax.is_some() || self.needs_rings()
    }

    fn needs_rings(&self) -> bool {
        self.search.job.rung.is_over_k()
    }

    fn findings(&self, subject: Option<Subject>, position: u64) -> Result<Vec<Finding>> {
        subject.map_or(Ok(Vec::new()), |subject| self.search.findings(&subject, position))
    }

    /// With options of its own, which then know why it timed out. A failure is a finding.
    fn alone(
        &self,
        entry: &ListEntry,
        position: u64,
        find: impl FnOnce(&Options) -> Result<Option<Subject>>,
    ) -> Result<Vec<Finding>> {
        let options = &self.search.options.apart();
        let worker = Worker { search: Search { options, ..self.search }, ..*self };
        match find(options).and_then(|subject| worker.findings(subject, position)) {
            // After another error the sweep can resume, once the cause is mended.
            Err(error) if !error.is_not_the_fields_fault() => {
                let (text, cause) = (excerpt(&entry.text), options.describe(&error));
                let failure = Failure { line: entry.line, text, cause };
                Ok(vec![Finding { position, kind: Kind::Failed(failure) }])
            }
            outcome => outcome,
        }
    }

    fn quadratic(&self, size: u64) -> Result<Vec<Finding>> {
        self.search.findings(&Subject::whole(CmField::new(quadratic::record(size))?), size)
    }

    /// `None` here and below is a field that is proved to have no row.
    fn listed(&self, entry: &ListEntry, options: &Options) -> Result<Option<Subject>> {
        let Some((polynomial, field)) = entry.quartic(options) else {
            return self.whole(entry, options);
        };
        let reduced = || options.pari.reduce_quartics(&[polynomial]).map(|mut one| one.remove(0));
        match field.arithmetic_up_to(self.search.largest_h0(), options.handle())? {
            Some(sketch) => self.quartic(entry, sketch, reduced, options),
            None => Ok(None),
        }
    }

    fn quartic(
        &self,
        entry: &ListEntry,
        (field, numbers): (Arithmetic, ClassNumbers),
        reduced: impl FnOnce() -> Result<Polynomial>,
        options: &Options,
    ) -> Result<Option<Subject>> {
        if !self.needs_names() {
            Ok(Some(Subject::unnamed(field)))
        } else if self.needs_rings() || catalogue::has_discriminant(field.discriminant()) {
            self.whole(entry, options)
        } else {
            Ok(Some(Subject::named(field, &reduced()?, Some(&numbers))))
        }
    }

    fn abelian(&self, field: &Abelian, sketch: Arithmetic, options: &Options) -> Result<Subject> {
        if !self.needs_names() {
            return Ok(Subject::unnamed(sketch));
        }
        let subject = match field.recognised(options)? {
            Recognised::Reduced(reduced) => {
                let numbers = sketch.class_numbers(&reduced, options.handle())?;
                if self.needs_rings() {
                    Subject::with_ring(sketch.with_ring(&reduced, options)?, numbers.as_ref())
                } else {
                    Subject::named(sketch, &reduced, numbers.as_ref())
                }
            }
            built_in => Subject::whole(built_in.field(options)?),
        };
        Ok(subject.with_conductor(field.conductor()))
    }

    fn whole(&self, entry: &ListEntry, options: &Options) -> Result<Option<Subject>> {
        let field = entry.recognised(options)?.field_up_to(self.search.largest_h0(), options)?;
        Ok(field.map(Subject::whole))
    }
}
