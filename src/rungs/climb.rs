//! Climbing the ladder: each rung of the table that bounds the classes fixed over kE.

use super::{
    base::Base,
    class_field::{Composita, Kept},
    closed_form::{ClosedForms, Delta},
    criterion::{Criterion, condition, needs_composita},
    ladder::{Bound, Ladder, Step},
    table::Method,
};
use crate::{
    field::{Arithmetic, CmField, Options, Ring},
    run::{Control, Stage},
    search,
    support::{Dependencies, Result},
};
use std::sync::Arc;

/// The ladder of a field. Only a base that is a field needs the ring, and then the ladder comes
/// with the ideals that its last rung kept.
pub(crate) fn ladder(
    field: &Arithmetic,
    ring: Option<&Arc<Ring>>,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<(Ladder, Option<Kept>)> {
    let (control, forms) = (options.handle(), ClosedForms::new(field, base.n()));
    let (mut steps, mut depends_on, mut kept) = (Vec::new(), Dependencies::NONE, None::<Kept>);
    for rung in base.rungs() {
        let (value, witness) = match (rung.definition().method, delta) {
            (Method::Formula(formula), _) => (forms.as_ref().map(formula).transpose()?, None),
            (Method::FormulaInDelta(formula), Some(delta)) => {
                (forms.as_ref().map(|forms| formula(forms, delta, control)).transpose()?, None)
            }
            (Method::LargestNorm(criterion), _) => {
                control.begin(Stage::Search)?;
                let largest = match ring.zip(needs_composita(base, criterion)) {
                    Some((ring, k)) => {
                        let kept =
                            kept.insert(Composita::new(ring, k, options)?.ideals(criterion)?);
                        depends_on |= kept.depends_on;
                        kept.union().pop()
                    }
                    None => search::largest(&condition(field, base, criterion)?, control)?,
                };
                (largest.as_ref().map(|ideal| ideal.norm().clone()), largest)
            }
            (Method::FormulaInDelta(_), None) | (Method::FixedPoints(_), _) => continue,
        };
        depends_on |= rung.depends_on(field, base);
        steps.push(Step { rung, bound: value.map_or(Bound::NoSurface, Bound::AtMost), witness });
    }
    let composita = kept.iter().flat_map(|kept| &kept.by_compositum);
    let relative_degrees = composita.map(|&(degree, _)| degree).collect();
    let undecided = kept.as_ref().map_or(0, |kept| kept.undecided);
    Ok((Ladder { steps, relative_degrees, depends_on, undecided }, kept))
}

/// The bound of one searched rung, without the others. Its criterion must not need k itself.
pub(crate) fn under(
    field: &Arithmetic,
    base: &Base,
    criterion: Criterion,
    control: &Control,
) -> Result<Bound> {
    let largest = search::largest(&condition(field, base, criterion)?, control)?;
    Ok(largest.map_or(Bound::NoSurface, |ideal| Bound::AtMost(ideal.norm().clone())))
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
        Ok(ladder(self.arithmetic(), Some(&self.ring), base, None, &base.options())?.0)
    }

    /// The bounds of [`ladder`](Self::ladder), and also [`Asymptotic`](crate::Rung::Asymptotic) for this δ.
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
        Ok(ladder(self.arithmetic(), Some(&self.ring), base, Some(delta), &base.options())?.0)
    }
}
