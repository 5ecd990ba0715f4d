//! The preview of a list, which shows how each piece of its file was read.

use crate::{
    field::Options,
    lists::{FieldList, LeftOut, ListEntry, Omission},
    run::{Batch, Rows, Stage},
    support::{Dependencies, Result, Text, excerpt},
};
use itertools::{Either, Itertools};
use serde::Serialize;

const BATCH: usize = 64;

/// Each entry of a list with its field, and each piece of the file that was left out, in order.
///
/// No ideal is searched for and no class group computed, but some fields need gp to be recognised.
/// The rows end with an error only if that gp is missing, or the call is cancelled.
///
/// ```
/// use k3brauer::{Omission, Options, ReadAs, preview, read_list};
///
/// let options = Options::new();
/// let rows = preview(read_list("# mine\nQ(sqrt(-7))\nx^2 - 2\n", &options)?, &options);
/// let rows = rows.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(rows[0].read_as, ReadAs::Skipped(Omission::Comment));
/// assert_eq!(rows[1].read_as, ReadAs::Polynomial("x^2 - x + 2".into()));
/// assert!(matches!(rows[2].read_as, ReadAs::Error(_)));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn preview(list: FieldList, options: &Options) -> Rows<Previewed> {
    let (total, mut done, own) =
        ((list.entries.len() + list.left_out.len()) as u64, 0, options.unwatched());
    let line = |piece: &Either<ListEntry, LeftOut>| {
        piece.as_ref().either(|entry| entry.line, |rest| Some(rest.line))
    };
    let pieces = (list.entries.into_iter().map(Either::Left))
        .merge_by(list.left_out.into_iter().map(Either::Right), move |a, b| line(a) <= line(b));
    let batches = pieces.batching(move |pieces| {
        let (some, options) = (pieces.take(BATCH).collect_vec(), own.apart());
        done += some.first().map(|_| some.len() as u64)?;
        Some(Batch::new(done, move |found| {
            some.into_iter().try_for_each(|piece| row(piece, &options).map(&mut *found))
        }))
    });
    Rows::new(batches, (Stage::Read, total), options.handle(), Dependencies::NONE)
}

fn row(piece: Either<ListEntry, LeftOut>, options: &Options) -> Result<Previewed> {
    let entry = match piece {
        Either::Left(entry) => entry,
        Either::Right(LeftOut { line, text, reason }) => {
            return Ok(Previewed { line: Some(line), text, read_as: ReadAs::Skipped(reason) });
        }
    };
    let field = entry.spelled_with(options).and_then(|spelled| entry.recognised(&spelled, options));
    let (text, read_as) = match field {
        Ok(field) => (entry.text, ReadAs::Polynomial(field.polynomial().to_string())),
        Err(error) if error.is_not_the_fields_fault() => return Err(error),
        Err(error) => (excerpt(&entry.text), ReadAs::Error(options.describe(&error))),
    };
    Ok(Previewed { line: entry.line, text, read_as })
}

/// A row of [`preview`](crate::preview): an entry of a list, or a piece of its file that was left out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Previewed {
    /// The line of the piece in its file, from 1.
    pub line: Option<usize>,
    /// The text of the piece.
    pub text: String,
    /// What the piece was read as.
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
    /// The piece holds no field.
    Skipped(#[serde(with = "Text")] Omission),
    /// The entry would fail in a sweep, for this reason.
    Error(String),
}
