//! The rows of a sweep alone, one flat record each, for programs that read tables.

use super::{
    draft::{Draft, is_vacant, occupied},
    line::{Syntax, csv_line},
};
use crate::{
    run::Control,
    support::{Dependencies, Result, Text},
    sweep::{Finding, Job, Outcome, SweepRow, row::Columns},
};
use serde::Serialize;
use std::{
    fs::File,
    io::{BufRead, BufReader, Read},
    path::{Path, PathBuf},
};

/// This much of a file is enough to tell whether it is an export.
const BYTES_INSPECTED: u64 = 1 << 20;

/// Where an export is to go. It is checked before the work, which may be long.
pub(crate) struct Destination {
    path: PathBuf,
    syntax: Syntax,
}

pub(crate) struct Export<'a> {
    draft: Draft,
    syntax: Syntax,
    job: &'a Job,
}

/// A record in JSON Lines. It is flat, so its dependencies are one text, as in CSV.
#[derive(Serialize)]
struct Exported<'a> {
    #[serde(flatten)]
    row: &'a SweepRow,
    #[serde(with = "Text")]
    depends_on: Dependencies,
}

impl Destination {
    pub fn new(path: &Path) -> Result<Self> {
        let (name, syntax) = (path.display().to_string(), Syntax::named(path, "an export")?);
        if !is_vacant(path) && !is_an_export(path, syntax) {
            return Err(occupied(&name));
        }
        Draft::new(path).map(|_| Self { path: path.into(), syntax })
    }

    pub fn start(self, job: &Job) -> Result<Export<'_>> {
        let mut draft = Draft::new(&self.path)?;
        if self.syntax == Syntax::Csv {
            draft.write(&format!("{},depends_on\n", job.columns().names()))?;
        }
        Ok(Export { draft, syntax: self.syntax, job })
    }
}

impl Export<'_> {
    /// Takes a finding whose line is in this syntax.
    pub fn add(&mut self, finding: &Finding, from: Syntax) -> Result<()> {
        let Outcome::Row(row) = &finding.kind else { return Ok(()) };
        let row = from.columns(&row.text, self.job.columns());
        let row = &row.expect("the line was made or read as a row");
        let depends_on = self.job.row_depends_on(row);
        self.draft.write(&match self.syntax {
            Syntax::Csv => format!("{},{depends_on}\n", csv_line(row).trim_end()),
            Syntax::JsonLines => self.syntax.aside(&Exported { row, depends_on }),
        })
    }

    pub fn finish(self, control: &Control) -> Result<()> {
        self.draft.replace(control, |_| Ok(()))
    }
}

/// An earlier export may be replaced, as a plot is. A sweep file starts with its header instead.
fn is_an_export(path: &Path, syntax: Syntax) -> bool {
    let Some(Ok(file)) = path.is_file().then(|| File::open(path)) else { return false };
    let mut lines = BufReader::new(file.take(BYTES_INSPECTED)).lines().map_while(Result::ok);
    let first = lines.next().unwrap_or_default();
    if syntax == Syntax::JsonLines {
        return syntax.json::<SweepRow>(&first).is_some();
    }
    // The first releases did not write the last column.
    let names = first.strip_suffix(",depends_on");
    let columns = Columns::all().find(|columns| columns.names() == names.unwrap_or(&first));
    let is_row = |line: String, columns| {
        let row = names.and(line.rsplit_once(',')).map_or(&*line, |(row, _)| row);
        syntax.columns(row, columns).is_some()
    };
    columns.is_some_and(|columns| lines.next().is_none_or(|line| is_row(line, columns)))
}
