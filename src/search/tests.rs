//! Each fast path against a plain version that follows the definitions.

use super::{budget::Condition, filter::Filter, listing::Listing, plain};
use crate::{
    Base, Bound, CmField, Criterion, Ideal, Limit, Rung, Selection,
    field::{GeneratorFinder, OrderTerms},
    ideal::{Factor, Formula},
    rungs::criterion,
    testing::{FIELDS, OPTIONS, ask_gp, field, seeded},
};
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::{ToPrimitive, Zero};
use proptest::prelude::*;
use std::collections::HashMap;

const CRITERIA: [Criterion; 4] =
    [Criterion::Totient, Criterion::Valloni, Criterion::Exact, Criterion::Divides];

fn largest(condition: &Condition) -> crate::support::Result<Option<Ideal>> {
    super::largest(condition, OPTIONS.handle())
}

fn passes(field: &CmField, ideal: &[Factor], criterion: Criterion, n: u128) -> bool {
    let (terms, n) = (OrderTerms::new(ideal, field), Ratio::from(BigUint::from(n)));
    match criterion {
        Criterion::Totient => {
            Ratio::new(terms.totient, terms.real_totient).pow(2)
                <= &n * &n * field.arithmetic().m_squared()
        }
        Criterion::Valloni => terms.order_h1_bounded <= n,
        Criterion::Exact => terms.order() <= n,
        _ => (n % terms.order()).is_zero(),
    }
}

fn plain_list(field: &CmField, criterion: Criterion, n: u128) -> Vec<Ideal> {
    let bound = plain::totient_bound(field.arithmetic(), n).unwrap();
    plain::ideals(field.arithmetic(), bound, |ideal| passes(field, &ideal.factors(), criterion, n))
}

fn listed(selection: &Selection) -> Vec<Ideal> {
    crate::ideals(selection, &OPTIONS).unwrap().map(|row| row.unwrap().ideal).collect()
}

fn count(selection: &Selection) -> u128 {
    crate::count_ideals(selection, &OPTIONS).unwrap().ideals
}

fn check_against_plain(field: &CmField, criterion: Criterion, n: u128) {
    let (base, plain) = (Base::relative_degree(n).unwrap(), plain_list(field, criterion, n));
    let context = format!("{field}, {criterion:?}, degree {n}");
    let best =
        largest(&criterion::condition(field.arithmetic(), &base, criterion).unwrap()).unwrap();
    assert_eq!(best.as_ref().map(Ideal::norm), plain.last().map(Ideal::norm), "{context}");
    assert!(best.is_none_or(|best| plain.contains(&best)), "{context}");

    for (saturated, maximal) in [(false, false), (true, false), (false, true), (true, true)] {
        let kept: Vec<&Ideal> =
            plain.iter().filter(|ideal| !saturated || ideal.is_saturated()).collect();
        let is_maximal = |i: usize| !kept[i + 1..].iter().any(|other| kept[i].divides(other));
        let expected: Vec<Ideal> = (0..kept.len())
            .filter(|&i| !maximal || is_maximal(i))
            .map(|i| kept[i].clone())
            .collect();
        let selection = Selection { criterion, saturated, maximal, ..Selection::new(field, &base) };
        assert_eq!(listed(&selection), expected, "{context}, {saturated}, {maximal}");
        assert_eq!(count(&selection), expected.len() as u128, "{context}, {saturated}, {maximal}");
    }
}

#[test]
fn list_count_and_largest_agree_with_the_plain_list_in_small_degrees() {
    for field in FIELDS.iter() {
        for n in [1, 2, 3, 4, 6, 9] {
            CRITERIA.into_iter().for_each(|criterion| check_against_plain(field, criterion, n));
        }
    }
}

/// If this cost were too low, a maximal ideal would be left out for a multiple that does not pass.
#[test]
fn the_cheapest_place_outside_the_table_has_the_cost_of_the_local_table() {
    for (field, n) in itertools::iproduct!(FIELDS.iter(), [30, 100, 300]) {
        let condition = Condition::at_most(field.arithmetic(), Formula::Exact, n).unwrap();
        let filter = Filter { maximal: true, ..Filter::default() };
        let listing = Listing::new(condition, filter, OPTIONS.handle()).unwrap();
        let places = listing.large_primes.clone().filter(|&p| primal::is_prime(p));
        let places = places.flat_map(|p| field.arithmetic().unramified_of_norm(p));
        let costs =
            places.filter(|v| !listing.table.contains(v)).map(|v| v.cost(Formula::Exact, 1));
        let affordable = |cost: &u128| *cost <= listing.condition.budget;
        let least = costs.flatten().filter(affordable).min();
        assert_eq!(listing.cheapest_large.filter(affordable), least, "{field}, {n}");
    }
}

/// The largest norm for each remaining budget, place by place, with no pruning. It ignores μ_I.
fn plain_largest(condition: &Condition) -> BigUint {
    let mut best = HashMap::from([(condition.budget, BigUint::from(1u8))]);
    let (field, norms) = (&condition.field, 2..condition.budget as u64 + 2);
    let unramified = field.unramified_in(norms, OPTIONS.handle()).unwrap();
    let mut live = vec![condition.budget];
    for place in field.ramified_places().iter().chain(&unramified) {
        live.retain(|&r| place.is_ramified() || BigUint::from(r + 1) >= place.q);
        let states: Vec<_> = live.iter().map(|r| (*r, best[r].clone())).collect();
        for (remaining, norm) in states {
            for (a, left) in condition.exponents(place, remaining) {
                let entry = best.entry(left).or_insert_with(|| {
                    live.push(left);
                    BigUint::ZERO
                });
                *entry = (&norm * place.q.pow(place.norm_exponent(a))).max(entry.clone());
            }
        }
    }
    best.into_values().max().unwrap()
}

