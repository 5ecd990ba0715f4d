//! Checking the rungs over k against the plain computations of descent.gp and orders.gp.

#[cfg(test)]
mod tests;

use crate::{
    field::{CmField, Options},
    ideal::Ideal,
    run::{Stage, parallel},
    rungs::{
        Base, Bound, ClassFields, Criterion, Kept, Known, Orbits, Rung, cases, climb, descent,
    },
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

type Groups = BTreeSet<InvariantFactors>;

/// Sets our bound and our list of groups against gp's, for each rung over k. For an order that need
/// not be maximal there are no groups, and a quadratic one has its own rung `exact` to check.
pub(super) fn compare(field: &CmField, base: &Base, options: &Options) -> Result<Vec<RungCheck>> {
    let orbits = Orbits::new(&field.ring, base.n(), options)?;
    let kept = cases::kept(&orbits, base)?;
    let (ours, _) = cases::rungs(&orbits, base, kept.as_ref())?;
    let cases = cases::cases(&orbits, base, kept.as_ref())?.unwrap_or_default();
    let by_cases = cases_in_gp(field, base, kept, options)?;
    let mut checks = Vec::new();
    // The plain programs know these two rungs.
    for (rung, plain) in
        [Rung::Descent, Rung::Image].into_iter().zip(plain_groups(field, base, &by_cases, options)?)
    {
        let mut check =
            RungCheck::new(rung, ours.bound(rung).expect("both rungs were computed"), &plain);
        if base.order().is_maximal() {
            let listed = descent::groups(&orbits, &cases, rung.lowering().expect("it is over k"))?;
            let listed = listed.into_iter().map(|fixed| InvariantFactors(fixed.group)).collect();
            check.differing_groups =
                plain.symmetric_difference(&listed).map(|g| g.0.clone()).collect();
        }
        checks.push(check);
    }
    if let Some(order) = base.quadratic_order(field.arithmetic())? {
        let all_cases = by_cases.iter().map(|(cases, _)| cases).join(", ");
        let request =
            format!("values_of_order(concat([{all_cases}]), -{}, {})", order.size, base.n());
        let [exact, over_k @ ..] = options.pari.call::<[Groups; 3]>(&request)?;
        for (check, own) in checks.iter_mut().zip(over_k) {
            let own = RungCheck::new(check.rung, check.bound.clone(), &own);
            *check = if own.plain <= check.plain { own } else { check.clone() };
        }
        let ours = climb::under(field.arithmetic(), base, Criterion::Exact, options.handle())?;
        checks.push(RungCheck::new(Rung::Exact, ours, &exact));
    }
    Ok(checks)
}

/// Expressions for lists of cases, each with the ideals that its cases may allow.
fn cases_in_gp(
    field: &CmField,
    base: &Base,
    kept: Option<Kept>,
    options: &Options,
) -> Result<Vec<(String, Vec<Ideal>)>> {
    let (class_fields, control) = (ClassFields::new(&field.ring, options), options.handle());
    let (in_gp, degree) = (&class_fields.in_gp, base.n() as u32);
    // Every [kE : E] divides N.
    let dividing = || {
        Listing::new(Condition::divides(field.arithmetic(), degree), Filter::default(), control)?
            .ideals(control)
    };
    Ok(match (&base.0, kept) {
        (Known::Field(k), Some(kept)) => (1..)
            .zip(kept.by_compositum)
            .map(|(i, (_, ideals))| (format!("cases_over({in_gp}, {}, {i})", k.polynomial), ideals))
            .collect(),
        (Known::RelativeDegree(_), _) if !base.order().is_maximal() => {
            // Both groups only grow from k to kE, so the bounds for Γ = 1 hold.
            let all = format!("cases_of_relative_degree({in_gp}, {degree})");
            vec![(format!("[c | c <- {all}, #c[1] == 1]"), dividing()?)]
        }
        (Known::RelativeDegree(_), _) => {
            vec![(format!("cases_of_relative_degree({in_gp}, {degree})"), dividing()?)]
        }
        _ => vec![(format!("cases_of_degree({in_gp}, {degree})"), dividing()?)],
    })
}

fn plain_groups(
    field: &CmField,
    base: &Base,
    by_cases: &[(String, Vec<Ideal>)],
    options: &Options,
) -> Result<[Groups; 2]> {
    let (class_fields, control) = (ClassFields::new(&field.ring, options), options.handle());
    let in_case = match base.index(field.arithmetic())? {
        _ if base.order().is_maximal() => "groups_in_case".into(),
        index => format!("(J, Gamma, M) -> values_in_case(J, Gamma, M, {})", index.unwrap_or(0)),
    };
    let jobs =
        by_cases.iter().flat_map(|(cases, ideals)| ideals.iter().map(move |ideal| (cases, ideal)));
    let (jobs, mut done, mut all) = (jobs.collect_vec(), 0, [BTreeSet::new(), BTreeSet::new()]);
    let ask = |&(cases, ideal): &(&String, &Ideal)| {
        let (generators, order) = (class_fields.ideal_in_gp(ideal), ideal.order());
        options.pari.call::<[Vec<InvariantFactors>; 2]>(&format!(
            "groups_of_ideal({cases}, {generators}, {order}, {in_case})"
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
    /// The rung: [`Rung::Descent`] or [`Rung::Image`], or for a quadratic order [`Rung::Exact`].
    pub rung: Rung,
    /// The bound that [`bound`](crate::bound) gives.
    pub bound: Bound,
    /// The bound that gp finds.
    pub plain: Bound,
    /// How many groups gp finds, or how many values if the order need not be maximal.
    pub groups: usize,
    /// The invariant factors of those that are in only one of its list and ours.
    #[serde(with = "As::<Vec<Vec<DisplayFromStr>>>")]
    pub differing_groups: Vec<Vec<BigUint>>,
}

impl RungCheck {
    fn new(rung: Rung, bound: Bound, groups: &Groups) -> Self {
        let largest = groups.iter().map(|group| group.0.iter().product()).max();
        let plain = largest.map_or(Bound::NoSurface, Bound::AtMost);
        Self { rung, bound, plain, groups: groups.len(), differing_groups: Vec::new() }
    }

    /// Whether the bounds agree, and the lists too.
    pub fn agrees(&self) -> bool {
        self.bound == self.plain && self.differing_groups.is_empty()
    }
}
