use super::{
    bernoulli::{LValues, by_summing},
    character::{Character, Generator, TURN},
    complete::{compose, cyclic, weights},
    field::Abelian,
    list,
};
use crate::{
    Control,
    arith::{is_fundamental_discriminant, primes_up_to},
    field::{Arithmetic, Recognised, catalogue, quadratic::class_number::class_number},
    gp::Certification,
    testing::{OPTIONS, ask_gp, assert_same_arithmetic, field, field_from_gp, numbers, seeded},
};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use proptest::prelude::*;
use std::{
    f64::consts::{LN_2, PI},
    ops::RangeInclusive,
};

fn listed(conductors: RangeInclusive<u64>, degrees: RangeInclusive<usize>) -> Vec<Abelian> {
    conductors.flat_map(|f| list::of_conductor(f, &degrees, &Control::new()).unwrap()).collect()
}

fn native(field: &Abelian) -> Arithmetic {
    field.arithmetic_up_to(u128::MAX, &LValues::default()).unwrap().unwrap()
}

fn characters(field: &Abelian) -> Vec<Character> {
    field.group.members().iter().cloned().sorted().collect()
}

/// What the characters give is what `bnfinit` gives.
fn assert_agrees_with_gp(field: &Abelian) {
    let native = native(field);
    let theirs = field_from_gp(&field.polynomial(&OPTIONS).unwrap(), Certification::Skip);
    assert_same_arithmetic(&native, &theirs);
    let ours = match field.recognised(&OPTIONS).unwrap() {
        Recognised::Reduced(reduced) => native.class_numbers(&reduced, OPTIONS.handle()).unwrap(),
        built_in => Some((*built_in.field(&OPTIONS).unwrap().class_numbers).clone()),
    };
    assert!(ours.map_or(field.degree() > 4, |ours| ours == *theirs.class_numbers), "{theirs}");
}

#[test]
fn the_numbers_of_fields_are_the_reference_ones() {
    let (values, mut found) = (LValues::default(), Vec::new());
    for conductor in 1..=10_000 {
        for field in listed(conductor..=conductor, 2..=20) {
            let h0 = field.k3_class_number_up_to(2, &values).unwrap();
            found.push((conductor as usize, field.degree(), h0.and_then(|h0| h0.to_u8())));
        }
    }
    for row in numbers(include_str!("../../../tests/reference/families/abelian-counts.csv")) {
        let fields = found.iter().filter(|(f, degree, _)| *f <= row[0] && *degree == row[1]);
        let h0 = fields.counts_by(|&(.., h0)| h0);
        let with_h0 = |n| h0.get(&Some(n)).copied().unwrap_or(0);
        assert_eq!([h0.values().sum(), with_h0(1), with_h0(2)], row[2..], "{row:?}");
    }
}

#[test]
fn each_conductor_has_as_many_fields_as_gp_has_subgroups() {
    for conductor in [1, 2, 6, 64, 81, 128, 243, 343, 625, 1680, 5040, 6561, 32_760] {
        let request =
            format!("[matdet(H) | H <- subgrouplist(bnrinit(bnfinit(y), [{conductor}, [1]]), 20)]");
        let theirs: Vec<usize> = ask_gp(&request);
        let ours = listed(conductor..=conductor, 2..=20);
        assert!(ours.iter().map(Abelian::degree).eq(theirs.into_iter().sorted()), "{conductor}");
        assert!(ours.iter().map(characters).all_unique());
        let narrow = ours.iter().filter(|field| (6..=12).contains(&field.degree()));
        let expected = listed(conductor..=conductor, 6..=12);
        assert!(narrow.map(characters).eq(expected.iter().map(characters)));
    }
}

#[test]
fn small_conductors_agree_with_gp() {
    listed(1..=64, 2..=12).iter().chain(&listed(1..=48, 14..=20)).for_each(assert_agrees_with_gp);
}

#[test]
fn the_cyclic_sextic_fields_are_those_of_the_catalogue() {
    // The discriminant is at least the cube of the conductor.
    let is_small = |field: &Abelian| field.discriminant() >= (-1_000_000_000).into();
    let ours = listed(1..=1000, 6..=6).into_iter().filter(is_small).map(|ours| {
        let theirs = field(&ours.polynomial(&OPTIONS).unwrap().to_string());
        assert_same_arithmetic(&native(&ours), &theirs);
        theirs.polynomial()
    });
    let sextic = catalogue::polynomials().filter(|text| text.starts_with("x^6"));
    assert_eq!(ours.sorted().collect_vec(), sextic.sorted().collect_vec());
}

#[test]
fn the_early_exit_agrees_with_the_l_values() {
    let values = LValues::default();
    for field in listed(1..=400, 2..=20) {
        let h0 = field.k3_class_number(&values).unwrap();
        assert!(field.k3_class_number_up_to(h0.to_u128().unwrap(), &values).unwrap().is_some());
    }
}

