//! One function for each command. Each joins a field and a base to the searches below.

pub(crate) mod bound;
pub(crate) mod constants;
pub(crate) mod explain;
pub(crate) mod field;
pub(crate) mod groups;
pub(crate) mod ideals;
pub(crate) mod preview;
#[cfg(feature = "cli")]
pub(crate) mod rebuild_catalogue;
pub(crate) mod selection;
pub(crate) mod stretch;
pub(crate) mod verify;
