//! What a result rests on. The set grows where a thing is used, and `report::words` says it.

use super::proof::Proof;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::{
    fmt,
    ops::{BitOr, BitOrAssign},
};

/// One thing that a result can rest on. It prints as its key in the JSON.
///
/// The proofs in the manual were checked by an AI language model, and by no person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Dependency {
    /// The theorems of Valloni's paper and of Monnet's.
    ValloniMonnet,
    /// The manual's exact value of #H¹, which [`verify`](crate::verify) tests.
    OrderFormula,
    /// Theorems 1 and 2 of the manual, which give the rungs over k.
    Descent,
    /// The manual's proofs that give h0 with no class group, rule a field out early, or list fields.
    LValues,
    /// The manual's surfaces, which show a bound to be attained. No bound needs them.
    Surfaces,
    /// A value that PARI computed. Those of the built-in fields count.
    Pari,
    /// The generalised Riemann hypothesis.
    Grh,
    /// The manual's theorems on CM by an order that need not be maximal.
    Orders,
    /// The manual's theorems that give one bound for all CM fields of a degree.
    Uniform,
}

/// Each dependency with its key, in the order in which a set is written.
const KEYS: [(Dependency, &str); 9] = [
    (Dependency::ValloniMonnet, "valloni_monnet"),
    (Dependency::OrderFormula, "order_formula"),
    (Dependency::Descent, "descent"),
    (Dependency::Orders, "orders"),
    (Dependency::Uniform, "uniform"),
    (Dependency::LValues, "l_values"),
    (Dependency::Surfaces, "surfaces"),
    (Dependency::Pari, "pari"),
    (Dependency::Grh, "grh"),
];

/// The set of things that a result rests on. It prints as their keys, with spaces between.
///
/// ```
/// use k3brauer::{Base, CmField, Dependency};
///
/// let used = "Q(zeta5)".parse::<CmField>()?.ladder(&Base::degree(1)?)?.depends_on();
/// assert_eq!(used.to_string(), "valloni_monnet order_formula pari");
/// assert!(!used.contains(Dependency::Grh));
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<Dependency>", into = "Vec<Dependency>")]
pub struct Dependencies(u16);

impl Dependencies {
    pub(crate) const NONE: Self = Self(0);
    /// What a field can rest on if h0 needs no class group, but the field's name or ring needs gp.
    pub(crate) const L_VALUES_AND_PARI: Self =
        Self(1 << Dependency::LValues as u16 | 1 << Dependency::Pari as u16);

    /// Whether the result rests on this.
    pub fn contains(self, dependency: Dependency) -> bool {
        self | dependency == self
    }

    /// The members, in the order of the JSON.
    pub fn iter(self) -> impl Iterator<Item = Dependency> {
        KEYS.into_iter().map(|(dependency, _)| dependency).filter(move |&one| self.contains(one))
    }

    /// Whether GRH is a member.
    pub fn proof(self) -> Proof {
        if self.contains(Dependency::Grh) { Proof::Grh } else { Proof::Unconditional }
    }

    pub(crate) fn without(self, dependency: Dependency) -> Self {
        Self(self.0 & !Self::from(dependency).0)
    }
}

impl From<Dependency> for Dependencies {
    fn from(dependency: Dependency) -> Self {
        Self(1 << dependency as u16)
    }
}

impl From<Proof> for Dependencies {
    fn from(proof: Proof) -> Self {
        (proof == Proof::Grh).then_some(Dependency::Grh).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Dependencies {
    fn from(used: Option<T>) -> Self {
        used.map_or(Self::NONE, Into::into)
    }
}

impl From<Vec<Dependency>> for Dependencies {
    fn from(list: Vec<Dependency>) -> Self {
        list.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}

impl From<Dependencies> for Vec<Dependency> {
    fn from(set: Dependencies) -> Self {
        set.iter().collect()
    }
}

impl<T: Into<Self>> BitOr<T> for Dependencies {
    type Output = Self;

    fn bitor(self, more: T) -> Self {
        Self(self.0 | more.into().0)
    }
}

impl<T: Into<Self>> BitOrAssign<T> for Dependencies {
    fn bitor_assign(&mut self, more: T) {
        *self = *self | more;
    }
}

impl fmt::Display for Dependencies {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&KEYS.iter().filter(|&&(one, _)| self.contains(one)).map(|(_, key)| key).join(" "))
    }
}

impl fmt::Debug for Dependencies {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl fmt::Display for Dependency {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Dependencies::from(*self).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_is_the_name_in_json() {
        for (dependency, key) in KEYS {
            assert_eq!(serde_json::json!(Dependencies::from(dependency)), serde_json::json!([key]));
        }
    }
}