#[test]
fn counting_forms_agrees_with_summing_a_quadratic_character() {
    for field in listed(1..=1500, 2..=2) {
        let odd = field.group.odd().next().unwrap();
        assert_eq!(LValues::default().over_conjugates(odd), by_summing(odd));
    }
}

#[test]
fn the_constants_of_the_lower_bound_hold() {
    let (x, kappa) = (weights::CUT_OFF as f64, weights::kappa());
    let epsilon = (kappa * (1.0 - 1.0 / x) - 1.0) / (2.0 * x.ln());
    let at_minus_one =
        |p| weights::coefficients(p).zip([-1.0, 1.0].into_iter().cycle()).map(|(c, sign)| c * sign);
    let sum: f64 = primes_up_to(100).into_iter().flat_map(at_minus_one).sum();
    let constant =
        (epsilon * (PI.ln() + 0.577_215_664_9) - kappa * LN_2 / (x * x.ln()) + sum).exp();
    assert!(epsilon < weights::EPSILON && constant > weights::CONSTANT && constant < 0.2116);
    // These are all the values that a character of the search takes.
    let values = (0..TURN).map(Some).chain([None]);
    for (p, value) in primes_up_to(100).into_iter().cartesian_product(values) {
        assert!(weights::gain(p, value) >= 0.0, "{p} at {value:?}");
    }
}

#[test]
fn the_lower_bound_holds_for_small_conductors() {
    let fields = listed(1..=300, 2..=20);
    let odd = fields.iter().flat_map(|field| field.group.odd().cloned());
    for character in odd.unique().filter(Character::is_first_conjugate) {
        let (order, f) = (character.order(), character.conductor() as f64);
        let conjugates =
            (1..order).map(|j| character.power(j)).filter(|power| power.order() == order);
        let ln_bound = |chi: Character| {
            let gain = |p| weights::gain(p, (!chi.is_ramified_at(p)).then(|| chi.value(p)));
            (weights::CONSTANT / PI).ln()
                + (0.5 - weights::EPSILON) * f.ln()
                + primes_up_to(100).into_iter().map(gain).sum::<f64>()
        };
        let (above, below) = by_summing(&character).into_raw();
        let l_value = above.to_f64().unwrap() / below.to_f64().unwrap();
        assert!(l_value.ln() > conjugates.map(ln_bound).sum());
    }
}

#[test]
fn the_complete_list_begins_as_the_list_by_conductor_does() {
    let values = LValues::default();
    for (largest_h0, degrees) in [(1, 2..=20), (3, 4..=4), (2, 6..=12)] {
        let is_wanted =
            |field: &&Abelian| field.k3_class_number(&values).unwrap() <= BigUint::from(largest_h0);
        let plain = listed(1..=1400, degrees.clone());
        let complete = compose::fields(largest_h0, &degrees, &Control::new()).unwrap();
        let small = complete.iter().filter(|field| field.conductor() <= 1400);
        let wanted = plain.iter().filter(is_wanted);
        assert!(small.map(characters).eq(wanted.map(characters)), "{degrees:?}");
    }
}

#[test]
fn the_complete_quadratic_lists_are_the_reference_ones() {
    let h0 = |size: u64| class_number(size) >> (crate::arith::factor(size).count() - 1);
    let complete = |largest_h0| {
        Vec::from_iter(
            cyclic::quadratic(largest_h0, &Control::new())
                .unwrap()
                .into_iter()
                .map(|(size, _)| size),
        )
    };
    let all = complete(20).into_iter().map(|size| (size, h0(size))).collect_vec();
    assert!(all.iter().all(|&(size, _)| is_fundamental_discriminant(&-BigInt::from(size))));
    for row in numbers(include_str!("../../../tests/reference/families/quadratic-complete.csv")) {
        let sizes =
            all.iter().filter(|&&(_, h0)| h0 <= row[0] as u64).map(|&(size, _)| size).collect_vec();
        assert_eq!([sizes.len(), sizes[sizes.len() - 1] as usize], row[1..]);
        assert!(row[0] > 6 || complete(row[0] as u64) == sizes);
    }
}

#[test]
fn a_primitive_root_is_one_modulo_the_square_too() {
    // 5 is the least primitive root modulo 40487, and is not one modulo its square.
    assert_eq!(Generator::at(40_487), [Generator::Root { p: 40_487, root: 10 }]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn wild_conductors_agree_with_gp(twos in 0..7u32, threes in 0..4u32, rest in prop::sample::select(vec![1, 5, 7, 13, 17, 35]), pick: prop::sample::Index) {
        let conductor = 2u64.pow(twos) * 3u64.pow(threes) * rest;
        let fields = listed(conductor..=conductor, 2..=8);
        prop_assume!(!fields.is_empty());
        assert_agrees_with_gp(pick.get(&fields));
    }
}
