//! The odd characters of one order that the lower bound for L(1, χ) does not rule out.
//!
//! A character passes if Σ weights + Σ G_p(χ^j(p)) is within the budget of `weights.rs`. A *part*
//! of a character is its factor at one prime.

use super::weights::{CUT_OFF, budget, gain, weight};
use crate::{
    arith::{first_primes, primes_up_to},
    field::abelian::character::{Character, Generator, TURN},
    run::Control,
    support::Result,
};
use itertools::Itertools;
use num_integer::Integer;

/// How many primes lie below the cut-off.
const SMALL: usize = 25;

/// A character whose conductor is a power of p.
struct LocalCharacter {
    character: Character,
    p: u64,
    summary: Summary,
}

/// What the search needs of a product of parts.
#[derive(Clone, Copy)]
struct Summary {
    weight: f64,
    order: u32,
    is_odd: bool,
    /// At each small prime, the k with χ(p) = ζ_m^k; `None` if χ(p) = 0.
    exponents: [Option<u8>; SMALL],
}

/// A depth-first search through the sets of parts at distinct primes. The search gives one
/// character of each set of conjugates.
pub(super) struct Candidates {
    m: u32,
    budget: f64,
    /// The parts within the budget, by ascending weight.
    parts: Vec<LocalCharacter>,
    /// For each small prime and k, Σ G_p(ζ_m^(jk)) over the odd j.
    gains: Vec<Vec<f64>>,
    /// The index of each chosen part, with the product of the parts so far.
    chosen: Vec<(usize, Summary)>,
    next: usize,
}

impl Candidates {
    /// Under GRH, the candidates include each odd character of order m whose field has h0 ≤ `cap`.
    pub fn new(m: u32, cap: u64, control: &Control) -> Result<Self> {
        let (budget, small, mut parts) = (budget(m, cap), primes_up_to(CUT_OFF), Vec::new());
        for p in first_primes().map(|p| p as u64) {
            control.check()?;
            let weighed =
                characters_at(p, m).map(|character| (weight(&character, p, m), character));
            let fitting = weighed.filter(|&(weight, _)| weight <= budget).collect_vec();
            // This prime has a part of each order, and past the cut-off their weights grow with p.
            if fitting.is_empty() && p > CUT_OFF && p % u64::from(m) == 1 {
                break;
            }
            parts.extend(fitting.into_iter().map(|(weight, character)| {
                let exponent = |i: usize| {
                    (small[i] != p).then(|| (character.value(small[i]) * m / TURN) as u8)
                };
                let (order, is_odd) = (character.order(), character.is_odd());
                let summary =
                    Summary { weight, order, is_odd, exponents: std::array::from_fn(exponent) };
                LocalCharacter { character, p, summary }
            }));
        }
        parts.sort_by(|a, b| a.summary.weight.total_cmp(&b.summary.weight));
        let of_odd_powers =
            |p, k| (1..m).step_by(2).map(|j| gain(p, Some(TURN / m * (j * k % m)))).sum();
        let gains = small.iter().map(|&p| (0..m).map(|k| of_odd_powers(p, k)).collect()).collect();
        Ok(Self { m, budget, parts, gains, chosen: Vec::new(), next: 0 })
    }

    fn times(&self, a: &Summary, b: &Summary) -> Summary {
        let m = self.m as u8;
        let exponent = |i: usize| {
            Some(a.exponents[i]? + b.exponents[i]?).map(|k| if k < m { k } else { k - m })
        };
        Summary {
            weight: a.weight + b.weight,
            order: a.order.lcm(&b.order),
            is_odd: a.is_odd != b.is_odd,
            exponents: std::array::from_fn(exponent),
        }
    }

    fn passes(&self, product: &Summary) -> bool {
        let by_prime = product.exponents.iter().zip(&self.gains);
        let gains = by_prime.filter_map(|(&k, gains)| Some(gains[usize::from(k?)]));
        product.is_odd
            && product.order == self.m
            && product.weight + gains.sum::<f64>() <= self.budget
    }
}

impl Iterator for Candidates {
    type Item = Character;

    fn next(&mut self) -> Option<Character> {
        loop {
            let (index, last) = (self.next, self.chosen.last().map(|(_, product)| product));
            let left = self.budget - last.map_or(0.0, |product| product.weight);
            let Some(part) = self.parts.get(index).filter(|part| part.summary.weight <= left)
            else {
                self.next = self.chosen.pop()?.0 + 1;
                continue;
            };
            self.next += 1;
            if self.chosen.iter().any(|&(i, _)| self.parts[i].p == part.p) {
                continue;
            }
            let product = last.map_or(part.summary, |last| self.times(last, &part.summary));
            self.chosen.push((index, product));
            if self.passes(&product) {
                let parts = self.chosen.iter().map(|&(i, _)| &self.parts[i].character);
                let character = parts.fold(Character::default(), |all, part| all.times(part));
                if character.is_first_conjugate() {
                    return Some(character);
                }
            }
        }
    }
}

/// The nontrivial characters whose conductor is a power of p and whose order divides m.
fn characters_at(p: u64, m: u32) -> impl Iterator<Item = Character> {
    let components = move |generator: Generator| {
        let order = generator.room().gcd(&m);
        (0..order).map(move |k| (generator, TURN / order * k))
    };
    let by_generator = Generator::at(p).into_iter().map(components);
    by_generator.multi_cartesian_product().skip(1).map(Character::new)
}
