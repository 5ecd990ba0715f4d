//! The work of one thread on some blocks of a sweep: the rows of each field that it visits.

use super::{
    families::{
        kind::Fields,
        visit::{Member, Need, Visit},
    },
    file::line::Syntax,
    finding::{Finding, Outcome, Row, Visited},
    job::Job,
};
use crate::{
    field::Options,
    rungs::{Base, BoundsRecord, CmOrder, Criterion, Orbits, cases, climb},
    support::{Error, Proof, Result},
};
use std::ops::Range;

pub(super) struct Worker<'a> {
    pub job: &'a Job,
    pub fields: &'a Fields<'a>,
    pub options: Options,
    /// The syntax of the lines to write. With none, only the rungs of the summary are computed.
    pub syntax: Option<Syntax>,
    /// Whether the bound of every field is wanted, as it is for a plot.
    pub wants_points: bool,
}

impl Worker<'_> {
    pub fn run(&self, blocks: &[Range<u64>]) -> Result<Visited> {
        self.visit(blocks, false)
    }

    /// The rows of a field that was searched with no name, and of any that may stand in its place.
    pub fn named_rows(&self, position: u64) -> Result<Vec<Row>> {
        let row = |finding: Finding| match finding.kind {
            Outcome::Row(row) => Some(Ok(row)),
            Outcome::Failed(failure) => Some(Err(Error::GpFailed(failure.to_string()))),
            Outcome::FirstGrh => None,
        };
        let block = position..position + 1;
        self.visit(&[block], true)?.findings.into_iter().filter_map(row).collect()
    }

    fn visit(&self, blocks: &[Range<u64>], names_leader: bool) -> Result<Visited> {
        let is_named = names_leader || self.syntax.is_some();
        let need = match self.job.rung.is_over_k() {
            true if is_named || self.wants_points => Need::Ring,
            false if is_named => Need::Name,
            _ => Need::Arithmetic,
        };
        let mut visit = Visit {
            options: &self.options,
            need,
            largest_h0: if self.wants_every_row() { u128::MAX } else { self.job.last_degree },
            is_shard: self.job.shard.is_some(),
            names_leader,
            search: &|position, member, options| self.findings(position, member, options),
            found: Visited::default(),
        };
        (self.fields.visit)(blocks, &mut visit)?;
        Ok(visit.found)
    }

    fn wants_every_row(&self) -> bool {
        self.job.all && self.syntax.is_some()
    }

    fn findings(&self, position: u64, member: &Member, options: &Options) -> Result<Vec<Finding>> {
        let field = &member.arithmetic;
        let mut kinds =
            Vec::from_iter((field.depends_on().proof() == Proof::Grh).then_some(Outcome::FirstGrh));
        // Some ideal is permissible exactly when (1) is.
        let own = member.order.map(|order| order.classes_in_genus.into());
        let least_degree = own.as_ref().unwrap_or(field.k3_class_number());
        let has_row = |degree: &u128| self.wants_every_row() || *least_degree <= (*degree).into();
        let ring = member
            .ring
            .as_ref()
            .filter(|_| self.job.rung.is_over_k() && has_row(&self.job.last_degree));
        let orbits =
            ring.map(|ring| Orbits::new(ring, self.job.last_degree, options)).transpose()?;
        for degree in self.job.degrees().filter(has_row) {
            kinds.push(Outcome::Row(self.row(position, member, orbits.as_ref(), degree)?));
        }
        Ok(kinds.into_iter().map(|kind| Finding { position, kind }).collect())
    }

    fn row(
        &self,
        position: u64,
        member: &Member,
        orbits: Option<&Orbits>,
        degree: u128,
    ) -> Result<Row> {
        let order =
            member.order.map_or(Ok(self.job.cm_order), |own| CmOrder::of_size(&own.size.into()))?;
        let (field, base) = (&member.arithmetic, Base::degree(degree)?.with_order(order));
        let over_k = orbits.map(|orbits| cases::rungs(orbits, &base, None)).transpose()?;
        let over_k = over_k.map(|(over_k, _)| over_k);
        let (exact, text) = match self.syntax.zip(member.record.clone()) {
            None => (
                climb::under(field, &base, Criterion::Exact, self.options.handle())?,
                String::new(),
            ),
            Some((syntax, record)) => {
                let (ladder, _) = climb::ladder(field, None, &base, None, &self.options)?;
                let mut record = BoundsRecord::new(record, &base, &ladder, over_k.as_ref());
                record.base.cm_order = base.order().unless_maximal();
                let line = syntax.row(BoundsRecord { position: Some(position), ..record });
                (ladder.sharpest().clone(), line)
            }
        };
        let bound = match (over_k, self.job.rung.lowering()) {
            (Some(over_k), _) => over_k.bound(self.job.rung),
            (None, Some(lowering)) => {
                Some(cases::ceiling(field, &base, lowering, self.options.handle())?)
            }
            (None, None) => None,
        };
        Ok(Row {
            field: member.record.as_ref().map(|record| record.name.clone()),
            discriminant: field.discriminant().magnitude().clone(),
            order,
            field_degree: field.degree(),
            k3_class_number: field.k3_class_number().clone(),
            degree,
            bound: bound.unwrap_or_else(|| exact.clone()),
            exact,
            text,
        })
    }
}
