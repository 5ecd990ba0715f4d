//! Places, and what each contributes to the norm and to the order formula.

use crate::arith::integer::push_decimal;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use serde::{Deserialize, Serialize};
use std::{cmp::Ordering, fmt};

/// How a prime of F behaves in E.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Splitting {
    Split,
    Inert,
    /// With d = v_𝔭(d_{E/F}), which is 1 exactly when p is odd.
    Ramified {
        different_exponent: u32,
    },
}

impl Splitting {
    /// The first character of a place's label.
    pub fn letter(self) -> char {
        match self {
            Self::Split => 's',
            Self::Inert => 'i',
            Self::Ramified { .. } => 'r',
        }
    }
}

/// Which local factor c(𝔭, a) is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    /// φ_E / φ_F (Lemma 4.2).
    TotientRatio,
    /// Theorem 2.10 with the bound of Lemma 3.3 in place of #H¹.
    BoundedH1,
    Exact,
}

/// A prime 𝔭 of F. It stands for the ideal P·P̄ of E if it splits, and for P otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub p: BigUint,
    /// The norm of 𝔭.
    pub q: BigUint,
    /// f(𝔭|p).
    pub residue_degree: u32,
    /// e(P|p).
    pub ramification_index: u32,
    pub splitting: Splitting,
    /// From 1, among the places with the same q and letter; `None` if there is no other.
    pub ordinal: Option<u32>,
}

impl Place {
    /// With no number in its label.
    pub fn new(
        p: BigUint,
        residue_degree: u32,
        ramification_index: u32,
        splitting: Splitting,
    ) -> Self {
        let q = p.pow(residue_degree);
        Self { p, q, residue_degree, ramification_index, splitting, ordinal: None }
    }

    /// Those that are alike are numbered in this order.
    pub fn numbered(mut places: Vec<Self>) -> Vec<Self> {
        for i in 0..places.len() {
            let (q, letter) = (&places[i].q, places[i].splitting.letter());
            let alike = |among: &[Self]| {
                among.iter().filter(|v| &v.q == q && v.splitting.letter() == letter).count() as u32
            };
            places[i].ordinal = (alike(&places) > 1).then(|| alike(&places[..=i]));
        }
        places
    }

    pub fn different_exponent(&self) -> Option<u32> {
        match self.splitting {
            Splitting::Ramified { different_exponent } => Some(different_exponent),
            _ => None,
        }
    }

    pub fn is_ramified(&self) -> bool {
        self.different_exponent().is_some()
    }

    /// How many primes of E it has.
    pub fn prime_count(&self) -> usize {
        if self.splitting == Splitting::Split { 2 } else { 1 }
    }

    /// f(P|p).
    pub fn prime_residue_degree(&self) -> u32 {
        self.residue_degree * if self.splitting == Splitting::Inert { 2 } else { 1 }
    }

    /// From 0, among the places with the same q and letter.
    pub fn index_among_alike(&self) -> usize {
        self.ordinal.map_or(0, |ordinal| ordinal as usize - 1)
    }

    /// The k with norm = q^k at exponent a.
    pub fn norm_exponent(&self, a: u32) -> u32 {
        if self.is_ramified() { a } else { 2 * a }
    }

    /// c(𝔭, a) as (m, s, k), standing for (m·q + s)·q^k.
    #[inline]
    fn local_shape(&self, formula: Formula, a: u32) -> (bool, i8, u32) {
        match (self.splitting, formula) {
            _ if a == 0 => (false, 1, 0),
            (Splitting::Split, _) => (true, -1, a - 1),
            (Splitting::Inert, _) => (true, 1, a - 1),
            (_, Formula::TotientRatio) => (false, 1, a / 2),
            (Splitting::Ramified { different_exponent: d }, _) if a < d => (false, 1, 0),
            (Splitting::Ramified { different_exponent: d }, _) => {
                let halved = formula == Formula::BoundedH1 && d > 1;
                (false, if halved { 1 } else { 2 }, (a - d).div_ceil(2))
            }
        }
    }

