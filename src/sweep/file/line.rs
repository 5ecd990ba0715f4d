//! The lines of a sweep file, in JSON Lines and in CSV.
//!
//! A row is a `bound` object or a CSV record. Every other line is a small JSON object, which in
//! CSV follows `# `. The format is described in docs/guides/sweeps.md.

use super::seal::{Account, Seal};
use crate::{
    run::Failure,
    rungs::BoundsRecord,
    support::{Dependencies, Dependency, Error, Proof, Result},
    sweep::{Finding, Job, Outcome, SweepRow, finding::Row, row::Columns},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::path::Path;

pub(crate) const FORMAT: &str = "k3brauer-sweep";
pub(crate) const LATEST_VERSION: u32 = 4;

/// The first line that is not the names of the columns. The job is read once the version is known.
#[derive(Serialize, Deserialize)]
pub(crate) struct Header<Version, Settings, Used> {
    pub format: String,
    pub version: Version,
    pub sweep: Option<Settings>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub rests_on: Option<&'static str>,
    /// What the claim that no field is missing assumes, if the sweep makes it.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub complete_under: Option<Proof>,
    /// What the fields so far rest on. The first releases did not record that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depends_on: Option<Used>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    JsonLines,
    Csv,
}

/// The findings that are not rows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Marker {
    Failed {
        position: u64,
        #[serde(flatten)]
        failure: Failure,
    },
    Assumes {
        position: u64,
        proof: Proof,
    },
}

/// How far the sweep of a file got, and how many fields it tried.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ending {
    /// The sweep is unfinished, and every position up to `through` is done.
    Progress { through: u64, attempted: u64 },
    /// The sweep is finished.
    End { attempted: u64 },
}

/// The last line as it is written. While no finding is added, its seal stays in the same bytes, so
/// a write that is cut short cannot garble that.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum LastLine {
    Progress {
        #[serde(flatten)]
        seal: Seal,
        through: u64,
        attempted: u64,
    },
    End {
        attempted: u64,
        #[serde(flatten)]
        seal: Seal,
    },
}

impl Syntax {
    pub fn of(path: &Path) -> Result<Self> {
        Self::named(path, "a sweep file")
    }

    pub(crate) fn named(path: &Path, what: &str) -> Result<Self> {
        let extension =
            path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        match extension.as_deref() {
            Some("jsonl" | "ndjson") => Ok(Self::JsonLines),
            Some("csv") => Ok(Self::Csv),
            _ => Err(Error::invalid(format!(
                "{}: the name of {what} must end in .jsonl or .csv",
                path.display()
            ))),
        }
    }

    pub(crate) fn header(self, job: &Job, used: Option<Dependencies>) -> String {
        let is_theorem = job.completeness().is_some() && job.shard.is_none();
        let header = self.aside(&Header {
            format: FORMAT.into(),
            version: job.format_version(),
            sweep: Some(job),
            rests_on: job.rung.rests_on(job.is_maximal()),
            complete_under: job.completeness().map(|_| Proof::Grh),
            depends_on: used.map(|used| used | is_theorem.then_some(Dependency::Grh)),
        });
        if self == Self::Csv { format!("{}\n{header}", job.columns().names()) } else { header }
    }

    pub(crate) fn last_line(self, ending: Ending, account: &Account) -> String {
        let seal = account.seal();
        self.aside(&match ending {
            Ending::Progress { through, attempted } => {
                LastLine::Progress { seal, through, attempted }
            }
            Ending::End { attempted } => LastLine::End { attempted, seal },
        })
    }

    pub(crate) fn aside(self, value: &impl Serialize) -> String {
        let json = serde_json::to_string(value).expect("every key of ours is a string");
        if self == Self::JsonLines {
            return format!("{json}\n");
        }
        // A delimiter in a user's text would start a cell, which a spreadsheet might run.
        let (mut line, mut in_string, mut escaped) = (String::from("# "), false, false);
        for c in json.chars() {
            in_string ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            if in_string && ",;=+@".contains(c) {
                line += &format!("\\u{:04x}", u32::from(c))
            } else {
                line.push(c)
            }
        }
        line + "\n"
    }

    /// The value of a line that is not a CSV record.
    pub(crate) fn json<T: DeserializeOwned>(self, line: &str) -> Option<T> {
        serde_json::from_str(if self == Self::Csv { line.strip_prefix("# ")? } else { line }).ok()
    }

    pub(crate) fn row(self, record: BoundsRecord) -> String {
        match self {
            Self::JsonLines => self.aside(&record),
            Self::Csv => csv_line(&SweepRow::new(record).expect("a sweep makes whole rows")),
        }
    }

    /// The columns of a row's line. They are copied into CSV as they are, so a text that we
    /// cannot have written makes the line damaged.
    pub(crate) fn columns(self, line: &str, columns: Columns) -> Option<SweepRow> {
        let row: SweepRow = if self == Self::Csv {
            let (names, cells) =
                (columns.record(), csv::StringRecord::from_iter(line.trim_end().split(',')));
            cells.deserialize(Some(names)).ok().filter(|_| cells.len() == names.len())?
        } else {
            SweepRow::new(self.json(line)?)?
        };
        let is_ours = |text: &String| {
            text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(')
                && text.chars().all(|c| c.is_ascii_alphanumeric() || "()^*+-_ ".contains(c))
        };
        (columns.are_those_of(&row)
            && [&row.field, &row.polynomial].into_iter().chain(&row.ideal).all(is_ours))
        .then_some(row)
    }

    /// The line of a finding, which is entered in the account of its file.
    pub(crate) fn finding(self, finding: &Finding, job: &Job, account: &mut Account) -> String {
        let position = finding.position;
        let line = match &finding.kind {
            Outcome::Row(row) => row.text.clone(),
            Outcome::Failed(failure) => {
                self.aside(&Marker::Failed { position, failure: failure.clone() })
            }
            Outcome::FirstGrh => self.aside(&Marker::Assumes { position, proof: Proof::Grh }),
        };
        account.add(finding, &line, job);
        line
    }

    /// Reads a line as a finding. `None` means that it is the ending, or is damaged.
    pub(crate) fn parse(self, line: &str, job: &Job) -> Option<Finding> {
        if let Some(marker) = self.json(line) {
            return Some(match marker {
                Marker::Failed { position, failure } => {
                    Finding { position, kind: Outcome::Failed(failure) }
                }
                Marker::Assumes { position, .. } => Finding { position, kind: Outcome::FirstGrh },
            });
        }
        let columns = self.columns(line, job.columns())?;
        let row = Row {
            bound: columns.bound(job.rung)?.clone(),
            exact: columns.sharpest().clone(),
            field_degree: columns.degree_of_field(),
            field: Some(columns.field),
            discriminant: columns.discriminant.into_parts().1,
            order: columns.cm_order.unwrap_or_default(),
            k3_class_number: columns.k3_class_number,
            degree: columns.degree,
            text: format!("{line}\n"),
        };
        Some(Finding { position: columns.position, kind: Outcome::Row(row) })
    }
}

pub(crate) fn csv_line(row: &SweepRow) -> String {
    let mut builder = csv::WriterBuilder::new();
    builder.has_headers(false).quote_style(csv::QuoteStyle::Never).buffer_capacity(256);
    let mut writer = builder.from_writer(Vec::new());
    writer.serialize(row).expect("each column is one number or string");
    let line = writer.into_inner().expect("a vector takes any bytes");
    String::from_utf8_lossy(&line).into()
}
