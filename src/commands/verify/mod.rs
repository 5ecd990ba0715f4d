//! The command `verify`, which checks the order formula against the definition of G_I.
//!
//! The permissible ideals test that the list is sound. The minimal ones that are not permissible
//! test that it is complete: #G_I divides #G_J when I divides J, so every other ideal is a
//! multiple of one of them.

pub(crate) mod over_k;

use crate::{
    field::{CmField, Options},
    ideal::{Factor, Ideal, Place, exponent_at, with_exponent},
    run::{Control, Stage, parallel},
    rungs::{
        Base, ClassFields, Criterion, Known, NotComputed, Rung, cases::unless_left_out, criterion,
    },
    search::{Condition, Filter, Listing, Relation, plain},
    support::{Dependencies, Error, Limit, OptionalText, Proof, Result, Text, Texts},
};
use itertools::Itertools;
use num_bigint::BigUint;
use over_k::RungCheck;
use serde::Serialize;
use std::collections::HashSet;

/// Every place too dear for the budget is a minimal failure by itself. This many of them are tried.
const PLACES_PAST_BUDGET: usize = 5;
/// Past this, discrete logarithms in the residue field take gp too long.
const LARGEST_RESIDUE_BITS: u64 = 80;
/// Up to this totient bound the plain search takes no longer than gp does.
const LARGEST_PLAIN_SEARCH: u64 = 2000;

/// Recomputes orders #G_I from their definition in gp, and compares them with the order formula.
/// It also recomputes the rungs over k, by linear algebra on an integral basis.
///
/// # Errors
///
/// If there are more than 10^5 ideals to check, or gp fails. A mismatch is not an error.
///
/// ```
/// use k3brauer::{Base, Options, verify};
///
/// let found = verify(&"Q(i)".parse()?, &Base::degree(1)?, &Options::new())?;
/// assert!(found.agrees());
/// assert_eq!((found.permissible, found.over_k[0].plain.to_string()), (9, "10".into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn verify(field: &CmField, base: &Base, options: &Options) -> Result<Verification> {
    base.quadratic_order(field.arithmetic())?;
    let mut found = compare(field, base, options, |ideal| ideal.order().clone())?;
    match unless_left_out(over_k::compare(field, base, options))? {
        Ok(checks) => {
            found.over_k = checks;
            found.depends_on |= Rung::Image.theorems();
        }
        Err(why) => found.over_k_not_checked = Some(why),
    }
    Ok(found)
}

fn compare(
    field: &CmField,
    base: &Base,
    options: &Options,
    formula: impl Fn(&Ideal) -> BigUint,
) -> Result<Verification> {
    // Over a field the sharper criteria have no one budget, and their ideals are among these.
    let criterion =
        if let Known::Field(_) = base.0 { Criterion::Exact } else { base.sharpest_criterion() };
    let control = options.handle();
    Limit::ListingDegree.check(base.n())?;
    let condition = criterion::condition(field.arithmetic(), base, criterion)?;
    let listing = Listing::new(condition.clone(), Filter::default(), control)?;
    listing.count(Some(Limit::VerifiedIdeals), control)?;
    let mut permissible = listing.ideals(control)?;
    permissible.sort_by(Ideal::by_norm);
    let totient_bound = plain::totient_bound(field.arithmetic(), base.n());
    if let Some(bound) = totient_bound.filter(|&bound| bound <= LARGEST_PLAIN_SEARCH) {
        let passes = |ideal: &Ideal| condition.holds_for(&ideal.factors());
        if plain::ideals(field.arithmetic(), bound, passes) != permissible {
            return Err(Error::Inconsistent(format!("two searches in {field} differ")));
        }
    }
    let minimal = minimal_impermissible(&condition, &permissible, control)?;

    let class_fields = ClassFields::new(&field.ring, options);
    control.begin(Stage::ClassFields)?;
    let depends_on =
        criterion.rung().theorems() | base.order().theorems() | class_fields.depends_on()?;
    let from_definition = |ideal: &Ideal| {
        let too_large = |factor: &Factor| factor.place.q.bits() > LARGEST_RESIDUE_BITS;
        if ideal.factors().iter().any(too_large) {
            return Ok(None);
        }
        match class_fields.class_group(ideal) {
            Err(Error::GpTimeout(_)) => Ok(None),
            group => group.map(Some),
        }
    };
    let mut report = Verification {
        field: field.clone(),
        criterion,
        checked: 0,
        permissible: 0,
        minimal_impermissible: 0,
        skipped: Vec::new(),
        mismatches: Vec::new(),
        over_k: Vec::new(),
        over_k_not_checked: None,
        proof: depends_on.proof(),
        depends_on,
        base: base.clone(),
    };
    let ideals = [&permissible[..], &minimal].concat();
    let recompute = |i: usize| Ok((i, from_definition(&ideals[i])?));
    parallel::in_order(control, 0..ideals.len(), 16, recompute, |(i, group)| {
        control.advance(Stage::Verify, i as u64 + 1, ideals.len() as u64)?;
        let ideal = ideals[i].clone();
        let Some(group) = group else {
            report.skipped.push(ideal);
            return Ok(());
        };
        report.checked += 1;
        report.permissible += usize::from(i < permissible.len());
        let (formula, definition) = (formula(&ideal), group.order());
        if formula != definition || &group.norm != ideal.norm() {
            report.mismatches.push(Mismatch { ideal, formula, definition, norm_in_gp: group.norm });
        }
        Ok(())
    })?;
    Ok(Verification { minimal_impermissible: report.checked - report.permissible, ..report })
}

