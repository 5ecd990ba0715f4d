//! The table of rungs. All other code asks it which rungs there are, and what each one is.

use super::{
    base::{Base, Knowledge},
    closed_form::{ClosedForms, Delta},
    criterion::Criterion,
    descent::case::{Case, Lowering},
};
use crate::{
    field::Arithmetic,
    run::Control,
    support::{Dependencies, Dependency, Result},
};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::fmt;

/// One way to bound #(Br X / Br₁ X). Theorem numbers are Monnet's; N is the degree of the base.
///
/// ```
/// use k3brauer::{Base, CmField, Rung};
///
/// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
/// assert_eq!(ladder.bound(Rung::ClosedForm).unwrap().to_string(), "9800");
/// assert_eq!(Rung::ClosedForm.to_string(), "closed_form");
/// assert!(Rung::all().filter(|rung| rung.is_over_k()).eq([Rung::Descent, Rung::Image]));
/// assert_eq!(Rung::Exact.criterion(), Some(k3brauer::Criterion::Exact));
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rung {
    /// Theorem 1.2.
    Simple,
    /// Corollary 1.6, for a given δ. It stands beside the ladder: it can be above `Simple`.
    Asymptotic,
    /// Theorem 1.3.
    ClosedForm,
    /// The largest norm under [`Criterion::Totient`].
    Totient,
    /// The largest norm under [`Criterion::Valloni`].
    Valloni,
    /// The largest norm under [`Criterion::Exact`].
    Exact,
    /// The largest norm under [`Criterion::Divides`].
    Divides,
    /// The largest norm under [`Criterion::ClassField`].
    ClassField,
    /// The largest order of Br(X̄)^{G_k}. It is in [`OverK`](crate::OverK), and in no ladder.
    Descent,
    /// The best bound that is proved for Br X / Br₁ X. It too is in [`OverK`](crate::OverK).
    Image,
}

/// A row of the table.
pub(crate) struct Definition {
    pub rung: Rung,
    /// The name of the rung in JSON, in CSV and on the command line.
    pub key: &'static str,
    /// A few words that stand beside the bound.
    #[cfg_attr(not(feature = "report"), expect(dead_code))]
    pub meaning: &'static str,
    pub bounds: BrauerGroup,
    pub needs: Knowledge,
    /// The theorems that the rung needs beyond those of Valloni and Monnet.
    pub rests_on: &'static [Dependency],
    pub method: Method,
}

/// The group whose order a rung bounds. Each is a subgroup of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BrauerGroup {
    /// Br(X̄)^{G_K}, for K = kE.
    FixedOverCompositum,
    /// Br(X̄)^{G_k}.
    FixedOverK,
    /// Br X / Br₁ X.
    Transcendental,
}

/// How a rung is computed.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    Formula(fn(&ClosedForms) -> Result<BigUint>),
    /// The rung is left out unless the user gives a δ.
    FormulaInDelta(fn(&ClosedForms, &Delta, &Control) -> Result<BigUint>),
    /// The bound is the largest norm of an ideal that passes the criterion.
    LargestNorm(Criterion),
    /// The bound is the largest order of a group (O_E/J)^Γ, where J divides a permissible ideal.
    FixedPoints(Lowering),
}

const THEOREMS_FOR_ORDERS: &str =
    "Theorems 1 to 7 of the k3brauer manual, checked by an AI language model and by no person";
const THEOREMS_OVER_K: &str =
    "Theorems 1 and 2 of the k3brauer manual, checked by an AI language model and by no person";

/// The rungs from the weakest to the sharpest, in the order of `Rung`.
pub(crate) static TABLE: &[Definition] = &[
    Definition {
        rung: Rung::Simple,
        key: "simple",
        meaning: "Monnet's formula in N, M_E (Theorem 1.2)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[],
        method: Method::Formula(ClosedForms::simple),
    },
    Definition {
        rung: Rung::Asymptotic,
        key: "asymptotic",
        meaning: "Monnet's formula for δ (Corollary 1.6)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[],
        method: Method::FormulaInDelta(ClosedForms::asymptotic),
    },
    Definition {
        rung: Rung::ClosedForm,
        key: "closed_form",
        meaning: "Monnet's finer formula (Theorem 1.3)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[],
        method: Method::Formula(|forms| Ok(forms.closed_form())),
    },
    Definition {
        rung: Rung::Totient,
        key: "totient",
        meaning: "totient ratio ≤ N·M_E (Corollary 3.11)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[],
        method: Method::LargestNorm(Criterion::Totient),
    },
    Definition {
        rung: Rung::Valloni,
        key: "valloni",
        meaning: "Valloni's test, H¹ bounded (Lemma 3.3)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[],
        method: Method::LargestNorm(Criterion::Valloni),
    },
    Definition {
        rung: Rung::Exact,
        key: "exact",
        meaning: "#G_I ≤ N, H¹ computed (Theorem 2.10)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Degree,
        rests_on: &[Dependency::OrderFormula],
        method: Method::LargestNorm(Criterion::Exact),
    },
    Definition {
        rung: Rung::Divides,
        key: "divides",
        meaning: "#G_I divides [kE : E] (Theorem 2.8)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::RelativeDegree,
        rests_on: &[Dependency::OrderFormula],
        method: Method::LargestNorm(Criterion::Divides),
    },
    Definition {
        rung: Rung::ClassField,
        key: "class_field",
        meaning: "K3 class field inside kE (Theorem 2.8)",
        bounds: BrauerGroup::FixedOverCompositum,
        needs: Knowledge::Field,
        rests_on: &[Dependency::OrderFormula],
        method: Method::LargestNorm(Criterion::ClassField),
    },
    Definition {
        rung: Rung::Descent,
        key: "descent",
        meaning: "Br(X̄)^{G_k}, the classes fixed over k",
        bounds: BrauerGroup::FixedOverK,
        needs: Knowledge::Degree,
        rests_on: &[Dependency::OrderFormula, Dependency::Descent],
        method: Method::FixedPoints(|_, _, _| 0),
    },
    Definition {
        rung: Rung::Image,
        key: "image",
        meaning: "Br X / Br_1 X, the classes that come from X",
        bounds: BrauerGroup::Transcendental,
        needs: Knowledge::Degree,
        rests_on: &[Dependency::OrderFormula, Dependency::Descent],
        method: Method::FixedPoints(Case::lowering_at_large_places),
    },
];

