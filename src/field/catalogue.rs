//! Certified records that are compiled in, so that common fields need no gp.
//!
//! One record stands on each line, after a header. A line is parsed only when it is wanted,
//! so the catalogue adds nothing to the time of starting.

use super::{Record, isomorphism};
use crate::arith::{
    integer::{euler_phi, is_square},
    polynomial::Polynomial,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

pub(crate) const HEADER: &str = r#"{"format":"k3brauer-catalogue","version":1}"#;
const LINES: &str = include_str!("../../data/catalogue.jsonl");

fn lines() -> impl Iterator<Item = &'static str> {
    LINES.lines().skip(1)
}

fn parse(line: &str) -> Record {
    serde_json::from_str(line).expect("a test reads every line of the catalogue")
}

/// The string under a key, without parsing the line.
fn text_at<'a>(line: &'a str, quoted_key: &str) -> Option<&'a str> {
    line.split_once(quoted_key)?.1.split('"').nth(1)
}

/// The polynomial of every field, by degree and then by the size of the discriminant.
pub(crate) fn polynomials() -> impl Iterator<Item = &'static str> {
    lines().filter_map(|line| text_at(line, r#""polynomial""#))
}

/// The n with Q(ζ_n) of degree 2 to 20, each field once, by degree.
pub(crate) fn cyclotomic_conductors() -> Vec<u64> {
    let small = |&n: &u64| n % 4 != 2 && euler_phi(n) <= crate::limits::K3_DEGREE as u64;
    let mut conductors: Vec<u64> = (3..=60).filter(small).collect();
    conductors.sort_by_key(|&n| euler_phi(n));
    conductors
}

pub(crate) fn by_label(label: &str) -> Option<Record> {
    lines().find(|line| text_at(line, r#""label""#) == Some(label)).map(parse)
}

/// The record with exactly this polynomial.
pub(crate) fn by_polynomial(polynomial: &Polynomial) -> Option<Record> {
    let start = format!(r#"{{"polynomial":"{polynomial}","#);
    lines().find(|line| line.starts_with(&start)).map(parse)
}

/// The record of the field that a monic integral polynomial defines, where that is easy to prove.
pub(crate) fn recognise(polynomial: &Polynomial) -> Option<Record> {
    by_polynomial(polynomial).or_else(|| match polynomial.degree() {
        4 | 6 => by_isomorphism(polynomial),
        // Φ_2n(x) = Φ_n(−x) for odd n.
        _ => {
            let negated = polynomial
                .numerators()
                .iter()
                .enumerate()
                .map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
            by_polynomial(&Polynomial::integral(negated))
        }
    })
}

fn by_isomorphism(polynomial: &Polynomial) -> Option<Record> {
    let discriminant = isomorphism::discriminant(polynomial);
    let is_candidate = |line: &&str| {
        let field: Option<BigInt> = text_at(line, r#""discriminant""#).and_then(|d| d.parse().ok());
        field.is_some_and(|field| {
            let (index_squared, remainder) = discriminant.div_rem(&field);
            remainder.is_zero() && is_square(&index_squared)
        })
    };
    let mut candidates = lines().filter(is_candidate).map(parse);
    candidates.find(|record| isomorphism::is_proved(polynomial, &record.polynomial))
}