    /// c(𝔭, a). It divides c(𝔭, a + 1).
    pub fn local_factor(&self, formula: Formula, a: u32) -> BigUint {
        if let Some(small) = self.cost(formula, a) {
            return small.into();
        }
        let (with_q, shift, power) = self.local_shape(formula, a);
        let lead = if with_q { self.q.clone() } else { BigUint::ZERO };
        (lead + (shift + 1) as u8 - 1u8) * self.q.pow(power)
    }

    /// c(𝔭, a) if it fits 128 bits. If not, it is past any budget.
    #[inline]
    pub fn cost(&self, formula: Formula, a: u32) -> Option<u128> {
        match (self.splitting, a, self.q.to_u64()) {
            (Splitting::Split, 1, Some(q)) => Some(u128::from(q) - 1),
            (Splitting::Inert, 1, Some(q)) => Some(u128::from(q) + 1),
            // A listing tries this exponent after each 1.
            (Splitting::Split, 2, Some(q)) => Some(u128::from(q - 1) * u128::from(q)),
            (Splitting::Inert, 2, Some(q)) => Some((u128::from(q) + 1) * u128::from(q)),
            _ => self.cost_in_general(formula, a),
        }
    }

    fn cost_in_general(&self, formula: Formula, a: u32) -> Option<u128> {
        let (with_q, shift, power) = self.local_shape(formula, a);
        let q = || self.q.to_u64().map(u128::from).or_else(|| self.q.to_u128());
        let lead = if with_q { q()? } else { 0 }.checked_add_signed(shift.into())?;
        match power {
            0 => Some(lead),
            _ if q() == Some(2) => lead.checked_mul(1u128.checked_shl(power)?),
            _ => lead.checked_mul(q()?.checked_pow(power)?),
        }
    }

    /// Whether this place, and so each later one in order, costs more than `remaining`.
    pub fn is_past(&self, remaining: u128) -> bool {
        !self.is_ramified() && self.q.to_u128().is_none_or(|q| q - 1 > remaining)
    }

    /// Whether raising the exponent from a raises the exact local factor.
    pub fn is_saturated(&self, a: u32) -> bool {
        match self.splitting {
            Splitting::Split => a > 0 || self.q.to_u8() != Some(2),
            Splitting::Inert => true,
            Splitting::Ramified { different_exponent: d } => {
                a + 1 == d || (a >= d && (a - d).is_multiple_of(2))
            }
        }
    }

    /// The index of the fixed subgroup at exponent a ≥ 1 (Lemmas 3.6 to 3.8).
    pub fn fixed_subgroup_index(&self, a: u32) -> BigUint {
        match self.different_exponent() {
            Some(d) => self.q.pow(a / 2 - a.saturating_sub(d).div_ceil(2)),
            None => BigUint::one(),
        }
    }

    /// This place's share of #H¹ at exponent a ≥ 1, or of its bound in Lemma 3.3.
    pub fn h1(&self, formula: Formula, a: u32) -> BigUint {
        let doubled = |d| d > 1 && (a < d || formula == Formula::BoundedH1);
        self.fixed_subgroup_index(a) << u8::from(self.different_exponent().is_some_and(doubled))
    }

    pub fn push_label(&self, out: &mut String) {
        out.push(self.splitting.letter());
        push_decimal(out, &self.q);
        if let Some(ordinal) = self.ordinal {
            out.push('_');
            out.push_str(itoa::Buffer::new().format(ordinal));
        }
    }
}

/// Ramified places first, as they are cheap whatever their norm; then by norm.
impl Ord for Place {
    fn cmp(&self, other: &Self) -> Ordering {
        let rest = |place: &Self| (place.splitting == Splitting::Inert, place.ordinal);
        (other.is_ramified().cmp(&self.is_ramified()))
            .then_with(|| self.q.cmp(&other.q))
            .then_with(|| rest(self).cmp(&rest(other)))
    }
}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut label = String::new();
        self.push_label(&mut label);
        f.write_str(&label)
    }
}
