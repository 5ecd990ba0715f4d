//! The file of a running sweep: locked, and resumable after a stop at any byte.
//!
//! Findings are only ever added. The progress line after them is overwritten by the next write,
//! and at last by the end line, so a finished file shows no trace of how often it was stopped.
//! Any other change is made in a copy that takes the file's place, so a stop leaves one or the other.

use super::{
    draft::Draft,
    line::{Ending, Syntax},
    locked::{Locked, sync},
    reader::Reader,
    seal::Account,
};
use crate::{
    run::Control,
    support::{Dependencies, Error, Result},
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

/// A header has a few hundred bytes, and at most a thousand doubts.
const LONGEST_HEADER: u64 = 1 << 20;

pub(crate) struct Store<'a> {
    job: &'a Job,
    file: Locked,
    path: PathBuf,
    pub syntax: Syntax,
    control: Control,
    /// What the header says that the file rests on.
    depends_on: Option<Dependencies>,
    /// Where the next finding goes.
    length: u64,
    /// The account of the findings up to `length`.
    account: Account,
    synced: Instant,
}

impl<'a> Store<'a> {
    /// Opens or makes the file of this job. Any other file is refused.
    pub fn open(path: &Path, job: &'a Job, control: &Control) -> Result<Self> {
        let (syntax, name) = (Syntax::of(path)?, path.display().to_string());
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(|error| Error::io(format!("cannot open {name}"), error))?;
        let file = Locked::new(file, File::try_lock, &name, control)?;
        let (control, depends_on) = (control.clone(), Some(job.depends_on()));
        let (account, synced) = (Account::default(), Instant::now());
        let mut store = Self {
            job,
            account,
            file,
            path: path.into(),
            syntax,
            control,
            depends_on,
            length: 0,
            synced,
        };

        let header = syntax.header(job, depends_on);
        if store.is_torn(&header)? {
            store.continue_from(0, Account::default(), None)?;
            store.write(&header, "")?;
        }
        let Reader { job: found, depends_on, .. } = store.reader()?;
        job.expect(&found, path, None)?;
        Ok(Self { depends_on, ..store })
    }

    /// Makes the header say the doubts of today's list, and tells whether it said others.
    pub fn update_doubts(&mut self) -> Result<bool> {
        if self.reader()?.job.family.doubts() == self.job.family.doubts() {
            return Ok(false);
        }
        self.rewrite(Dependencies::NONE, |finding| vec![finding]).map(|()| true)
    }

    /// Whether the file ends within this header, or within one that goes on differently after the job.
    fn is_torn(&self, header: &str) -> Result<bool> {
        let mut start = Vec::new();
        let read = self.contents()?.take(LONGEST_HEADER).read_to_end(&mut start);
        read.map_err(|error| self.failed(error))?;
        let through_job = &header[..header.trim_end_matches("}\n").rfind('}').unwrap_or(0)];
        let lines = |text: &[u8]| text.iter().filter(|&&byte| byte == b'\n').count();
        Ok(lines(&start) < lines(header.as_bytes())
            && start.iter().zip(through_job.as_bytes()).all(|(a, b)| a == b)
            && (start.len() as u64) < LONGEST_HEADER)
    }

    fn contents(&self) -> Result<Take<&File>> {
        let mut file = &self.file.0;
        let metadata = file.rewind().and_then(|()| file.metadata());
        Ok(file.take(metadata.map_err(|error| self.failed(error))?.len()))
    }

    pub fn reader(&self) -> Result<Reader<BufReader<Take<&File>>>> {
        let contents = self.contents()?;
        let (name, progress) =
            (self.path.display().to_string(), (self.control.clone(), contents.limit()));
        Reader::new(BufReader::new(contents), self.syntax, name, progress)
    }

    /// Replaces the file by a copy that also rests on `used`, with each finding changed for some.
    pub fn rewrite(
        &mut self,
        used: Dependencies,
        mut change: impl FnMut(Finding) -> Vec<Finding>,
    ) -> Result<()> {
        let (mut draft, depends_on) =
            (Draft::new(&self.path)?, self.depends_on.map(|old| old | used));
        let (mut reader, mut account) = (self.reader()?.unwatched(), Account::default());
        draft.write(&self.syntax.header(self.job, depends_on))?;
        while let Some(old) = reader.next()? {
            for finding in change(old) {
                draft.write(&self.syntax.finding(&finding, self.job, &mut account))?;
            }
        }
        let length = draft.length;
        draft.write(
            &reader.ending.map(|end| self.syntax.last_line(end, &account)).unwrap_or_default(),
        )?;
        // The copy is locked before it takes the file's place, so that no other process gets in.
        // Windows cannot rename over an open file, so there alone the old one is closed first.
        let name = self.path.display().to_string();
        draft.replace(&self.control, |file| {
            let copy = Locked::new(file, File::try_lock, &name, &self.control)?;
            Ok(Some(std::mem::replace(&mut self.file, copy)).filter(|_| !cfg!(windows)))
        })?;
        (self.depends_on, self.length, self.account) = (depends_on, length, account);
        Ok(())
    }

    /// Goes on from this length, with this ending in place of whatever followed it.
    pub fn continue_from(
        &mut self,
        length: u64,
        account: Account,
        ending: Option<Ending>,
    ) -> Result<()> {
        let marker = ending.map(|end| self.syntax.last_line(end, &account)).unwrap_or_default();
        (self.length, self.account) = (length, account);
        if self.contents()?.limit() != length + marker.len() as u64 {
            self.file.0.set_len(length).map_err(|error| self.failed(error))?;
        }
        self.write("", &marker)
    }

    /// Adds findings. If the header does not yet name all that they rest on, it is changed first.
    pub fn add(
        &mut self,
        findings: &[Finding],
        used: Dependencies,
        progress: Ending,
    ) -> Result<()> {
        if self.depends_on.is_some_and(|named| named | used != named) {
            self.rewrite(used, |finding| vec![finding])?;
        }
        let line = |finding| self.syntax.finding(finding, self.job, &mut self.account);
        let lines: String = findings.iter().map(line).collect();
        // The numbers in it only grow, so this covers the whole of the last progress line.
        self.write(&lines, &self.syntax.last_line(progress, &self.account))?;
        if self.synced.elapsed() > SYNC_INTERVAL { self.sync() } else { Ok(()) }
    }

    pub fn finish(&mut self, attempted: u64) -> Result<()> {
        self.continue_from(self.length, self.account.clone(), Some(Ending::End { attempted }))?;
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
        sync(&self.file.0, &self.control).map_err(|error| self.failed(error))
    }

    fn failed(&self, error: io::Error) -> Error {
        Error::io(
            format!("cannot write {} (run the same command again to resume)", self.path.display()),
            error,
        )
    }
}
