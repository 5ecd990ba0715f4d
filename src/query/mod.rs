//! One function for each command. Each joins a field and a base to the searches below.

mod attained;
pub(crate) mod bound;
pub(crate) mod constants;
pub(crate) mod criteria;
pub(crate) mod explain;
pub(crate) mod field;
pub(crate) mod groups;
pub(crate) mod groups_over_k;
pub(crate) mod ideals;
pub(crate) mod over_k;
pub(crate) mod preview;
pub(crate) mod selection;
pub(crate) mod stretch;
pub(crate) mod verify;
mod verify_over_k;
