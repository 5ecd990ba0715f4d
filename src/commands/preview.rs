//! The preview of a list, which shows how each piece of its file was read.

use crate::{
    field::Options,
    lists::{Doubt, FieldList, LeftOut, ListEntry, Omission},
    run::{Batch, Rows, Stage},
    support::{Dependencies, Result, Text, excerpt},
};
use itertools::{Either, Itertools};
use serde::Serialize;
use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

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
    let (FieldList { entries, mut left_out, doubts, .. }, own) = (list, options.unwatched());
    let doubts = Arc::new(by_piece(doubts, &entries, &mut left_out));
    let (total, mut done) = ((entries.len() + left_out.len()) as u64, 0);
    let line = |piece: &Either<ListEntry, LeftOut>| {
        piece.as_ref().either(|entry| entry.line, |rest| Some(rest.line))
    };
    let pieces = (entries.into_iter().map(Either::Left))
        .merge_by(left_out.into_iter().map(Either::Right), move |a, b| line(a) <= line(b));
    let batches = pieces.batching(move |pieces| {
        let (some, options, doubts) =
            (pieces.take(BATCH).collect_vec(), own.apart(), Arc::clone(&doubts));
        done += some.first().map(|_| some.len() as u64)?;
        Some(Batch::new(done, move |found| {
            some.into_iter().try_for_each(|piece| row(piece, &doubts, &options).map(&mut *found))
        }))
    });
    Rows::new(batches, (Stage::Read, total), options.handle(), Dependencies::NONE)
}

/// The reason for each doubt, by its line and text.
type Doubts = HashMap<(Option<usize>, String), String>;

/// Gives a row of its own to each doubt that is about no whole piece.
fn by_piece(doubts: Vec<Doubt>, entries: &[ListEntry], left_out: &mut Vec<LeftOut>) -> Doubts {
    let doubts = Doubts::from_iter(
        doubts.into_iter().map(|Doubt { line, text, why }| ((Some(line), text), why)),
    );
    let mut alone = BTreeSet::from_iter(doubts.keys());
    let read = entries.iter().map(|entry| (entry.line, excerpt(&entry.text)));
    let pieces = read.chain(left_out.iter().map(|piece| (Some(piece.line), piece.text.clone())));
    for piece in pieces.take_while(|_| !doubts.is_empty()) {
        alone.remove(&piece);
    }
    let unread = |(line, text): &(Option<usize>, String)| {
        Some(LeftOut { line: (*line)?, text: text.clone(), reason: Omission::Unread })
    };
    left_out.extend(alone.into_iter().filter_map(unread));
    left_out.sort_by_key(|piece| piece.line);
    doubts
}

fn row(piece: Either<ListEntry, LeftOut>, doubts: &Doubts, options: &Options) -> Result<Previewed> {
    let entry = match piece {
        Either::Left(entry) => entry,
        Either::Right(LeftOut { line, text, reason }) => {
            let doubt = doubts.get(&(Some(line), text.clone())).cloned();
            return Ok(Previewed {
                line: Some(line),
                text,
                read_as: ReadAs::Skipped(reason),
                doubt,
            });
        }
    };
    let doubt = doubts.get(&(entry.line, excerpt(&entry.text))).cloned();
    let field = entry.spelled_with(options).and_then(|spelled| entry.recognised(&spelled, options));
    let (text, read_as) = match field {
        Ok(field) => (entry.text, ReadAs::Polynomial(field.polynomial().to_string())),
        Err(error) if error.is_not_the_fields_fault() => return Err(error),
        Err(error) => (excerpt(&entry.text), ReadAs::Error(options.describe(&error))),
    };
    Ok(Previewed { line: entry.line, text, read_as, doubt })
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
    /// Why that is in [`Doubt`], if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doubt: Option<String>,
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
