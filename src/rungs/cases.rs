//! The cases (Γ, [kE : E]) that a base allows, and the rungs over k that follow from them.
//!
//! By Lemma 1 of docs/proofs/descent.md, kE is Galois over k with group Γ ⊂ Aut(E), and so [kE :
//! E] = N·#Γ/[E : Q]. By Valloni's theorem, h0 divides that number.

use super::{
    base::{Base, Known, NumberField},
    class_field::{Composita, Kept, stabilisers},
    criterion::Criterion,
    descent::{self, case::Case, orbits::Orbits, subgroup::Subgroup},
    over_k::{NoSurface, NotComputed, OverK},
    table::Rung,
};
use crate::{
    ideal::Ideal,
    support::{Error, Result},
};
use num_integer::Integer;

/// Every case that the base allows, the smaller Γ first for a degree; or why there is none.
pub(crate) type Cases = Result<Vec<Case>, NoSurface>;

/// Turns a limit or a failure of gp into a reason to leave out the rungs over k. The others stand.
pub(crate) fn unless_left_out<T>(outcome: Result<T>) -> Result<Result<T, NotComputed>> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(error @ (Error::Cancelled | Error::Io { .. })) => Err(error),
        Err(error) => Ok(Err(error
            .limit()
            .map_or_else(|| NotComputed::Gp(error.to_string()), NotComputed::Limit))),
    }
}

/// The ideals of the criterion `ClassField`, if the base is a field.
pub(crate) fn kept(orbits: &Orbits, base: &Base) -> Result<Option<Kept>> {
    let Known::Field(k) = &base.0 else { return Ok(None) };
    Composita::new(&orbits.ring, k, &orbits.options)?.ideals(Criterion::ClassField).map(Some)
}

/// The cases that the base allows. If the base is a field, `kept` must come from [`kept`].
pub(crate) fn cases(orbits: &Orbits, base: &Base, kept: Option<&Kept>) -> Result<Cases> {
    let field = &orbits.ring.arithmetic;
    let (degree, h0) = (base.n() as u32, field.k3_class_number());
    // h0 divides [kE : E], which divides N.
    if !num_bigint::BigUint::from(degree).is_multiple_of(h0) {
        return Ok(Err(NoSurface::ClassNumber { k3_class_number: h0.clone() }));
    }
    let whole = |gamma| Case { gamma, relative_degree: degree, within: None };
    match (&base.0, kept) {
        (Known::Field(k), Some(kept)) => over_field(orbits, k, kept),
        (Known::RelativeDegree(_), _) => {
            Ok(Ok(orbits.subgroups()?.iter().copied().map(whole).collect()))
        }
        _ => {
            let subgroups = orbits.subgroups()?;
            let least_degree = h0 * field.degree() / subgroups[subgroups.len() - 1].order();
            if degree % &least_degree != 0u8.into() {
                return Ok(Err(NoSurface::NotGalois { least_degree }));
            }
            let case = |&gamma| Case::of_degree(gamma, degree, field.degree());
            Ok(Ok(subgroups.iter().filter_map(case).collect()))
        }
    }
}

fn over_field(orbits: &Orbits, k: &NumberField, kept: &Kept) -> Result<Cases> {
    let (field, mut cases, mut any_galois) = (&orbits.ring.arithmetic, Vec::new(), false);
    let gammas = stabilisers(&orbits.ring, k, &orbits.options)?.into_iter().map(Subgroup::new);
    for (gamma, (degree, ideals)) in gammas.zip(&kept.by_compositum) {
        // K is Galois over k exactly when #Γ = [K : k].
        if gamma.order() as usize * k.polynomial.degree() == *degree as usize * field.degree() {
            any_galois = true;
            let case = |ideal| Case { gamma, relative_degree: *degree, within: Some(ideal) };
            cases.extend(Ideal::maximal(ideals.clone()).into_iter().map(case));
        }
    }
    Ok(match (cases.is_empty(), any_galois) {
        (false, _) => Ok(cases),
        (true, true) => Err(NoSurface::ClassField),
        (true, false) => Err(NoSurface::CompositumNotGalois),
    })
}

/// The rungs over k, and whether a field k that contains E reaches the bound `descent`.
pub(crate) fn rungs(orbits: &Orbits, base: &Base, kept: Option<&Kept>) -> Result<(OverK, bool)> {
    let cases = match base.0 {
        // k can be kE, and fixed points are a subgroup. So Γ = 1 has the largest groups.
        Known::RelativeDegree(degree) => {
            Ok(vec![Case { gamma: Subgroup::TRIVIAL, relative_degree: degree, within: None }])
        }
        _ => cases(orbits, base, kept)?,
    };
    let cases = match cases {
        Ok(cases) => cases,
        Err(why) => return Ok((OverK::NoSurface(why), false)),
    };
    let lowerings = Vec::from_iter(Rung::all().filter_map(Rung::lowering));
    let Some(largest) = descent::largest(orbits, &cases, &lowerings)? else {
        let k3_class_number = orbits.ring.arithmetic.k3_class_number().clone();
        return Ok((OverK::NoSurface(NoSurface::ClassNumber { k3_class_number }), false));
    };
    let with_trivial_gamma = largest[0].1.gamma == Subgroup::TRIVIAL;
    Ok((OverK::bounded(largest.into_iter().map(|(group, _)| group)), with_trivial_gamma))
}
