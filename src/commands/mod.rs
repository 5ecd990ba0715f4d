//! Each command has a file here, with its function and the value that it returns.
//!
//! The serde form of that value is the one definition of the command's JSON. An integer that can
//! pass 2^53 is written as a string.

pub(crate) mod bound;
pub(crate) mod constants;
pub(crate) mod explain;
mod field;
pub(crate) mod groups;
pub(crate) mod ideals;
pub(crate) mod preview;
pub(crate) mod question;
#[cfg(feature = "cli")]
pub(crate) mod rebuild_catalogue;
pub(crate) mod selection;
pub(crate) mod stretch;
pub(crate) mod uniform;
pub(crate) mod verify;

pub use bound::{Bounds, H1Gap, bound, bound_range, bound_range_for_order};
pub use constants::{Constants, constants};
pub use explain::{ClassField, ClassGroup, Detail, Explanation, LocalTerms, NotBuilt, explain};
pub use field::{FieldDescription, FieldPlace, field};
pub use groups::{Group, GroupsOverK, groups, groups_over_k};
pub use ideals::{Count, Generators, Ideals, ListedIdeal, count_ideals, ideals};
pub use preview::{Previewed, ReadAs, preview};
pub use selection::Selection;
pub use uniform::{UniformBound, uniform};
pub use verify::{Mismatch, Verification, over_k::RungCheck, verify};
