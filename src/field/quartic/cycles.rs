//! The class number and the fundamental unit ε of a real quadratic field, from its reduced ideals.
//!
//! The reduced ideals are the (a, b) with 4a dividing D − b² and |√D − 2a| < b < √D. The continued
//! fraction step permutes them, with one cycle in each ideal class.

use crate::{
    arith::{primes_up_to, squares::Squares},
    run::Control,
    support::Result,
};

pub(super) struct Cycles {
    pub class_number: u64,
    /// If ε > 0 has norm 1, a positive integer that is ε times a square in F.
    pub unit_modulo_squares: Option<u64>,
}

type Reduced = (u64, u64);

pub(super) fn cycles(d: u64, control: &Control) -> Result<Cycles> {
    let root = d.isqrt();
    let next = |(a, b): Reduced| {
        let c = (d - b * b) / (4 * a);
        (c, root - (root + b) % (2 * c))
    };
    let ideals = reduced_ideals(d, control)?;
    let (mut is_met, mut class_number) = (vec![false; ideals.len()], 0);
    for mut index in 0..ideals.len() {
        class_number += u64::from(!is_met[index]);
        while !std::mem::replace(&mut is_met[index], true) {
            let found = ideals.binary_search(&next(ideals[index]));
            index = found.expect("the successor of a reduced ideal is reduced");
        }
    }
    // The principal cycle is symmetric. If its length is even, an ambiguous ideal (γ) stands in its
    // middle, where b repeats, and ε is |γ/γ′| = γ²/|Nm γ|.
    let mut ideal = ideals[0];
    while next(ideal).1 != ideal.1 {
        ideal = next(ideal);
    }
    Ok(Cycles { class_number, unit_modulo_squares: Some(next(ideal).0).filter(|&norm| norm > 1) })
}

/// The reduced ideals in ascending order, so that the unit ideal is first.
fn reduced_ideals(d: u64, control: &Control) -> Result<Vec<Reduced>> {
    // For each b, the odd primes of D − b² that are small enough to divide an a.
    let root = d.isqrt();
    let mut primes = vec![Vec::new(); root as usize / 2 + 1];
    for p in primes_up_to(root).into_iter().skip(1) {
        let squares = Squares::modulo(p);
        let roots = match squares.symbol(d) {
            -1 => continue,
            0 => vec![0],
            _ => vec![squares.root(d), p - squares.root(d)],
        };
        for least in roots.into_iter().map(|r| r + (r + d) % 2 * p) {
            (least..=root).step_by(2 * p as usize).for_each(|b| primes[b as usize / 2].push(p));
        }
    }
    let (mut ideals, mut divisors) = (Vec::new(), Vec::new());
    for b in (2 - d % 2..=root).step_by(2) {
        control.check()?;
        let (product, largest) = ((d - b * b) / 4, (root + b) / 2);
        divisors.splice(.., [1]);
        for &p in [2].iter().chain(&primes[b as usize / 2]) {
            for i in 0..divisors.len() {
                let multiples = std::iter::successors(Some(divisors[i] * p), |a| {
                    Some(a * p).filter(|_| *a <= largest)
                });
                divisors
                    .extend(multiples.take_while(|&a| a <= largest && product.is_multiple_of(a)));
            }
        }
        ideals.extend(divisors.iter().filter(|&&a| 2 * a + b > root).map(|&a| (a, b)));
    }
    ideals.sort_unstable();
    Ok(ideals)
}
