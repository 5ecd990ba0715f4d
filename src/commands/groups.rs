//! The distinct groups O_E/I.

use super::selection::{Selection, Wanted};
use crate::{Group, Ideal, Options, Rows, ideal::group, support::Result};

/// The distinct groups O_E/I over the ideals of a selection, by increasing size.
///
/// Br(X̄)^{G_K} is one of them for K = kE, and Br X / Br₁ X is a subgroup of one.
///
/// # Errors
///
/// As for [`ideals`](crate::ideals).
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
    let rows = selection.owned(selection.by_norm(Wanted::OneForEachGroup, options)?);
    let proof = rows.proof();
    Ok(rows.map_in_batches(move || {
        move |example: Ideal| {
            let invariants = example.group();
            Group {
                name: group::name(&invariants),
                invariants,
                size: example.norm().clone(),
                example,
                rests_on: None,
                proof,
            }
        }
    }))
}
