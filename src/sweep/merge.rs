//! Joining the shards of a sweep into the file that one unsharded run would have written.

use super::{
    job::{Job, Shard},
    line::{Finding, Kind, Marker, Syntax},
    reader::{Ending, Reader},
    store::check_lock,
    summary::Summary,
};
use crate::error::{Error, Result};
use std::{
    collections::BTreeMap,
    fs::{self, File},
    io::{BufReader, Write},
    path::{Path, PathBuf},
};

struct ShardFile {
    /// As it would be for the whole sweep.
    job: Job,
    shard: Shard,
    attempted: u64,
    findings: Vec<Finding>,
}

pub(crate) fn merge(paths: &[PathBuf], out: Option<&Path>, keep_points: bool) -> Result<Summary> {
    let syntax = out.map(Syntax::of).transpose()?;
    let [first_path, other_paths @ ..] = paths else {
        return Err(Error::invalid("there is no file to merge"));
    };
    let ShardFile { job, shard, mut attempted, mut findings } = read(first_path, syntax)?;
    let mut seen = BTreeMap::from([(shard.index, first_path)]);
    for path in other_paths {
        let (next, name) = (read(path, syntax)?, path.display());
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
    let mut summary = Summary::new(&job, keep_points);
    summary.attempted = attempted;
    findings.retain(|finding| summary.add(finding));
    if let Some((path, syntax)) = out.zip(syntax) {
        let mut text = syntax.header(&job);
        text.extend(findings.into_iter().map(|finding| syntax.finding(&finding)));
        write_new(path, &(text + &syntax.marker(&Marker::End { attempted })))?;
    }
    Ok(summary)
}

/// Reads a finished shard, with the text of its rows in the syntax wanted.
fn read(path: &Path, wanted: Option<Syntax>) -> Result<ShardFile> {
    let (syntax, name) = (Syntax::of(path)?, path.display().to_string());
    if (syntax, wanted) == (Syntax::Csv, Some(Syntax::JsonLines)) {
        return Err(Error::invalid(format!(
            "{name} is CSV, which holds less than JSON Lines: merge into a .csv file"
        )));
    }
    let file =
        File::open(path).map_err(|error| Error::invalid(format!("cannot open {name}: {error}")))?;
    check_lock(file.try_lock_shared(), &name)?;
    let (mut reader, mut findings) =
        (Reader::new(BufReader::new(file), syntax, name.clone())?, Vec::new());
    while let Some(mut finding) = reader.next()? {
        if let Kind::Row(row) = &mut finding.kind
            && wanted != Some(syntax)
        {
            row.text = wanted
                .and_then(|wanted| Some(wanted.row(&syntax.json(&row.text)?)))
                .unwrap_or_default();
        }
        findings.push(finding);
    }
    let Ending::Finished { attempted } = reader.ending else {
        return Err(Error::invalid(format!(
            "{name} is unfinished: run its sweep again to resume it"
        )));
    };
    let shard = reader.job.shard.unwrap_or(Shard { index: 1, count: 1 });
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
