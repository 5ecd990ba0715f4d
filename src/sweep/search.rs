//! The rows of one field of a sweep.

use super::{
    file::line::Syntax,
    finding::{Finding, Kind, Row},
    job::Job,
};
use crate::{
    arith::Polynomial,
    field::{Arithmetic, ClassNumbers, CmField, Options, Ring, json::FieldRecord},
    rungs::{Base, cases, climb, descent::orbits::Orbits, json::BoundsRecord},
    support::{Proof, Result},
};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub job: &'a Job,
    pub options: &'a Options,
    /// That of the file to write. With none, only the rungs that the summary needs are computed.
    pub syntax: Option<Syntax>,
}

/// A field, as far as it is known.
pub(super) struct Subject {
    arithmetic: Arithmetic,
    /// Without it no line can be written.
    record: Option<FieldRecord>,
    /// Without it there are no rungs over k.
    pub ring: Option<Arc<Ring>>,
}

impl Subject {
    pub fn whole(field: CmField) -> Self {
        Self {
            arithmetic: field.arithmetic().clone(),
            record: Some(FieldRecord::new(&field)),
            ring: Some(field.ring),
        }
    }

    pub fn named(
        arithmetic: Arithmetic,
        reduced: &Polynomial,
        numbers: Option<&ClassNumbers>,
    ) -> Self {
        Self {
            record: Some(FieldRecord::unnamed(&arithmetic, reduced, numbers)),
            arithmetic,
            ring: None,
        }
    }

    pub fn unnamed(arithmetic: Arithmetic) -> Self {
        Self { arithmetic, record: None, ring: None }
    }

    pub fn with_ring(ring: Ring, numbers: Option<&ClassNumbers>) -> Self {
        let named = Self::named(ring.arithmetic.clone(), &ring.integers.polynomial, numbers);
        Self { ring: Some(ring.into()), ..named }
    }

    pub fn with_conductor(self, conductor: u128) -> Self {
        let record = self.record.map(|record| FieldRecord { conductor: Some(conductor), ..record });
        Self { record, ..self }
    }
}

impl Search<'_> {
    /// That of the fields which have a row.
    pub fn largest_h0(self) -> u128 {
        if self.wants_every_row() { u128::MAX } else { self.job.last_degree }
    }

    fn wants_every_row(self) -> bool {
        self.job.all && self.syntax.is_some()
    }

    pub fn findings(self, subject: &Subject, position: u64) -> Result<Vec<Finding>> {
        let assumes_grh = subject.record.as_ref().is_some_and(|record| record.proof == Proof::Grh);
        let mut kinds = Vec::from_iter(assumes_grh.then_some(Kind::FirstGrh));
        // Some ideal is permissible exactly when (1) is.
        let h0 = subject.arithmetic.k3_class_number();
        let mut degrees =
            self.job.degrees().filter(|&n| self.wants_every_row() || h0 <= &n.into()).peekable();
        let ring =
            subject.ring.as_ref().filter(|_| self.job.rung.is_over_k() && degrees.peek().is_some());
        let orbits =
            ring.map(|ring| Orbits::new(ring, self.job.last_degree, self.options)).transpose()?;
        for degree in degrees {
            kinds.push(Kind::Row(self.row(subject, orbits.as_ref(), degree, position)?));
        }
        Ok(kinds.into_iter().map(|kind| Finding { position, kind }).collect())
    }

    fn row(
        self,
        subject: &Subject,
        orbits: Option<&Orbits>,
        degree: u128,
        position: u64,
    ) -> Result<Row> {
        let (field, base, rung) = (&subject.arithmetic, Base::degree(degree)?, self.job.rung);
        let over_k = orbits.map(|orbits| cases::rungs(orbits, &base, None));
        let over_k = over_k.transpose()?.map(|(over_k, _)| over_k);
        let (sharpest, text) = match self.syntax.zip(subject.record.as_ref()) {
            None => {
                let criterion = base.sharpest_criterion();
                (climb::under(field, &base, criterion, self.options.handle())?, String::new())
            }
            Some((syntax, record)) => {
                let ladder = climb::ladder(field, None, &base, None, self.options)?.0;
                let record = BoundsRecord::new(record.clone(), &base, &ladder, over_k.as_ref());
                (
                    ladder.sharpest().clone(),
                    syntax.row(BoundsRecord { position: Some(position), ..record }),
                )
            }
        };
        Ok(Row {
            field: subject.record.as_ref().map(|record| record.name.clone()),
            discriminant: subject.arithmetic.discriminant().magnitude().clone(),
            degree,
            bound: over_k.and_then(|over_k| over_k.bound(rung)).unwrap_or_else(|| sharpest.clone()),
            sharpest,
            text,
        })
    }
}
