//! Reading a sweep file, finished or broken off, a line at a time.

use super::{
    line::{Ending, FORMAT, Header, LATEST_VERSION, LastLine, Syntax},
    seal::{Account, Seal},
};
use crate::{
    run::{Control, Stage},
    support::{Dependencies, Error, Result, excerpt},
    sweep::{Finding, Job, Outcome},
};
use serde_json::Value;
use std::io::{BufRead, Read};

/// Far longer than any line of ours. It keeps a foreign file from being read whole.
const LONGEST_LINE: u64 = 1 << 22;

pub(crate) struct Reader<R> {
    source: R,
    name: String,
    pub syntax: Syntax,
    pub job: Job,
    /// What the file rests on, if its header says that.
    pub depends_on: Option<Dependencies>,
    lines_read: usize,
    bytes_read: u64,
    /// The length of the header and the findings given so far, and of the end line if it was met.
    pub sound_length: u64,
    /// The position and degree of the last row.
    last_row: (u64, u128),
    /// The last line, once `next` has met it. If a file has none, its sweep stopped in the middle of
    /// a write, and the findings at the last position may be incomplete.
    pub ending: Option<Ending>,
    /// The account of the findings given so far.
    pub account: Account,
    /// Whether the last line was met, and has a digest that the findings match.
    pub is_checked: bool,
    /// The handle that is told of the progress, and the length of the file.
    progress: (Control, u64),
}

/// The next line with its length in bytes; `None` if no complete line is left.
fn complete_line(source: &mut impl BufRead, name: &str) -> Result<Option<(String, u64)>> {
    let mut bytes = Vec::new();
    source
        .take(LONGEST_LINE)
        .read_until(b'\n', &mut bytes)
        .map_err(|error| Error::io(format!("cannot read {name}"), error))?;
    let text =
        String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim_end().to_string();
    let length = bytes.len() as u64;
    Ok((bytes.ends_with(b"\n") || length == LONGEST_LINE).then_some((text, length)))
}

impl<R: BufRead> Reader<R> {
    pub fn new(
        mut source: R,
        syntax: Syntax,
        name: String,
        progress: (Control, u64),
    ) -> Result<Self> {
        let foreign =
            || Error::invalid(format!("{name} is not a sweep file; it is left untouched"));
        let (mut header, mut length) = complete_line(&mut source, &name)?.ok_or_else(foreign)?;
        if syntax == Syntax::Csv {
            let (second, more) = complete_line(&mut source, &name)?.ok_or_else(foreign)?;
            (header, length) = (second, length + more);
        }
        let header: Header<Value, Value, Value> = syntax.json(&header).ok_or_else(foreign)?;
        if header.format != FORMAT {
            return Err(foreign());
        }
        if !(1..=LATEST_VERSION).any(|known| header.version == known) {
            let version = excerpt(&header.version.to_string());
            return Err(Error::invalid(format!(
                "{name} has format version {version}, and this k3brauer reads up to version {LATEST_VERSION}: upgrade it"
            )));
        }
        let job = header
            .sweep
            .and_then(|job| serde_json::from_value(job).ok())
            .filter(|job: &Job| job.check().is_ok() && header.version == job.format_version())
            .ok_or_else(foreign)?;
        let depends_on = header.depends_on.map(serde_json::from_value).transpose();
        let depends_on = depends_on.map_err(|_| foreign())?;
        let lines_read = if syntax == Syntax::Csv { 2 } else { 1 };
        Ok(Self {
            source,
            name,
            syntax,
            job,
            depends_on,
            lines_read,
            bytes_read: length,
            sound_length: length,
            last_row: (0, 0),
            ending: None,
            account: Account::default(),
            is_checked: false,
            progress,
        })
    }

    /// The same reader, for a step of a job that reports its own progress.
    pub fn unwatched(self) -> Self {
        Self { progress: (self.progress.0.unwatched(), self.progress.1), ..self }
    }

    /// The length of the whole file, in bytes.
    pub fn length(&self) -> u64 {
        self.progress.1
    }

    pub fn next(&mut self) -> Result<Option<Finding>> {
        while let Some((text, length)) = complete_line(&mut self.source, &self.name)? {
            self.lines_read += 1;
            self.bytes_read += length;
            if self.lines_read.is_multiple_of(256) {
                self.progress.0.advance(Stage::Read, self.bytes_read, self.progress.1)?;
            }
            match (self.ending, self.syntax.parse(&text, &self.job), self.syntax.json(&text)) {
                (None, Some(finding), _) if self.follows(&finding) => {
                    self.sound_length = self.bytes_read;
                    self.account.add(&finding, &text, &self.job);
                    return Ok(Some(finding));
                }
                (None, _, Some(LastLine::Progress { seal, through, attempted }))
                    if through >= self.last_row.0 =>
                {
                    self.check(&seal, attempted)?;
                    self.ending = Some(Ending::Progress { through, attempted });
                }
                (None, _, Some(LastLine::End { attempted, seal })) => {
                    self.check(&seal, attempted)?;
                    (self.ending, self.sound_length) =
                        (Some(Ending::End { attempted }), self.bytes_read)
                }
                (Some(Ending::End { .. }), ..) if text.is_empty() => {
                    self.sound_length = self.bytes_read
                }
                // A power cut can leave a last line that is part new and part old.
                (None, None, None) if self.source.fill_buf().is_ok_and(<[u8]>::is_empty) => {}
                _ => {
                    return Err(Error::invalid(format!(
                        "{} is damaged at line {}; it is left untouched",
                        self.name, self.lines_read
                    )));
                }
            }
        }
        Ok(None)
    }

    fn check(&mut self, seal: &Seal, attempted: u64) -> Result<()> {
        self.is_checked = seal.digest.is_some();
        self.account.discrepancy(seal, attempted, &self.job).map_or(Ok(()), |how| {
            Err(Error::invalid(format!(
                "{} is damaged: {how}. It is left untouched; run the sweep again into a new file",
                self.name
            )))
        })
    }

    /// Whether a finding is in order, and within the job.
    fn follows(&mut self, finding: &Finding) -> bool {
        let Outcome::Row(row) = &finding.kind else { return finding.position >= self.last_row.0 };
        let previous = std::mem::replace(&mut self.last_row, (finding.position, row.degree));
        previous < self.last_row && self.job.degrees().contains(&row.degree)
    }
}
