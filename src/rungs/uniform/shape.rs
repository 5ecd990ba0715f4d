//! The shapes that a block can have in any CM field, with their costs and values.
//!
//! This is "The shape of a block" in docs/proofs/uniform.md. Its Lemma 7 gives the conditions.

use crate::{
    arith::{divisors, euler_phi},
    ideal::{Formula, Place, PlaceKind, Splitting},
    rungs::descent::{
        case::{exceeds_picard_number, is_large},
        fixed::levels,
    },
    support::Text,
};
use num_bigint::BigUint;
use serde::Serialize;

/// All that is remembered of E and of K = kE.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    /// n = [E : Q].
    pub field_degree: u32,
    /// m, the degree of the fixed field of Γ.
    pub fixed_degree: u32,
    /// M = [K : E].
    pub relative_degree: u32,
    /// w.
    pub roots_of_unity: u32,
    pub is_maximal: bool,
}

/// The shape of a Γ-orbit of places with one exponent, in a [`UniformWitness`](crate::UniformWitness).
///
/// A prime P of E in the orbit has e = e0·e1 and f = f0·f1, where e0 and f0 belong to E/E^Γ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BlockShape {
    /// The rational prime ℓ below the places.
    #[serde(with = "Text")]
    pub p: u64,
    /// How the places behave in E.
    pub kind: PlaceKind,
    /// The number of Γ-orbits of primes of E, which is 1 or 2.
    pub orbits: u32,
    /// The ramification index of P over E^Γ.
    pub e0: u32,
    /// The residue degree of P over E^Γ.
    pub f0: u32,
    /// The ramification index over Q of the prime of E^Γ below P.
    pub e1: u32,
    /// The residue degree over Q of that prime.
    pub f1: u32,
    /// The exponent a of the places in the ideal.
    pub exponent: u32,
    /// What the block takes of M·w.
    #[serde(with = "Text")]
    pub cost: u64,
    /// The block's value is p to this power.
    pub length: u32,
}

impl BlockShape {
    /// The factor that the block gives to the bound.
    pub fn value(&self) -> BigUint {
        BigUint::from(self.p).pow(self.length)
    }

    /// The weights of the blocks over one prime add up to at most m.
    pub(super) fn weight(&self) -> u32 {
        self.orbits * self.e1 * self.f1
    }
}

impl Outline {
    /// The costs of all blocks multiply to a divisor of this.
    pub fn budget(self) -> u64 {
        u64::from(self.relative_degree) * u64::from(self.roots_of_unity)
    }

    /// Every shape over p whose value is above 1, and whose cost divides the budget.
    pub fn shapes(self, p: u64) -> Vec<BlockShape> {
        use PlaceKind::{Inert, Ramified, Split};
        let (m, gamma) = (self.fixed_degree, self.field_degree / self.fixed_degree);
        let mut shapes = Vec::new();
        for (kind, orbits) in [(Split, 1), (Split, 2), (Inert, 1), (Ramified, 1)] {
            for f in (1..=self.field_degree).filter(|&f| self.may_afford(p, kind, f)) {
                for f0 in (1..=f).filter(|&f0| f % f0 == 0 && gamma % f0 == 0) {
                    for e1 in 1..=m / (orbits * f / f0) {
                        for e0 in divisors((gamma / f0).into()) {
                            let (e0, f1) = (e0 as u32, f / f0);
                            let bare = BlockShape {
                                p,
                                kind,
                                orbits,
                                e0,
                                f0,
                                e1,
                                f1,
                                exponent: 0,
                                cost: 1,
                                length: 0,
                            };
                            shapes.extend(self.with_exponents(bare).into_iter().flatten());
                        }
                    }
                }
            }
        }
        shapes
    }

    /// False only if no shape with these data has a value above 1 within the budget.
    fn may_afford(self, p: u64, kind: PlaceKind, f: u32) -> bool {
        let divides =
            |cost: Option<u64>| cost.is_some_and(|cost| self.budget().is_multiple_of(cost));
        match kind {
            PlaceKind::Split => divides(p.checked_pow(f).map(|q| q - 1)),
            PlaceKind::Inert => f.is_multiple_of(2) && divides(p.checked_pow(f / 2).map(|q| q + 1)),
            // Above 20 a ramified place is large, so it counts only if p divides a cost or M.
            _ => p <= 20 || divides(Some(p)),
        }
    }

