//! Bounds over many fields: in parallel, in order, and resumably.

mod abelian;
mod draft;
mod export;
pub(crate) mod family;
pub(crate) mod job;
pub(crate) mod line;
mod locked;
pub(crate) mod merge;
mod quartic;
pub(crate) mod reader;
#[cfg(feature = "cli")]
pub(crate) mod rebuild;
mod retry;
pub(crate) mod run;
pub(crate) mod sample;
mod scope;
mod search;
mod shards;
mod sink;
mod store;
pub(crate) mod stored;
pub(crate) mod tally;
mod worker;
