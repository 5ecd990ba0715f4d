//! Joining the shards of a sweep into the file that one unsharded run would have written.

use super::{
    file::{
        distinct::check_distinct,
        draft::Draft,
        export::Destination,
        line::{Ending, Syntax},
        seal::Account,
        shards::{Roll, ShardFile, interleave},
    },
    finding::Finding,
    sample::Points,
    summary::Summary,
    tally::Tally,
};
use crate::{
    field::Options,
    run::{Control, Event, Stage},
    support::{Dependencies, Error, Result},
};
use itertools::Itertools;
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// The most files that are open at once. More are first joined in groups of this many.
const MOST_OPEN: usize = 128;

/// Which files [`merge`] is to join. Start from [`new`](Self::new), and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merge {
    /// Every shard of one sweep, or one whole sweep.
    pub files: Vec<PathBuf>,
    /// Where to write the joined rows, in a new `.jsonl` or `.csv` file.
    pub out: Option<PathBuf>,
    /// Where to write the rows alone, as [`Sweep::export`](crate::Sweep::export) does.
    pub export: Option<PathBuf>,
    /// Whether to fill [`DegreeSummary::points`](crate::DegreeSummary::points).
    pub keep_points: bool,
    /// Whether to keep only as many points as a picture needs.
    pub(crate) sample_points: bool,
}

impl Merge {
    /// Joins these files, and writes none.
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        let files = files.into_iter().map(Into::into).collect();
        Self { files, out: None, export: None, keep_points: false, sample_points: false }
    }
}

/// Joins the shards of a sweep, and gives the summary and the file of one unsharded run.
///
/// # Errors
///
/// If a shard is missing, repeated, unfinished, damaged or from another sweep, or if the file to
/// write holds something else.
///
/// ```
/// use k3brauer::{Family, Merge, Options, Shard, Sweep, merge, sweep};
///
/// # let folder = tempfile::tempdir().unwrap();
/// let (mut job, options) = (Sweep::new(Family::cyclotomic(), 1..=2), Options::new());
/// let whole = sweep(&job, &options)?;
/// let files = ["1.jsonl", "2.jsonl"].map(|name| folder.path().join(name));
/// for (index, file) in (1..).zip(&files) {
///     (job.shard, job.out) = (Some(Shard::new(index, 2)?), Some(file.clone()));
///     sweep(&job, &options)?;
/// }
/// assert_eq!(merge(&Merge::new(files), &options)?, whole);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn merge(request: &Merge, options: &Options) -> Result<Summary> {
    let (out, control) = (request.out.as_deref(), options.handle());
    let (export, inputs) = (request.export.as_deref(), request.files.iter().map(PathBuf::as_path));
    check_distinct(&out.into_iter().chain(export).collect_vec(), &inputs.collect_vec())?;
    let destination = export.map(Destination::new).transpose()?;
    let syntax = out.map(Syntax::of).transpose()?.or(destination.as_ref().map(|_| Syntax::Csv));
    let first = request.files.first().ok_or_else(|| Error::invalid("there is no file to merge"))?;
    let mut joiner = Joiner { roll: Roll::new(first, control)?, out, syntax, control };
    let (job, mut draft) = (joiner.roll.job.clone(), out.map(Draft::new).transpose()?);
    let parts = joiner.few(request.files.iter().map(|path| MergeInput::Given(path)).collect())?;

    let mut tally = Tally::new(&job, Points::wanted(request.keep_points, request.sample_points));
    let mut export = destination.map(|destination| destination.start(&job)).transpose()?;
    let (attempted, used) = joiner.join(&parts, syntax.zip(draft.as_mut()), |finding| {
        export.as_mut().zip(syntax).map_or(Ok(()), |(export, from)| export.add(finding, from))?;
        Ok(tally.add(finding))
    })?;
    joiner.roll.expect_all()?;
    draft.map_or(Ok(()), |draft| draft.create(control))?;
    export.map_or(Ok(()), |export| export.finish(control))?;
    tally.attempted = attempted;
    tally.add_header(&job, used);
    tally.failures.iter().for_each(|failure| control.tell(Event::Failed(failure.clone())));
    Ok(tally.summary(&joiner.roll.job))
}

enum MergeInput<'a> {
    Given(&'a Path),
    Joined(TempPath),
}

struct Joiner<'a> {
    roll: Roll<'a>,
    out: Option<&'a Path>,
    /// The syntax in which the rows are wanted.
    syntax: Option<Syntax>,
    control: &'a Control,
}

impl<'a> Joiner<'a> {
    /// Joins parts into temporary files until all can be open together.
    fn few(&mut self, mut parts: Vec<MergeInput<'a>>) -> Result<Vec<MergeInput<'a>>> {
        let syntax = self.syntax.unwrap_or(Syntax::Csv);
        let place =
            self.out.map_or_else(|| std::env::temp_dir().join("shards.csv"), Path::to_owned);
        while parts.len() > MOST_OPEN {
            let mut joined = Vec::new();
            for group in &parts.into_iter().chunks(MOST_OPEN) {
                let mut draft = Draft::new(&place)?;
                self.join(&group.collect_vec(), Some((syntax, &mut draft)), |_| Ok(true))?;
                joined.push(MergeInput::Joined(draft.into_temporary()?));
            }
            parts = joined;
        }
        Ok(parts)
    }

    /// Writes a sweep file of the findings that `keep` wants. Returns how many fields were tried,
    /// and what they rest on if every part says that.
    fn join(
        &mut self,
        parts: &[MergeInput<'a>],
        mut into: Option<(Syntax, &mut Draft)>,
        mut keep: impl FnMut(&Finding) -> Result<bool>,
    ) -> Result<(u64, Option<Dependencies>)> {
        let (wanted, mut sources) =
            (into.as_ref().map(|(syntax, _)| *syntax).or(self.syntax), Vec::new());
        for part in parts {
            let path = match part {
                MergeInput::Given(path) => *path,
                MergeInput::Joined(path) => path,
            };
            let source = ShardFile::open(path, wanted, &self.control.unwatched())?;
            if let MergeInput::Given(path) = part {
                self.roll.add(path, &source.reader.job)?;
            }
            sources.push(source);
        }
        let (job, mut account) = (&self.roll.job, Account::default());
        let mut write = |line: &mut dyn FnMut(Syntax) -> String| {
            into.as_mut().map_or(Ok(()), |(syntax, draft)| draft.write(&line(*syntax)))
        };
        let mut headers = sources.iter().map(|source| source.reader.depends_on);
        let used = headers.try_fold(Dependencies::NONE, |all, used| Some(all | used?));
        write(&mut |syntax| syntax.header(job, used))?;
        let (total, mut count) = (sources.iter().map(|source| source.reader.length()).sum(), 0u64);
        let attempted = interleave(&mut sources, |finding, bytes| {
            count += 1;
            if count.is_multiple_of(256) {
                self.control.advance(Stage::Read, bytes, total)?;
            }
            if keep(&finding)? {
                write(&mut |syntax| syntax.finding(&finding, job, &mut account))
            } else {
                Ok(())
            }
        })?;
        if !sources.iter().all(|source| source.reader.is_checked) {
            self.control.tell(Event::Unchecked);
        }
        write(&mut |syntax| syntax.last_line(Ending::End { attempted }, &account))
            .map(|()| (attempted, used))
    }
}
