//! The work on one block of a sweep.

use super::{
    family::Fields,
    job::Job,
    line::{Finding, Kind, Row, Syntax},
};
use crate::{
    Base, CmField, Failure, Options, Proof,
    error::{Error, Result, excerpt},
    field::quadratic,
    query,
    schema::bounds::BoundsRecord,
};
use std::ops::Range;

pub(super) struct Worker<'a> {
    pub job: &'a Job,
    pub fields: &'a Fields<'a>,
    pub options: &'a Options,
    pub wording: fn(&Error) -> String,
    /// That of the file to write. With none, only the rung that the summary needs is computed.
    pub syntax: Option<Syntax>,
}

impl Worker<'_> {
    /// How many fields the block holds, and what was found.
    pub fn run(&self, block: Range<u64>) -> Result<(u64, Vec<Finding>)> {
        let (mut attempted, mut findings) = (0, Vec::new());
        match self.fields {
            Fields::Quadratic { sieve, .. } => {
                let mut scratch = Vec::new();
                for discriminant in sieve.discriminants(block) {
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
            Fields::List(entries) => {
                for position in block {
                    attempted += 1;
                    let entry = &entries[position as usize - 1];
                    match entry.field(self.options).and_then(|field| self.search(&field, position))
                    {
                        Ok(found) => findings.extend(found),
                        // That is no fault of the field, and the sweep can resume once it is mended.
                        Err(error @ (Error::GpUnavailable { .. } | Error::Cancelled)) => {
                            return Err(error);
                        }
                        Err(error) => {
                            let failure = Failure {
                                line: entry.line,
                                text: excerpt(&entry.text),
                                cause: (self.wording)(&error),
                            };
                            findings.push(Finding { position, kind: Kind::Failed(failure) });
                        }
                    }
                }
            }
        }
        Ok((attempted, findings))
    }

    fn wants_every_row(&self) -> bool {
        self.job.all && self.syntax.is_some()
    }

    fn search(&self, field: &CmField, position: u64) -> Result<Vec<Finding>> {
        let mut kinds = Vec::from_iter((field.proof() == Proof::Grh).then_some(Kind::FirstGrh));
        // Some ideal is permissible exactly when (1) is.
        for degree in self
            .job
            .degrees()
            .filter(|&n| self.wants_every_row() || field.k3_class_number() <= &n.into())
        {
            let base = Base::degree(degree)?;
            let (sharpest, text) = match self.syntax {
                None => (
                    query::bound::under(
                        field,
                        &base,
                        base.sharpest_criterion(),
                        self.options.handle(),
                    )?,
                    String::new(),
                ),
                Some(syntax) => {
                    let (ladder, _) = query::bound::ladder(field, &base, None, self.options)?;
                    let record = BoundsRecord::new(field, &base, &ladder, None);
                    (
                        ladder.sharpest().clone(),
                        syntax.row(BoundsRecord { position: Some(position), ..record }),
                    )
                }
            };
            kinds.push(Kind::Row(Row {
                field: field.to_string(),
                discriminant: field.discriminant().magnitude().clone(),
                degree,
                sharpest,
                text,
            }));
        }
        Ok(kinds.into_iter().map(|kind| Finding { position, kind }).collect())
    }
}
