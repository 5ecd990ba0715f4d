//! The ladder of bounds: the closed forms, and the largest norm under each criterion.

use super::table::Rung;
use crate::{
    ideal::Ideal,
    support::{Dependencies, OptionalText, Proof},
};
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// What a rung proves. The smaller bound is the stronger.
///
/// ```
/// use k3brauer::{Base, Bound, CmField};
///
/// let field: CmField = "Q(sqrt(-23))".parse()?;
/// assert_eq!(field.ladder(&Base::degree(2)?)?.sharpest(), &Bound::NoSurface);
/// assert_eq!(field.ladder(&Base::degree(3)?)?.sharpest(), &Bound::AtMost(92u32.into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    /// No such surface exists over such a base. In a [`Ladder`], no ideal is permissible.
    NoSurface,
    /// #(Br X / Br₁ X) is at most this number.
    AtMost(BigUint),
}

impl Bound {
    pub(crate) fn value(&self) -> Option<&BigUint> {
        match self {
            Self::NoSurface => None,
            Self::AtMost(value) => Some(value),
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoSurface => f.pad("none"),
            Self::AtMost(value) => value.fmt(f),
        }
    }
}

/// The bounds on Br(X̄)^{G_K}, with K = kE, for one CM field and one base.
///
/// Each rung also bounds the subgroup Br X / Br₁ X. [`bound`](crate::bound) adds sharper rungs.
///
/// ```
/// use k3brauer::{Base, CmField};
///
/// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
/// assert_eq!(ladder.sharpest().to_string(), "50");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ladder {
    /// The rungs from the weakest to the sharpest. There is at least one.
    pub(crate) steps: Vec<Step>,
    /// [K : E] for each compositum K, if the base is a field.
    pub(crate) relative_degrees: Vec<u32>,
    pub(crate) depends_on: Dependencies,
    pub(crate) undecided: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub rung: Rung,
    pub bound: Bound,
    pub witness: Option<Ideal>,
}

impl Ladder {
    pub(crate) fn last(&self) -> &Step {
        self.steps.last().expect("a degree alone allows some rungs")
    }

    fn step(&self, rung: Rung) -> Option<&Step> {
        self.steps.iter().find(|step| step.rung == rung)
    }

    /// Each rung with its bound, from the weakest to the sharpest.
    ///
    /// ```
    /// let ladder = "Q(i)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// let bounds: Vec<String> = ladder.rungs().map(|(_, bound)| bound.to_string()).collect();
    /// assert_eq!(bounds, ["118098", "9800", "800", "100", "50"]);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, &Bound)> {
        self.steps.iter().map(|step| (step.rung, &step.bound))
    }

    /// The bound of one rung, or `None` if the base does not say enough for it.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Rung};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
    /// assert_eq!(ladder.bound(Rung::Valloni).unwrap().to_string(), "100");
    /// assert_eq!(ladder.bound(Rung::ClassField), None);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn bound(&self, rung: Rung) -> Option<&Bound> {
        self.step(rung).map(|step| &step.bound)
    }

    /// An ideal whose norm is the bound, for a searched rung that has one.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Rung};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
    /// assert_eq!(ladder.witness(Rung::Exact).unwrap().to_string(), "r2*s5");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn witness(&self, rung: Rung) -> Option<&Ideal> {
        self.step(rung)?.witness.as_ref()
    }

    /// The best bound of the ladder.
    ///
    /// ```
    /// let ladder = "Q(zeta7)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// assert_eq!(ladder.sharpest().to_string(), "448");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn sharpest(&self) -> &Bound {
        &self.last().bound
    }

    /// \[K : E\] for each field K that can be kE, if the base is a field k.
    ///
    /// ```
    /// use k3brauer::{Base, CmField};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::field("Q(2^(1/4))")?)?;
    /// assert_eq!(ladder.relative_degrees(), [4]);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn relative_degrees(&self) -> &[u32] {
        &self.relative_degrees
    }

    /// How many ideals were kept because gp was slow or failed, with no verdict on whether their K3
    /// class field lies in kE. If any were, every bound holds, but [`Rung::ClassField`] and the rungs
    /// over k may not be sharp.
    ///
    /// ```
    /// use k3brauer::{Base, CmField};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::field("Q(sqrt(2))")?)?;
    /// assert_eq!(ladder.undecided(), 0);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    /// Whether any rung assumes GRH.
    ///
    /// ```
    /// let ladder = "Q(i)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// assert_eq!(ladder.proof(), k3brauer::Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.depends_on.proof()
    }

    /// What the rungs rest on, taken together.
    pub fn depends_on(&self) -> Dependencies {
        self.depends_on
    }
}

/// A bound is written as a string of digits, or as null for no surface.
impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        OptionalText::serialize(&self.value(), serializer)
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        OptionalText::deserialize(from)
            .map(|value: Option<_>| value.map_or(Self::NoSurface, Self::AtMost))
    }
}
