//! The command `bound`: every rung, over one base or over a range of degrees.

use crate::{
    field::{CmField, FieldRecord, Options, OrderTerms},
    ideal::Ideal,
    run::{Batch, Rows, Stage},
    rungs::{
        Attained, Base, Bound, BoundsRecord, CmOrder, Delta, Kept, Ladder, NotComputed, Orbits,
        OverK, Rung,
        attained::attained,
        base,
        cases::{self, unless_left_out},
        climb::ladder,
    },
    support::{Dependencies, Dependency, Limit, Result},
};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};
use std::{ops::RangeInclusive, sync::Arc};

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
    compared(field, base, delta, true, options)
}

/// The result of `bound`. Comparing with any order can double the time, so it is optional here.
pub(crate) fn compared(
    field: &CmField,
    base: &Base,
    delta: Option<&Delta>,
    with_any_order: bool,
    options: &Options,
) -> Result<Bounds> {
    let orbits = unless_left_out(Orbits::new(&field.ring, base.n(), options))?;
    let (found, kept) = with_orbits(field, &orbits, base, delta, options)?;
    let (Ok(orbits), OverK::Bounded { .. }, true) = (&orbits, &found.over_k, with_any_order) else {
        return Ok(found);
    };
    let any = unless_left_out(cases::rungs(
        orbits,
        &base.clone().with_order(CmOrder::ANY),
        kept.as_ref(),
    ))?;
    Ok(Bounds { for_any_order: any.ok().and_then(|(any, _)| any.bound(Rung::Image)), ..found })
}

