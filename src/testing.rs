//! What the unit tests share.

use crate::{CmField, Options, pari::Certification};
use proptest::test_runner::{Config, RngSeed};
use std::sync::LazyLock;

/// One pool of gp processes for all tests. Certifying is tested by itself.
pub static OPTIONS: LazyLock<Options> =
    LazyLock::new(|| Options { certification: Certification::Skip, ..Options::new() });

pub fn field(spelling: &str) -> CmField {
    CmField::parse_with(spelling, &OPTIONS).unwrap_or_else(|error| panic!("{spelling}: {error}"))
}

/// Tame and wild, Galois and not, with extra roots of unity, split 2, and h0 above 1.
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

/// The same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}