#[test]
fn branch_and_bound_agrees_with_a_full_table_in_degree_20() {
    for (spelling, n) in [
        ("Qzeta25", 40_001),
        ("Qzeta33", 31_415),
        ("Qzeta44", 50_000),
        ("Qzeta19", 27_182),
        ("Qzeta60", 33_333),
    ] {
        let condition =
            Condition::at_most(field(spelling).arithmetic(), Formula::Exact, n).unwrap();
        let best = largest(&condition).unwrap().unwrap();
        assert_eq!(best.norm(), &plain_largest(&condition), "{spelling}");
    }
}

#[test]
fn budgets_are_taken_up_to_their_limits() {
    // For Q(i) the budget is 4N.
    let condition = |n| Condition::at_most(field("Q(i)").arithmetic(), Formula::Exact, n);
    let widest = condition(10u128.pow(38) / 4).unwrap();
    let order = largest(&widest).unwrap().unwrap().order().to_u128().unwrap();
    assert!((widest.budget / 5..=widest.budget / 4).contains(&order));
    assert_eq!(condition(10u128.pow(38) / 4 + 1).unwrap_err().limit(), Some(Limit::SearchBudget));

    let listing = |budget| {
        Listing::new(Condition { budget, ..widest.clone() }, Filter::default(), OPTIONS.handle())
    };
    // The largest prime below 10^6 is 999983.
    assert_eq!(listing(10u128.pow(12)).unwrap().table.last().unwrap().to_string(), "i999983");
    assert_eq!(listing(10u128.pow(12) + 1).unwrap_err().limit(), Some(Limit::ListingBudget));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn branch_and_bound_agrees_with_a_full_table(index in 0..FIELDS.len(), budget in 2000..100_000u128, formula in 0..3usize) {
        let formula = [Formula::TotientRatio, Formula::BoundedH1, Formula::Exact][formula];
        let condition = Condition { budget, ..Condition::at_most(FIELDS[index].arithmetic(), formula, 1).unwrap() };
        prop_assert_eq!(largest(&condition).unwrap().unwrap().norm().clone(), plain_largest(&condition));
    }

    /// These degrees cut the listing into many parts.
    #[test]
    fn listing_counting_and_largest_norm_agree(index in 0..FIELDS.len(), n in 1..4000u128, criterion in 1..4usize, saturated: bool) {
        let (field, criterion) = (&FIELDS[index], CRITERIA[criterion]);
        let base = Base::relative_degree(if criterion == Criterion::Divides { 24 * n } else { n }).unwrap();
        let selection = Selection { criterion, saturated, ..Selection::new(field, &base) };
        let mut ideals = listed(&Selection { unsorted: true, ..selection.clone() });
        prop_assert_eq!(count(&selection), ideals.len() as u128);
        ideals.sort_by(Ideal::by_norm);
        ideals.dedup();
        prop_assert!(ideals == listed(&selection));
        let examples = crate::groups(&selection, &OPTIONS).unwrap().map(|group| group.unwrap().example);
        prop_assert!(examples.eq(itertools::Itertools::unique_by(ideals.iter().cloned(), Ideal::group)));
        if !saturated || criterion != Criterion::Valloni {
            let best = largest(&criterion::condition(field.arithmetic(), &base, criterion).unwrap()).unwrap();
            prop_assert_eq!(best.as_ref().map(Ideal::norm), ideals.last().map(Ideal::norm));
        }
    }

    #[test]
    fn each_rung_is_at_most_the_one_before(index in 0..FIELDS.len(), digits in 0..9u32, lead in 1..10u128) {
        let (field, n) = (&FIELDS[index], lead * 10u128.pow(digits));
        let ladder = field.ladder_with_delta(&Base::relative_degree(n).unwrap(), &"1/7".parse().unwrap()).unwrap();
        let bounds: Vec<&Bound> = ladder.rungs().filter(|(rung, _)| *rung != Rung::Asymptotic).map(|(_, bound)| bound).collect();
        prop_assert!(bounds.is_sorted_by(|a, b| a >= b), "{field} at {n}: {bounds:?}");
        prop_assert!(ladder.bound(Rung::Asymptotic) >= ladder.bound(Rung::ClosedForm));
        for criterion in CRITERIA {
            if let Some(witness) = ladder.witness(criterion.rung()) {
                prop_assert!(passes(field, &witness.factors(), criterion, n));
                let (integer, element) = GeneratorFinder::new(&field.ring).of(&witness.factors());
                let request = format!("my(nf = nfinit({})); quoted(idealnorm(nf, idealhnf(nf, {integer}, {element})))", field.polynomial());
                let norm_in_gp = ask_gp::<String>(&request).parse().unwrap();
                prop_assert_eq!(ladder.bound(criterion.rung()), Some(&Bound::AtMost(norm_in_gp)));
            }
        }
    }
}
