//! Proving that two polynomials of small degree define the same CM field.
//!
//! Floating point only suggests an isomorphism; integers check it. If none is found, gp decides.

use crate::arith::Polynomial;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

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

/// Whether f is the minimal polynomial of α = h(β)/g′(β), where f and g have one degree n.
///
/// That holds exactly when f is squarefree and is the characteristic polynomial Nm(t − α). Both
/// are monic of degree n, so it is enough to compare them at n values of t.
fn generates(f: &Polynomial, g: &Polynomial, h: &Polynomial) -> bool {
    let slope = g.derivative();
    let slope_norm = norm(&slope, g);
    let agrees_at = |t: usize| {
        let value = f.numerators().iter().rev().fold(BigInt::zero(), |sum, c| sum * t + c);
        let t_times_slope = &slope * &Polynomial::constant(t);
        norm(&(&t_times_slope - h), g) == value * &slope_norm
    };
    (0..g.degree()).all(agrees_at) && !discriminant(f).is_zero()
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
    let norm = norm(&f.derivative(), f);
    if f.degree().is_multiple_of(4) { norm } else { -norm }
}

fn norm(element: &Polynomial, monic: &Polynomial) -> BigInt {
    element.integral_norm(monic).expect("its coefficients are integers")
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
