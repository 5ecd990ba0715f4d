//! The command `explain`: the terms of the order formula for one ideal, and its verdicts.

use crate::{
    field::{CmField, Options, OrderTerms, catalogue},
    ideal::{Factor, Formula, Ideal, PlaceSummary, json::IdealHead},
    run::Stage,
    rungs::{
        Base, ClassFields, Composita, Criterion, Obstacle, Rung,
        criterion::{self, needs_composita},
    },
    support::{Caller, Dependencies, Error, Proof, Result, Setting, Text},
};
use num_bigint::BigUint;
use serde::{Serialize, Serializer, ser::SerializeMap};
use std::collections::BTreeMap;

/// How far [`explain`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Detail {
    /// The terms of the order formula, and the verdicts.
    Formula,
    /// Also the K3 class group from its definition, and its class field. This needs gp.
    ClassField,
}

/// Each term of the order formula for one ideal, and its verdict under each criterion.
///
/// # Errors
///
/// If the ideal is of another field, or gp is needed and fails.
///
/// ```
/// use k3brauer::{Base, CmField, Criterion, Detail, Options, explain};
///
/// let field: CmField = "Q(i)".parse()?;
/// let ten = explain(&field, &field.ideal("10")?, &Base::degree(1)?, Detail::ClassField, &Options::new())?;
/// assert_eq!((ten.terms.h1, ten.terms.h1_bound), (2u32.into(), 4u32.into()));
/// assert!(ten.verdicts[&Criterion::Valloni] && !ten.verdicts[&Criterion::Exact]);
/// assert_eq!(ten.class_group.unwrap().class_field.unwrap().polynomial, "x^4 + 3*x^2 + 1");
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn explain(
    field: &CmField,
    ideal: &Ideal,
    base: &Base,
    detail: Detail,
    options: &Options,
) -> Result<Explanation> {
    base.order().expect_maximal()?;
    let factors = ideal.factors();
    if !factors.iter().all(|factor| field.arithmetic().has_place(factor.place))
        || Ideal::new(&factors, field.arithmetic().global()) != *ideal
    {
        return Err(Error::invalid(format!("{ideal} is an ideal of another field than {field}")));
    }
    let mut depends_on = Rung::Exact.depends_on(field.arithmetic(), base);
    let class_group = (detail == Detail::ClassField)
        .then(|| class_group(field, ideal, &mut depends_on, options))
        .transpose()?;
    let (mut verdicts, mut undecided) = (BTreeMap::new(), 0);
    for criterion in base.criteria() {
        options.handle().check()?;
        let passes = match needs_composita(base, criterion) {
            Some(k) => {
                let kept = Composita::new(&field.ring, k, options)?.among(ideal, criterion)?;
                (depends_on, undecided) = (depends_on | kept.depends_on, kept.undecided.min(1));
                !kept.union().is_empty()
            }
            None => criterion::condition(field.arithmetic(), base, criterion)?.holds_for(&factors),
        };
        verdicts.insert(criterion, passes);
    }
    Ok(Explanation {
        ideal: ideal.clone(),
        factors: factors.iter().map(local_terms).collect(),
        class_group,
        terms: OrderTerms::new(&factors, field),
        verdicts,
        undecided,
        field: field.clone(),
        base: base.clone(),
        proof: depends_on.proof(),
        depends_on,
    })
}

fn local_terms(&Factor { place, exponent }: &Factor) -> LocalTerms {
    LocalTerms {
        place: PlaceSummary::new(place),
        different_exponent: place.different_exponent(),
        exponent,
        totient_ratio: place.local_factor(Formula::TotientRatio, exponent),
        fixed_subgroup_index: place.fixed_subgroup_index(exponent),
        local_factor_h1_bounded: place.local_factor(Formula::BoundedH1, exponent),
        local_factor: place.local_factor(Formula::Exact, exponent),
    }
}

