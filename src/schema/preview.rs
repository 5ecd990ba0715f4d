//! What a list was read as.

use crate::{Omission, support::Text};
use serde::Serialize;

/// A row of [`preview`](crate::preview): an entry of a list, or a piece of its file that was left out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Previewed {
    /// Its line in the file, from 1.
    pub line: Option<usize>,
    /// Its text.
    pub text: String,
    /// What became of it.
    #[serde(flatten)]
    pub read_as: ReadAs,
}

/// What became of a piece of a list: see [`Previewed`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReadAs {
    /// The CM field with this reduced polynomial.
    Polynomial(String),
    /// It holds no field.
    Skipped(#[serde(with = "Text")] Omission),
    /// It would fail in a sweep, for this reason.
    Error(String),
}
