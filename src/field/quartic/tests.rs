use super::{
    cycles::cycles,
    invariants::Quartic,
    list::{self, Listed},
    radicand::Radicand,
};
use crate::{
    CmField, Control, Proof,
    arith::{Polynomial, is_fundamental_discriminant},
    field::{MaximalOrder, catalogue},
    gp::Certification,
    testing::{
        OPTIONS, ask_gp, assert_same_arithmetic, assert_same_field, field, field_from_gp, numbers,
        seeded,
    },
};
use itertools::Itertools;
use proptest::prelude::*;

fn listed(max_disc: u64) -> Vec<Listed> {
    list::up_to(max_disc, &Control::new()).unwrap()
}

/// The field F(√−α), with the class numbers that `bnfinit` gives.
fn in_gp(alpha: Radicand) -> CmField {
    field_from_gp(&alpha.polynomial(), Certification::Skip)
}

/// Radicands that are often divisible by powers of small primes, of 2 above all.
fn radicands() -> impl Strategy<Value = Radicand> {
    let real = (5..600u64).prop_filter("fundamental", |&d| is_fundamental_discriminant(&d.into()));
    let scale = prop::sample::select(vec![1, 1, 2, 2, 3, 4, 5, 6, 8, 9, 32]);
    (real, 0..9u64, 0..24u64, scale).prop_map(|(d, b, more, scale)| {
        let trace = ((b * b * d).isqrt() + 1..).find(|trace| (trace + b * d) % 2 == 0).unwrap();
        Radicand { real_discriminant: d, trace: (trace + 2 * more) * scale, b: b * scale }
    })
}

#[test]
fn reduced_polynomials_are_those_of_polredabs() {
    let (fields, mut left_to_gp) = (listed(1_000_000), 0);
    for some in fields.chunks(500) {
        let given = some.iter().map(|field| field.radicand().polynomial()).join(", ");
        let slow: Vec<String> =
            ask_gp(&format!("json_list([quoted(polredabs(f)) | f <- [{given}]])"));
        for (field, slow) in some.iter().zip(slow) {
            match Quartic::new(field.radicand()).reduced_without_gp() {
                Some(fast) => assert_eq!(fast.to_string(), slow),
                None => left_to_gp += 1,
            }
        }
    }
    assert!(left_to_gp * 50 < fields.len(), "{left_to_gp} of {}", fields.len());
}

#[test]
fn the_numbers_of_fields_are_the_reference_ones() {
    let (fields, control) = (listed(10_000_000), Control::new());
    let least_degree =
        |field: &Listed| (1..=2).find(|&n| field.arithmetic_up_to(n, &control).unwrap().is_some());
    let degrees = fields.iter().map(least_degree).collect_vec();
    let table = include_str!("../../../tests/reference/families/quartic-counts.csv");
    for row in numbers(table).take(5) {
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
        assert!(field.arithmetic_up_to(h0, &control).unwrap().is_some(), "{field:?}");
    }
}

#[test]
fn the_list_is_that_of_nflist_and_of_the_catalogue() {
    let ours = listed(100_000);
    let reduced = list::reduced_polynomials(&ours, &OPTIONS).unwrap();
    let discriminants = ours.iter().map(|field| field.discriminant());
    let ours = discriminants.zip(reduced.iter().map(Polynomial::to_string)).sorted().collect_vec();

    let request = "listed(concat([nflist(\"C4\", [1, 10^5], 2), nflist(\"V4\", [1, 10^5], 2), \
        concat([nflist(\"D4\", [1, 10^5], 2, quadpoly(D)) | D <- [5..316], isfundamental(D)])]))";
    let theirs: Vec<(u64, String)> = ask_gp(request);
    assert_eq!(ours, theirs.into_iter().sorted().collect_vec());
    let quartic = catalogue::polynomials().filter(|polynomial| polynomial.starts_with("x^4"));
    let canonical = |(_, polynomial): &(u64, String)| field(polynomial).polynomial();
    assert_eq!(ours.iter().map(canonical).collect_vec(), quartic.collect_vec());
}

