//! Climbing the ladder: each rung of the table that bounds the classes fixed over kE.

use super::{
    base::Base,
    class_field::{Composita, Kept},
    closed_form::{ClosedForms, Delta},
    criterion::{self, Criterion, needs_composita},
    ladder::{Bound, Ladder, Rung, Step},
};
use crate::{
    field::{Arithmetic, CmField, Options},
    run::{Control, Stage},
    search,
    support::{Proof, Result},
};
use num_bigint::BigUint;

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
