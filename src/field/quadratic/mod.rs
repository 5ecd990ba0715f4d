//! The record of an imaginary quadratic field, with no help from gp.

pub(crate) mod class_number;
pub(crate) mod sieve;

use super::record::{ClassNumbers, ExceptionalPlace, LocalAction, PrimeAction, Record, Symmetry};
use crate::{
    arith::{Polynomial, integer::factor},
    ideal::Splitting,
    support::Proof,
};
use class_number::class_number;
use num_bigint::BigInt;

/// |D| for Q(√−m), with m squarefree.
pub(crate) fn discriminant_size(m: u64) -> u128 {
    u128::from(m) * if m % 4 == 3 { 1 } else { 4 }
}

/// A root of it generates the integers of the field whose discriminant is −size.
pub(super) fn polynomial(size: u64) -> Polynomial {
    Polynomial::integral([size.div_ceil(4) as i64, -((size % 2) as i64), 1])
}

pub(super) fn roots_of_unity(size: u64) -> u32 {
    match size {
        3 => 6,
        4 => 4,
        _ => 2,
    }
}

/// The record of the field whose discriminant is −size.
pub(crate) fn record(size: u64) -> Record {
    let trace = (size % 2) as i64;
    let place = |(p, power): (u64, u32)| ExceptionalPlace {
        p: p.into(),
        residue_degree: 1,
        ramification_index: 2,
        splitting: Splitting::Ramified { d: power },
        uniformiser: Polynomial::integral(match (trace, power) {
            (1, _) => [-1, 2],
            (_, 2) => [1, 1],
            _ => [0, 1],
        }),
    };
    Record {
        polynomial: polynomial(size),
        label: Some(format!("2.0.{size}.1")),
        discriminant: -BigInt::from(size),
        real_polynomial: Polynomial::x(),
        conjugation: Polynomial::integral([trace, -1]),
        class_numbers: Some(ClassNumbers {
            class_number: class_number(size).into(),
            real_class_number: 1u8.into(),
            unit_index: 1,
        }),
        roots_of_unity: roots_of_unity(size),
        proof: Proof::Unconditional,
        places: factor(size).map(place).collect(),
        symmetry: None,
    }
}

/// `None` unless the record is of a quadratic field whose exceptional places all ramify.
pub(super) fn symmetry(record: &Record) -> Option<Symmetry> {
    if record.polynomial.degree() != 2 {
        return None;
    }
    let action = |(i, place): (usize, &ExceptionalPlace)| {
        let Splitting::Ramified { d } = place.splitting else { return None };
        // Over 2 there is a uniformiser of trace 2 or 0. The matrix is exact to any precision.
        let trace = if d == 2 { 2 } else { 0 };
        let wild = (d > 1).then(|| LocalAction {
            digits: 41,
            matrices: vec![(1, vec![vec![1, trace], vec![0, -1]])],
        });
        Some(PrimeAction { place: i, images: vec![i, i], inertia: vec![0, 1], wild })
    };
    Some(Symmetry {
        automorphisms: vec![Polynomial::x(), record.conjugation.clone()],
        products: vec![vec![0, 1], vec![1, 0]],
        primes: record.places.iter().enumerate().map(action).collect::<Option<_>>()?,
    })
}
