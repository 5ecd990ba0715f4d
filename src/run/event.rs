//! What a call tells of itself as it runs.

use crate::support::printable::printable;
use serde::{Deserialize, Serialize};
use std::fmt;

/// What a [`Control`](crate::Control)'s watcher is told.
///
/// ```
/// use k3brauer::{Control, Event};
///
/// let control = Control::new().watch(|event| {
///     if let Event::Progress { stage, done, total: Some(total), .. } = event {
///         eprintln!("{stage}: {done} of {total}");
///     }
/// });
/// # assert!(!control.is_cancelled());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A stage has begun, or has moved on.
    #[non_exhaustive]
    Progress {
        /// What is being done.
        stage: Stage,
        /// How much is done, in the unit of `total`.
        done: u64,
        /// How much there is to do, if that is known or can be estimated.
        total: Option<u64>,
    },
    /// A sweep's file already holds some of its work, or all.
    #[non_exhaustive]
    Resumed {
        /// How many fields were done.
        fields: u64,
        /// The percentage of the sweep that is done, rounded down: 100 only if nothing is left.
        percent: u8,
    },
    /// A sweep could not do one field, now or in the run that wrote its file.
    Failed(Failure),
    /// A sweep file cannot be locked, so nothing keeps another process from using it meanwhile.
    Unlocked,
    /// A sweep has tried the failed fields of its file again.
    #[non_exhaustive]
    Retried {
        /// How many fields were tried again.
        fields: u64,
        /// How many fields succeeded this time.
        mended: u64,
    },
    /// A sweep file has no digest, so it may have lost rows unnoticed. The first releases wrote none.
    Unchecked,
    /// A file cannot be flushed to the disk, so a power cut may lose more than the last seconds.
    Unsynced,
}

impl Event {
    /// If the event says that some safeguard is missing, this says so in a clause.
    pub fn caution(&self) -> Option<&'static str> {
        match self {
            Self::Unlocked => Some("this file system has no locks, so the files are used unlocked"),
            Self::Unsynced => {
                Some("this file system cannot flush files, so a power cut may lose them")
            }
            Self::Unchecked => Some(
                "a sweep file has no digest, being old or cut short, so it was not checked for lost or altered rows",
            ),
            _ => None,
        }
    }
}

/// A part of a call that can take long: see [`Event::Progress`]. It prints as a few words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// gp works out the invariants of a field.
    Field,
    /// gp works out K3 class groups or class fields.
    ClassFields,
    /// Ψ(L_δ), a product over the primes up to 1/δ.
    Constants,
    /// The search for the largest norms over one base.
    Search,
    /// The ladders of a range of degrees.
    Degrees,
    /// Counting ideals.
    Count,
    /// Finding and sorting ideals.
    Sort,
    /// Handing out ideals or groups.
    List,
    /// Recomputing orders in gp.
    Verify,
    /// Listing the fields of a family.
    Family,
    /// Reading a list of fields or a sweep file.
    Read,
    /// The fields of a sweep. The unit is a |D|, or an entry of a list.
    Sweep,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Field => "computing the field in gp",
            Self::ClassFields => "computing class groups in gp",
            Self::Constants => "multiplying over primes",
            Self::Search => "searching",
            Self::Degrees => "searching each degree",
            Self::Count => "counting",
            Self::Sort => "sorting",
            Self::List => "listing",
            Self::Verify => "verifying",
            Self::Family => "listing the fields",
            Self::Read => "reading",
            Self::Sweep => "sweeping",
        })
    }
}

/// An entry of a sweep that gave no bound: see [`Event::Failed`]. The sweep does not cover it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The entry's line in the list, counted from 1, if it came from a list.
    pub line: Option<usize>,
    /// The start of the entry's text.
    pub text: String,
    /// What went wrong.
    pub cause: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let place = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        write!(f, "{place}`{}`: {}", printable(&self.text), printable(&self.cause))
    }
}
