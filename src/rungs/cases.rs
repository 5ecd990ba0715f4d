//! The cases (Γ, [kE : E]) that a base allows, and the rungs over k that follow from them.
//!
//! By Lemma 1 of docs/proofs/descent.md, kE is Galois over k with group Γ ⊂ Aut(E), and so [kE :
//! E] = N·#Γ/[E : Q]. By Valloni's theorem, h0 divides that number.

use super::{
    base::{Base, Known, NumberField},
    class_field::{Composita, Kept, stabilisers},
    criterion::Criterion,
    descent::{
        self,
        case::{Case, Lowering},
        orbits::Orbits,
        subgroup::Subgroup,
    },
    ladder::Bound,
    over_k::{NoSurface, NotComputed, OverK},
    table::Rung,
};
use crate::{
    field::Arithmetic,
    ideal::Ideal,
    run::Control,
    support::{Error, Result},
};
use itertools::Itertools;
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
    let whole = |gamma| Case::new(gamma, degree);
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
            let case = |ideal| Case { within: Some(ideal), ..Case::new(gamma, *degree) };
            cases.extend(Ideal::maximal(ideals.clone()).into_iter().map(case));
        }
    }
    Ok(match (cases.is_empty(), any_galois) {
        (false, _) => Ok(cases),
        (true, true) => Err(NoSurface::ClassField),
        (true, false) => Err(NoSurface::CompositumNotGalois),
    })
}

/// For a base that is a degree, a bound that is at least a rung's, with no use of gp. It allows a
/// surface exactly when the rung does.
pub(crate) fn ceiling(
    field: &Arithmetic,
    base: &Base,
    lowering: Lowering,
    control: &Control,
) -> Result<Bound> {
    let unknown = || Error::Inconsistent("the automorphisms of a field are not counted".into());
    let field = (field, field.automorphisms().ok_or_else(unknown)?);
    let ceiling =
        descent::ceiling(field, (base.n() as u32, base.index(field.0)?), lowering, control)?;
    Ok(ceiling.map_or(Bound::NoSurface, Bound::AtMost))
}

/// The rungs over k, and whether a field k that contains E reaches the bound `descent`.
pub(crate) fn rungs(orbits: &Orbits, base: &Base, kept: Option<&Kept>) -> Result<(OverK, bool)> {
    let (field, control) = (&orbits.ring.arithmetic, orbits.options.handle());
    let order = base.quadratic_order(field)?;
    let no_surface = |why| Ok((OverK::NoSurface(why), false));
    let too_many_classes = || match order {
        Some(order) => NoSurface::Genus { classes: order.classes_in_genus.into() },
        None => NoSurface::ClassNumber { k3_class_number: field.k3_class_number().clone() },
    };
    let cases = match base.0 {
        _ if order.is_some_and(|order| !base.n().is_multiple_of(order.classes_in_genus.into())) => {
            Err(too_many_classes())
        }
        // k can be kE, and fixed points are a subgroup. So Γ = 1 has the largest groups.
        Known::RelativeDegree(degree) => Ok(vec![Case::new(Subgroup::TRIVIAL, degree)]),
        _ => cases(orbits, base, kept)?,
    };
    let index = base.index(field)?;
    let cases = match cases {
        Ok(cases) => Vec::from_iter(cases.into_iter().map(|case| Case { index, ..case })),
        Err(why) => return no_surface(why),
    };
    let lowerings = Vec::from_iter(Rung::all().filter_map(Rung::lowering));
    let Some(largest) = descent::largest(orbits, &cases, &lowerings)? else {
        return no_surface(too_many_classes());
    };
    if base.order().is_maximal() {
        let with_trivial_gamma = largest[0].case.gamma == Subgroup::TRIVIAL;
        return Ok((
            OverK::bounded(largest.into_iter().flat_map(|one| one.group)),
            with_trivial_gamma,
        ));
    }
    let mut bounds = Vec::from_iter(largest.into_iter().map(|one| one.bound));
    if let Some(order) = order {
        // The order's own table ignores class fields, so over a field either bound may be smaller.
        for (rung, bound) in Rung::over_k().zip(&mut bounds) {
            let kinds = cases.iter().map(|case| (case.gamma, case.relative_degree)).dedup();
            let own = kinds.map(|kind| order.dividing(kind, rung.definition().bounds, control));
            match own.process_results(|own| own.flatten().max())? {
                Some(own) => *bound = own.min(bound.clone()),
                None => return no_surface(too_many_classes()),
            }
        }
    }
    Ok((OverK::sizes(bounds), false))
}