/// In place of the orbits there may stand a reason not to compute the rungs over k.
fn with_orbits(
    field: &CmField,
    orbits: &Result<Orbits, NotComputed>,
    base: &Base,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<(Bounds, Option<Kept>)> {
    let (ladder, kept) = ladder(field.arithmetic(), Some(&field.ring), base, delta, options)?;
    let over_k = match orbits {
        Ok(orbits) => unless_left_out(cases::rungs(orbits, base, kept.as_ref()))?,
        Err(why) => Err(why.clone()),
    };
    let (over_k, with_trivial_gamma) =
        over_k.unwrap_or_else(|why| (OverK::NotComputed(why), false));
    // The rung `exact` of a quadratic order has no witness, and another reason to be smaller.
    let differ = ladder.witness(Rung::Exact).is_some()
        && ladder.bound(Rung::Valloni) != ladder.bound(Rung::Exact);
    let h1_gap = ladder.witness(Rung::Valloni).filter(|_| differ).map(|ideal| {
        let OrderTerms { h1, h1_bound, .. } = OrderTerms::new(&ideal.factors(), field);
        H1Gap { ideal: ideal.clone(), h1, h1_bound }
    });
    let attained = attained(field, base, &ladder, &over_k, with_trivial_gamma, options)?;
    let surfaces = (!attained.is_empty()).then_some(Dependency::Surfaces);
    let depends_on = ladder.depends_on() | over_k.theorems() | surfaces;
    let (field, base, degree, delta) = (field.clone(), base.clone(), base.n(), delta.cloned());
    let for_any_order = None;
    Ok((
        Bounds {
            field,
            base,
            degree,
            delta,
            ladder,
            h1_gap,
            over_k,
            attained,
            depends_on,
            for_any_order,
        },
        kept,
    ))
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
    bound_range_for_order(field, degrees, CmOrder::MAXIMAL, delta, options)
}

/// The ladders of [`bound_range`], for surfaces with CM by this order in place of O_E.
///
/// # Errors
///
/// As for [`bound_range`], or if the order does not belong to the field.
pub fn bound_range_for_order(
    field: &CmField,
    degrees: RangeInclusive<u128>,
    order: CmOrder,
    delta: Option<&Delta>,
    options: &Options,
) -> Result<Rows<Bounds>> {
    const BATCH: usize = 16;
    let base = move |degree| Base::degree(degree).map(|base| base.with_order(order));
    let total = base::count_degrees(&degrees, Limit::Degrees)?;
    let (first, last) = (*degrees.start(), *degrees.end());
    // The last degree is the one that could be past a limit.
    let (highest, _) = ladder(field.arithmetic(), None, &base(last)?, delta, options)?;
    let unwatched = options.unwatched();
    let orbits = unless_left_out(Orbits::new(&field.ring, last, &unwatched).and_then(|orbits| {
        Limit::DegreesOverK.check(total)?;
        // Aut(E) is needed only at the multiples of h0, but no row may then fail for lack of it.
        let h0 = field.k3_class_number();
        if last / h0 * h0 >= first.into() {
            field.ring.symmetry(options)?;
        }
        Ok(orbits)
    }))?;
    options.handle().advance(Stage::Degrees, 0, total)?;
    let depends_on = highest.depends_on() | orbits.is_ok().then(|| Rung::Image.theorems());
    let shared = Arc::new((field.clone(), orbits, delta.cloned(), unwatched));
    let batches = degrees.step_by(BATCH).map(move |start| {
        let shared = Arc::clone(&shared);
        Batch::new(total.min((start - first) as u64 + BATCH as u64), move |found| {
            let (field, orbits, delta, options) = &*shared;
            (start..=last).take(BATCH).try_for_each(|degree| {
                with_orbits(field, orbits, &base(degree)?, delta.as_ref(), options)
                    .map(|(bounds, _)| found(bounds))
            })
        })
    });
    Ok(Rows::new(batches, (Stage::Degrees, total), options.handle(), depends_on))
}

/// What [`bound`](crate::bound) returns: a ladder, with the question that it answers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// The CM field E.
    pub field: CmField,
    /// What is known of k.
    pub base: Base,
    /// The N of the bounds: the degree, the relative degree, or \[k : Q\].
    pub degree: u128,
    /// The δ of [`Rung::Asymptotic`].
    pub delta: Option<Delta>,
    /// The bounds on Br(X̄)^{G_K}, with K = kE.
    pub ladder: Ladder,
    /// Why [`Rung::Exact`] is below [`Rung::Valloni`], if it is.
    pub h1_gap: Option<H1Gap>,
    /// The sharper rungs, which bound groups over k itself.
    pub over_k: OverK,
    /// The rungs that are known to be sharp. Another may be so too.
    pub attained: Vec<Attained>,
    /// What the rungs rest on, and the claims that they are attained. The ladder alone needs less.
    pub depends_on: Dependencies,
    /// [`Rung::Image`] for [`CmOrder::ANY`], to compare. Only [`bound`](crate::bound) gives it, and
    /// only beside [`OverK::Bounded`]. It rests on [`Dependency::Orders`] too.
    pub for_any_order: Option<Bound>,
}

impl Bounds {
    /// The smallest bound on #(Br X / Br₁ X): [`Rung::Image`], or without it the ladder's sharpest.
    pub fn smallest(&self) -> Bound {
        self.over_k.bound(Rung::Image).unwrap_or_else(|| self.ladder.sharpest().clone())
    }

    /// Each rung with its bound: those of the ladder, and then those over k.
    pub fn rungs(&self) -> impl Iterator<Item = (Rung, Bound)> {
        self.ladder.rungs().map(|(rung, bound)| (rung, bound.clone())).chain(self.over_k.rungs())
    }
}

/// An ideal that passes while #H¹ is only bounded, and fails once it is known: see [`Bounds`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct H1Gap {
    /// The witness of [`Rung::Valloni`].
    pub ideal: Ideal,
    /// The order of the ideal's Tate cohomology group H¹.
    pub h1: BigUint,
    /// The bound on #H¹ in Monnet's Lemma 3.3.
    pub h1_bound: BigUint,
}

impl Serialize for Bounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct WithAttained<'a> {
            #[serde(flatten)]
            bounds: BoundsRecord,
            depends_on: Dependencies,
            attained: &'a [Attained],
        }
        let field = FieldRecord::new(&self.field);
        let bounds = BoundsRecord::new(field, &self.base, &self.ladder, Some(&self.over_k));
        WithAttained { bounds, depends_on: self.depends_on, attained: &self.attained }
            .serialize(serializer)
    }
}
