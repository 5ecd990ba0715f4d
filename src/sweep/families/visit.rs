//! A visit to the fields of a family, in which each is worked out only as far as its rows need.

use crate::{
    arith::Polynomial,
    field::{
        Arithmetic, ClassNumbers, CmField, FieldRecord, Options, Ring,
        quadratic::order::QuadraticOrder,
    },
    lists::ListEntry,
    run::Failure,
    support::{Dependencies, Result, excerpt},
    sweep::{Finding, Outcome, finding::Visited},
};
use std::sync::Arc;

/// How much a sweep must know of each field that has a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// A summary needs only what a search does, but for the few fields that may lead.
    Arithmetic,
    /// A line of a file needs the reduced polynomial too, which often takes gp.
    Name,
    /// The rungs over k need the ring of integers too.
    Ring,
}

/// A field of a family, with at least what is needed of it.
pub(crate) struct Member {
    pub arithmetic: Arithmetic,
    pub record: Option<FieldRecord>,
    pub ring: Option<Arc<Ring>>,
    pub depends_on: Dependencies,
    /// The order of the field that is meant, in a family of orders.
    pub order: Option<QuadraticOrder>,
}

impl Member {
    pub fn unnamed(arithmetic: Arithmetic) -> Self {
        Self {
            depends_on: arithmetic.depends_on(),
            arithmetic,
            record: None,
            ring: None,
            order: None,
        }
    }

    pub fn named(
        arithmetic: Arithmetic,
        reduced: &Polynomial,
        numbers: Option<&ClassNumbers>,
    ) -> Self {
        let record = Some(FieldRecord::unnamed(&arithmetic, reduced, numbers));
        Self { record, ..Self::unnamed(arithmetic) }
    }

    /// The same field with its order of discriminant −size.
    pub fn with_order(self, size: u64) -> Result<Self> {
        Ok(Self { order: Some(QuadraticOrder::within(&self.arithmetic, size)?), ..self })
    }

    pub fn whole(field: CmField) -> Self {
        let record = Some(FieldRecord::new(&field));
        let unnamed = Self::unnamed(field.arithmetic().clone());
        Self { record, ring: Some(field.ring), ..unnamed }
    }
}

/// A function that makes the findings of the field at a position.
type Search<'a> = dyn Fn(u64, &Member, &Options) -> Result<Vec<Finding>> + 'a;

pub(crate) struct Visit<'a> {
    pub options: &'a Options,
    pub need: Need,
    /// A field whose h0 is above this has no row.
    pub largest_h0: u128,
    pub is_shard: bool,
    /// Whether the visit is to name a field that an earlier one found to lead.
    pub names_leader: bool,
    pub search: &'a Search<'a>,
    pub found: Visited,
}

impl Visit<'_> {
    /// Counts a field. If nothing more is done with it, it must be proved to have no row.
    #[inline]
    pub fn count(&mut self) -> Result<()> {
        self.found.attempted += 1;
        if self.found.attempted.is_multiple_of(16) { self.options.handle().check() } else { Ok(()) }
    }

    /// Counts and searches a field that needs no gp, so that any error ends the sweep.
    pub fn add(&mut self, position: u64, member: &Member) -> Result<()> {
        self.found.add((self.search)(position, member, self.options)?, member.depends_on);
        self.count()
    }

    /// Counts and searches a field that may fail, which is a finding too. `find` gives `None` for a
    /// field that is proved to have no row.
    pub fn try_to_add(
        &mut self,
        position: u64,
        entry: &ListEntry,
        find: impl FnOnce(&Options) -> Result<Option<Member>>,
    ) -> Result<()> {
        // Options of the field's own can tell why it timed out.
        let options = &self.options.apart();
        let search = |member: Option<Member>| match member {
            Some(member) => Ok(((self.search)(position, &member, options)?, member.depends_on)),
            None => Ok((Vec::new(), Dependencies::L_VALUES_AND_PARI)),
        };
        match find(options).and_then(search) {
            Ok((findings, used)) => self.found.add(findings, used),
            // The sweep can resume once the cause of such an error is mended.
            Err(error) if error.is_not_the_fields_fault() => return Err(error),
            Err(error) => {
                let (text, cause) = (excerpt(&entry.text), options.describe(&error));
                let kind = Outcome::Failed(Failure { line: entry.line, text, cause });
                self.found.findings.push(Finding { position, kind });
            }
        }
        self.count()
    }
}
