//! For each command, which table shows its value, and with what heading and notes.

pub(crate) mod bound;
pub(crate) mod constants;
pub(crate) mod explain;
pub(crate) mod field;
pub(crate) mod groups;
pub(crate) mod ideals;
pub(crate) mod preview;
pub(crate) mod summary;
pub(crate) mod uniform;
pub(crate) mod verify;
