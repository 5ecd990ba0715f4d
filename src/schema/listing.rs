//! Lists of ideals and of groups, and their count.

use crate::{
    Bound, Ideal, NoSurface, Proof, Rung,
    support::{Text, Texts},
};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};

/// A row of [`ideals`](crate::ideals).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ListedIdeal {
    /// I.
    #[serde(flatten)]
    pub ideal: Ideal,
    /// If the [`Selection`](crate::Selection) asks for them.
    #[serde(flatten)]
    pub generators: Option<Generators>,
    /// What the list assumes.
    pub proof: Proof,
}

/// An ideal as (m, α), in PARI's notation: see [`ListedIdeal`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generators {
    /// m, the least positive integer in the ideal.
    pub integer: BigUint,
    /// α, as a polynomial in `a`.
    pub element: String,
    /// The polynomial of which `a` is a root.
    pub polynomial: String,
}

impl Serialize for Generators {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Record<'a> {
            generators: [&'a str; 2],
            polynomial: &'a str,
        }
        Record {
            generators: [&self.integer.to_string(), &self.element],
            polynomial: &self.polynomial,
        }
        .serialize(serializer)
    }
}

/// What [`count_ideals`](crate::count_ideals) returns. Its JSON is the bare number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct Count {
    /// How many ideals there are.
    pub ideals: u128,
    /// What that assumes.
    #[serde(skip)]
    pub proof: Proof,
    /// As [`Ladder::undecided`](crate::Ladder::undecided).
    #[serde(skip)]
    pub undecided: usize,
}

/// A row of [`groups`](crate::groups): a finite abelian group O_E/I. In [`GroupsOverK`] it is (O_E/J)^Γ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// Its invariant factors, each dividing the next.
    #[serde(rename = "group", with = "Texts")]
    pub invariants: Vec<BigUint>,
    /// Such as `(Z/2)^2 × Z/6`.
    pub name: String,
    /// Its order.
    #[serde(with = "Text")]
    pub size: BigUint,
    /// The first ideal that gives it.
    #[serde(with = "Text")]
    pub example: Ideal,
    /// For a rung over k, the theorems that it rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rests_on: Option<&'static str>,
    /// What the list assumes.
    pub proof: Proof,
}

/// What [`groups_over_k`](crate::groups_over_k) returns. Its JSON is the bare list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct GroupsOverK {
    /// [`Rung::Descent`] or [`Rung::Image`].
    #[serde(skip)]
    pub rung: Rung,
    /// By increasing size. Each example is saturated.
    pub groups: Vec<Group>,
    /// Why the list is empty, if it is.
    #[serde(skip)]
    pub no_surface: Option<NoSurface>,
    /// The rung [`Rung::Valloni`], which needs neither theorem.
    #[serde(skip)]
    pub valloni: Bound,
    /// What the list assumes.
    #[serde(skip)]
    pub proof: Proof,
    /// As [`Ladder::undecided`](crate::Ladder::undecided).
    #[serde(skip)]
    pub undecided: usize,
}
