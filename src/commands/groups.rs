//! The command `groups`: the distinct groups O_E/I, or those that a rung over k allows.

use super::selection::{Selection, Wanted};
use crate::{
    field::{CmField, Options},
    ideal::{Ideal, group},
    run::{Rows, Stage},
    rungs::{Base, Bound, Criterion, FixedGroup, NoSurface, Orbits, Rung, cases, climb, descent},
    support::{Dependencies, Error, Proof, Result, Text, Texts},
};
use itertools::Itertools;
use num_bigint::BigUint;
use serde::Serialize;

/// The distinct groups O_E/I over the ideals of a selection, by increasing size.
///
/// Br(X̄)^{G_K} is one of them for K = kE, and Br X / Br₁ X is a subgroup of one.
///
/// # Errors
///
/// The errors are those of [`ideals`](crate::ideals).
///
/// ```
/// use k3brauer::{Base, Options, Selection, groups};
///
/// let mut selection = Selection::new(&"Q(i)".parse()?, &Base::degree(1)?);
/// selection.saturated = true;
/// let rows = groups(&selection, &Options::new())?.collect::<Result<Vec<_>, _>>()?;
/// let names: Vec<&str> = rows.iter().map(|group| group.name.as_str()).collect();
/// assert_eq!(names, ["Z/2", "(Z/2)^2", "(Z/4)^2", "Z/3 × Z/6", "Z/5 × Z/10"]);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn groups(selection: &Selection, options: &Options) -> Result<Rows<Group>> {
    let rows = selection.ideals(Wanted::OneForEachGroup, options)?;
    let used = rows.depends_on();
    Ok(rows.map_in_batches(move || move |ideal: Ideal| Group::new(ideal.group(), ideal, used)))
}

/// A row of [`groups`](crate::groups): a finite abelian group O_E/I. In [`GroupsOverK`] it is (O_E/J)^Γ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// The invariant factors of the group, each dividing the next.
    #[serde(rename = "group", with = "Texts")]
    pub invariants: Vec<BigUint>,
    /// The name of the group, such as `(Z/2)^2 × Z/6`.
    pub name: String,
    /// The order of the group.
    #[serde(with = "Text")]
    pub size: BigUint,
    /// The first ideal that gives the group.
    #[serde(with = "Text")]
    pub example: Ideal,
    /// The theorems that the rung rests on, if it is a rung over k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rests_on: Option<&'static str>,
    /// Whether the list assumes GRH.
    pub proof: Proof,
    /// What the list rests on.
    pub depends_on: Dependencies,
}

impl Group {
    fn new(invariants: Vec<BigUint>, example: Ideal, depends_on: Dependencies) -> Self {
        let (name, size) = (group::name(&invariants), invariants.iter().product());
        Self {
            invariants,
            name,
            size,
            example,
            rests_on: None,
            proof: depends_on.proof(),
            depends_on,
        }
    }
}

/// What [`groups_over_k`](crate::groups_over_k) returns. Its JSON is the bare list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct GroupsOverK {
    /// The rung, which is [`Rung::Descent`] or [`Rung::Image`].
    #[serde(skip)]
    pub rung: Rung,
    /// The groups by increasing size. The example of each is a saturated ideal.
    pub groups: Vec<Group>,
    /// Why the list is empty, if it is.
    #[serde(skip)]
    pub no_surface: Option<NoSurface>,
    /// The rung [`Rung::Valloni`], which needs neither theorem.
    #[serde(skip)]
    pub valloni: Bound,
    /// Whether the list assumes GRH.
    #[serde(skip)]
    pub proof: Proof,
    /// What the list rests on.
    #[serde(skip)]
    pub depends_on: Dependencies,
    /// How many ideals were kept in doubt: see [`Ladder::undecided`](crate::Ladder::undecided).
    #[serde(skip)]
    pub undecided: usize,
}

/// The groups that Br(X̄)^{G_k} can be, for [`Rung::Descent`]; or for [`Rung::Image`], groups of
/// which Br X / Br₁ X is a subgroup of one. They rest on the theorems of [`OverK`](crate::OverK).
///
/// # Errors
///
/// For any other rung, for E of degree above 20, for a degree above 10^9 or more than 10^6 groups,
/// or if gp is needed and fails.
///
/// ```
/// use k3brauer::{Base, Options, Rung, groups_over_k};
///
/// let found = groups_over_k(&"Q(sqrt(-7))".parse()?, &Base::degree(1)?, Rung::Descent, &Options::new())?;
/// let names: Vec<&str> = found.groups.iter().map(|group| group.name.as_str()).collect();
/// assert_eq!(names, ["trivial", "Z/2", "Z/4", "Z/7", "Z/14"]);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn groups_over_k(
    field: &CmField,
    base: &Base,
    rung: Rung,
    options: &Options,
) -> Result<GroupsOverK> {
    let Some(lowering) = rung.lowering() else {
        let others = Rung::over_k().join(" and ");
        return Err(Error::invalid(format!("{rung} is no rung over k: those are {others}")));
    };
    base.order().expect_maximal()?;
    let orbits = Orbits::new(&field.ring, base.n(), options)?;
    let kept = cases::kept(&orbits, base)?;
    let depends_on =
        rung.depends_on(field.arithmetic(), base) | kept.as_ref().map(|kept| kept.depends_on);
    let cases = cases::cases(&orbits, base, kept.as_ref())?;
    options.handle().begin(Stage::Search)?;
    let rests_on = rung.rests_on(true);
    let row = |FixedGroup { group, ideal, .. }| {
        options
            .handle()
            .check()
            .map(|()| Group { rests_on, ..Group::new(group, ideal, depends_on) })
    };
    let groups = descent::groups(&orbits, cases.as_deref().unwrap_or_default(), lowering)?;
    let groups = groups.into_iter().map(row).collect::<Result<_>>()?;
    let valloni = climb::under(field.arithmetic(), base, Criterion::Valloni, options.handle())?;
    let (undecided, proof) = (kept.map_or(0, |kept| kept.undecided), depends_on.proof());
    Ok(GroupsOverK { rung, groups, valloni, no_surface: cases.err(), proof, depends_on, undecided })
}