/// The ideals that fail while all their proper divisors pass, on the places that matter.
fn minimal_impermissible(
    condition: &Condition,
    permissible: &[Ideal],
    control: &Control,
) -> Result<Vec<Ideal>> {
    let field = &condition.field;
    if permissible.is_empty() {
        return Ok(vec![Ideal::new(&[], field.global())]);
    }
    let places = places_to_try(condition, control)?;
    let mut minimal = HashSet::new();
    for ideal in permissible {
        control.check()?;
        let factors = ideal.factors();
        // Each minimal ideal is reached once, by raising the exponent of its last place.
        let from =
            factors.last().map_or(0, |last| places.partition_point(|place| place < last.place));
        // Past this cost, a new place is too dear even for a proper divisor of the ideal.
        let left_by_divisor = |f: &Factor| {
            let divisor = with_exponent(&factors, f.place, f.exponent - 1);
            condition.remaining_after(&divisor).unwrap_or(0)
        };
        let affordable = factors.iter().map(left_by_divisor).min().unwrap_or(u128::MAX);
        let is_worth_trying = |&(i, place): &(usize, &Place)| i == 0 || !place.is_past(affordable);
        for (_, place) in places[from..].iter().enumerate().take_while(is_worth_trying) {
            let raised = with_exponent(&factors, place, exponent_at(&factors, place) + 1);
            let divisor_passes =
                |f: &Factor| condition.holds_for(&with_exponent(&raised, f.place, f.exponent - 1));
            if !condition.holds_for(&raised) && raised.iter().all(divisor_passes) {
                minimal.insert(Ideal::new(&raised, field.global()));
                Limit::VerifiedIdeals.check(minimal.len())?;
            }
        }
    }
    Ok(minimal.into_iter().sorted_by(Ideal::by_norm).collect())
}

/// The ramified places, those that the budget can pay for, and the first few that it cannot.
fn places_to_try(condition: &Condition, control: &Control) -> Result<Vec<Place>> {
    let field = &condition.field;
    let mut places = field.ramified_places().to_vec();
    places.extend(match condition.relation {
        Relation::AtMost => field.unramified_in(2..condition.budget as u64 + 2, control)?,
        Relation::Divides => condition.divisors_and_places(control)?.1,
    });
    let unramified = (2..).flat_map(|q| field.unramified_of_norm(q));
    places.extend(unramified.filter(|place| !condition.can_afford(place)).take(PLACES_PAST_BUDGET));
    places.sort();
    places.dedup();
    Ok(places)
}