fn class_group(
    field: &CmField,
    ideal: &Ideal,
    used: &mut Dependencies,
    options: &Options,
) -> Result<ClassGroup> {
    options.handle().begin(Stage::ClassFields)?;
    let class_fields = ClassFields::new(&field.ring, options);
    let group = class_fields.class_group(ideal)?;
    *used |= class_fields.depends_on()?;
    let not_built = |obstacle: Obstacle| {
        let [timeout, certify] =
            [Setting::Timeout, Setting::Certify].map(|setting| options.caller.writes(setting));
        let message = match obstacle {
            _ if options.caller == Caller::Rust => obstacle.to_string(),
            Obstacle::TimedOut => format!("{obstacle}; allow more with {timeout}"),
            Obstacle::NeedsGrh => {
                format!("PARI assumes GRH to build it, and {certify} forbids that")
            }
            _ => obstacle.to_string(),
        };
        NotBuilt { obstacle, message }
    };
    let class_field = match class_fields.class_field(ideal, &group) {
        Ok(Ok((polynomial, needs))) => {
            *used |= needs;
            let known = catalogue::recognise(&polynomial).map(CmField::new).transpose()?;
            let name = known.filter(|known| known.to_string() != known.polynomial());
            Ok(ClassField {
                polynomial: polynomial.to_string(),
                name: name.map(|known| known.to_string()),
                proof: needs,
            })
        }
        Ok(Err(obstacle)) => Err(not_built(obstacle)),
        Err(Error::GpTimeout(_)) => Err(not_built(Obstacle::TimedOut)),
        Err(error @ (Error::GpFailed(_) | Error::GpKilled(_))) => {
            Err(NotBuilt { obstacle: Obstacle::Failed, message: error.to_string() })
        }
        Err(error) => return Err(error),
    };
    Ok(ClassGroup { invariants: group.invariants, class_field })
}

/// What [`explain`](crate::explain) returns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The ideal I, with its norm, its order #G_I and its group.
    #[serde(flatten, serialize_with = "without_factors")]
    pub ideal: Ideal,
    /// What each place of I contributes.
    pub factors: Vec<LocalTerms>,
    /// The group G_I from its definition, if [`Detail::ClassField`] asks for it.
    #[serde(flatten)]
    pub class_group: Option<ClassGroup>,
    /// The terms of Theorem 2.10.
    pub terms: OrderTerms,
    /// Whether I passes each criterion that the base allows.
    pub verdicts: BTreeMap<Criterion, bool>,
    /// 1 if I passes [`Criterion::ClassField`] only because gp gave no verdict, and otherwise 0.
    #[serde(rename = "class_field_undecided", skip_serializing_if = "num_traits::Zero::is_zero")]
    pub undecided: usize,
    /// The CM field E.
    pub field: CmField,
    /// What is known of k.
    #[serde(flatten)]
    pub base: Base,
    /// Whether any of the explanation assumes GRH.
    pub proof: Proof,
    /// What the whole explanation rests on.
    pub depends_on: Dependencies,
}

fn without_factors<S: Serializer>(ideal: &Ideal, serializer: S) -> Result<S::Ok, S::Error> {
    IdealHead::new(ideal).serialize(serializer)
}

/// One factor of the ideal of an [`Explanation`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LocalTerms {
    /// The place of the factor.
    #[serde(flatten)]
    pub place: PlaceSummary,
    /// The place's exponent d in the discriminant of E/F, if it is ramified.
    #[serde(skip)]
    pub different_exponent: Option<u32>,
    /// The place's exponent in I.
    pub exponent: u32,
    /// The factor's share of φ_E(I)/φ_F(J).
    #[serde(with = "Text")]
    pub totient_ratio: BigUint,
    /// The index of the fixed subgroup (Lemmas 3.6 to 3.8).
    #[serde(with = "Text")]
    pub fixed_subgroup_index: BigUint,
    /// The factor's share of the order formula, with #H¹ only bounded.
    #[serde(with = "Text")]
    pub local_factor_h1_bounded: BigUint,
    /// The factor's share of #G_I.
    #[serde(with = "Text")]
    pub local_factor: BigUint,
}

/// The K3 class group of an [`Explanation`], as gp finds it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassGroup {
    /// The invariant factors of the group, each dividing the next.
    pub invariants: Vec<BigUint>,
    /// The K3 class field, or why it was not built.
    pub class_field: Result<ClassField, NotBuilt>,
}

/// The K3 class field of a [`ClassGroup`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassField {
    /// A polynomial that defines the class field over Q.
    pub polynomial: String,
    /// A name such as `Q(zeta8)`, if the class field is recognised and has one.
    pub name: Option<String>,
    /// What building the class field assumed, beyond the class group of E.
    pub proof: Proof,
}

/// Why a [`ClassGroup`] has no class field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotBuilt {
    /// What kept the class field from being built.
    pub obstacle: Obstacle,
    /// The cause in words, as the JSON has it.
    pub message: String,
}

impl Serialize for ClassGroup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = serializer.serialize_map(None)?;
        keys.serialize_entry(
            "class_group",
            &Vec::from_iter(self.invariants.iter().map(BigUint::to_string)),
        )?;
        let built = self.class_field.as_ref();
        keys.serialize_entry("class_field", &built.ok().map(|field| &field.polynomial))?;
        if let Err(why) = built {
            keys.serialize_entry("class_field_not_built", &why.message)?;
        }
        keys.end()
    }
}
