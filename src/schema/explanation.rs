//! One ideal: the terms of its order, its class field, and its verdicts.

use crate::{
    Base, CmField, Criterion, Ideal, Obstacle, Proof,
    ideal::json::{IdealHead, PlaceSummary},
    support::{Text, Texts},
};
use num_bigint::BigUint;
use num_rational::Ratio;
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// What [`explain`](crate::explain) returns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// I, with its norm, its order #G_I and its group.
    #[serde(flatten, serialize_with = "without_factors")]
    pub ideal: Ideal,
    /// What each place of I contributes.
    pub factors: Vec<LocalTerms>,
    /// With [`Detail::ClassField`](crate::Detail::ClassField): G_I from its definition.
    #[serde(flatten)]
    pub class_group: Option<ClassGroup>,
    /// The terms of Theorem 2.10.
    pub terms: OrderTerms,
    /// Whether I passes each criterion that the base allows.
    pub verdicts: BTreeMap<Criterion, bool>,
    /// 1 if I passes [`Criterion::ClassField`] only because gp gave no verdict, and otherwise 0.
    #[serde(rename = "class_field_undecided", skip_serializing_if = "num_traits::Zero::is_zero")]
    pub undecided: usize,
    /// E.
    pub field: CmField,
    /// What is known of k.
    #[serde(flatten)]
    pub base: Base,
    /// What all of this assumes.
    pub proof: Proof,
}

fn without_factors<S: Serializer>(ideal: &Ideal, serializer: S) -> Result<S::Ok, S::Error> {
    IdealHead::new(ideal).serialize(serializer)
}

/// One factor of the ideal of an [`Explanation`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LocalTerms {
    /// Its place.
    #[serde(flatten)]
    pub place: PlaceSummary,
    /// The place's exponent d in the discriminant of E/F, if it is ramified.
    #[serde(skip)]
    pub different_exponent: Option<u32>,
    /// The place's exponent in I.
    pub exponent: u32,
    /// Its share of φ_E(I)/φ_F(J).
    #[serde(with = "Text")]
    pub totient_ratio: BigUint,
    /// The index of the fixed subgroup (Lemmas 3.6 to 3.8).
    #[serde(with = "Text")]
    pub fixed_subgroup_index: BigUint,
    /// Its share of the order formula, with #H¹ only bounded.
    #[serde(with = "Text")]
    pub local_factor_h1_bounded: BigUint,
    /// Its share of #G_I.
    #[serde(with = "Text")]
    pub local_factor: BigUint,
}

/// The terms of the order formula in an [`Explanation`], with J = I ∩ F:
///
/// #G_I = 2·h_E·φ_E(I) / (h_F·φ_F(J)·`unit_ratio`·e(E/F, J)·#H¹).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct OrderTerms {
    /// h_E.
    #[serde(with = "Text")]
    pub class_number: BigUint,
    /// h_F.
    #[serde(with = "Text")]
    pub real_class_number: BigUint,
    /// φ_E(I).
    #[serde(with = "Text")]
    pub totient: BigUint,
    /// φ_F(J).
    #[serde(with = "Text")]
    pub real_totient: BigUint,
    /// φ_E(I)/φ_F(J).
    #[serde(with = "Text")]
    pub totient_ratio: BigUint,
    /// #μ_I: how many roots of unity are 1 modulo I.
    #[serde(with = "Text")]
    pub roots_fixed: u32,
    /// \[O_E^× : O_E^I\] / \[O_F^× : N O_E^I\].
    #[serde(with = "Text")]
    pub unit_ratio: Ratio<BigUint>,
    /// e(E/F, J).
    #[serde(with = "Text")]
    pub ramification: BigUint,
    /// #H¹.
    #[serde(with = "Text")]
    pub h1: BigUint,
    /// The bound on #H¹ of Lemma 3.3.
    #[serde(with = "Text")]
    pub h1_bound: BigUint,
    /// The formula with that bound: at most #G_I.
    #[serde(with = "Text")]
    pub order_h1_bounded: Ratio<BigUint>,
}

/// The K3 class group of an [`Explanation`], as gp finds it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassGroup {
    /// Its invariant factors, each dividing the next.
    pub invariants: Vec<BigUint>,
    /// Its class field, or why that was not built.
    pub class_field: Result<ClassField, NotBuilt>,
}

/// The K3 class field of a [`ClassGroup`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassField {
    /// It defines the field over Q.
    pub polynomial: String,
    /// Such as `Q(zeta8)`, if it is recognised and has one.
    pub name: Option<String>,
    /// What building it assumed, beyond the class group of E.
    pub proof: Proof,
}

/// Why a [`ClassGroup`] has no class field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotBuilt {
    /// The cause.
    pub obstacle: Obstacle,
    /// The cause in words, as the JSON has it.
    pub message: String,
}

impl Serialize for ClassGroup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Record<'a> {
            #[serde(with = "Texts")]
            class_group: Vec<BigUint>,
            class_field: Option<&'a String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            class_field_not_built: Option<&'a String>,
        }
        let built = self.class_field.as_ref();
        let record = Record {
            class_group: self.invariants.clone(),
            class_field: built.ok().map(|field| &field.polynomial),
            class_field_not_built: built.err().map(|why| &why.message),
        };
        record.serialize(serializer)
    }
}