/// What [`verify`](crate::verify) returns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The CM field E.
    pub field: CmField,
    /// The criterion whose ideals were checked. Those of each sharper one are among them.
    pub criterion: Criterion,
    /// How many orders #G_I were recomputed.
    pub checked: usize,
    /// How many of those ideals pass the criterion. They test that its list is sound.
    pub permissible: usize,
    /// How many are minimal among those that fail. They test that its list is complete.
    pub minimal_impermissible: usize,
    /// The ideals that were too large for gp, or past its time-out.
    #[serde(with = "Texts")]
    pub skipped: Vec<Ideal>,
    /// If there is any, the bounds for this field must not be relied on.
    pub mismatches: Vec<Mismatch>,
    /// The rungs over k against a plain computation. Empty if they were not checked.
    pub over_k: Vec<RungCheck>,
    /// Why the rungs over k were not checked, if they were not.
    #[serde(with = "OptionalText", skip_serializing_if = "Option::is_none")]
    pub over_k_not_checked: Option<NotComputed>,
    /// Whether gp's side assumes GRH.
    pub proof: Proof,
    /// What the bounds that were checked rest on.
    pub depends_on: Dependencies,
    /// What is known of k.
    #[serde(flatten)]
    pub base: Base,
}

impl Verification {
    /// Whether all that was checked agrees, the rungs over k included.
    pub fn agrees(&self) -> bool {
        self.mismatches.is_empty() && self.over_k.iter().all(RungCheck::agrees)
    }
}

/// An ideal of a [`Verification`] whose order or norm is not what gp finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The ideal I.
    #[serde(with = "Text")]
    pub ideal: Ideal,
    /// #G_I by the order formula.
    #[serde(with = "Text")]
    pub formula: BigUint,
    /// #G_I from a ray class group.
    #[serde(with = "Text")]
    pub definition: BigUint,
    /// The norm of the modulus that gp built.
    #[serde(skip)]
    pub norm_in_gp: BigUint,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        ideal::{Formula, factors},
        testing::{FIELDS, OPTIONS, field},
    };

    #[test]
    fn the_formula_holds_in_tame_and_wild_fields() {
        for field in FIELDS.iter().filter(|field| field.degree() <= 8) {
            let found = verify(field, &Base::degree(4).unwrap(), &OPTIONS).unwrap();
            assert!(
                found.agrees() && found.skipped.is_empty() && found.over_k.len() == 2,
                "{field}"
            );
            assert_eq!(
                found.permissible as u128,
                field.count_ideals(&Base::degree(4).unwrap(), Criterion::Exact).unwrap()
            );
            assert!(found.minimal_impermissible > 0);
        }
    }

    #[test]
    fn a_wrong_local_factor_is_caught() {
        let gaussian = field("Q(i)");
        // This is half the true factor at the wild place, from exponent 2 on.
        let wrong = |ideal: &Ideal| {
            let product = |formula| factors::local_product(&ideal.factors(), formula);
            ideal.order() * product(Formula::BoundedH1) / product(Formula::Exact)
        };
        let found = compare(&gaussian, &Base::degree(1).unwrap(), &OPTIONS, wrong).unwrap();
        let ten = found
            .mismatches
            .iter()
            .find(|mismatch| mismatch.ideal.to_string() == "r2^2*s5")
            .unwrap();
        assert_eq!((&ten.formula, &ten.definition), (&1u8.into(), &2u8.into()));
    }

    #[test]
    fn every_ideal_that_fails_is_a_multiple_of_a_minimal_one() {
        for field in FIELDS.iter() {
            let base = Base::degree(3).unwrap();
            let permissible: Vec<Ideal> = field.ideals(&base, Criterion::Exact).unwrap().collect();
            let condition =
                criterion::condition(field.arithmetic(), &base, Criterion::Exact).unwrap();
            let (minimal, places) = (
                minimal_impermissible(&condition, &permissible, OPTIONS.handle()).unwrap(),
                places_to_try(&condition, OPTIONS.handle()).unwrap(),
            );
            for ideal in field.ideals(&base, Criterion::Totient).unwrap() {
                if ideal.factors().iter().all(|factor| places.contains(factor.place)) {
                    assert_eq!(
                        permissible.contains(&ideal),
                        !minimal.iter().any(|least| least.divides(&ideal))
                    );
                }
            }
        }
    }
}