impl Rung {
    /// Every rung, from the weakest to the sharpest.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        TABLE.iter().map(|definition| definition.rung)
    }

    /// Whether this rung bounds a group over k itself, and so is in [`OverK`](crate::OverK).
    pub fn is_over_k(self) -> bool {
        self.definition().bounds != BrauerGroup::FixedOverCompositum
    }

    /// The criterion under which this rung is the largest norm, if there is one.
    pub fn criterion(self) -> Option<Criterion> {
        match self.definition().method {
            Method::LargestNorm(criterion) => Some(criterion),
            _ => None,
        }
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &TABLE[self as usize]
    }

    pub(crate) fn key(self) -> &'static str {
        self.definition().key
    }

    /// The theorems that the rung rests on.
    pub(crate) fn theorems(self) -> Dependencies {
        let ours = self.definition().rests_on.iter();
        ours.fold(Dependency::ValloniMonnet.into(), |all, &one| all | one)
    }

    /// What the rung rests on for one field and one base. PARI reads any base field but Q.
    pub(crate) fn depends_on(self, field: &Arithmetic, base: &Base) -> Dependencies {
        let is_from_pari = base.knowledge() == Knowledge::Field && base.n() > 1;
        self.theorems()
            | base.order().theorems()
            | field.depends_on()
            | is_from_pari.then_some(Dependency::Pari)
    }

    /// The text of the key `rests_on`, which only a rung over k has.
    pub(crate) fn rests_on(self, is_maximal: bool) -> Option<&'static str> {
        self.is_over_k().then_some(if is_maximal { THEOREMS_OVER_K } else { THEOREMS_FOR_ORDERS })
    }

    pub(crate) fn over_k() -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|rung| rung.is_over_k())
    }

    /// The lowering from I to J, if this rung's groups are the fixed points (O_E/J)^Γ.
    pub(crate) fn lowering(self) -> Option<Lowering> {
        match self.definition().method {
            Method::FixedPoints(lowering) => Some(lowering),
            _ => None,
        }
    }
}

impl fmt::Display for Rung {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.key())
    }
}

impl fmt::Display for BrauerGroup {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::FixedOverCompositum => "Br(X̄)^{G_K}",
            Self::FixedOverK => "Br(X̄)^{G_k}",
            Self::Transcendental => "Br X / Br_1 X",
        })
    }
}

impl Criterion {
    /// The rung that the largest norm under this criterion gives.
    pub(crate) fn rung(self) -> Rung {
        Rung::all().find(|rung| rung.criterion() == Some(self)).expect("each criterion has a row")
    }
}

impl Base {
    /// The rungs for which this base says enough of k.
    pub(crate) fn rungs(&self) -> impl Iterator<Item = Rung> {
        Rung::all().filter(|rung| rung.definition().needs <= self.knowledge())
    }

    /// The criteria for which this base says enough of k, with the sharpest last.
    pub(crate) fn criteria(&self) -> impl Iterator<Item = Criterion> {
        self.rungs().filter_map(Rung::criterion)
    }

    /// The criterion that gives *the* bound, wherever one number or one list is wanted.
    pub(crate) fn sharpest_criterion(&self) -> Criterion {
        self.criteria().last().expect("a degree alone allows some criteria")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_stands_at_its_rung_and_has_its_key_in_json() {
        for (i, Definition { rung, key, .. }) in TABLE.iter().enumerate() {
            assert_eq!((*rung as usize, serde_json::json!(rung)), (i, serde_json::json!(key)));
        }
    }
}
