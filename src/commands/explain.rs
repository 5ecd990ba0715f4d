//! Taking one ideal apart.

use crate::{
    Base, ClassField, ClassGroup, CmField, Explanation, Ideal, LocalTerms, NotBuilt, Obstacle,
    Options, OrderTerms, PlaceSummary, Proof, Stage,
    field::{catalogue, terms::Terms},
    ideal::{
        factors::{self, Factor},
        place::Formula,
    },
    rungs::{
        class_field::{ClassFields, Composita},
        criteria::{self, needs_composita},
    },
    support::{Error, Result},
};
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
    let factors = ideal.factors();
    if !factors.iter().all(|factor| field.arithmetic().has_place(factor.place))
        || Ideal::new(&factors, field.arithmetic().global()) != *ideal
    {
        return Err(Error::invalid(format!("{ideal} is an ideal of another field than {field}")));
    }
    let (class_group, mut proof) = match detail {
        Detail::Formula => (None, field.proof()),
        Detail::ClassField => {
            class_group(field, ideal, options).map(|(group, proof)| (Some(group), proof))?
        }
    };
    let (mut verdicts, mut undecided) = (BTreeMap::new(), 0);
    for &criterion in base.criteria() {
        options.handle().check()?;
        let passes = match needs_composita(base, criterion) {
            Some(k) => {
                let kept = Composita::new(field, k, options)?.among(ideal, criterion)?;
                (proof, undecided) = (proof.and(kept.proof), kept.undecided.min(1));
                !kept.union().is_empty()
            }
            None => criteria::condition(field.arithmetic(), base, criterion)?.holds_for(&factors),
        };
        verdicts.insert(criterion, passes);
    }
    Ok(Explanation {
        ideal: ideal.clone(),
        factors: factors.iter().map(local_terms).collect(),
        class_group,
        terms: order_terms(field, &factors),
        verdicts,
        undecided,
        field: field.clone(),
        base: base.clone(),
        proof,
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

fn order_terms(field: &CmField, ideal: &[Factor]) -> OrderTerms {
    let terms = Terms::new(ideal, field);
    OrderTerms {
        order_h1_bounded: terms.order_with(&terms.h1_bound, field),
        class_number: field.class_numbers().class_number.clone(),
        real_class_number: field.class_numbers().real_class_number.clone(),
        totient: terms.totient,
        real_totient: terms.real_totient,
        totient_ratio: factors::local_product(ideal, Formula::TotientRatio),
        roots_fixed: terms.roots_fixed,
        unit_ratio: terms.unit_ratio,
        ramification: terms.ramification,
        h1: terms.h1,
        h1_bound: terms.h1_bound,
    }
}

fn class_group(field: &CmField, ideal: &Ideal, options: &Options) -> Result<(ClassGroup, Proof)> {
    options.handle().begin(Stage::ClassFields)?;
    let class_fields = ClassFields::new(field, options);
    let (group, mut proof) = (class_fields.class_group(ideal)?, class_fields.proof()?);
    let not_built = |obstacle: Obstacle| NotBuilt { obstacle, message: obstacle.to_string() };
    let class_field = match class_fields.class_field(ideal, &group) {
        Ok(Ok((polynomial, needs))) => {
            proof = proof.and(needs);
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
    Ok((ClassGroup { invariants: group.invariants, class_field }, proof))
}
