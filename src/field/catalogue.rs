//! Certified records that are compiled in, so that common fields need no gp.
//!
//! One record stands on each line, after a header. A line is parsed only when it is wanted,
//! and quadratic fields never look here.

use super::{isomorphism, record::Record};
use crate::arith::{Polynomial, euler_phi, is_square};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use std::sync::LazyLock;

const LINES: &str = include_str!("../../data/catalogue.jsonl");

/// A line of the catalogue, with the keys by which it is found.
struct Line {
    text: &'static str,
    polynomial: &'static str,
    discriminant: BigInt,
}

static INDEX: LazyLock<Vec<Line>> = LazyLock::new(|| {
    let index = |text| {
        let discriminant = text_at(text, r#""discriminant""#)?.parse().ok()?;
        Some(Line { text, polynomial: text_at(text, r#""polynomial""#)?, discriminant })
    };
    LINES.lines().skip(1).filter_map(index).collect()
});

impl Line {
    fn record(&self) -> Record {
        serde_json::from_str(self.text).expect("a test reads every line of the catalogue")
    }
}

/// The string under a key, without parsing the line.
fn text_at<'a>(line: &'a str, quoted_key: &str) -> Option<&'a str> {
    line.split_once(quoted_key)?.1.split('"').nth(1)
}

/// The polynomial of every field, by degree and then by the size of the discriminant.
pub(crate) fn polynomials() -> impl Iterator<Item = &'static str> {
    INDEX.iter().map(|line| line.polynomial)
}

/// The n with Q(ζ_n) of degree 2 to 20, each field once, by degree.
pub(crate) fn cyclotomic_conductors() -> Vec<u64> {
    let small = |&n: &u64| n % 4 != 2 && euler_phi(n) <= crate::support::K3_DEGREE as u64;
    let mut conductors: Vec<u64> = (3..=60).filter(small).collect();
    conductors.sort_by_key(|&n| euler_phi(n));
    conductors
}

pub(crate) fn by_label(label: &str) -> Option<Record> {
    INDEX.iter().find(|line| text_at(line.text, r#""label""#) == Some(label)).map(Line::record)
}

pub(crate) fn has_discriminant(discriminant: &BigInt) -> bool {
    INDEX.iter().any(|line| &line.discriminant == discriminant)
}

/// The record with exactly this polynomial.
pub(crate) fn by_polynomial(polynomial: &Polynomial) -> Option<Record> {
    let text = polynomial.to_string();
    INDEX.iter().find(|line| line.polynomial == text).map(Line::record)
}

/// The record of the field of a monic integral polynomial, where a match is easy to prove.
pub(crate) fn recognise(polynomial: &Polynomial) -> Option<Record> {
    by_polynomial(polynomial).or_else(|| match polynomial.degree() {
        4 | 6 => by_isomorphism(polynomial),
        // Φ_2n(x) = Φ_n(−x) for odd n.
        _ => {
            let at_minus_x = |(k, c): (usize, &BigInt)| if k % 2 == 1 { -c } else { c.clone() };
            let negated = polynomial.numerators().iter().enumerate().map(at_minus_x);
            by_polynomial(&Polynomial::integral(negated))
        }
    })
}

fn by_isomorphism(polynomial: &Polynomial) -> Option<Record> {
    let discriminant = isomorphism::discriminant(polynomial);
    let is_candidate = |line: &&Line| {
        let (index_squared, remainder) = discriminant.div_rem(&line.discriminant);
        remainder.is_zero() && is_square(&index_squared)
    };
    let mut candidates = INDEX.iter().filter(is_candidate).map(Line::record);
    candidates.find(|record| isomorphism::is_proved(polynomial, &record.integers.polynomial))
}