    /// One place of a shape and the number s of them, or `None` if the shape breaks Lemma 7.
    fn places(self, shape: BlockShape) -> Option<(Place, u32)> {
        let BlockShape { p, kind, orbits, e0, f0, e1, f1, .. } = shape;
        let (e, f, primes) = (e0 * e1, f0 * f1, self.field_degree / self.fixed_degree / (e0 * f0));
        let part_over_p = |n: u32| num_integer::gcd(n, p.pow(u64::from(n).ilog(p)) as u32);
        let w_over_p = part_over_p(self.roots_of_unity);
        let other_roots = self.roots_of_unity / w_over_p;
        let p_to_the = |k: u32, modulus: u32| {
            (0..k).fold(1, |x, _| x * p % u64::from(modulus)) % u64::from(modulus)
        };
        let is_residue =
            |k, residue: u32, modulus: u32| p_to_the(k, modulus) == u64::from(residue % modulus);
        let phi = |n: u32| euler_phi(n.into()) as u32;
        let (is_allowed, splitting, residue_degree, count) = match kind {
            PlaceKind::Split => (
                orbits * primes % 2 == 0 && is_residue(f, 1, other_roots),
                Splitting::Split,
                f,
                orbits * primes / 2,
            ),
            PlaceKind::Inert => (
                f % 2 == 0 && is_residue(f / 2, other_roots - 1, other_roots),
                Splitting::Inert,
                f / 2,
                primes,
            ),
            _ => {
                // This is d*, the largest that d can be. A smaller d only costs more.
                let d = match (p, w_over_p) {
                    (2, 2) => e + 1,
                    (2, _) => 2 * e.div_ceil(w_over_p),
                    _ => 1,
                };
                (e % 2 == 0 && other_roots <= 2, Splitting::Ramified { d }, f, primes)
            }
        };
        let fits_roots =
            || e % phi(w_over_p) == 0 && (self.field_degree / phi(other_roots)).is_multiple_of(e0);
        (is_allowed && is_residue(f, 1, e0 / part_over_p(e0)) && fits_roots())
            .then(|| (Place::new(p.into(), residue_degree, e, splitting), count))
    }

    /// The shape at each exponent that the budget allows and that gives it a larger value.
    fn with_exponents(self, shape: BlockShape) -> Option<Vec<BlockShape>> {
        let (place, count) = self.places(shape)?;
        let mut found = Vec::<BlockShape>::new();
        for exponent in 1.. {
            let cost =
                place.cost(Formula::Exact, exponent).and_then(|cost| cost.checked_pow(count));
            let Some(cost) = cost.filter(|&cost| u128::from(self.budget()).is_multiple_of(cost))
            else {
                break;
            };
            let length = self.length(shape, &place, count, exponent);
            if length > found.last().map_or(0, |last| last.length) {
                found.push(BlockShape { exponent, cost: cost as u64, length, ..shape });
            }
        }
        Some(found)
    }

    /// The exponent of ℓ in the value. For any order, this is the table of Theorem 9.
    fn length(self, shape: BlockShape, place: &Place, count: u32, a: u32) -> u32 {
        let (n, m) = (self.field_degree, self.fixed_degree);
        let as_maximal = || {
            let b = a - u32::from(is_large(place, self.relative_degree, n as usize));
            shape.orbits * shape.f1 * levels(shape.p, place.ramification_index, shape.e0, b)
        };
        let is_ordinary = !(self.budget() * u64::from(n / m)).is_multiple_of(shape.p);
        match (self.is_maximal, is_ordinary, place.is_ramified()) {
            (true, ..) => as_maximal(),
            (_, false, _) => count * place.residue_degree * place.norm_exponent(a),
            (.., false) if m == 1 && shape.e0 == 1 => 2,
            (.., false) => shape.orbits * shape.f1,
            _ if n == 2 => as_maximal(),
            _ => u32::from(!exceeds_picard_number(&place.p, n as usize)),
        }
    }
}
