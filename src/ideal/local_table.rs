//! The local table: what a place 𝔭 of norm q, with exponent a ≥ 1, gives to the order formula.
//!
//! | place                  | totient ratio | c(𝔭, a), exact | c(𝔭, a), with the bound on H¹ |
//! |------------------------|---------------|----------------|-------------------------------|
//! | split                  | q^(a−1)·(q−1) | the ratio      | the ratio                     |
//! | inert                  | q^(a−1)·(q+1) | the ratio      | the ratio                     |
//! | ramified, p odd        | q^⌊a/2⌋       | 2·q^⌊a/2⌋      | 2·q^⌊a/2⌋                     |
//! | ramified, p = 2, a < d | q^⌊a/2⌋       | 1              | 1                             |
//! | ramified, p = 2, a ≥ d | q^⌊a/2⌋       | 2·q^⌈(a−d)/2⌉  | q^⌈(a−d)/2⌉                   |
//!
//! Here d is the exponent of 𝔭 in the discriminant of E/F, and it is 1 exactly when p is odd. At a
//! ramified place, c is twice the totient ratio over the order of the Tate cohomology group H¹.
//! The totient ratio is Monnet's Lemma 4.2. The rest is proved in docs/proofs/mathematics.md.

use super::place::{
    Place,
    Splitting::{self, Inert, Ramified, Split},
};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// A column of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    /// The totient ratio φ_E / φ_F.
    TotientRatio,
    /// Monnet's Theorem 2.10, with the bound of Lemma 3.3 in place of #H¹.
    BoundedH1,
    /// Theorem 2.10 with the true #H¹.
    Exact,
}

/// An entry of the table, which is a power of q times 1, 2, q − 1 or q + 1.
struct Entry {
    q_to_the: u32,
    times: Coefficient,
}

enum Coefficient {
    One,
    Two,
    QMinusOne,
    QPlusOne,
}

/// The first column of the table.
fn totient_ratio(splitting: Splitting, a: u32) -> Entry {
    match splitting {
        Split => Entry { q_to_the: a - 1, times: Coefficient::QMinusOne },
        Inert => Entry { q_to_the: a - 1, times: Coefficient::QPlusOne },
        Ramified { .. } => Entry { q_to_the: a / 2, times: Coefficient::One },
    }
}

/// The whole table, row by row.
fn table(formula: Formula, splitting: Splitting, a: u32) -> Entry {
    use {
        Coefficient::{One, Two},
        Formula::{BoundedH1, Exact, TotientRatio},
    };
    match (splitting, formula) {
        _ if a == 0 => Entry { q_to_the: 0, times: One },
        (Split | Inert, _) | (_, TotientRatio) => totient_ratio(splitting, a),
        (Ramified { d: 1 }, _) => Entry { q_to_the: a / 2, times: Two },
        (Ramified { d }, _) if a < d => Entry { q_to_the: 0, times: One },
        (Ramified { d }, Exact) => Entry { q_to_the: (a - d).div_ceil(2), times: Two },
        (Ramified { d }, BoundedH1) => Entry { q_to_the: (a - d).div_ceil(2), times: One },
    }
}

impl Place {
    /// The local factor c(𝔭, a). It is 1 at a = 0, and it divides c(𝔭, a + 1).
    pub fn local_factor(&self, formula: Formula, a: u32) -> BigUint {
        let Entry { q_to_the, times } = table(formula, self.splitting, a);
        let coefficient = match times {
            Coefficient::One => 1u8.into(),
            Coefficient::Two => 2u8.into(),
            Coefficient::QMinusOne => &self.q - 1u8,
            Coefficient::QPlusOne => &self.q + 1u8,
        };
        coefficient * self.q.pow(q_to_the)
    }

    /// The index of the units of F among the units that conjugation fixes modulo the ideal, at an
    /// exponent a ≥ 1 (Monnet, Lemmas 3.6 to 3.8).
    pub fn fixed_subgroup_index(&self, a: u32) -> BigUint {
        match self.splitting {
            Split | Inert => BigUint::one(),
            Ramified { d } => self.q.pow(a / 2 - a.saturating_sub(d).div_ceil(2)),
        }
    }

    /// This place's share of the order of the Tate cohomology group H¹, at an exponent a ≥ 1.
    pub fn tate_cohomology(&self, a: u32) -> BigUint {
        match self.splitting {
            Ramified { d } if a < d => self.fixed_subgroup_index(a) * 2u8,
            _ => self.fixed_subgroup_index(a),
        }
    }

    /// The bound on that share in Monnet's Lemma 3.3, which doubles at every wild place.
    pub fn tate_cohomology_bound(&self, a: u32) -> BigUint {
        match self.splitting {
            Ramified { d: 2.. } => self.fixed_subgroup_index(a) * 2u8,
            _ => self.fixed_subgroup_index(a),
        }
    }

    /// Whether raising the exponent from a raises the exact local factor.
    pub fn is_saturated(&self, a: u32) -> bool {
        match self.splitting {
            Split => a > 0 || self.q.to_u8() != Some(2),
            Inert => true,
            Ramified { d } => a + 1 == d || (a >= d && (a - d).is_multiple_of(2)),
        }
    }

    /// The local factor as a search pays it from its budget. `None` means that it does not fit 128
    /// bits, and so is past any budget.
    #[inline]
    pub fn cost(&self, formula: Formula, a: u32) -> Option<u128> {
        // A listing asks for these four entries far more often than for any other.
        match (self.splitting, a, self.q.to_u64()) {
            (Split, 1, Some(q)) => Some(u128::from(q) - 1),
            (Inert, 1, Some(q)) => Some(u128::from(q) + 1),
            (Split, 2, Some(q)) => Some(u128::from(q - 1) * u128::from(q)),
            (Inert, 2, Some(q)) => Some((u128::from(q) + 1) * u128::from(q)),
            _ => self.cost_from_table(formula, a),
        }
    }

    fn cost_from_table(&self, formula: Formula, a: u32) -> Option<u128> {
        let Entry { q_to_the, times } = table(formula, self.splitting, a);
        let q = || self.q.to_u64().map(u128::from).or_else(|| self.q.to_u128());
        let coefficient = match times {
            Coefficient::One => 1,
            Coefficient::Two => 2,
            Coefficient::QMinusOne => q()? - 1,
            Coefficient::QPlusOne => q()?.checked_add(1)?,
        };
        match q_to_the {
            0 => Some(coefficient),
            _ if q() == Some(2) => coefficient.checked_mul(1u128.checked_shl(q_to_the)?),
            _ => coefficient.checked_mul(q()?.checked_pow(q_to_the)?),
        }
    }
}
