//! Climbing the ladder.

pub(crate) mod attained;
pub(crate) mod json;
pub(crate) mod value;

use crate::{
    field::{Arithmetic, CmField, Options, terms::Terms},
    run::{Control, Rows, Stage, rows::Batch},
    rungs::{
        Base, Bound, Criterion, Delta, Ladder, NotComputed, OverK, Rung, base,
        class_field::{Composita, Kept},
        closed_form::ClosedForms,
        criterion::{self, needs_composita},
        descent::orbits::Orbits,
        ladder::Step,
        over_k::{self, unless_left_out},
    },
    search,
    support::{Limit, Proof, Result},
};
use attained::attained;
use num_bigint::BigUint;
use std::{ops::RangeInclusive, sync::Arc};
use value::{Bounds, H1Gap};

/// The ladder of bounds on #(Br X / Br₁ X), for K3 surfaces X over the base with CM by O_E.
///
/// With a δ it has [`Rung::Asymptotic`] too. The sharper rungs of [`OverK`] stand beside it.
///
/// # Errors
///
/// If the base is a field and gp fails, or the degree times M_E is above 10^38.
///
/// ```
/// use k3brauer::{Base, Options, bound};
///
/// let found = bound(&"Q(i)".parse()?, &Base::degree(1)?, None, &Options::new())?;
/// assert_eq!(found.ladder.sharpest().to_string(), "50");
/// assert_eq!(found.smallest().to_string(), "10");
/// assert_eq!(serde_json::to_value(&found).unwrap()["bounds"]["closed_form"], "9800");
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn bound(
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<Bounds> {
    with_over_k(field, &Orbits::new(&field.ring, options), base, delta, None)
}

/// `left_out` is a reason, known already, not to compute the rungs over k.
fn with_over_k(
    field: &CmField,
    orbits: &Orbits,
    base: &Base,
    delta: Option<&Delta>,
    left_out: Option<&NotComputed>,
) -> Result<Bounds> {
    let (ladder, kept) = ladder(field, base, delta, &orbits.options)?;
    let over_k = match left_out {
        Some(why) => Err(why.clone()),
        None => unless_left_out(over_k::rungs(orbits, base, kept.as_ref()))?,
    };
    let (over_k, with_trivial_gamma) =
        over_k.unwrap_or_else(|why| (OverK::NotComputed(why), false));
    let differ = ladder.bound(Rung::Valloni) != ladder.bound(Rung::Exact);
    let h1_gap = ladder.witness(Rung::Valloni).filter(|_| differ).map(|ideal| {
        let Terms { h1, h1_bound, .. } = Terms::new(&ideal.factors(), field);
        H1Gap { ideal: ideal.clone(), h1, h1_bound }
    });
    let found = Bounds {
        h1_gap,
        field: field.clone(),
        base: base.clone(),
        degree: base.n(),
        delta: delta.cloned(),
        ladder,
        over_k,
        attained: Vec::new(),
    };
    Ok(Bounds { attained: attained(&found, with_trivial_gamma, &orbits.options)?, ..found })
}

/// The ladder over any number field of each degree in a range.
///
/// Either every row has the rungs of [`OverK`], or none has.
///
/// # Errors
///
/// Unless the range has from 1 to 10^6 degrees, each of which [`bound`] takes.
///
/// ```
/// use k3brauer::{Options, bound_range};
///
/// let rows = bound_range(&"Q(sqrt(-23))".parse()?, 2..=3, None, &Options::new())?;
/// let rows = rows.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(rows[0].ladder.sharpest(), &k3brauer::Bound::NoSurface);
/// assert_eq!((rows[1].degree, rows[1].ladder.sharpest().to_string()), (3, "92".into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn bound_range(
    field: &CmField,
    degrees: RangeInclusive<u128>,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<Rows<Bounds>> {
    const BATCH: usize = 16;
    let total = base::count_degrees(&degrees, Limit::Degrees)?;
    let (first, last) = (*degrees.start(), *degrees.end());
    // The last degree is the one that could be past a limit.
    let proof = ladder(field, &Base::degree(last)?, delta, options)?.0.proof();
    let can_descend = || {
        over_k::check_limits(field.arithmetic(), last)?;
        Limit::DegreesOverK.check(total)?;
        // Aut(E) is needed only at the multiples of h0, but no row may then fail for lack of it.
        let h0 = field.k3_class_number();
        if last / h0 * h0 >= first.into() { field.ring.symmetry(options).map(drop) } else { Ok(()) }
    };
    let left_out = unless_left_out(can_descend())?.err();
    options.handle().advance(Stage::Degrees, 0, total)?;
    let orbits = Orbits::new(&field.ring, &options.unwatched());
    let shared = Arc::new((field.clone(), orbits, delta.cloned(), left_out));
    let batches = degrees.step_by(BATCH).map(move |start| {
        let shared = Arc::clone(&shared);
        Batch::new(total.min((start - first) as u64 + BATCH as u64), move |found| {
            let (field, orbits, delta, left_out) = &*shared;
            (start..=last).take(BATCH).try_for_each(|degree| {
                with_over_k(
                    field,
                    orbits,
                    &Base::degree(degree)?,
                    delta.as_ref(),
                    left_out.as_ref(),
                )
                .map(&mut *found)
            })
        })
    });
    Ok(Rows::new(batches, (Stage::Degrees, total), options.handle(), proof))
}

/// Over a field, it comes with the ideals that its last rung kept.
pub(crate) fn ladder(
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<(Ladder, Option<Kept>)> {
    climb(field.arithmetic(), field.proof(), Some(field), base, delta, options)
}

/// The ladder in one degree, which needs no ring of integers.
pub(crate) fn ladder_in_degree(
    field: &Arithmetic,
    proof: Proof,
    degree: u128,
    options: &Options,
) -> Result<Ladder> {
    climb(field, proof, None, &Base::degree(degree)?, None, options).map(|(ladder, _)| ladder)
}

fn climb(
    field: &Arithmetic,
    mut proof: Proof,
    with_ring: Option<&CmField>,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<(Ladder, Option<Kept>)> {
    let control = options.handle();
    let forms = ClosedForms::new(field, base.n());
    let closed = |rung, value: Option<BigUint>| Step {
        rung,
        bound: value.map_or(Bound::NoSurface, Bound::AtMost),
        witness: None,
    };
    let mut steps =
        vec![closed(Rung::Simple, forms.as_ref().map(ClosedForms::simple).transpose()?)];
    if let Some(delta) = delta {
        let value = forms.as_ref().map(|forms| forms.asymptotic(delta, control));
        steps.push(closed(Rung::Asymptotic, value.transpose()?));
    }
    steps.push(closed(Rung::ClosedForm, forms.as_ref().map(ClosedForms::closed_form)));

    let (mut relative_degrees, mut last_kept) = (Vec::new(), None);
    for &criterion in base.criteria() {
        control.begin(Stage::Search)?;
        let witness = match with_ring.zip(needs_composita(base, criterion)) {
            Some((field, k)) => {
                let composita = Composita::new(&field.ring, k, options)?;
                let kept = last_kept.insert(composita.ideals(criterion)?);
                (proof, relative_degrees) = (proof.and(kept.proof), composita.degrees);
                kept.union().pop()
            }
            None => search::largest(&criterion::condition(field, base, criterion)?, control)?,
        };
        steps.push(Step {
            rung: criterion.rung(),
            bound: Bound::reached_by(witness.as_ref()),
            witness,
        });
    }
    let sharpest = base.sharpest_criterion().rung();
    let undecided = last_kept.as_ref().map_or(0, |kept| kept.undecided);
    Ok((Ladder { steps, relative_degrees, sharpest, proof, undecided }, last_kept))
}

/// One searched rung, without the others. Its criterion must not need k itself.
pub(crate) fn under(
    field: &Arithmetic,
    base: &Base,
    criterion: Criterion,
    control: &Control,
) -> Result<Bound> {
    let largest = search::largest(&criterion::condition(field, base, criterion)?, control)?;
    Ok(Bound::reached_by(largest.as_ref()))
}

impl CmField {
    /// The bounds on #(Br X / Br₁ X) for K3 surfaces X over the base with CM by O_E.
    ///
    /// # Errors
    ///
    /// If the base is a field and gp fails, or the degree times M_E is above 10^38.
    ///
    /// ```
    /// use k3brauer::{Base, CmField};
    ///
    /// let ladder = "Q(sqrt(-3))".parse::<CmField>()?.ladder(&Base::degree(2)?)?;
    /// assert_eq!(ladder.sharpest().to_string(), "169");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn ladder(&self, base: &Base) -> Result<Ladder> {
        ladder(self, base, None, &base.options()).map(|(ladder, _)| ladder)
    }

    /// As [`ladder`](Self::ladder), with [`Rung::Asymptotic`] for this δ.
    ///
    /// # Errors
    ///
    /// As for [`ladder`](Self::ladder).
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Rung};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder_with_delta(&Base::degree(1)?, &"1/10".parse()?)?;
    /// assert_eq!(ladder.bound(Rung::Asymptotic).unwrap().to_string(), "25418");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn ladder_with_delta(&self, base: &Base, delta: &Delta) -> Result<Ladder> {
        ladder(self, base, Some(delta), &base.options()).map(|(ladder, _)| ladder)
    }
}
