//! An imaginary abelian field, and its invariants from its characters.
//!
//! In degree 2n, with t ramified places, h0 = w·∏ L(0, χ) / 2^(n+t−1) over the odd χ. This formula
//! and the rule for the places are in docs/proofs/abelian.md.

use super::{
    bernoulli::LValues,
    character::{Character, Generator, TURN},
    group::CharacterGroup,
};
use crate::{
    arith::euler_phi,
    field::{
        Arithmetic,
        early_exit::{primes_to_try, telling_norm},
        splitting::NativePlaces,
    },
    ideal::{Place, Splitting},
    support::{Error, Result},
};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use std::fmt;

/// The largest n with φ(n) ≤ 20.
const LARGEST_CYCLOTOMIC_CONDUCTOR: u128 = 66;

/// An abelian field whose group has an odd character.
#[derive(Clone, Debug)]
pub(crate) struct Abelian {
    pub(super) group: CharacterGroup,
    /// The generators that some character moves, in order, with the order of the values there.
    support: Vec<(Generator, u32)>,
}

/// The places over a prime, which are all alike.
struct Over {
    count: usize,
    residue_degree: u32,
    ramification_index: u32,
    splitting: Splitting,
}

impl Abelian {
    pub(super) fn new(group: CharacterGroup) -> Self {
        let mut support = Vec::<(Generator, u32)>::new();
        for component in group.members().iter().flat_map(Character::components) {
            match support.binary_search_by_key(&component.generator, |&(generator, _)| generator) {
                // The values there form a cyclic group, so one of them generates it.
                Ok(i) => support[i].1 = support[i].1.max(component.order()),
                Err(i) => support.insert(i, (component.generator, component.order())),
            }
        }
        Self { group, support }
    }

    pub fn degree(&self) -> usize {
        self.group.order()
    }

    pub fn conductor(&self) -> u128 {
        let local = self.support.iter().map(|&(generator, order)| generator.conductor(order));
        local.fold(1, |all: u128, power| all.lcm(&power.into()))
    }

    /// The primes of the conductor, ascending.
    pub(super) fn primes(&self) -> impl Iterator<Item = u64> {
        self.support.iter().map(|(generator, _)| generator.prime()).dedup()
    }

    pub fn discriminant(&self) -> BigInt {
        let size: BigInt = self.group.members().iter().map(Character::conductor).product();
        if self.degree().is_multiple_of(4) { size } else { -size }
    }

    /// Sorts fields as a list has them. This order is part of the format of a sweep file.
    pub(super) fn sort(fields: &mut [Self]) {
        fields.sort_by_cached_key(|field| {
            let characters = field.group.members().iter().cloned().sorted().collect_vec();
            (field.conductor(), field.degree(), field.discriminant().into_parts().1, characters)
        });
    }

    /// E holds ζ_f when its group has every character modulo f.
    pub(super) fn roots_of_unity(&self) -> u32 {
        let conductors = self.group.members().iter().map(Character::conductor);
        let small = conductors.filter(|&f| f <= LARGEST_CYCLOTOMIC_CONDUCTOR);
        let small = small.map(|f| f as u32).collect_vec();
        let characters_modulo = |f: u32| small.iter().filter(|&&g| f.is_multiple_of(g)).count();
        let is_held = |&&f: &&u32| f > 1 && characters_modulo(f) as u64 == euler_phi(f.into());
        small.iter().filter(is_held).fold(2, |w, f| w.lcm(f))
    }

