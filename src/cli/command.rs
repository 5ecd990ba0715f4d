//! The command line, for a program that embeds it or must give the same JSON.
//!
//! A few results quote an error, and the command's wording of one names its flags. The functions
//! here are the library's, with that wording. Their summaries also keep enough points for a plot.

use crate::{
    commands::{self, Detail, Explanation, Previewed},
    field::{CmField, Options},
    ideal::Ideal,
    lists::FieldList,
    run::Rows,
    rungs::{Base, Rung},
    support::{Caller, Limit, Result},
    sweep::{Merge, Summary, Sweep},
};

pub use super::program::main;
pub use crate::{commands::question::field_and_order, sweep::file::distinct::check_distinct};

/// Reads the field of `ideals`, `groups` or `verify`, or with a rung over k that of `groups_over_k`.
///
/// # Errors
///
/// Those of [`CmField::parse_with`]. A limit of the list is tested first, as a class group is slow.
pub fn field_to_list(
    text: &str,
    base: &Base,
    rung: Option<Rung>,
    options: &Options,
) -> Result<CmField> {
    let (of_base, of_field) = match rung {
        Some(_) => (Limit::DegreeOverK, Limit::FieldDegreeOverK),
        None => (Limit::ListingDegree, Limit::FieldDegree),
    };
    of_base.check(base.n())?;
    CmField::parse_within(text, of_field, options)
}

/// Calls [`crate::explain`] with the command's wording, and fails as that function does.
pub fn explain(
    field: &CmField,
    ideal: &Ideal,
    base: &Base,
    detail: Detail,
    options: &Options,
) -> Result<Explanation> {
    commands::explain(field, ideal, base, detail, &with_flags(options))
}

/// Calls [`crate::sweep()`] with the command's wording, and fails as that function does.
pub fn sweep(request: Sweep, options: &Options) -> Result<Summary> {
    crate::sweep::sweep(&Sweep { sample_points: true, ..request }, &with_flags(options))
}

/// Calls [`crate::merge`], keeping points for a plot, and fails as that function does.
pub fn merge(request: Merge, options: &Options) -> Result<Summary> {
    crate::sweep::merge(&Merge { sample_points: true, ..request }, options)
}

/// Calls [`crate::preview`] with the command's wording.
pub fn preview(list: FieldList, options: &Options) -> Rows<Previewed> {
    commands::preview(list, &with_flags(options))
}

fn with_flags(options: &Options) -> Options {
    options.clone().worded_for(Caller::CommandLine)
}
