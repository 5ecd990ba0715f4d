//! Opening a sweep file to read it.

use super::{
    line::{Ending, Syntax},
    locked::Locked,
    reader::Reader,
};
use crate::{
    field::Options,
    lists::Doubt,
    run::{Control, Event, Failure},
    rungs::Rung,
    support::{Dependencies, Error, Proof, Result},
    sweep::{Outcome, Summary, SweepRow, sample::Points, tally::Tally},
};
use std::{fs::File, io::BufReader, path::Path};

/// What [`read_sweep`] returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SweepFile {
    /// The fields that the sweep is over, in words.
    pub family: String,
    /// The rows, by position and then by degree.
    pub rows: Vec<SweepRow>,
    /// The entries that gave no bound.
    pub failures: Vec<Failure>,
    /// The first thousand doubts about the list that was swept.
    pub doubts: Vec<Doubt>,
    /// Whether the sweep ran to its end. If not, the rows bound nothing beyond themselves.
    pub finished: bool,
    /// Whether the rows match a digest in the file. One from the first releases has none, nor has
    /// one that stopped in the middle of a write; such a file may have lost rows.
    pub checked: bool,
    /// Whether the file assumes GRH. A field can be ruled out under GRH, and so have no row that says so.
    pub proof: Proof,
    /// What the file rests on.
    pub depends_on: Dependencies,
    /// The rung that the sweep follows. With one over k, each row has both of those.
    pub rung: Rung,
}

/// Reads a sweep file of any release, in JSON Lines or CSV, finished or not.
///
/// # Errors
///
/// If the file is missing, altered, damaged, in use by a sweep, or no sweep file.
///
/// ```
/// use k3brauer::{Family, Options, Sweep, read_sweep, sweep};
///
/// # let folder = tempfile::tempdir().unwrap();
/// let path = folder.path().join("small.csv");
/// let mut job = Sweep::new(Family::quadratic(10)?, 1..=1);
/// job.out = Some(path.clone());
/// sweep(&job, &Options::new())?;
///
/// let file = read_sweep(&path, &Options::new())?;
/// assert!(file.finished && file.failures.is_empty());
/// assert_eq!((file.rows[1].field.as_str(), file.rows[1].sharpest().to_string()), ("Q(i)", "50".into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn read_sweep(path: impl AsRef<Path>, options: &Options) -> Result<SweepFile> {
    let mut reader = open(path.as_ref(), options.handle())?;
    let (mut tally, mut rows) = (Tally::new(&reader.job, Points::None), Vec::new());
    tally.add_header(&reader.job, reader.depends_on);
    while let Some(finding) = reader.next()? {
        tally.add(&finding);
        if let Outcome::Row(row) = finding.kind {
            rows.extend(reader.syntax.columns(&row.text, reader.job.columns()));
        }
    }
    let Summary { family, failures, doubts, proof, depends_on, rung, .. } =
        tally.summary(&reader.job);
    let finished = matches!(reader.ending, Some(Ending::End { .. }));
    let checked = reader.is_checked;
    if !checked {
        options.handle().tell(Event::Unchecked);
    }
    Ok(SweepFile { family, rows, failures, doubts, finished, checked, proof, depends_on, rung })
}

pub(crate) fn open(path: &Path, control: &Control) -> Result<Reader<BufReader<Locked>>> {
    control.check()?;
    let (syntax, name) = (Syntax::of(path)?, path.display().to_string());
    let file =
        File::open(path).map_err(|error| Error::invalid(format!("cannot open {name}: {error}")))?;
    let length = file.metadata().map_or(0, |metadata| metadata.len());
    let file = Locked::new(file, File::try_lock_shared, &name, control)?;
    Reader::new(BufReader::new(file), syntax, name, (control.clone(), length))
}
