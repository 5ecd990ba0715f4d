//! The record of an imaginary quadratic field, with no help from gp.

pub(crate) mod class_number;
pub(crate) mod order;
pub(crate) mod sieve;

use super::record::{
    ClassNumbers, ExceptionalPlace, Integers, LocalAction, PrimeAction, Record, Symmetry,
};
use crate::{
    arith::{Polynomial, factor},
    ideal::Splitting,
    support::{Dependencies, Proof},
};
use class_number::class_number;
use num_bigint::BigInt;

/// |D| for Q(√−m), with m squarefree.
pub(crate) fn discriminant_size(m: u64) -> u128 {
    u128::from(m) * if m % 4 == 3 { 1 } else { 4 }
}

/// A polynomial whose root generates the integers of the field of discriminant −size.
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
    let (polynomial, conjugation) = (polynomial(size), Polynomial::integral([trace, -1]));
    Record {
        symmetry: Some(symmetry(size, &conjugation)),
        integers: Integers {
            polynomial,
            discriminant: -BigInt::from(size),
            real_polynomial: Polynomial::x(),
            conjugation,
            places: factor(size).map(place).collect(),
        },
        label: Some(format!("2.0.{size}.1")),
        class_numbers: ClassNumbers {
            class_number: class_number(size).into(),
            real_class_number: 1u8.into(),
            unit_index: 1,
        },
        roots_of_unity: roots_of_unity(size),
        proof: Proof::Unconditional,
        source: Dependencies::NONE,
    }
}

/// The action of Aut(E). The exceptional places are the ramified ones, and conjugation fixes each.
fn symmetry(size: u64, conjugation: &Polynomial) -> Symmetry {
    let action = |(i, (_, d)): (usize, (u64, u32))| {
        // Over 2 there is a uniformiser of trace 2 or 0. The matrix is exact to any precision.
        let trace = if d == 2 { 2 } else { 0 };
        let wild = (d > 1).then(|| LocalAction {
            digits: 41,
            matrices: vec![(1, vec![vec![1, trace], vec![0, -1]])],
        });
        PrimeAction { place: i, images: vec![i, i], inertia: vec![0, 1], wild }
    };
    Symmetry {
        automorphisms: vec![Polynomial::x(), conjugation.clone()],
        products: vec![vec![0, 1], vec![1, 0]],
        primes: factor(size).enumerate().map(action).collect(),
    }
}
