//! Bounds over many fields: in parallel, in order, and resumably.

mod abelian;
pub(crate) mod family;
pub(crate) mod file;
pub(crate) mod finding;
pub(crate) mod job;
pub(crate) mod merge;
mod quartic;
mod retry;
pub(crate) mod row;
pub(crate) mod run;
pub(crate) mod sample;
mod scope;
mod search;
mod sink;
pub(crate) mod summary;
pub(crate) mod tally;
mod worker;

pub use file::stored::{SweepFile, read_sweep};
pub use merge::{Merge, merge};
pub use row::SweepRow;
pub use run::{Sweep, sweep};
pub use summary::{DegreeSummary, Summary};
pub use {family::Family, job::Shard};
