//! Proving that two polynomials of small degree define the same CM field.
//!
//! Floating point only suggests an isomorphism; integers check it. If none is found, gp decides.

use crate::arith::Polynomial;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

/// Whether the monic integral f is shown to define the same field as the irreducible g.
pub(super) fn is_proved(f: &Polynomial, g: &Polynomial) -> bool {
    let n = g.degree();
    if f.degree() != n {
        return false;
    }
    let (mut alphas, betas) = (upper_roots(f), upper_roots(g));
    if alphas.len() != n / 2 || betas.len() != n / 2 {
        return false;
    }
    let cofactors: Vec<_> = betas.iter().map(|&beta| deflate(&floats(g), beta)).collect();
    // For an integer α of Q(β), α·g′(β) = h(β) with h = Σ α_i·g(x)/(x − β_i) in Z[x].
    any_matching(&mut alphas, 0, &|alphas| {
        let coefficient = |k: usize| {
            let trace: f64 =
                alphas.iter().zip(&cofactors).map(|(alpha, c)| 2.0 * (alpha * c[k]).re).sum();
            BigInt::from_f64(trace.round()).filter(|_| (trace - trace.round()).abs() < 0.1)
        };
        let h: Option<Vec<BigInt>> = (0..n).map(coefficient).collect();
        h.is_some_and(|h| generates(f, g, &Polynomial::integral(h)))
    })
}

/// Whether α = h(β)/g′(β) is a root of f, and has the same degree as β.
fn generates(f: &Polynomial, g: &Polynomial, h: &Polynomial) -> bool {
    let (n, slope) = (g.degree(), g.derivative());
    // α^k·g′(β)^n.
    let scaled_power = |k: usize| {
        (0..n).fold(Polynomial::constant(1), |power, i| {
            power.mul_mod(if i < k { h } else { &slope }, g)
        })
    };
    let powers: Vec<Polynomial> = (0..=n).map(scaled_power).collect();
    let terms = powers
        .iter()
        .zip(f.numerators())
        .map(|(power, c)| power * &Polynomial::constant(c.clone()));
    terms.fold(Polynomial::constant(0), |sum, term| &sum + &term).is_zero()
        && !determinant(&powers[..n]).is_zero()
}

/// Tries each order of the roots from `from` on, with each root or its conjugate.
fn any_matching(
    roots: &mut [Complex64],
    from: usize,
    test: &impl Fn(&[Complex64]) -> bool,
) -> bool {
    if from == roots.len() {
        return test(roots);
    }
    (from..roots.len()).any(|i| {
        roots.swap(from, i);
        let found = (0..2).any(|_| {
            roots[from] = roots[from].conj();
            any_matching(roots, from + 1, test)
        });
        roots.swap(from, i);
        found
    })
}

/// The discriminant of a monic integral polynomial of even degree: ± the norm of its derivative.
pub(crate) fn discriminant(f: &Polynomial) -> BigInt {
    let multiples =
        std::iter::successors(Some(f.derivative()), |row| Some(row.mul_mod(&Polynomial::x(), f)));
    let norm = determinant(&multiples.take(f.degree()).collect::<Vec<_>>());
    if f.degree().is_multiple_of(4) { norm } else { -norm }
}

/// The determinant of the coefficients of n integral polynomials of degree below n (Bareiss).
fn determinant(rows: &[Polynomial]) -> BigInt {
    let n = rows.len();
    let padded = |row: &Polynomial| {
        (0..n).map(|k| row.numerators().get(k).cloned().unwrap_or_default()).collect()
    };
    let mut matrix: Vec<Vec<BigInt>> = rows.iter().map(padded).collect();
    let (mut previous, mut sign) = (BigInt::one(), 1);
    for k in 0..n {
        let Some(pivot) = (k..n).find(|&i| !matrix[i][k].is_zero()) else { return BigInt::zero() };
        matrix.swap(k, pivot);
        sign *= if pivot == k { 1 } else { -1 };
        for i in k + 1..n {
            for j in k + 1..n {
                matrix[i][j] =
                    (&matrix[i][j] * &matrix[k][k] - &matrix[i][k] * &matrix[k][j]) / &previous;
            }
        }
        previous = matrix[k][k].clone();
    }
    previous * sign
}

fn floats(f: &Polynomial) -> Vec<f64> {
    f.numerators().iter().map(|c| c.to_f64().unwrap_or(f64::NAN)).collect()
}

/// The coefficients of f(x)/(x − root).
fn deflate(f: &[f64], root: Complex64) -> Vec<Complex64> {
    let mut quotient = vec![Complex64::zero(); f.len()];
    for k in (1..f.len()).rev() {
        quotient[k - 1] = quotient[k] * root + f[k];
    }
    quotient
}

/// The roots in the upper half-plane (Durand and Kerner).
fn upper_roots(f: &Polynomial) -> Vec<Complex64> {
    let (n, f) = (f.degree(), floats(f));
    let radius = f[0].abs().powf(1.0 / n as f64) + 1.0;
    let mut roots: Vec<_> =
        (0..n).map(|k| Complex64::new(0.4, 0.9).powu(k as u32) * radius).collect();
    for _ in 0..200 {
        let before = roots.clone();
        for i in 0..n {
            let z = roots[i];
            let value = f.iter().rev().fold(Complex64::zero(), |value, c| value * z + c);
            let others: Complex64 = (0..n).filter(|&j| j != i).map(|j| z - roots[j]).product();
            roots[i] -= value / others;
        }
        if roots.iter().zip(before).all(|(root, old)| (root - old).l1_norm() < 1e-12 * radius) {
            break;
        }
    }
    roots.retain(|root| root.im > 0.0);
    roots
}
