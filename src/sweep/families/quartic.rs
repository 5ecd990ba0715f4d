//! The quartic CM fields up to a discriminant, numbered from 1.
//!
//! The fields of one discriminant are in the order of their reduced polynomials, as text. Those
//! take time, so they are found only for a discriminant that has a field worth searching.

use super::{
    kind::{Blocks, FamilyKind, Fields},
    visit::{Member, Need, Visit},
};
use crate::{
    arith::Polynomial,
    field::{
        Arithmetic, ClassNumbers, Options, Recognised, catalogue,
        quartic::list::{self, Listed, reduced_polynomials},
    },
    lists::ListEntry,
    run::Control,
    spelling::Spelled,
    support::{Dependencies, Result},
};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct QuarticFields {
    pub max_disc: u64,
}

impl FamilyKind for QuarticFields {
    fn scope(&self, _: u128) -> String {
        format!("Quartic CM fields of discriminant ≤ {}", self.max_disc)
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(Dependencies::L_VALUES_AND_PARI)
    }

    fn fields(&self, _: u128, _: bool, control: &Control) -> Result<Fields<'_>> {
        let all = list::up_to(self.max_disc, control)?;
        let fields = Fields::new(Blocks::one_for_each(all.len()), move |blocks, visit| {
            let positions = blocks.iter().cloned().flatten();
            for (tied, some) in &positions.chunk_by(|&position| tied_with(position, &all)) {
                // An earlier visit may have met the leader at any position of its discriminant.
                let whole = visit.names_leader && !visit.is_shard;
                let wanted = if whole { tied.clone().collect_vec() } else { some.collect() };
                visit_ties(
                    &all[tied.start as usize - 1..tied.end as usize - 1],
                    tied.start,
                    &wanted,
                    visit,
                )?;
            }
            Ok(())
        });
        Ok(Fields { blocks_in_task: 128, tasks_ahead: 64, ..fields })
    }
}

/// The positions of the fields that have the same discriminant as this one.
fn tied_with(position: u64, fields: &[Listed]) -> Range<u64> {
    let (before, from) = fields.split_at(position as usize - 1);
    let is_tied = |field: &&Listed| field.discriminant() == from[0].discriminant();
    position - before.iter().rev().take_while(is_tied).count() as u64
        ..position + from.iter().take_while(is_tied).count() as u64
}

/// Visits some positions among the fields of one discriminant, which start at position `first`.
fn visit_ties(tied: &[Listed], first: u64, positions: &[u64], visit: &mut Visit) -> Result<()> {
    let (largest_h0, options) = (visit.largest_h0, visit.options);
    // A field with a ring is made as a single field is, and so is certified on request.
    let need = if options.certifies() { Need::Ring } else { visit.need };
    let search = |field: &Listed| field.arithmetic_up_to(largest_h0, options.handle());
    // Only a row or a shard can tell which of these fields comes first.
    if need == Need::Arithmetic && !visit.is_shard {
        return positions.iter().try_for_each(|&position| {
            match search(&tied[(position - first) as usize])? {
                Some((field, _)) => visit.add(position, &Member::unnamed(field)),
                None => visit.count(),
            }
        });
    }
    let found: Vec<_> = tied.iter().map(search).try_collect()?;
    if found.iter().all(Option::is_none) {
        return positions.iter().try_for_each(|_| visit.count());
    }
    let mut named = reduced_polynomials(tied, options)?.into_iter().zip(found).collect_vec();
    named.sort_by_cached_key(|(reduced, _)| reduced.to_string());
    positions.iter().try_for_each(|&position| {
        let (reduced, found) = named[(position - first) as usize].clone();
        visit.try_to_add(position, &ListEntry::spelled(reduced.to_string()), |options| {
            found.map(|found| member(found, reduced, Ok, need, options)).transpose()
        })
    })
}

/// A quartic field with what is needed of it, from any of its polynomials and a way to reduce that.
pub(super) fn member(
    (field, numbers): (Arithmetic, ClassNumbers),
    polynomial: Polynomial,
    reduce: impl FnOnce(Polynomial) -> Result<Polynomial>,
    need: Need,
    options: &Options,
) -> Result<Member> {
    let member = match need {
        Need::Arithmetic => Member::unnamed(field),
        // A field of the catalogue may have a name and a label.
        Need::Name if !catalogue::has_discriminant(field.discriminant()) => {
            Member::named(field, &reduce(polynomial)?, Some(&numbers))
        }
        _ => {
            let spelled = Spelled::Compositum(polynomial.into());
            Member::whole(Recognised::new(&spelled, options)?.field(options)?)
        }
    };
    // The series let the field through, and PARI may name it if it has a line or takes the lead.
    Ok(Member { depends_on: member.depends_on | Dependencies::L_VALUES_AND_PARI, ..member })
}
