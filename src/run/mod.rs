//! Running a long call: its threads, its progress, cancelling it, and handing out its rows.

pub(crate) mod control;
pub(crate) mod event;
pub(crate) mod parallel;
pub(crate) mod rows;
pub(crate) mod stopwatch;

pub use control::Control;
pub(crate) use control::lock;
pub use event::{Event, Failure, Stage};
pub(crate) use rows::Batch;
pub use rows::Rows;
