//! Bases and ladders.

use crate::{
    field::{CmField, FieldRecord},
    ideal::Ideal,
    rungs::{Attained, Base, Bound, BoundsRecord, Delta, Ladder, OverK, Rung},
};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};

/// What [`bound`](crate::bound) returns: a ladder, with the question that it answers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// E.
    pub field: CmField,
    /// What is known of k.
    pub base: Base,
    /// The N of the bounds: the degree, the relative degree, or \[k : Q\].
    pub degree: u128,
    /// The δ of [`Rung::Asymptotic`].
    pub delta: Option<Delta>,
    /// The bounds themselves.
    pub ladder: Ladder,
    /// Why [`Rung::Exact`] is below [`Rung::Valloni`], if it is.
    pub h1_gap: Option<H1Gap>,
    /// The sharper rungs, which bound groups over k itself. The ladder's proof covers them too.
    pub over_k: OverK,
    /// The rungs that are known to be sharp. Another may be so too.
    pub attained: Vec<Attained>,
}

impl Bounds {
    /// The smallest bound on #(Br X / Br₁ X): [`Rung::Image`], or without it the ladder's sharpest.
    pub fn smallest(&self) -> Bound {
        self.over_k.bound(Rung::Image).unwrap_or_else(|| self.ladder.sharpest().clone())
    }

    /// Each rung with its bound: those of the ladder, and then those over k.
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, Bound)> {
        self.ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).chain(self.over_k.rungs())
    }
}

/// An ideal that passes while #H¹ is only bounded, and fails once it is known: see [`Bounds`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct H1Gap {
    /// The witness of [`Rung::Valloni`].
    pub ideal: Ideal,
    /// The order of its Tate cohomology group.
    pub h1: BigUint,
    /// The bound on that order in Lemma 3.3.
    pub h1_bound: BigUint,
}

impl Serialize for Bounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct WithAttained<'a> {
            #[serde(flatten)]
            bounds: BoundsRecord,
            attained: &'a [Attained],
        }
        let bounds = BoundsRecord::new(
            FieldRecord::new(&self.field),
            &self.base,
            &self.ladder,
            Some(&self.over_k),
        );
        WithAttained { bounds, attained: &self.attained }.serialize(serializer)
    }
}
