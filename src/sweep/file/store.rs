//! The file of a running sweep: locked, and resumable after a stop at any byte.
//!
//! Findings are only ever added. The progress line after them is overwritten by the next write,
//! and at last by the end line, so a finished file shows no trace of how often it was stopped.

use super::{
    draft::Draft,
    line::{Ending, Syntax},
    locked::Locked,
    reader::Reader,
};
use crate::{
    run::Control,
    support::{Error, Result},
    sweep::{Finding, Job},
};
use std::{
    fs::File,
    io::{self, BufReader, Read, Seek, SeekFrom, Take, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

/// At most this much work is lost to a power cut.
const SYNC_INTERVAL: Duration = Duration::from_secs(10);

pub(crate) struct Store {
    file: Locked,
    pub path: PathBuf,
    pub syntax: Syntax,
    /// Where the next finding goes.
    length: u64,
    synced: Instant,
}

impl Store {
    /// Opens or makes the file of this job. Any other file is refused.
    pub fn open(path: &Path, job: &Job, control: &Control) -> Result<Self> {
        let (syntax, name) = (Syntax::of(path)?, path.display().to_string());
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(|error| Error::io(format!("cannot open {name}"), error))?;
        let file = Locked::new(file, File::try_lock, &name, control)?;
        let mut store = Self { file, path: path.into(), syntax, length: 0, synced: Instant::now() };

        let (header, mut start) = (syntax.header(job), Vec::new());
        let read = store.contents()?.take(header.len() as u64).read_to_end(&mut start);
        read.map_err(|error| store.failed(error))?;
        if start.len() < header.len() && header.as_bytes().starts_with(&start) {
            store.write(&header, "")?;
        }
        job.expect(&store.reader(control)?.job, path, None)?;
        Ok(store)
    }

    fn contents(&self) -> Result<Take<&File>> {
        let mut file = &self.file.0;
        let metadata = file.rewind().and_then(|()| file.metadata());
        Ok(file.take(metadata.map_err(|error| self.failed(error))?.len()))
    }

    pub fn reader(&self, control: &Control) -> Result<Reader<BufReader<Take<&File>>>> {
        let contents = self.contents()?;
        let (name, progress) =
            (self.path.display().to_string(), (control.clone(), contents.limit()));
        Reader::new(BufReader::new(contents), self.syntax, name, progress)
    }

    /// Puts a draft in the file's place. It is locked first, so that no other process gets in.
    pub fn replace(&mut self, draft: Draft, control: &Control) -> Result<()> {
        let name = self.path.display().to_string();
        self.file = draft.replace(|file| Locked::new(file, File::try_lock, &name, control))?;
        Ok(())
    }

    /// Goes on from this length, with this ending in place of whatever followed it.
    pub fn continue_from(&mut self, length: u64, ending: Option<Ending>) -> Result<()> {
        let marker = ending.map(|ending| self.syntax.aside(&ending)).unwrap_or_default();
        self.length = length;
        if self.contents()?.limit() != length + marker.len() as u64 {
            self.file.0.set_len(length).map_err(|error| self.failed(error))?;
        }
        self.write("", &marker)
    }

    pub fn add(&mut self, findings: &[Finding], progress: Ending) -> Result<()> {
        let lines: String = findings.iter().map(|finding| self.syntax.finding(finding)).collect();
        // The numbers in it only grow, so this covers the whole of the last progress line.
        self.write(&lines, &self.syntax.aside(&progress))?;
        if self.synced.elapsed() > SYNC_INTERVAL { self.sync() } else { Ok(()) }
    }

    pub fn finish(&mut self, attempted: u64) -> Result<()> {
        self.continue_from(self.length, Some(Ending::End { attempted }))?;
        self.sync()
    }

    fn write(&mut self, lasting: &str, trailer: &str) -> Result<()> {
        let (mut file, text) = (&self.file.0, [lasting, trailer].concat());
        let written =
            file.seek(SeekFrom::Start(self.length)).and_then(|_| file.write_all(text.as_bytes()));
        self.length += lasting.len() as u64;
        written.map_err(|error| self.failed(error))
    }

    fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.0.sync_data().map_err(|error| self.failed(error))
    }

    fn failed(&self, error: io::Error) -> Error {
        Error::io(
            format!("cannot write {} (run the same command again to resume)", self.path.display()),
            error,
        )
    }
}
