use super::compare;
use crate::{
    Base, Bound, CmField, Rung,
    field::{Record, catalogue},
    rungs::Orbits,
    testing::{FIELDS, OPTIONS, SYMMETRIC, SYMMETRIC_FIELDS, field, seeded},
};
use itertools::Itertools;
use proptest::{prelude::*, sample::select};

#[track_caller]
fn agree(field: &CmField, base: &Base) -> Bound {
    let checks = compare(field, base, &OPTIONS).unwrap();
    assert!(checks.iter().all(|check| check.agrees()), "{field}, {:?}: {checks:?}", base.0);
    checks[0].bound.clone()
}

/// The least degree over which Γ can be trivial.
fn least_with_every_gamma(field: &CmField) -> u128 {
    u128::try_from(field.k3_class_number() * field.degree()).unwrap()
}

#[test]
fn the_fields_have_the_groups_that_they_are_named_for() {
    for ((name, _, order, count), field) in SYMMETRIC.iter().zip(&*SYMMETRIC_FIELDS) {
        let orbits = Orbits::new(&field.ring, 1, &OPTIONS).unwrap();
        let subgroups = orbits.subgroups().unwrap();
        assert_eq!(
            (subgroups.last().unwrap().order() as usize, subgroups.len()),
            (*order, *count),
            "{name}"
        );
    }
}

#[test]
fn every_subgroup_of_each_field() {
    for field in SYMMETRIC_FIELDS.iter() {
        let degree = least_with_every_gamma(field);
        // In these degrees Γ = 1, whose groups are the largest, is ruled out.
        for degree in [degree / field.degree() as u128, degree / 2] {
            agree(field, &Base::degree(degree).unwrap());
        }
        assert_ne!(agree(field, &Base::degree(degree).unwrap()), Bound::NoSurface);
    }
}

#[test]
fn deep_into_wild_places() {
    let deep = [
        ("Qi", 1 << 12),
        ("-2", 1 << 12),
        ("-5", 1 << 8),
        ("Qzeta8", 32),
        ("Qzeta9", 81),
        ("Qzeta16", 8),
    ];
    for (spelling, degree) in deep {
        agree(&field(spelling), &Base::degree(degree).unwrap());
    }
}

#[test]
fn over_fields() {
    let jobs = [
        ("Qi", "x^4 - 2"),
        ("Qzeta8", "x^4 - 2"),
        ("Qzeta8", "x^4 + 2"),
        ("Qzeta12", "x^4 - 3"),
        ("Qzeta9", "x^6 + 3"),
        ("-23", "x^3 - x - 1"),
        ("x^4 + 6x^2 + 7", "x^4 - 2"),
        ("x^4 + 6x^2 + 7", "x^4 + 6x^2 + 7"),
        ("x^4 + 6x^2 + 7", "x^2 - 7"),
        ("x^4 + 4x^2 + 2", "Q"),
    ];
    for (spelling, k) in jobs {
        agree(&field(spelling), &Base::field_with(k, &OPTIONS).unwrap());
    }
}

#[test]
fn a_record_of_the_first_catalogue_opens_and_gives_the_same_rungs() {
    let released = include_str!("../../../../tests/released/catalogue-1.jsonl").lines().skip(1);
    for record in released.map(|line| serde_json::from_str::<Record>(line).unwrap()) {
        let current = catalogue::by_polynomial(&record.integers.polynomial).unwrap();
        assert_eq!(record, Record { symmetry: None, ..current.clone() });
        let over_k = |record| {
            let field = CmField::new(record).unwrap();
            crate::bound(&field, &Base::degree(12).unwrap(), None, &OPTIONS).unwrap().over_k
        };
        assert_eq!(over_k(record), over_k(current));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn random_degrees(field in select(&SYMMETRIC_FIELDS[..]), multiple in 1..19u128, relative: bool) {
        prop_assume!(field.degree() <= 8 || (multiple < 4 && !relative));
        let degree = least_with_every_gamma(&field) / field.degree() as u128 * multiple;
        agree(&field, &if relative { Base::relative_degree(degree) } else { Base::degree(degree) }.unwrap());
    }

    #[test]
    fn each_rung_is_at_most_the_one_before(field in select(&FIELDS[..]), degree in 1..5000u128) {
        let bounds = |base: Base| crate::bound(&field, &base, None, &OPTIONS).unwrap();
        let (absolute, relative) =
            (bounds(Base::degree(degree).unwrap()), bounds(Base::relative_degree(degree).unwrap()));
        let from_exact = absolute.rungs().skip_while(|(rung, _)| *rung != Rung::Exact);
        prop_assert!(from_exact.map(|(_, bound)| bound).collect_vec().iter().rev().is_sorted());
        prop_assert_eq!(relative.over_k.bound(Rung::Descent), relative.ladder.bound(Rung::Divides).cloned());
        prop_assert!(absolute.over_k.bound(Rung::Descent) <= relative.over_k.bound(Rung::Descent));
    }
}
