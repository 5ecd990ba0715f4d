//! Primitive Dirichlet characters of order at most 20, by their components.

use crate::arith::{euler_phi, factor};
use itertools::{EitherOrBoth, Itertools};
use num_integer::Integer;
use num_modular::ModularPow;
use std::sync::LazyLock;

/// A character's value exp(2πik/TURN) is stored as k. The order of every subgroup of an imaginary
/// field's group divides this number.
pub(super) const TURN: u32 = 5040;

/// The order of each value. Orders are asked for so often that a gcd would be slow.
static ORDERS: LazyLock<Vec<u16>> =
    LazyLock::new(|| (0..TURN).map(|value| (TURN / TURN.gcd(&value)) as u16).collect());

/// One of the topological generators of the product of all Z_p^×.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Generator {
    /// The unit −1 of Z_2.
    MinusOne,
    /// The unit 5 of Z_2.
    Five,
    /// The least primitive root modulo p².
    Root { p: u32, root: u32 },
}

impl Generator {
    /// The generators of Z_p^×, for a prime below 2^32.
    pub fn at(p: u64) -> Vec<Self> {
        if p == 2 {
            return vec![Self::MinusOne, Self::Five];
        }
        let exponents = factor(p - 1).map(|(l, _)| (p - 1) / l).collect_vec();
        let generates =
            |g: &u64| exponents.iter().all(|&k| g.powm(k, &p) != 1) && g.powm(p - 1, &(p * p)) > 1;
        let root = (2..).find(generates).expect("p² has a primitive root");
        vec![Self::Root { p: p as u32, root: root as u32 }]
    }

    pub fn prime(self) -> u64 {
        match self {
            Self::MinusOne | Self::Five => 2,
            Self::Root { p, .. } => p.into(),
        }
    }

    /// The residue of this generator modulo a power of its prime.
    pub fn residue(self, modulus: u64) -> u64 {
        match self {
            Self::MinusOne => modulus - 1,
            Self::Five => 5 % modulus,
            Self::Root { root, .. } => u64::from(root) % modulus,
        }
    }

    /// The largest order that `TURN` allows for a component at this generator. All others divide
    /// it.
    pub fn room(self) -> u32 {
        match self {
            Self::MinusOne => 2,
            Self::Five => 16,
            Self::Root { p, .. } => TURN.gcd(&(p - 1)) * TURN.gcd(&p).pow(2).gcd(&TURN),
        }
    }

    /// The conductor of a component of this order.
    pub fn conductor(self, order: u32) -> u64 {
        match self {
            _ if order == 1 => 1,
            Self::MinusOne => 4,
            Self::Five => 4 * u64::from(order),
            Self::Root { p, .. } if p > order => p.into(),
            Self::Root { p, .. } => u64::from(p) * u64::from(order / order.gcd(&(p - 1))),
        }
    }

    /// The exponent of this generator in the unit a, modulo an order above 1.
    pub fn index(self, a: u64, order: u32) -> u32 {
        let modulus = self.conductor(order);
        let (a, cofactor) = match self {
            Self::MinusOne => (a % 4, 1),
            Self::Five => (if a % 4 == 1 { a % modulus } else { modulus - a % modulus }, 1),
            Self::Root { p, .. } => {
                (a % modulus, modulus / u64::from(p) * u64::from(p - 1) / u64::from(order))
            }
        };
        let [target, root] = [a, self.residue(modulus)].map(|unit| unit.powm(cofactor, &modulus));
        let mut powers = std::iter::successors(Some(1), |power| Some(power * root % modulus));
        powers.position(|power| power == target).expect("it generates the units") as u32
    }
}

/// What a character does to one generator. The value is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Component {
    pub generator: Generator,
    pub value: u32,
}

impl Component {
    pub fn order(self) -> u32 {
        ORDERS[self.value as usize].into()
    }

    pub fn conductor(self) -> u64 {
        self.generator.conductor(self.order())
    }

    /// At an odd p, −1 is the one unit of order 2.
    fn is_odd(self) -> bool {
        match self.generator {
            Generator::MinusOne => true,
            Generator::Five => false,
            Generator::Root { p, .. } => self.order().trailing_zeros() == (p - 1).trailing_zeros(),
        }
    }

    /// Each unit modulo the conductor, with the value there.
    pub fn values(self) -> impl Iterator<Item = (u64, u32)> {
        let (modulus, is_five) = (self.conductor(), self.generator == Generator::Five);
        let root = self.generator.residue(modulus);
        let next =
            move |&(a, value): &(u64, u32)| Some((a * root % modulus, (value + self.value) % TURN));
        let powers = std::iter::successors(Some((1, 0)), next);
        let powers = powers.take((euler_phi(modulus) >> u32::from(is_five)) as usize);
        powers.flat_map(move |(a, value)| {
            [(a, value), (modulus - a, value)].into_iter().take(1 + usize::from(is_five))
        })
    }
}

/// A character, as its components in the order of their generators.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Character(Vec<Component>);

impl Character {
    pub fn new(components: impl IntoIterator<Item = (Generator, u32)>) -> Self {
        let reduced = components
            .into_iter()
            .map(|(generator, value)| Component { generator, value: value % TURN });
        Self(reduced.filter(|component| component.value > 0).collect())
    }

    pub fn components(&self) -> &[Component] {
        &self.0
    }

    pub fn times(&self, other: &Self) -> Self {
        let merged = self.0.iter().merge_join_by(&other.0, |a, b| a.generator.cmp(&b.generator));
        Self::new(merged.map(|both| match both {
            EitherOrBoth::Both(a, b) => (a.generator, a.value + b.value),
            EitherOrBoth::Left(a) | EitherOrBoth::Right(a) => (a.generator, a.value),
        }))
    }

    pub fn order(&self) -> u32 {
        TURN / self.0.iter().fold(TURN, |common, component| common.gcd(&component.value))
    }

    pub fn is_odd(&self) -> bool {
        self.0.iter().filter(|component| component.is_odd()).count() % 2 == 1
    }

    /// The primes of the conductor, ascending, with their powers in it.
    pub fn local_conductors(&self) -> impl Iterator<Item = (u64, u64)> {
        let by_prime = self.0.chunk_by(|a, b| a.generator.prime() == b.generator.prime());
        // At 2 the component on 5 is the last, and has the larger conductor.
        by_prime.filter_map(<[_]>::last).map(|last| (last.generator.prime(), last.conductor()))
    }

    pub fn conductor(&self) -> u128 {
        self.local_conductors().map(|(_, power)| u128::from(power)).product()
    }

    pub fn is_ramified_at(&self, p: u64) -> bool {
        self.0.iter().any(|component| component.generator.prime() == p)
    }

    /// The value χ(a), for a prime to the conductor.
    pub fn value(&self, a: u64) -> u32 {
        self.0.iter().map(|c| c.value * c.generator.index(a, c.order())).sum::<u32>() % TURN
    }

    pub fn power(&self, j: u32) -> Self {
        Self::new(self.0.iter().map(|component| (component.generator, component.value * j)))
    }

    /// Whether this character is the least of its conjugates over Q, and so stands for them.
    pub fn is_first_conjugate(&self) -> bool {
        let (order, values) = (self.order(), |j| self.0.iter().map(move |c| c.value * j % TURN));
        (2..order).filter(|j| j.gcd(&order) == 1).all(|j| values(1).le(values(j)))
    }
}
