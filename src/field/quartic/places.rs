//! The places of F(√−α), from the square class of −α in each completion of F.
//!
//! Let e = v(2) at a place. If v(α) is odd, the place ramifies with d = 2e + 1. Otherwise let u be
//! the unit part of −α, and j the largest v(u − x²). The place splits if j > 2e, is inert if
//! j = 2e, and otherwise ramifies with d = 2e + 1 − j (docs/proofs/l-values.md).

use super::{
    radicand::Radicand,
    real::{Integer, RealField},
};
use crate::{arith::squares::Squares, ideal::Splitting};
use num_modular::ModularCoreOps;
use std::sync::OnceLock;

/// A norm has fewer than 56 bits, so this many 2-adic digits show a unit modulo 8.
const PRECISION: i128 = 1 << 60;

/// A place, with no number in its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Local {
    pub q: u128,
    pub splitting: Splitting,
}

/// The one or two places over a prime.
pub(super) type Over = (Local, Option<Local>);

/// The data of one F that give the places of F(√−α) for every α.
#[derive(Clone, Debug)]
pub(super) struct Decomposition {
    pub real: RealField,
    /// If 2 splits in F, the image of ω in Z₂ at one of its primes.
    two_adic_omega: Option<i128>,
}

fn ramified(d: u32) -> Splitting {
    Splitting::Ramified { d }
}

pub(super) fn each((first, second): Over) -> impl Iterator<Item = Local> {
    std::iter::once(first).chain(second)
}

impl Local {
    /// This place's share of R, the norm of the discriminant of E/F.
    pub fn discriminant_norm(self) -> u128 {
        match self.splitting {
            Splitting::Ramified { d } => self.q.pow(d),
            _ => 1,
        }
    }
}

impl Decomposition {
    pub fn new(real_discriminant: u64) -> Self {
        let real = RealField { discriminant: real_discriminant };
        // Each step of r ↦ r² − m, from an even r, gains a digit of a root of r² − r − m.
        let step = |root: i128, _| (root * root - real.delta_and_m().1) & (PRECISION - 1);
        let two_adic_omega =
            (real_discriminant % 8 == 1).then(|| (0..PRECISION.ilog2()).fold(0, step));
        Self { real, two_adic_omega }
    }

    pub fn over(&self, p: u64, alpha: Radicand) -> Over {
        if p == 2 { self.over_two(alpha) } else { over_odd(p, alpha) }
    }

    fn over_two(&self, alpha: Radicand) -> Over {
        let ((mut x, mut y), v) = (self.real.negative_of(alpha), alpha.norm().trailing_zeros());
        let (q, e, v) = if self.real.discriminant % 2 == 1 { (4, 1, v / 2) } else { (2, 2, v) };
        let splitting = match self.two_adic_omega {
            Some(root) => {
                let [first, second] = [root, 1 - root].map(|omega| of_two_adic(x + y * omega));
                return (first, Some(second));
            }
            _ if v % 2 == 1 => ramified(2 * e + 1),
            None => {
                // ρ/2 has valuation −1: ρ is 1, or else whichever of ω and 1 + ω has even norm.
                let rho = if e == 1 { (1, 0) } else { (self.real.delta_and_m().1 % 2, 1) };
                for _ in 0..v {
                    let (doubled_x, doubled_y) = self.real.product((x, y), rho);
                    (x, y) = (doubled_x / 2 % PRECISION, doubled_y / 2 % PRECISION);
                }
                dyadic_units(self.real.discriminant)[(x & 7) as usize][(y & 7) as usize]
            }
        };
        (Local { q, splitting }, None)
    }
}

/// The splitting of Q₂(√n) over Q₂.
fn of_two_adic(n: i128) -> Local {
    let v = n.trailing_zeros();
    let splitting = match (n >> v).rem_euclid(8) {
        _ if v % 2 == 1 => ramified(3),
        1 => Splitting::Split,
        5 => Splitting::Inert,
        _ => ramified(2),
    };
    Local { q: 2, splitting }
}

/// The table of `of_dyadic_unit` modulo 8. Only norms modulo 64 matter, and so D modulo 256.
fn dyadic_units(real_discriminant: u64) -> &'static [[Splitting; 8]; 8] {
    static TABLES: [OnceLock<[[Splitting; 8]; 8]>; 256] = [const { OnceLock::new() }; 256];
    let real = RealField { discriminant: real_discriminant % 256 };
    let row = |x| std::array::from_fn(|y| of_dyadic_unit(&real, (x as i128, y as i128)));
    TABLES[real.discriminant as usize].get_or_init(|| std::array::from_fn(row))
}

/// The splitting of F(√u) where 2 has one prime in F, by how close the unit u is to a square.
fn of_dyadic_unit(real: &RealField, (x, y): Integer) -> Splitting {
    let e = if real.discriminant.is_multiple_of(2) { 2 } else { 1 };
    let closeness = |(u, v): Integer| real.norm((x - u, y - v)).trailing_zeros() * e / 2;
    match real.squares().map(closeness).max().unwrap_or(0) {
        j if j > 2 * e => Splitting::Split,
        j if j == 2 * e => Splitting::Inert,
        j => ramified(2 * e + 1 - j),
    }
}

fn over_odd(p: u64, alpha: Radicand) -> Over {
    // α = p^c·α₀, where p does not divide α₀, and Nm α₀ is p^k times `unit_norm`.
    let (Radicand { real_discriminant: d, mut trace, mut b }, mut unit_norm) =
        (alpha, alpha.norm());
    let (mut c, mut k) = (0, 0);
    while unit_norm.is_multiple_of(p) {
        if trace.is_multiple_of(p) && b.is_multiple_of(p) {
            (trace, b, unit_norm, c) = (trace / p, b / p, unit_norm / p / p, c + 1);
        } else {
            (unit_norm, k) = (unit_norm / p, k + 1);
        }
    }
    let squares = Squares::modulo(p);
    let symbol = |n: u64| squares.symbol(n);
    let minus_one = if p % 4 == 1 { 1 } else { -1 };
    let place = |q: u128, v: u32, unit_symbol: &dyn Fn() -> i8| {
        let splitting = match v % 2 {
            1 => ramified(1),
            _ if unit_symbol() == 1 => Splitting::Split,
            _ => Splitting::Inert,
        };
        Local { q, splitting }
    };
    match symbol(d) {
        -1 => (place(u128::from(p).pow(2), c, &|| symbol(unit_norm)), None),
        // α₀ is T/2 modulo the prime, and p is D/p times a square.
        0 => (place(p.into(), k, &|| minus_one * symbol(2 * trace) * symbol(d / p).pow(c)), None),
        // If α₀ is 0 modulo one prime, it is T modulo the other. The two units multiply to the norm.
        _ => {
            let first = match (k, symbol(unit_norm)) {
                // One place splits and one does not, and which is which does not matter.
                (0, -1) => 1,
                (0, _) => {
                    minus_one * symbol(2) * symbol(b.mulm(squares.root(d), &p).addm(trace, &p))
                }
                _ => minus_one * symbol(trace),
            };
            let second = || first * symbol(unit_norm);
            (place(p.into(), c, &|| first), Some(place(p.into(), c + k, &second)))
        }
    }
}
