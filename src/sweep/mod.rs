//! Bounds over many fields: in parallel, in order, and resumably.

pub(crate) mod families;
pub(crate) mod file;
pub(crate) mod finding;
pub(crate) mod job;
pub(crate) mod merge;
mod retry;
pub(crate) mod row;
pub(crate) mod run;
pub(crate) mod sample;
pub(crate) mod summary;
pub(crate) mod tally;
mod worker;

pub use file::stored::{SweepFile, read_sweep};
pub use merge::{Merge, merge};
pub use row::SweepRow;
pub use run::{Sweep, sweep};
pub use summary::{DegreeSummary, Summary};
pub use {families::Family, job::Shard};
pub(crate) use {
    finding::{Finding, Outcome},
    job::Job,
};
