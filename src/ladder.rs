//! The ladder of bounds: the closed forms, and the largest norm under each criterion.

use crate::{
    Base, CmField, Criterion, Ideal, Proof,
    base::Kind,
    class_field::Composita,
    closed_form::{ClosedForms, Delta},
    error::Result,
    search,
};
use num_bigint::BigUint;
use std::fmt;

/// One way to bound #(Br X / Br₁ X). Theorem numbers are Monnet's; N is the degree of the base.
///
/// ```
/// use k3brauer::{Base, CmField, Rung};
///
/// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
/// assert_eq!(ladder.bound(Rung::ClosedForm).unwrap().to_string(), "9800");
/// assert_eq!(Rung::ClosedForm.to_string(), "closed_form");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rung {
    /// Theorem 1.2.
    Simple,
    /// Corollary 1.6, for a given δ. It stands beside the ladder: it can be above `Simple`.
    Asymptotic,
    /// Theorem 1.3.
    ClosedForm,
    /// The largest norm under [`Criterion::Totient`].
    Totient,
    /// The largest norm under [`Criterion::Valloni`].
    Valloni,
    /// The largest norm under [`Criterion::Exact`].
    Exact,
    /// The largest norm under [`Criterion::Divides`].
    Divides,
    /// The largest norm under [`Criterion::ClassField`].
    ClassField,
}

impl Rung {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Simple => "simple",
            Self::Asymptotic => "asymptotic",
            Self::ClosedForm => "closed_form",
            Self::Totient => "totient",
            Self::Valloni => "valloni",
            Self::Exact => "exact",
            Self::Divides => "divides",
            Self::ClassField => "class_field",
        }
    }
}

impl fmt::Display for Rung {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.key())
    }
}

/// What a rung proves. The smaller bound is the stronger.
///
/// ```
/// use k3brauer::{Base, Bound, CmField};
///
/// let field: CmField = "Q(sqrt(-23))".parse()?;
/// assert_eq!(field.ladder(&Base::degree(2)?)?.sharpest(), &Bound::NoSurface);
/// assert_eq!(field.ladder(&Base::degree(3)?)?.sharpest(), &Bound::AtMost(92u32.into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    /// No ideal is permissible, so no such surface exists over such a base.
    NoSurface,
    /// #(Br X / Br₁ X) is at most this.
    AtMost(BigUint),
}

impl Bound {
    pub(crate) fn value(&self) -> Option<&BigUint> {
        match self {
            Self::NoSurface => None,
            Self::AtMost(value) => Some(value),
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoSurface => f.pad("none"),
            Self::AtMost(value) => value.fmt(f),
        }
    }
}

/// Every bound that holds for one CM field and one base.
///
/// ```
/// use k3brauer::{Base, CmField};
///
/// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
/// assert_eq!(ladder.sharpest().to_string(), "50");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ladder {
    /// From the weakest to the sharpest; never empty.
    pub(crate) steps: Vec<Step>,
    /// [K : E] for each compositum K, if the base is a field.
    pub(crate) relative_degrees: Vec<u32>,
    proof: Proof,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub rung: Rung,
    pub bound: Bound,
    pub witness: Option<Ideal>,
}

impl Ladder {
    pub(crate) fn new(field: &CmField, base: &Base, delta: Option<&Delta>) -> Result<Self> {
        let forms = ClosedForms::new(field, base.n());
        let closed = |rung, value: Option<BigUint>| Step {
            rung,
            bound: value.map_or(Bound::NoSurface, Bound::AtMost),
            witness: None,
        };
        let mut steps = vec![closed(Rung::Simple, forms.as_ref().map(ClosedForms::simple))];
        steps.extend(delta.map(|delta| {
            closed(Rung::Asymptotic, forms.as_ref().map(|forms| forms.asymptotic(delta)))
        }));
        steps.push(closed(Rung::ClosedForm, forms.as_ref().map(ClosedForms::closed_form)));

        let composita = match &base.0 {
            Kind::Field(k) => Some(Composita::new(field, k)?),
            _ => None,
        };
        let mut proof = field.proof();
        for &criterion in base.criteria() {
            let witness = match (&composita, criterion) {
                (Some(composita), Criterion::Divides | Criterion::ClassField) => {
                    let (mut ideals, needs) = composita.ideals(criterion)?;
                    proof = proof.and(needs);
                    ideals.pop()
                }
                _ => search::largest(&base.condition(field, criterion)?)?,
            };
            let bound = witness
                .as_ref()
                .map_or(Bound::NoSurface, |ideal| Bound::AtMost(ideal.norm().clone()));
            steps.push(Step { rung: criterion.rung(), bound, witness });
        }
        Ok(Self {
            steps,
            relative_degrees: composita.map_or_else(Vec::new, |all| all.degrees),
            proof,
        })
    }

    fn step(&self, rung: Rung) -> Option<&Step> {
        self.steps.iter().find(|step| step.rung == rung)
    }

    /// Each rung with its bound, from the weakest to the sharpest.
    ///
    /// ```
    /// let ladder = "Q(i)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// let bounds: Vec<String> = ladder.rungs().map(|(_, bound)| bound.to_string()).collect();
    /// assert_eq!(bounds, ["118098", "9800", "800", "100", "50"]);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, &Bound)> {
        self.steps.iter().map(|step| (step.rung, &step.bound))
    }

    /// The bound of one rung, or `None` if the base does not say enough for it.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Rung};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
    /// assert_eq!(ladder.bound(Rung::Valloni).unwrap().to_string(), "100");
    /// assert_eq!(ladder.bound(Rung::ClassField), None);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn bound(&self, rung: Rung) -> Option<&Bound> {
        self.step(rung).map(|step| &step.bound)
    }

    /// An ideal whose norm is the bound, for a searched rung that has one.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Rung};
    ///
    /// let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::degree(1)?)?;
    /// assert_eq!(ladder.witness(Rung::Exact).unwrap().to_string(), "r2*s5");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn witness(&self, rung: Rung) -> Option<&Ideal> {
        self.step(rung)?.witness.as_ref()
    }

    /// The best bound.
    ///
    /// ```
    /// let ladder = "Q(zeta7)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// assert_eq!(ladder.sharpest().to_string(), "448");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn sharpest(&self) -> &Bound {
        &self.steps[self.steps.len() - 1].bound
    }

    /// Whether any rung assumes GRH.
    ///
    /// ```
    /// let ladder = "Q(i)".parse::<k3brauer::CmField>()?.ladder(&k3brauer::Base::degree(1)?)?;
    /// assert_eq!(ladder.proof(), k3brauer::Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.proof
    }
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
        Ladder::new(self, base, None)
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
        Ladder::new(self, base, Some(delta))
    }
}
