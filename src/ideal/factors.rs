//! The order formula, for an ideal that is a borrowed list of factors so that no search allocates.
//!
//! ```text
//! #G_I = h0 · ∏ c(𝔭, a) · #μ_I / w
//! ```
//!
//! The local factors c(𝔭, a) are those of `local_table.rs`, and μ_I holds the roots of unity that
//! are 1 modulo I. This is Monnet's Theorem 2.10, made local in docs/proofs/mathematics.md.

use super::{local_table::Formula, place::Place};
use crate::arith::push_decimal;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// A place with an exponent of at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Factor<'a> {
    pub place: &'a Place,
    pub exponent: u32,
}

/// All that an ideal's order and saturation need to know of its field.
#[derive(Debug)]
pub(crate) struct GlobalData {
    /// h0, the order of the K3 class group modulo (1).
    pub k3_class_number: BigUint,
    /// w, the number of roots of unity in E.
    pub roots_of_unity: u32,
    /// The places that cost nothing at exponent 1: the wild ones, and the split ones with q = 2.
    pub free_places: Vec<Place>,
}

/// The norm of the ideal, if it fits a word.
pub(crate) fn small_norm(factors: &[Factor]) -> Option<u64> {
    factors.iter().try_fold(1u64, |norm, &Factor { place, exponent }| {
        let q = place.q.to_u64()?;
        norm.checked_mul(match place.norm_exponent(exponent) {
            1 => q,
            2 => q.checked_mul(q)?,
            k => q.checked_pow(k)?,
        })
    })
}

pub(crate) fn norm(factors: &[Factor]) -> BigUint {
    let local = |factor: &Factor| factor.place.q.pow(factor.place.norm_exponent(factor.exponent));
    small_norm(factors).map_or_else(|| factors.iter().map(local).product(), BigUint::from)
}

/// The product ∏ c(𝔭, a) of the ideal's local factors.
pub(crate) fn local_product(factors: &[Factor], formula: Formula) -> BigUint {
    factors.iter().map(|factor| factor.place.local_factor(formula, factor.exponent)).product()
}

/// #μ_I: how many of the w roots of unity are 1 modulo the ideal.
#[inline]
pub(crate) fn roots_fixed(factors: &[Factor], w: u32) -> u32 {
    let Some(first) = factors.first() else { return w };
    let is_only_prime = |&p: &u32| factors.iter().rev().all(|f| f.place.p.to_u32() == Some(p));
    let Some(p) = first.place.p.to_u32().filter(is_only_prime) else { return 1 };
    // 1 − ζ has valuation e / φ(p^j) at each P over p, when ζ has order p^j.
    let mut order = 1;
    while w.is_multiple_of(order * p)
        && factors.iter().all(|f| f.exponent <= f.place.ramification_index / (order * (p - 1)))
    {
        order *= p;
    }
    order
}

/// #G_I = h0 · ∏ c(𝔭, a) · #μ_I / w.
pub(crate) fn order(factors: &[Factor], global: &GlobalData) -> BigUint {
    let w = global.roots_of_unity;
    let (h0, index) = (&global.k3_class_number, w / roots_fixed(factors, w));
    let times_cost = |product: u64, f: &Factor| {
        product.checked_mul(f.place.cost(Formula::Exact, f.exponent)?.try_into().ok()?)
    };
    match h0.to_u64().and_then(|h0| factors.iter().try_fold(h0, times_cost)) {
        Some(small) => (small / u64::from(index)).into(),
        None => local_product(factors, Formula::Exact) * h0 / index,
    }
}

pub(crate) fn exponent_at(factors: &[Factor], place: &Place) -> u32 {
    factors.iter().find(|factor| factor.place == place).map_or(0, |factor| factor.exponent)
}

/// The ideal with its exponent at one place changed.
pub(crate) fn with_exponent<'a>(
    factors: &[Factor<'a>],
    place: &'a Place,
    exponent: u32,
) -> Vec<Factor<'a>> {
    let mut changed: Vec<_> =
        factors.iter().copied().filter(|factor| factor.place != place).collect();
    if exponent > 0 {
        let position = changed.partition_point(|factor| factor.place < place);
        changed.insert(position, Factor { place, exponent });
    }
    changed
}

/// Whether raising any one exponent raises ∏ c(𝔭, a).
pub(crate) fn is_saturated(factors: &[Factor], global: &GlobalData) -> bool {
    factors.iter().all(|factor| factor.place.is_saturated(factor.exponent))
        && global.free_places.iter().all(|place| exponent_at(factors, place) > 0)
}

/// The least saturated multiple of the ideal. Both have the same K3 class field.
pub(crate) fn saturation<'a>(factors: &[Factor<'a>], global: &'a GlobalData) -> Vec<Factor<'a>> {
    let places = factors.iter().map(|factor| factor.place).chain(&global.free_places);
    places.fold(factors.to_vec(), |ideal, place| {
        let exponent = (exponent_at(&ideal, place)..).find(|&a| place.is_saturated(a));
        with_exponent(&ideal, place, exponent.expect("the local factor grows without bound"))
    })
}

/// The m with I = (m), if there is one.
pub(crate) fn rational_generator(factors: &[Factor], degree: usize) -> Option<BigUint> {
    let mut generator = BigUint::one();
    for (i, Factor { place, exponent }) in factors.iter().enumerate() {
        let power = exponent / place.ramification_index;
        let over_p = || factors.iter().filter(|other| other.place.p == place.p);
        let local_degree = |v: &Place| v.residue_degree * v.norm_exponent(v.ramification_index);
        if over_p().any(|other| other.exponent != power * other.place.ramification_index)
            || over_p().map(|other| local_degree(other.place)).sum::<u32>() as usize != degree
        {
            return None;
        }
        if factors[..i].iter().all(|earlier| earlier.place.p != place.p) {
            generator *= place.p.pow(power);
        }
    }
    Some(generator)
}

/// Appends the ideal as `r2^3*s5`, or `1`.
pub(crate) fn push_label(out: &mut String, factors: &[Factor]) {
    if factors.is_empty() {
        out.push('1');
    }
    for (i, factor) in factors.iter().enumerate() {
        if i > 0 {
            out.push('*');
        }
        factor.place.push_label(out);
        if factor.exponent > 1 {
            out.push('^');
            push_decimal(out, &factor.exponent.into());
        }
    }
}

pub(crate) fn label(factors: &[Factor]) -> String {
    let mut label = String::new();
    push_label(&mut label, factors);
    label
}
