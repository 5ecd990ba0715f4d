//! The file of a sweep: its format, its lock, its shards and its export.
pub(crate) mod distinct;
pub(crate) mod draft;
pub(crate) mod export;
pub(crate) mod line;
pub(crate) mod locked;
pub(crate) mod reader;
pub(crate) mod seal;
pub(crate) mod shards;
pub(crate) mod store;
pub(crate) mod stored;
