use super::{
    list::{self, Listed},
    places::{Decomposition, each},
    radicand::Radicand,
};
use crate::{
    CmField, Control,
    arith::{integer::is_fundamental_discriminant, sieve::primes_up_to},
    field::{Record, catalogue},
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
    CmField::new(OPTIONS.pari.record::<Record>(&reduced, Certification::Skip).unwrap()).unwrap()
}

/// Often divisible by powers of small primes, of 2 above all.
fn radicands() -> impl Strategy<Value = Radicand> {
    let real = (5..200u64).prop_filter("fundamental", |&d| is_fundamental_discriminant(&d.into()));
    let scale = prop::sample::select(vec![1, 1, 2, 2, 3, 4, 5, 6, 8, 9, 32]);
    (real, 0..9u64, 0..24u64, scale).prop_map(|(d, b, more, scale)| {
        let trace = ((b * b * d).isqrt() + 1..).find(|trace| (trace + b * d) % 2 == 0).unwrap();
        Radicand { real_discriminant: d, trace: (trace + 2 * more) * scale, b: b * scale }
    })
}

#[test]
fn the_numbers_of_fields_are_the_reference_ones() {
    let fields = listed(10_000_000);
    for row in include_str!("../../../tests/reference/quartic-counts.csv").lines().skip(1).take(5) {
        let row = row.split(',').map(|cell| cell.parse::<u64>().unwrap()).collect_vec();
        assert_eq!(fields.partition_point(|field| field.discriminant <= row[0]) as u64, row[1]);
    }
}

#[test]
fn the_list_is_that_of_nflist_and_of_the_catalogue() {
    let ours = listed(100_000);
    let polynomials = ours.iter().map(|field| field.radicand.polynomial()).collect_vec();
    let reduced = OPTIONS.pari.reduce_quartics(&polynomials).unwrap();
    let ours = ours.iter().map(|field| field.discriminant).zip(reduced).sorted().collect_vec();

    let request = "listed(concat([nflist(\"C4\", [1, 10^5], 2), nflist(\"V4\", [1, 10^5], 2), \
        concat([nflist(\"D4\", [1, 10^5], 2, quadpoly(D)) | D <- [5..316], isfundamental(D)])]))";
    let theirs: Vec<(u64, String)> = OPTIONS.pari.call(request).unwrap();
    assert_eq!(ours, theirs.into_iter().sorted().collect_vec());
    let quartic = catalogue::polynomials().filter(|polynomial| polynomial.starts_with("x^4"));
    let canonical = |(_, polynomial): &(u64, String)| field(polynomial).polynomial();
    assert_eq!(ours.iter().map(canonical).collect_vec(), quartic.collect_vec());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_places_are_those_of_gp(alpha in radicands()) {
        let (field, places) = (in_gp(alpha), Decomposition::new(alpha.real_discriminant));
        let exceptional = field.exceptional_places().iter().map(|place| place.p.to_u64().unwrap());
        for p in primes_up_to(40).into_iter().chain(exceptional) {
            let ours = each(places.over(p, alpha)).map(|place| (place.q.into(), place.splitting));
            let theirs = field.places_over(p, None).into_iter().map(|place| (place.q, place.splitting));
            prop_assert_eq!(ours.sorted().collect_vec(), theirs.sorted().collect_vec(), "over {}", p);
        }
    }
}