    fn over(&self, p: u64) -> Over {
        let index = |&(generator, order): &(Generator, u32)| {
            (generator.prime() != p).then(|| (generator, generator.index(p, order)))
        };
        let indices = self.support.iter().filter_map(index).collect_vec();
        let is_one = |character: &Character| {
            let index =
                |generator| indices.iter().find(|&&(g, _)| g == generator).map_or(0, |&(_, k)| k);
            let steps = character.components().iter().map(|c| c.value * index(c.generator));
            steps.sum::<u32>().is_multiple_of(TURN)
        };
        // For each parity, count the unramified χ and the χ with χ(p) = 1, and sum the v_p(f_χ).
        let (mut unramified, mut ones, mut valuation) = ([0; 2], [0; 2], [0; 2]);
        for character in self.group.members() {
            let parity = usize::from(character.is_odd());
            match character.local_conductors().find(|&(prime, _)| prime == p) {
                Some((_, power)) => valuation[parity] += power.ilog(p),
                None => {
                    unramified[parity] += 1;
                    ones[parity] += u32::from(is_one(character));
                }
            }
        }
        let splitting = match (unramified[1], ones[1]) {
            (0, _) => Splitting::Ramified { d: (valuation[1] - valuation[0]) / unramified[0] },
            (_, 0) => Splitting::Inert,
            _ => Splitting::Split,
        };
        Over {
            count: ones[0] as usize,
            residue_degree: unramified[0] / ones[0],
            ramification_index: self.degree() as u32 / (unramified[0] + unramified[1]),
            splitting,
        }
    }

    /// Whether a small split place shows that h0 is above `degree`.
    fn is_ruled_out(&self, degree: u128) -> bool {
        let product = |is_odd: bool| {
            let members = self.group.members().iter().filter(|member| member.is_odd() == is_odd);
            members.map(Character::conductor).product::<BigUint>()
        };
        let telling = telling_norm(&(product(true) / product(false)), self.degree() / 2, degree);
        primes_to_try(telling).any(|p| {
            let over = self.over(p);
            over.splitting == Splitting::Split && over.residue_degree <= telling.ilog(p)
        })
    }

    /// h0 = w·∏ L(0, χ) / 2^(n + t − 1), over the odd χ.
    pub(super) fn k3_class_number(&self, values: &LValues) -> Result<BigUint> {
        let is_ramified = |&p: &u64| self.group.odd().all(|character| character.is_ramified_at(p));
        let t: usize = self.primes().filter(is_ramified).map(|p| self.over(p).count).sum();
        let mut numerator = BigUint::from(self.roots_of_unity());
        let mut denominator = BigUint::one() << (self.degree() / 2 + t - 1);
        for character in self.group.odd().filter(|character| character.is_first_conjugate()) {
            let (above, below) = values.over_conjugates(character).into_raw();
            (numerator, denominator) = (numerator * above, denominator * below);
        }
        match numerator.div_rem(&denominator) {
            (h0, rest) if rest.is_zero() && !h0.is_zero() => Ok(h0),
            _ => Err(Error::Inconsistent(format!("h0 of {self} is no positive integer"))),
        }
    }

    /// The number h0, or `None` if h0 is above `degree`.
    pub(super) fn k3_class_number_up_to(
        &self,
        degree: u128,
        values: &LValues,
    ) -> Result<Option<BigUint>> {
        if self.is_ruled_out(degree) {
            return Ok(None);
        }
        Ok(Some(self.k3_class_number(values)?).filter(|h0| h0 <= &degree.into()))
    }

    /// The field's arithmetic, or `None` if h0 is above `degree`.
    pub fn arithmetic_up_to(&self, degree: u128, values: &LValues) -> Result<Option<Arithmetic>> {
        Ok(self.k3_class_number_up_to(degree, values)?.map(|h0| {
            let (discriminant, w) = (self.discriminant(), self.roots_of_unity());
            Arithmetic::native(self.degree(), discriminant, h0, w, self.clone(), self.primes())
        }))
    }
}

impl NativePlaces for Abelian {
    fn automorphisms(&self) -> u32 {
        self.degree() as u32
    }

    fn places_over(&self, p: u64) -> Vec<Place> {
        let Over { count, residue_degree, ramification_index, splitting } = self.over(p);
        vec![Place::new(p.into(), residue_degree, ramification_index, splitting); count]
    }
}

impl fmt::Display for Abelian {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "a field of degree {} and conductor {}", self.degree(), self.conductor())
    }
}
