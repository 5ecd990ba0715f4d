//! What the unit tests share.

use crate::{
    CmField, Options,
    arith::{Polynomial, primes_up_to},
    field::{Arithmetic, Integers, MaximalOrder},
    gp::Certification,
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use proptest::test_runner::{Config, RngSeed};
use serde::de::DeserializeOwned;
use std::sync::LazyLock;

/// One pool of gp processes for all tests. Certifying is skipped, as it has tests of its own.
pub static OPTIONS: LazyLock<Options> =
    LazyLock::new(|| Options { certification: Certification::Skip, ..Options::new() });

pub fn field(spelling: &str) -> CmField {
    CmField::parse_with(spelling, &OPTIONS).unwrap_or_else(|error| panic!("{spelling}: {error}"))
}

/// The answer of gp to a request that must succeed.
pub fn ask_gp<T: DeserializeOwned>(request: &str) -> T {
    OPTIONS.pari.call(request).unwrap()
}

/// The rows of a reference table of numbers, without its heading.
pub fn numbers(table: &str) -> impl Iterator<Item = Vec<usize>> {
    table.lines().skip(1).map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect())
}

/// Sample fields: tame and wild, Galois and not, with extra roots of unity, split 2, and h0 > 1.
pub static FIELDS: LazyLock<Vec<CmField>> = LazyLock::new(|| {
    let quadratic = ["-1", "-2", "-3", "-5", "-7", "-14", "-15", "-23", "-30", "-163", "-1365"];
    let cyclotomic =
        ["Qzeta5", "Qzeta7", "Qzeta8", "Qzeta9", "Qzeta12", "Qzeta16", "Qzeta21", "Qzeta24"];
    let others = [
        "x^4 + 4x^2 + 2",
        "x^4 + 6x^2 + 7",
        "x^4 + 13x^2 + 41",
        "Q(i, sqrt(17))",
        "Q(sqrt(-7), sqrt(17))",
        "Q(sqrt(-3), sqrt(13))",
        "Q(sqrt(-3), sqrt(2))",
        "x^6 + 10x^4 + 21x^2 + 4",
        "x^6 + 5x^4 + 6x^2 + 1",
    ];
    [&quadratic[..], &cyclotomic, &others].concat().into_iter().map(field).collect()
});

/// Fields, each as the name of Aut(E), a spelling, the order of Aut(E) and its number of subgroups.
/// Most are wild at 2 or 3.
pub const SYMMETRIC: [(&str, &str, usize, usize); 20] = [
    ("C2", "x^2 + 1", 2, 2),
    ("C2", "x^2 + 22", 2, 2),
    ("C4", "x^4 + 4x^2 + 2", 4, 3),
    ("C4", "x^4 + 20x^2 + 50", 4, 3),
    ("V4", "x^4 + 1", 4, 5),
    ("V4", "Q(sqrt(-7), sqrt(2))", 4, 5),
    ("V4", "Q(sqrt(-3), sqrt(-11))", 4, 5),
    ("C6", "x^6 + x^3 + 1", 6, 4),
    ("C6", "x^6 + 6x^4 + 9x^2 + 1", 6, 4),
    // Conjugation is central, so S3 is a group Γ, and never all of Aut(E).
    (
        "S3 × C2",
        "x^12 - 3x^11 + 11x^10 - 12x^9 + 31x^8 - 23x^7 + 68x^6 - 23x^5 + 47x^4 - 18x^3 + 25x^2 - 5x + 1",
        12,
        16,
    ),
    ("D4", "x^8 + 16x^6 + 38x^4 + 16x^2 + 1", 8, 10),
    ("Q8", "x^8 + 12x^6 + 36x^4 + 36x^2 + 9", 8, 6),
    ("C2 × C4", "x^8 + 1", 8, 8),
    ("C2^3", "x^8 - x^4 + 1", 8, 16),
    ("C2^4", "Q(i, sqrt(2), sqrt(3), sqrt(5))", 16, 67),
    ("C2 in degree 4", "x^4 + 6x^2 + 7", 2, 2),
    ("C2 in degree 4", "x^4 + 13x^2 + 41", 2, 2),
    ("C2 in degree 6", "x^6 + 6x^4 + 8x^2 + 2", 2, 2),
    ("C2 in degree 6", "x^6 + 10x^4 + 21x^2 + 4", 2, 2),
    ("V4 in degree 8", "x^8 - 4x^7 + 12x^6 - 12x^5 - 8x^4 + 12x^3 + 12x^2 + 4x + 1", 4, 5),
];

pub static SYMMETRIC_FIELDS: LazyLock<Vec<CmField>> =
    LazyLock::new(|| SYMMETRIC.iter().map(|(_, spelling, ..)| field(spelling)).collect());

/// A configuration of proptest that tries the same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}

/// Asserts that two fields agree, but for their uniformisers, which depend on PARI's version.
pub fn assert_same_field(ours: &CmField, theirs: &CmField) {
    let essence = |field: &CmField| {
        let integers = Integers { places: vec![], ..field.integers().clone() };
        let places = field.arithmetic().exceptional_places().to_vec();
        (integers, places, field.class_numbers.clone(), field.arithmetic().roots_of_unity())
    };
    assert_eq!(essence(ours), essence(theirs));
}

/// The field as `bnfinit` gives it.
pub fn field_from_gp(polynomial: &Polynomial, certification: Certification) -> CmField {
    let reduced = OPTIONS.pari.reduce_cm_polynomial(polynomial).unwrap();
    let order = MaximalOrder::new(&reduced, &OPTIONS.pari).unwrap();
    CmField::new(order.record_from_gp(&OPTIONS.pari, certification).unwrap()).unwrap()
}

/// Asserts that a natively computed `Arithmetic` agrees with that of the field.
pub fn assert_same_arithmetic(native: &Arithmetic, field: &CmField) {
    let exceptional = field.arithmetic().exceptional_places().iter().filter_map(|v| v.p.to_u32());
    let primes =
        [primes_up_to(40), vec![999_999_999_999_999_989], exceptional.map_into().collect()];
    let essence = |of: &Arithmetic| {
        let places = primes.iter().flatten().flat_map(|&p| of.places_over(p, None));
        let places = places.sorted().collect_vec();
        (of.k3_class_number().clone(), of.roots_of_unity(), of.ramified_places().len(), places)
    };
    assert_eq!(native.discriminant(), field.discriminant(), "{field}");
    assert_eq!(essence(native), essence(field.arithmetic()), "{field}");
}
