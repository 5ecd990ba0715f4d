//! Climbing the ladder: each rung of the table that bounds the classes fixed over kE.

use super::{
    base::Base,
    class_field::{Composita, Kept},
    closed_form::{ClosedForms, Delta},
    criterion::{Criterion, condition, needs_composita},
    descent::subgroup::Subgroup,
    ladder::{Bound, Ladder, Step},
    table::{Method, Rung},
};
use crate::{
    field::{Arithmetic, CmField, Options, Ring},
    run::{Control, Stage},
    search,
    support::{Dependencies, Result},
};
use itertools::Itertools;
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
        let (value, witness) = match own_bound(field, base, rung, kept.as_ref(), control)? {
            Some(own) => (value.min(own.value().cloned()), None),
            None => (value, witness),
        };
        depends_on |= rung.depends_on(field, base);
        steps.push(Step { rung, bound: value.map_or(Bound::NoSurface, Bound::AtMost), witness });
    }
    let composita = kept.iter().flat_map(|kept| &kept.by_compositum);
    let relative_degrees = composita.map(|&(degree, _)| degree).collect();
    let undecided = kept.as_ref().map_or(0, |kept| kept.undecided);
    Ok((Ladder { steps, relative_degrees, depends_on, undecided }, kept))
}

/// The bound from the local table of a quadratic order, for the rungs from `exact` on.
///
/// The rungs of O_E hold for every order as well (Theorem 3 of docs/proofs/orders.md).
fn own_bound(
    field: &Arithmetic,
    base: &Base,
    rung: Rung,
    kept: Option<&Kept>,
    control: &Control,
) -> Result<Option<Bound>> {
    let Some(order) = base.quadratic_order(field)?.filter(|_| rung >= Rung::Exact) else {
        return Ok(None);
    };
    let dividing =
        |degree| order.dividing((Subgroup::TRIVIAL, degree), rung.definition().bounds, control);
    let value = match kept {
        _ if rung == Rung::Exact => order.exact(base.n(), control)?,
        Some(kept) => {
            let each = kept.by_compositum.iter().map(|&(degree, _)| dividing(degree));
            each.process_results(|each| each.flatten().max())?
        }
        None => dividing(base.n() as u32)?,
    };
    Ok(Some(value.map_or(Bound::NoSurface, Bound::AtMost)))
}

/// The bound of one searched rung, without the others. Its criterion must not need k itself.
pub(crate) fn under(
    field: &Arithmetic,
    base: &Base,
    criterion: Criterion,
    control: &Control,
) -> Result<Bound> {
    if let Some(own) = own_bound(field, base, criterion.rung(), None, control)? {
        return Ok(own);
    }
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
