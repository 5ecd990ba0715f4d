//! The rungs that the tables of explicit surfaces show to be sharp: see docs/proofs/surfaces.md.

use super::{
    base::{Base, Known},
    class_field::ClassFields,
    descent::{
        group::FixedGroup,
        kummer::{self, Kummer},
        surfaces::{self, DefinedOver, Surface},
    },
    ladder::{Bound, Ladder},
    over_k::OverK,
    table::Rung,
};
use crate::{
    field::{CmField, Options},
    support::{Proof, Result},
};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::One;
use serde::Serialize;

/// A rung whose bound is the order of its group for some surface over some k that the base allows.
///
/// That group is Br X / Br₁ X for [`Rung::Image`], Br(X̄)^{G_k} for [`Rung::Descent`], and
/// Br(X̄)^{G_K} for the rungs before those.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Attained {
    /// The rung that is sharp.
    pub rung: Rung,
    /// The surface that attains the rung.
    #[serde(flatten)]
    pub by: AttainedBy,
    /// What the claim assumes, beside the manual's page on surfaces. No bound depends on it.
    pub proof: Proof,
}

/// What shows a rung to be [`Attained`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
#[non_exhaustive]
pub enum AttainedBy {
    /// A surface of the built-in table.
    #[non_exhaustive]
    Surface {
        /// The surface is the minimal model of this affine equation in x, y and t.
        equation: &'static str,
        /// If it is defined over E = Q(z) and not over Q, the polynomial of z.
        z_is_a_root_of: Option<&'static str>,
    },
    /// Some twist of such a surface, over a field that contains E and the rung's K3 class field.
    Twist,
    /// The Kummer surface of the product of two elliptic curves.
    #[non_exhaustive]
    Kummer {
        /// The equations of the curves, in x and y.
        curves: [String; 2],
        /// If the curves are defined over Q(z) and not over Q, the polynomial of z.
        z_is_a_root_of: Option<&'static str>,
    },
}

/// The rungs that are known to be sharp. `with_trivial_gamma` says that a field k which contains E
/// reaches `descent`.
pub(crate) fn attained(
    field: &CmField,
    base: &Base,
    ladder: &Ladder,
    over_k: &OverK,
    with_trivial_gamma: bool,
    options: &Options,
) -> Result<Vec<Attained>> {
    let Some(descent) = over_k.witness(Rung::Descent) else { return Ok(Vec::new()) };
    let (surfaces, mut attained, mut twist) = (surfaces::with_cm_by(field), Vec::new(), None);
    let field_degree = field.degree() as u128;
    let contains_e = match base.0 {
        Known::Degree(degree) => degree.is_multiple_of(field_degree),
        Known::RelativeDegree(_) => true,
        Known::Field(_) => {
            ladder.relative_degrees().iter().any(|&m| u128::from(m) * field_degree == base.n())
        }
    };
    // A bound keeps an ideal when in doubt, so a twist over a given k takes a proof of its own.
    let can_hold_class_field = || match &base.0 {
        Known::Field(k) => {
            ClassFields::new(&field.ring, options).embeds(&descent.ideal, &k.polynomial)
        }
        _ => Ok(Some(field.proof())),
    };
    for rung in [Rung::Exact, Rung::Divides, Rung::ClassField, Rung::Descent] {
        let bound = ladder.bound(rung).cloned().or(over_k.bound(rung));
        let Some(Bound::AtMost(bound)) = bound else { continue };
        let reaches =
            |surface: &&Surface| least_order(surface, rung, contains_e).as_ref() == Some(&bound);
        if let Some(surface) = surfaces.iter().filter(reaches).min_by_key(|one| one.equation.len())
        {
            attained.push(Attained { rung, by: by(surface), proof: Proof::Unconditional });
        } else if with_trivial_gamma && !surfaces.is_empty() && bound == descent.bound {
            let proof = match twist {
                Some(known) => known,
                None => *twist.insert(can_hold_class_field()?),
            };
            attained.extend(proof.map(|proof| Attained { rung, by: AttainedBy::Twist, proof }));
        }
    }
    let kummers = kummer::with_cm_by(field);
    for (rung, order) in [
        (Rung::Descent, (|one| &one.fixed) as fn(&Kummer) -> &BigUint),
        (Rung::Image, |one| &one.odd_image),
    ] {
        let Some(FixedGroup { bound, .. }) = over_k.witness(rung) else { continue };
        if attained.iter().any(|earlier| earlier.rung == rung) {
            continue;
        }
        let reaching = kummers.iter().filter(|one| order(one) == bound);
        let simplest_first =
            reaching.sorted_by_cached_key(|one| (one.degree, one.equations().concat().len()));
        let mut fitting =
            simplest_first.map(|one| Ok(fits(one, base, options)?.then(|| by_kummer(one))));
        let kummer = fitting.find_map(Result::transpose).transpose()?;
        // Any surface attains a bound of 1, so it is enough that one exists.
        let exists =
            |surface: &&Surface| bound.is_one() && least_order(surface, rung, contains_e).is_some();
        let by = kummer.or_else(|| {
            surfaces.iter().filter(exists).min_by_key(|one| one.equation.len()).map(by)
        });
        attained.extend(by.map(|by| Attained { rung, by, proof: Proof::Unconditional }));
    }
    Ok(attained)
}

/// Whether some k that the base allows holds the surface's field. Both groups only grow with k.
fn fits(surface: &Kummer, base: &Base, options: &Options) -> Result<bool> {
    match &base.0 {
        _ if !base.n().is_multiple_of(surface.degree) => Ok(false),
        Known::Field(k) if surface.degree > 1 => {
            let roots = options
                .pari
                .call::<usize>(&format!("#nfroots(in_y({}), {})", k.polynomial, surface.base));
            // No bound depends on the answer, so a failure of gp only drops the claim.
            roots.map(|roots| roots > 0).or_else(|_| options.handle().check().map(|()| false))
        }
        _ => Ok(true),
    }
}

fn by_kummer(surface: &Kummer) -> AttainedBy {
    let z_is_a_root_of = (surface.degree > 1).then_some(surface.base);
    AttainedBy::Kummer { curves: surface.equations(), z_is_a_root_of }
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
