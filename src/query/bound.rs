//! Climbing the ladder.

use super::criteria::{self, needs_composita};
use crate::{
    Base, Bound, Bounds, CmField, Control, H1Gap, Ladder, Limit, Options, Rows, Rung, Stage, base,
    class_field::Composita,
    closed_form::{ClosedForms, Delta},
    error::Result,
    field::terms::Terms,
    ladder::Step,
    rows::Batch,
    search,
};
use num_bigint::BigUint;
use std::{ops::RangeInclusive, sync::Arc};

/// The ladder of bounds on #(Br X / Br₁ X), for K3 surfaces X over the base with CM by O_E.
///
/// With a δ it has [`Rung::Asymptotic`] too.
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
/// assert_eq!(serde_json::to_value(&found).unwrap()["bounds"]["closed_form"], "9800");
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn bound(
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<Bounds> {
    let ladder = ladder(field, base, delta, options)?;
    let differ = ladder.bound(Rung::Valloni) != ladder.bound(Rung::Exact);
    let h1_gap = ladder.witness(Rung::Valloni).filter(|_| differ).map(|ideal| {
        let Terms { h1, h1_bound, .. } = Terms::new(&ideal.factors(), field);
        H1Gap { ideal: ideal.clone(), h1, h1_bound }
    });
    Ok(Bounds {
        h1_gap,
        field: field.clone(),
        base: base.clone(),
        degree: base.n(),
        delta: delta.cloned(),
        ladder,
    })
}

/// The ladder over any number field of each degree in a range.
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
    let proof = ladder(field, &Base::degree(last)?, delta, options)?.proof();
    options.handle().advance(Stage::Degrees, 0, total)?;
    let shared = Arc::new((field.clone(), delta.cloned(), options.unwatched()));
    let batches = degrees.step_by(BATCH).map(move |start| {
        let shared = Arc::clone(&shared);
        Batch::new(total.min((start - first) as u64 + BATCH as u64), move |found| {
            let (field, delta, options) = &*shared;
            (start..=last).take(BATCH).try_for_each(|degree| {
                bound(field, &Base::degree(degree)?, delta.as_ref(), options).map(&mut *found)
            })
        })
    });
    Ok(Rows::new(batches, (Stage::Degrees, total), options.handle(), proof))
}

fn ladder(
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<Ladder> {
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

    let (mut proof, mut relative_degrees) = (field.proof(), Vec::new());
    for &criterion in base.criteria() {
        control.begin(Stage::Search)?;
        let witness = match needs_composita(base, criterion) {
            Some(k) => {
                let composita = Composita::new(field, k, options)?;
                let (mut ideals, needs) = composita.ideals(criterion)?;
                (proof, relative_degrees) = (proof.and(needs), composita.degrees);
                ideals.pop()
            }
            None => search::largest(&criteria::condition(field, base, criterion)?, control)?,
        };
        steps.push(Step {
            rung: criterion.rung(),
            bound: Bound::reached_by(witness.as_ref()),
            witness,
        });
    }
    Ok(Ladder { steps, relative_degrees, sharpest: base.sharpest_criterion().rung(), proof })
}

/// The ladder's sharpest bound over any field of one degree, without the other rungs.
pub(crate) fn sharpest(field: &CmField, degree: u128, control: &Control) -> Result<Bound> {
    let base = Base::degree(degree)?;
    let largest =
        search::largest(&criteria::condition(field, &base, base.sharpest_criterion())?, control)?;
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
        ladder(self, base, None, &base.options())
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
        ladder(self, base, Some(delta), &base.options())
    }
}
