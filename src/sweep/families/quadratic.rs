//! The imaginary quadratic fields up to a discriminant. The position of each is its |D|.

use super::{
    kind::{Blocks, FamilyKind, Fields},
    visit::{Member, Visit},
};
use crate::{
    field::{
        CmField,
        quadratic::{self, sieve::Sieve},
    },
    run::Control,
    support::{Dependencies, Result},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Quadratic {
    pub max_disc: u64,
}

impl FamilyKind for Quadratic {
    fn scope(&self, _: u128) -> String {
        format!("Imaginary quadratic fields with |D| ≤ {}", self.max_disc)
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(Dependencies::NONE)
    }

    fn fields(&self, _: u128, all_rows: bool, _: &Control) -> Result<Fields<'_>> {
        let sieve = Arc::new(Sieve::new(self.max_disc));
        let counter = Arc::clone(&sieve);
        let fields = Fields::new(Blocks::sieved(self.max_disc, all_rows), move |blocks, visit| {
            let mut scratch = Vec::new();
            for discriminant in blocks.iter().flat_map(|block| sieve.discriminants(block.clone())) {
                if sieve.proves_h0_above(discriminant, visit.largest_h0, &mut scratch) {
                    visit.count()?;
                } else {
                    add(discriminant.size, visit)?;
                }
            }
            Ok(())
        });
        let count = Box::new(move |block| counter.discriminants(block).count() as u64);
        Ok(Fields { count, tasks_ahead: 16, ..fields })
    }
}

/// Searches the field whose discriminant is −size.
pub(super) fn add(size: u64, visit: &mut Visit) -> Result<()> {
    visit.add(size, &Member::whole(CmField::new(quadratic::record(size))?))
}
