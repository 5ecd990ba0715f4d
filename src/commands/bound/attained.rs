//! Which rungs the table of surfaces shows to be sharp.

use super::value::Bounds;
use crate::{
    field::Options,
    ideal::Ideal,
    rungs::{
        Attained, AttainedBy, ClassFields, Known, Rung,
        descent::surfaces::{self, DefinedOver, Surface},
    },
    support::{Proof, Result},
};
use num_bigint::BigUint;

/// `with_trivial_gamma` says that a k which contains E reaches `descent`.
pub(super) fn attained(
    found: &Bounds,
    with_trivial_gamma: bool,
    options: &Options,
) -> Result<Vec<Attained>> {
    let Some(descent) = found.over_k.witness(Rung::Descent) else { return Ok(Vec::new()) };
    let (surfaces, mut attained) = (surfaces::with_cm_by(&found.field), Vec::new());
    let contains_e = can_contain_e(found);
    let mut twist = None;
    let rungs = [Rung::Exact, Rung::Divides, Rung::ClassField, Rung::Descent];
    for (rung, bound) in found.rungs().filter(|(rung, _)| rungs.contains(rung)) {
        let reaching = surfaces.iter().filter(|surface| {
            least_order(surface, rung, contains_e)
                .is_some_and(|order| Some(&order) == bound.value())
        });
        if let Some(surface) = reaching.min_by_key(|surface| surface.equation.len()) {
            attained.push(Attained { rung, by: by(surface), proof: Proof::Unconditional });
        } else if with_trivial_gamma
            && !surfaces.is_empty()
            && bound.value() == Some(&descent.bound)
        {
            let proof = match twist {
                Some(known) => known,
                None => *twist.insert(can_hold_class_field(found, &descent.ideal, options)?),
            };
            attained.extend(proof.map(|proof| Attained { rung, by: AttainedBy::Twist, proof }));
        }
    }
    Ok(attained)
}

fn can_contain_e(Bounds { field, base, degree, ladder, .. }: &Bounds) -> bool {
    let field_degree = field.degree() as u128;
    match base.0 {
        Known::Degree(_) => degree.is_multiple_of(field_degree),
        Known::RelativeDegree(_) => true,
        Known::Field(_) => {
            ladder.relative_degrees().iter().any(|&m| u128::from(m) * field_degree == *degree)
        }
    }
}

/// A lower bound on the rung's group once the surface is taken over k, if it can be.
fn least_order(surface: &Surface, rung: Rung, contains_e: bool) -> Option<BigUint> {
    let group = match &surface.defined_over {
        _ if contains_e => &surface.fixed_over_e,
        DefinedOver::Rationals { fixed } if rung == Rung::Descent => fixed,
        DefinedOver::Rationals { .. } => &surface.fixed_over_e,
        DefinedOver::CmField { .. } => return None,
    };
    Some(group.iter().product())
}

fn by(surface: &Surface) -> AttainedBy {
    let z_is_a_root_of = match surface.defined_over {
        DefinedOver::Rationals { .. } => None,
        DefinedOver::CmField { polynomial } => Some(polynomial),
    };
    AttainedBy::Surface { equation: surface.equation, z_is_a_root_of }
}

/// A bound keeps an ideal when in doubt, so for a given k this takes a proof of its own.
fn can_hold_class_field(found: &Bounds, ideal: &Ideal, options: &Options) -> Result<Option<Proof>> {
    match &found.base.0 {
        Known::Field(k) => {
            ClassFields::new(&found.field.ring, options).embeds(ideal, &k.polynomial)
        }
        _ => Ok(Some(found.field.proof())),
    }
}
