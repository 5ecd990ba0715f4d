//! Places: the primes of F, each with how it splits in E, its label and its position in a list.

use crate::arith::push_decimal;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::{cmp::Ordering, fmt};

/// How a prime of F behaves in E.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Splitting {
    Split,
    Inert,
    Ramified {
        /// The exponent of 𝔭 in the discriminant of E/F, which is 1 exactly when p is odd.
        #[serde(rename = "different_exponent")]
        d: u32,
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
    /// The number, from 1, among the places with this q and letter; `None` if there is no other.
    pub ordinal: Option<u32>,
}

impl Place {
    /// A place with no number in its label.
    pub fn new(
        p: BigUint,
        residue_degree: u32,
        ramification_index: u32,
        splitting: Splitting,
    ) -> Self {
        let q = p.pow(residue_degree);
        Self { p, q, residue_degree, ramification_index, splitting, ordinal: None }
    }

    /// Numbers the places that share a norm and a letter, in the order given.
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
            Splitting::Ramified { d } => Some(d),
            _ => None,
        }
    }

    pub fn is_ramified(&self) -> bool {
        self.different_exponent().is_some()
    }

    /// How many primes of E lie over this place.
    pub fn prime_count(&self) -> usize {
        if self.splitting == Splitting::Split { 2 } else { 1 }
    }

    /// f(P|p).
    pub fn prime_residue_degree(&self) -> u32 {
        self.residue_degree * if self.splitting == Splitting::Inert { 2 } else { 1 }
    }

    /// The index, from 0, among the places with the same q and letter.
    pub fn index_among_alike(&self) -> usize {
        self.ordinal.map_or(0, |ordinal| ordinal as usize - 1)
    }

    /// The k for which this place, at exponent a, has norm q^k.
    pub fn norm_exponent(&self, a: u32) -> u32 {
        if self.is_ramified() { a } else { 2 * a }
    }

    /// Whether this place, and so each later one in order, costs more than `remaining`.
    pub fn is_past(&self, remaining: u128) -> bool {
        !self.is_ramified() && self.q.to_u128().is_none_or(|q| q - 1 > remaining)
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

/// Ramified places come first, as they are cheap whatever their norm. Then places go by norm.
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