#[test]
fn the_class_numbers_of_the_catalogue_are_found_again() {
    for polynomial in catalogue::polynomials().filter(|text| text.starts_with("x^4")) {
        let order = MaximalOrder::new(&polynomial.parse().unwrap(), &OPTIONS.pari).unwrap();
        let ours = CmField::new(order.record(&OPTIONS).unwrap()).unwrap();
        assert_same_field(&ours, &field(polynomial));
        assert_eq!(ours.proof(), Proof::Unconditional);
    }
}

#[test]
fn real_class_numbers_and_the_norms_of_units_are_those_of_gp() {
    let request = "[[D, quadclassunit(D).no, quadunitnorm(D)] \
                   | D <- concat([[5..3000], [10^9..10^9 + 20], [10^11 + 1]]), isfundamental(D)]";
    for (d, class_number, norm) in ask_gp::<Vec<(u64, u64, i8)>>(request) {
        let ours = cycles(d, &Control::new()).unwrap();
        assert_eq!(ours.class_number, class_number, "{d}");
        assert_eq!(ours.unit_modulo_squares.is_some(), norm == 1, "{d}");
    }
}

#[test]
fn the_series_holds_up_to_the_end_of_its_range() {
    // D·R is 8.0·10^11, 1.1·10^9 and 1.8·10^12.
    let fields = [(5, 200_001, 31), (12_401, 1501, 1), (5, 300_001, 31)];
    let proofs = [Proof::Unconditional, Proof::Unconditional, Proof::Grh];
    for ((real_discriminant, trace, b), proof) in fields.into_iter().zip(proofs) {
        let theirs = in_gp(Radicand { real_discriminant, trace, b });
        let ours = field(&theirs.polynomial());
        assert_eq!(ours.class_numbers.class_number, theirs.class_numbers.class_number);
        assert_eq!(ours.proof(), proof);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_places_and_class_numbers_are_those_of_gp(alpha in radicands()) {
        let (native, numbers) = Quartic::new(alpha).arithmetic_up_to(u128::MAX, &Control::new()).unwrap().unwrap();
        let field = in_gp(alpha);
        assert_same_arithmetic(&native, &field);
        prop_assert_eq!(&numbers, &*field.class_numbers);
    }

    #[test]
    fn any_polynomial_gives_the_radicand(alpha in radicands(), element in [-3..4, -3..4, -1..2, -1..2]) {
        let request = format!("charpoly(Mod({}, {}))", Polynomial::integral(element), in_gp(alpha).polynomial());
        let other = OPTIONS.pari.polynomial(&request).unwrap();
        if let Some(found) = Radicand::of(&other) {
            prop_assert!(OPTIONS.pari.reduce_cm_polynomial(&other).is_ok());
            prop_assert!(found.real_discriminant == alpha.real_discriminant && found.is_like(alpha));
        }
    }
}

#[test]
fn exactly_the_small_cm_polynomials_have_a_radicand() {
    let mut cm = 0;
    for coefficients in [-2..10, -3..4, -3..7, -2..1].into_iter().multi_cartesian_product() {
        let polynomial = Polynomial::integral(coefficients.into_iter().chain([1]));
        let reduced = OPTIONS.pari.reduce_cm_polynomial(&polynomial).ok();
        let ours =
            Radicand::of(&polynomial).map(|alpha| in_gp(alpha).integers().polynomial.clone());
        assert_eq!(ours, reduced, "{polynomial}");
        cm += u32::from(ours.is_some());
    }
    assert!(cm > 40, "{cm}");
}

#[test]
fn huge_coefficients_overflow_nothing() {
    let sizes = |k: u32| [0, 1, (1i64 << (13 * k)) - 1, 1 - (1 << (13 * k)), 1 << (13 * k)];
    let polynomials = [4, 3, 2, 1].map(sizes).into_iter().multi_cartesian_product();
    let fields =
        polynomials.filter_map(|low| Quartic::of(&Polynomial::integral([low, vec![1]].concat())));
    assert!(fields.map(|field| field.discriminant()).contains(&125u8.into()));
}
