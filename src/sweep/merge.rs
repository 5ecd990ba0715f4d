//! Joining the shards of a sweep into the file that one unsharded run would have written.

use super::{
    job::{Job, Shard},
    line::{Finding, Kind, Marker, Syntax, csv_line},
    reader::Ending,
    stored,
    tally::Tally,
};
use crate::{
    Control, Event, Options, Summary,
    error::{Error, Result},
};
use std::{
    collections::BTreeMap,
    fs::{self, File},
    io::Write,
    path::{Path, PathBuf},
};

struct ShardFile {
    /// As it would be for the whole sweep.
    job: Job,
    shard: Shard,
    attempted: u64,
    findings: Vec<Finding>,
}

/// Which files [`merge`] is to join. Start from [`new`](Self::new), and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merge {
    /// Every shard of one sweep, or one whole sweep.
    pub files: Vec<PathBuf>,
    /// Where to write the joined rows, in a new `.jsonl` or `.csv` file.
    pub out: Option<PathBuf>,
    /// Whether to fill [`DegreeSummary::points`](crate::DegreeSummary::points).
    pub keep_points: bool,
}

impl Merge {
    /// Joins these files, and writes none.
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { files: files.into_iter().map(Into::into).collect(), out: None, keep_points: false }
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
    let (paths, out, control) = (&request.files[..], request.out.as_deref(), options.handle());
    let syntax = out.map(Syntax::of).transpose()?;
    let [first_path, other_paths @ ..] = paths else {
        return Err(Error::invalid("there is no file to merge"));
    };
    let ShardFile { job, shard, mut attempted, mut findings } = read(first_path, syntax, control)?;
    let mut seen = BTreeMap::from([(shard.index, first_path)]);
    for path in other_paths {
        let (next, name) = (read(path, syntax, control)?, path.display());
        job.expect(&next.job, path, Some(first_path))?;
        if next.shard.count != shard.count {
            return Err(Error::invalid(format!(
                "{name} is from a different sweep than {}: it is one of {} shards, not of {}",
                first_path.display(),
                next.shard.count,
                shard.count
            )));
        }
        if let Some(earlier) = seen.insert(next.shard.index, path) {
            return Err(Error::invalid(format!(
                "shard {} is repeated: {} and {name}",
                next.shard,
                earlier.display()
            )));
        }
        attempted = attempted.saturating_add(next.attempted);
        findings.extend(next.findings);
    }
    let missing: Vec<String> = (1..=shard.count)
        .filter(|index| !seen.contains_key(index))
        .take(10)
        .map(|index| Shard { index, ..shard }.to_string())
        .collect();
    if !missing.is_empty() {
        let count = shard.count as usize - seen.len();
        return Err(Error::invalid(format!(
            "shards are missing, {count} in all: {}",
            missing.join(", ")
        )));
    }

    findings.sort_by_key(|finding| finding.position);
    let (mut tally, mut text) = (Tally::new(&job, request.keep_points), String::new());
    tally.attempted = attempted;
    text.extend(syntax.map(|syntax| syntax.header(&job)));
    for finding in findings {
        control.check()?;
        let is_needed = tally.add(&finding);
        text.extend(syntax.filter(|_| is_needed).map(|syntax| syntax.finding(&finding)));
    }
    if let Some((path, syntax)) = out.zip(syntax) {
        write_new(path, &(text + &syntax.marker(&Marker::End { attempted })))?;
    }
    tally.failures.iter().for_each(|failure| control.tell(Event::Failed(failure.clone())));
    Ok(tally.summary(&job))
}

/// Reads a finished shard, with the text of its rows in the syntax wanted.
fn read(path: &Path, wanted: Option<Syntax>, control: &Control) -> Result<ShardFile> {
    let (syntax, name) = (Syntax::of(path)?, path.display().to_string());
    if (syntax, wanted) == (Syntax::Csv, Some(Syntax::JsonLines)) {
        return Err(Error::invalid(format!(
            "{name} is CSV, which holds less than JSON Lines: merge into a .csv file"
        )));
    }
    let (mut reader, mut findings) = (stored::open(path, control)?, Vec::new());
    while let Some(mut finding) = reader.next()? {
        if let Kind::Row(row) = &mut finding.kind
            && wanted != Some(syntax)
        {
            let columns = wanted.and_then(|_| syntax.columns(&row.text, reader.job.rung));
            row.text = columns.as_ref().map(csv_line).unwrap_or_default();
        }
        findings.push(finding);
    }
    let Ending::Finished { attempted } = reader.ending else {
        return Err(Error::invalid(format!(
            "{name} is unfinished: run its sweep again to resume it"
        )));
    };
    let shard = reader.job.shard.unwrap_or(Shard::WHOLE);
    Ok(ShardFile { job: Job { shard: None, ..reader.job }, shard, attempted, findings })
}

/// The file appears whole or not at all, and never in place of one with other contents.
fn write_new(path: &Path, text: &str) -> Result<()> {
    let failed = |error| Error::io(format!("cannot write {}", path.display()), error);
    if let Ok(existing) = fs::metadata(path) {
        if existing.len() == text.len() as u64 && fs::read(path).map_err(failed)? == text.as_bytes()
        {
            return Ok(());
        }
        if existing.len() > 0 || !existing.is_file() {
            return Err(Error::invalid(format!(
                "{} exists and holds something else; it is left untouched",
                path.display()
            )));
        }
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, so that it gets the usual permissions.
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| File::create_new(path)).map_err(failed)?;
    file.write_all(text.as_bytes()).and_then(|()| file.as_file().sync_data()).map_err(failed)?;
    file.persist(path).map(drop).map_err(|error| failed(error.error))
}
