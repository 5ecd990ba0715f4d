//! Checking the rungs over k against the plain computation of descent.gp.

#[cfg(test)]
mod tests;

use crate::{
    field::{CmField, Options},
    ideal::Ideal,
    run::{Stage, parallel},
    rungs::{Base, Bound, ClassFields, Kept, Known, Orbits, Rung, cases, descent},
    search::{Condition, Filter, Listing},
    support::{Result, Texts},
};
use itertools::Itertools;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use serde_with::{As, DisplayFromStr};
use std::collections::BTreeSet;

/// A finite abelian group, as gp gives it.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
struct InvariantFactors(#[serde(with = "Texts")] Vec<BigUint>);

/// Sets our bound and our list of groups against gp's, for each rung over k.
pub(super) fn compare(field: &CmField, base: &Base, options: &Options) -> Result<Vec<RungCheck>> {
    let orbits = Orbits::new(&field.ring, base.n(), options)?;
    let kept = cases::kept(&orbits, base)?;
    let (ours, _) = cases::rungs(&orbits, base, kept.as_ref())?;
    let cases = cases::cases(&orbits, base, kept.as_ref())?.unwrap_or_default();
    let check = |(rung, plain): (Rung, BTreeSet<InvariantFactors>)| {
        let listed = descent::groups(&orbits, &cases, rung.lowering().expect("it is over k"))?;
        let listed = listed.into_iter().map(|fixed| InvariantFactors(fixed.group)).collect();
        let largest = plain.iter().map(|group| group.0.iter().product()).max();
        Ok(RungCheck {
            rung,
            bound: ours.bound(rung).expect("both rungs were computed"),
            plain: largest.map_or(Bound::NoSurface, Bound::AtMost),
            groups: plain.len(),
            differing_groups: plain.symmetric_difference(&listed).map(|g| g.0.clone()).collect(),
        })
    };
    // The plain program in descent.gp knows these two rungs.
    [Rung::Descent, Rung::Image]
        .into_iter()
        .zip(plain_groups(field, base, kept, options)?)
        .map(check)
        .collect()
}

fn plain_groups(
    field: &CmField,
    base: &Base,
    kept: Option<Kept>,
    options: &Options,
) -> Result<[BTreeSet<InvariantFactors>; 2]> {
    let (class_fields, control) = (ClassFields::new(&field.ring, options), options.handle());
    let (in_gp, degree) = (&class_fields.in_gp, base.n() as u32);
    // Every [kE : E] divides N.
    let dividing = || {
        Listing::new(Condition::divides(field.arithmetic(), degree), Filter::default(), control)?
            .ideals(control)
    };
    let by_cases: Vec<(String, Vec<Ideal>)> = match (&base.0, kept) {
        (Known::Field(k), Some(kept)) => (1..)
            .zip(kept.by_compositum)
            .map(|(i, (_, ideals))| (format!("cases_over({in_gp}, {}, {i})", k.polynomial), ideals))
            .collect(),
        (Known::RelativeDegree(_), _) => {
            vec![(format!("cases_of_relative_degree({in_gp}, {degree})"), dividing()?)]
        }
        _ => vec![(format!("cases_of_degree({in_gp}, {degree})"), dividing()?)],
    };
    let jobs =
        by_cases.iter().flat_map(|(cases, ideals)| ideals.iter().map(move |ideal| (cases, ideal)));
    let (jobs, mut done, mut all) = (jobs.collect_vec(), 0, [BTreeSet::new(), BTreeSet::new()]);
    let ask = |&(cases, ideal): &(&String, &Ideal)| {
        let (generators, order) = (class_fields.ideal_in_gp(ideal), ideal.order());
        options.pari.call::<[Vec<InvariantFactors>; 2]>(&format!(
            "groups_of_ideal({cases}, {generators}, {order})"
        ))
    };
    parallel::in_order(control, jobs.iter(), 16, ask, |found| {
        all.iter_mut().zip(found).for_each(|(all, groups)| all.extend(groups));
        done += 1;
        control.advance(Stage::Verify, done, jobs.len() as u64)
    })?;
    Ok(all)
}

/// A rung over k, as [`verify`](crate::verify) recomputes it from every subgroup, ideal and divisor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RungCheck {
    /// The rung, which is [`Rung::Descent`] or [`Rung::Image`].
    pub rung: Rung,
    /// The bound that [`bound`](crate::bound) gives.
    pub bound: Bound,
    /// The bound that gp finds.
    pub plain: Bound,
    /// How many groups gp finds.
    pub groups: usize,
    /// The invariant factors of those that are in only one of its list and ours.
    #[serde(with = "As::<Vec<Vec<DisplayFromStr>>>")]
    pub differing_groups: Vec<Vec<BigUint>>,
}

impl RungCheck {
    /// Whether the bounds agree, and the lists too.
    pub fn agrees(&self) -> bool {
        self.bound == self.plain && self.differing_groups.is_empty()
    }
}
