use super::{
    cycles::cycles,
    invariants::Quartic,
    list::{self, Listed},
    places::{Decomposition, each},
    radicand::Radicand,
};
use crate::{
    CmField, Control, Proof,
    arith::{integer::is_fundamental_discriminant, sieve::primes_up_to},
    field::{
        Record, catalogue,
        ring::{Ring, record_from_gp},
    },
    pari::Certification,
    testing::{OPTIONS, field, seeded},
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use proptest::prelude::*;

fn listed(max_disc: u64) -> Vec<Listed> {
    list::up_to(max_disc, &Control::new()).unwrap()
}

/// Its class numbers are those of `bnfinit`.
fn in_gp(alpha: Radicand) -> CmField {
    let reduced = OPTIONS.pari.reduce_cm_polynomial(&alpha.polynomial()).unwrap();
    CmField::new(record_from_gp(&reduced, &OPTIONS.pari, Certification::Skip).unwrap()).unwrap()
}

/// Often divisible by powers of small primes, of 2 above all.
fn radicands() -> impl Strategy<Value = Radicand> {
    let real = (5..600u64).prop_filter("fundamental", |&d| is_fundamental_discriminant(&d.into()));
    let scale = prop::sample::select(vec![1, 1, 2, 2, 3, 4, 5, 6, 8, 9, 32]);
    (real, 0..9u64, 0..24u64, scale).prop_map(|(d, b, more, scale)| {
        let trace = ((b * b * d).isqrt() + 1..).find(|trace| (trace + b * d) % 2 == 0).unwrap();
        Radicand { real_discriminant: d, trace: (trace + 2 * more) * scale, b: b * scale }
    })
}

#[test]
fn the_numbers_of_fields_are_the_reference_ones() {
    let (fields, control) = (listed(10_000_000), Control::new());
    let least_degree = |field: &Listed| (1..=2).find(|&n| field.has_h0_up_to(n, &control).unwrap());
    let degrees = fields.iter().map(least_degree).collect_vec();
    for row in include_str!("../../../tests/reference/quartic-counts.csv").lines().skip(1).take(5) {
        let row = row.split(',').map(|cell| cell.parse::<usize>().unwrap()).collect_vec();
        let count = fields.partition_point(|field| field.discriminant() <= row[0] as u64);
        let with_h0 = |n| degrees[..count].iter().filter(|&&h0| h0 == Some(n)).count();
        assert_eq!([count, with_h0(1), with_h0(2)], row[1..]);
    }
}

#[test]
fn the_early_exit_agrees_with_the_series() {
    let control = Control::new();
    for field in listed(3_000_000).into_iter().step_by(5) {
        let h0 = u128::from(Quartic::new(field.radicand()).k3_class_number(&control).unwrap());
        assert!(field.has_h0_up_to(h0, &control).unwrap(), "{field:?}");
    }
}

#[test]
fn the_list_is_that_of_nflist_and_of_the_catalogue() {
    let ours = listed(100_000);
    let polynomials = ours.iter().map(|field| field.radicand().polynomial()).collect_vec();
    let reduced = OPTIONS.pari.reduce_quartics(&polynomials).unwrap();
    let ours = ours.iter().map(|field| field.discriminant()).zip(reduced).sorted().collect_vec();

    let request = "listed(concat([nflist(\"C4\", [1, 10^5], 2), nflist(\"V4\", [1, 10^5], 2), \
        concat([nflist(\"D4\", [1, 10^5], 2, quadpoly(D)) | D <- [5..316], isfundamental(D)])]))";
    let theirs: Vec<(u64, String)> = OPTIONS.pari.call(request).unwrap();
    assert_eq!(ours, theirs.into_iter().sorted().collect_vec());
    let quartic = catalogue::polynomials().filter(|polynomial| polynomial.starts_with("x^4"));
    let canonical = |(_, polynomial): &(u64, String)| field(polynomial).polynomial();
    assert_eq!(ours.iter().map(canonical).collect_vec(), quartic.collect_vec());
}

#[test]
fn the_class_numbers_of_the_catalogue_are_found_again() {
    for polynomial in catalogue::polynomials().filter(|text| text.starts_with("x^4")) {
        let stored = Record { label: None, symmetry: None, ..field(polynomial).record().clone() };
        let ours = Ring::new(&stored.polynomial, &OPTIONS.pari).unwrap().record(&OPTIONS).unwrap();
        assert_eq!(Record { places: stored.places.clone(), ..ours }, stored);
    }
}

#[test]
fn real_class_numbers_and_the_norms_of_units_are_those_of_gp() {
    let request = "[[D, quadclassunit(D).no, quadunitnorm(D)] \
                   | D <- concat([[5..3000], [10^9..10^9 + 20], [10^11 + 1]]), isfundamental(D)]";
    for (d, class_number, norm) in OPTIONS.pari.call::<Vec<(u64, u64, i8)>>(request).unwrap() {
        let ours = cycles(d, &Control::new()).unwrap();
        assert_eq!(
            (ours.class_number, ours.unit_modulo_squares.is_some()),
            (class_number, norm == 1),
            "{d}"
        );
    }
}

#[test]
fn the_series_holds_up_to_the_end_of_its_range() {
    // D·R is 8.0·10^11, 1.1·10^9 and 1.8·10^12.
    let fields = [(5, 200_001, 31), (12_401, 1501, 1), (5, 300_001, 31)];
    for ((real_discriminant, trace, b), proof) in
        fields.into_iter().zip([Proof::Unconditional, Proof::Unconditional, Proof::Grh])
    {
        let theirs = in_gp(Radicand { real_discriminant, trace, b });
        let ours = field(&theirs.polynomial());
        assert_eq!(
            (&ours.record().class_number, ours.proof()),
            (&theirs.record().class_number, proof)
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_class_numbers_are_those_of_gp(alpha in radicands()) {
        let (field, ours) = (in_gp(alpha), Quartic::new(alpha).class_numbers(&Control::new()).unwrap());
        let theirs = field.record();
        prop_assert_eq!(
            (&ours.class_number, &ours.real_class_number, ours.unit_index, ours.roots_of_unity),
            (&theirs.class_number, &theirs.real_class_number, theirs.unit_index, theirs.roots_of_unity)
        );
    }

    #[test]
    fn the_places_are_those_of_gp(alpha in radicands()) {
        let (field, places) = (in_gp(alpha), Decomposition::new(alpha.real_discriminant));
        let exceptional = field.arithmetic().exceptional_places().iter().map(|place| place.p.to_u64().unwrap());
        for p in primes_up_to(40).into_iter().chain(exceptional) {
            let ours = each(places.over(p, alpha)).map(|place| (place.q.into(), place.splitting));
            let theirs = field.arithmetic().places_over(p, None).into_iter().map(|place| (place.q, place.splitting));
            prop_assert_eq!(ours.sorted().collect_vec(), theirs.sorted().collect_vec(), "over {}", p);
        }
    }
}
