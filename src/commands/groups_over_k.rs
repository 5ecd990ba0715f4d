//! The groups that a rung over k allows.

use super::bound;
use crate::{
    Base, CmField, Criterion, FixedGroup, Group, GroupsOverK, Options, OverK, Rung, Stage,
    ideal::group,
    rungs::{
        descent::{self, orbits::Orbits},
        over_k,
    },
    support::{Error, Result},
};

/// The groups that Br(X̄)^{G_k} can be, for [`Rung::Descent`]; or for [`Rung::Image`], groups of
/// which Br X / Br₁ X is a subgroup of one. They rest on the theorems of [`OverK`].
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
    if !rung.is_over_k() {
        return Err(Error::invalid(format!(
            "{rung} is no rung over k: those are descent and image"
        )));
    }
    let orbits = Orbits::new(field, options);
    let kept = over_k::kept(&orbits, base)?;
    let proof = kept.as_ref().map_or(field.proof(), |kept| kept.proof);
    let cases = over_k::cases(&orbits, base, kept.as_ref())?;
    options.handle().begin(Stage::Search)?;
    let row = |FixedGroup { bound, group, ideal }| {
        options.handle().check()?;
        Ok(Group {
            name: group::name(&group),
            invariants: group,
            size: bound,
            example: ideal,
            rests_on: Some(OverK::RESTS_ON),
            proof,
        })
    };
    let groups = descent::groups(&orbits, cases.as_deref().unwrap_or_default(), rung)?;
    let groups = groups.into_iter().map(row).collect::<Result<_>>()?;
    let valloni = bound::under(field.arithmetic(), base, Criterion::Valloni, options.handle())?;
    let undecided = kept.map_or(0, |kept| kept.undecided);
    Ok(GroupsOverK { rung, groups, valloni, no_surface: cases.err(), proof, undecided })
}
