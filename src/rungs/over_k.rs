//! The outcome of the rungs over k: two groups, or a reason why there are none.

use super::{descent::group::FixedGroup, ladder::Bound, table::Rung};
use crate::support::{Dependencies, Limit};
use itertools::Itertools;
use num_bigint::BigUint;
use std::fmt;

/// The rungs [`Rung::Descent`] and [`Rung::Image`], which bound groups over k itself.
///
/// They rest on two theorems of the manual, which an AI language model has checked and no person.
/// For a degree they hold over the fields of exactly that degree.
///
/// ```
/// use k3brauer::{Base, Options, OverK, Rung, bound};
///
/// let found = bound(&"Q(sqrt(-163))".parse()?, &Base::degree(1)?, None, &Options::new())?;
/// assert_eq!(found.over_k.bound(Rung::Descent).unwrap().to_string(), "163");
/// assert_eq!(found.over_k.bound(Rung::Image).unwrap().to_string(), "1");
///
/// let found = bound(&"x^4 + 13x^2 + 41".parse()?, &Base::degree(1)?, None, &Options::new())?;
/// let OverK::NoSurface(why) = found.over_k else { panic!() };
/// assert_eq!(why.to_string(), "E is not Galois, so it needs a field of even degree");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OverK {
    /// A surface may exist.
    #[non_exhaustive]
    Bounded {
        /// A largest group that Br(X̄)^{G_k} can be.
        descent: Box<FixedGroup>,
        /// A largest group of which Br X / Br₁ X can be a subgroup. A later release may lower it.
        image: Box<FixedGroup>,
    },
    /// No K3 surface with such CM exists over such a base.
    NoSurface(NoSurface),
    /// Nothing is claimed beyond the [`Ladder`](crate::Ladder).
    NotComputed(NotComputed),
    /// A surface may exist. Its [`CmOrder`](crate::CmOrder) need not be maximal, so no group is known.
    #[non_exhaustive]
    Sizes {
        /// A bound on the order of Br(X̄)^{G_k}.
        descent: BigUint,
        /// A bound on the order of Br X / Br₁ X.
        image: BigUint,
    },
}

impl OverK {
    /// The outcome with these largest groups, which come in the order of the table of rungs.
    pub(crate) fn bounded(largest: impl Iterator<Item = FixedGroup>) -> Self {
        let [descent, image] =
            largest.map(Box::new).collect_array().expect("each rung has a group");
        Self::Bounded { descent, image }
    }

    /// The outcome with these bounds and no groups.
    pub(crate) fn sizes(bounds: Vec<BigUint>) -> Self {
        let [descent, image] = bounds.try_into().expect("each rung has a bound");
        Self::Sizes { descent, image }
    }

    /// The bound of one of the two rungs; `None` if they were not computed, or for another rung.
    pub fn bound(&self, rung: Rung) -> Option<Bound> {
        match (self, rung) {
            (Self::NoSurface(_), _) => rung.is_over_k().then_some(Bound::NoSurface),
            (Self::Sizes { descent: bound, .. }, Rung::Descent)
            | (Self::Sizes { image: bound, .. }, Rung::Image) => Some(Bound::AtMost(bound.clone())),
            _ => self.witness(rung).map(|group| Bound::AtMost(group.bound.clone())),
        }
    }

    /// A group whose order is the bound of this rung, if there is one.
    pub fn witness(&self, rung: Rung) -> Option<&FixedGroup> {
        match (self, rung) {
            (Self::Bounded { descent, .. }, Rung::Descent) => Some(descent),
            (Self::Bounded { image, .. }, Rung::Image) => Some(image),
            _ => None,
        }
    }

    /// The theorems that the rungs rest on, if they were computed.
    pub(crate) fn theorems(&self) -> Dependencies {
        (!matches!(self, Self::NotComputed(_))).then(|| Rung::Image.theorems()).into()
    }

    /// Both rungs with their bounds, or neither if they were not computed.
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, Bound)> {
        Rung::over_k().filter_map(|rung| Some((rung, self.bound(rung)?)))
    }
}

/// Why there is no surface: see [`OverK`]. It prints as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSurface {
    /// The K3 class number h0 cannot divide \[kE : E\].
    #[non_exhaustive]
    ClassNumber {
        /// The K3 class number h0.
        k3_class_number: BigUint,
    },
    /// E has too few automorphisms for kE to be Galois over a field k of this degree.
    #[non_exhaustive]
    NotGalois {
        /// h0·\[E : Q\]/#Aut(E), which must divide the degree of k.
        least_degree: BigUint,
    },
    /// No compositum of k and E is Galois over k.
    CompositumNotGalois,
    /// No compositum that is Galois over k holds the K3 class field of (1).
    ClassField,
    /// The number h_Δ of classes in each genus of a quadratic order cannot divide \[kE : E\].
    #[non_exhaustive]
    Genus {
        /// The number h_Δ.
        classes: BigUint,
    },
}

impl fmt::Display for NoSurface {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let needs = |n: &BigUint| match u8::try_from(n) {
            Ok(2) => "it needs a field of even degree".into(),
            _ => format!("it needs a field whose degree is a multiple of {n}"),
        };
        match self {
            Self::ClassNumber { k3_class_number: h0 } => {
                write!(f, "the K3 class number h0 = {h0} must divide [kE : E], so {}", needs(h0))
            }
            Self::Genus { classes } => write!(
                f,
                "the order has {classes} classes in each genus, and that number must divide [kE : E], so {}",
                needs(classes)
            ),
            Self::NotGalois { least_degree } => {
                write!(f, "E is not Galois, so {}", needs(least_degree))
            }
            Self::CompositumNotGalois => f.write_str("kE would be Galois over k, and it is not"),
            Self::ClassField => f.write_str(
                "kE would be Galois over k and hold the K3 class field of (1), and no kE does",
            ),
        }
    }
}

/// Why the rungs over k were left out: see [`OverK`]. It prints as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotComputed {
    /// The job is past a limit.
    Limit(Limit),
    /// gp was needed and failed, with this message.
    Gp(String),
}

impl fmt::Display for NotComputed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Limit(limit) => limit.fmt(f),
            Self::Gp(message) => f.write_str(message),
        }
    }
}
