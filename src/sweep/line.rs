//! The lines of a sweep file, in JSON Lines and in CSV.
//!
//! A row is a `bound` object or a CSV record. Every other line is a small JSON object, which in
//! CSV follows `# `. The format is described in docs/sweeps.md.

use super::job::Job;
use crate::{
    Failure, Proof,
    error::{Error, Result},
};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::path::Path;

pub(super) const FORMAT: &str = "k3brauer-sweep";
pub(super) const VERSION: u32 = 1;

/// Each CSV column, and where its value is in the JSON row.
const COLUMNS: [(&str, &str); 13] = [
    ("position", "/position"),
    ("field", "/field/name"),
    ("polynomial", "/field/polynomial"),
    ("discriminant", "/field/discriminant"),
    ("k3_class_number", "/field/k3_class_number"),
    ("degree", "/degree"),
    ("simple", "/bounds/simple"),
    ("closed_form", "/bounds/closed_form"),
    ("totient", "/bounds/totient"),
    ("valloni", "/bounds/valloni"),
    ("exact", "/bounds/exact"),
    ("ideal", "/witnesses/exact/ideal"),
    ("proof", "/proof"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    JsonLines,
    Csv,
}

/// What a sweep found at one position: a |D|, or an entry's number in its list.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub position: u64,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Row(Row),
    Failed(Failure),
    /// This field is the first to assume GRH. It may have no row, having been ruled out under GRH.
    FirstGrh,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub field: String,
    pub discriminant: BigUint,
    pub degree: u128,
    pub exact: Option<BigUint>,
    /// The whole line, if it is to be kept.
    pub text: String,
}

/// The lines that are not rows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Marker {
    Failed {
        position: u64,
        #[serde(flatten)]
        failure: Failure,
    },
    Assumes {
        position: u64,
        proof: Proof,
    },
    /// The last line of an unfinished sweep: every position up to `through` is done.
    Progress {
        through: u64,
        attempted: u64,
    },
    /// The last line of a finished one.
    End {
        attempted: u64,
    },
}

pub(super) enum Line {
    Finding(Finding),
    Progress { through: u64, attempted: u64 },
    End { attempted: u64 },
}

impl Syntax {
    pub fn of(path: &Path) -> Result<Self> {
        match path
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("jsonl" | "ndjson") => Ok(Self::JsonLines),
            Some("csv") => Ok(Self::Csv),
            _ => Err(Error::invalid(format!(
                "{}: the name of a sweep file must end in .jsonl or .csv",
                path.display()
            ))),
        }
    }

    pub(super) fn column_names() -> String {
        COLUMNS.map(|(name, _)| name).join(",")
    }

    pub(super) fn header(self, job: &Job) -> String {
        let header = self.aside(&json!({ "format": FORMAT, "version": VERSION, "sweep": job }));
        if self == Self::Csv { format!("{}\n{header}", Self::column_names()) } else { header }
    }

    pub(super) fn marker(self, marker: &Marker) -> String {
        self.aside(&json!(marker))
    }

    fn aside(self, json: &Value) -> String {
        if self == Self::JsonLines {
            return format!("{json}\n");
        }
        // A delimiter in a user's text would start a cell, which a spreadsheet might run.
        let (mut line, mut in_string, mut escaped) = (String::from("# "), false, false);
        for c in json.to_string().chars() {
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

    /// The JSON of a line that is not a CSV record.
    pub(super) fn json(self, line: &str) -> Option<Value> {
        serde_json::from_str(if self == Self::Csv { line.strip_prefix("# ")? } else { line }).ok()
    }

    /// A row's line. No value of ours holds a comma or a quote.
    pub(super) fn row(self, json: &Value) -> String {
        let cell = |(_, pointer)| match json.pointer(pointer) {
            None | Some(Value::Null) => String::new(),
            Some(Value::String(text)) => text.clone(),
            Some(number) => number.to_string(),
        };
        if self == Self::Csv { COLUMNS.map(cell).join(",") + "\n" } else { format!("{json}\n") }
    }

    pub(super) fn finding(self, finding: &Finding) -> String {
        let position = finding.position;
        match &finding.kind {
            Kind::Row(row) => row.text.clone(),
            Kind::Failed(failure) => {
                self.marker(&Marker::Failed { position, failure: failure.clone() })
            }
            Kind::FirstGrh => self.marker(&Marker::Assumes { position, proof: Proof::Grh }),
        }
    }

    /// Reads any line after the header; `None` if it is damaged.
    pub(super) fn parse(self, line: &str) -> Option<Line> {
        let record = match self.json(line) {
            Some(json) if json.get("bounds").is_some() && self == Self::JsonLines => {
                Self::Csv.row(&json)
            }
            Some(json) => return Self::parse_marker(json),
            None => (self == Self::Csv).then(|| line.to_string())?,
        };
        let cells: Vec<&str> = record.trim_end().split(',').collect();
        let [
            position,
            field,
            _,
            discriminant,
            _,
            degree,
            _,
            _,
            _,
            _,
            exact,
            _,
            "unconditional" | "grh",
        ] = cells[..]
        else {
            return None;
        };
        let row = Row {
            field: field.into(),
            discriminant: discriminant.parse::<BigInt>().ok()?.into_parts().1,
            degree: degree.parse().ok()?,
            exact: if exact.is_empty() { None } else { Some(exact.parse().ok()?) },
            text: format!("{line}\n"),
        };
        Some(Line::Finding(Finding { position: position.parse().ok()?, kind: Kind::Row(row) }))
    }

    fn parse_marker(json: Value) -> Option<Line> {
        Some(match serde_json::from_value(json).ok()? {
            Marker::Failed { position, failure } => {
                Line::Finding(Finding { position, kind: Kind::Failed(failure) })
            }
            Marker::Assumes { position, .. } => {
                Line::Finding(Finding { position, kind: Kind::FirstGrh })
            }
            Marker::Progress { through, attempted } => Line::Progress { through, attempted },
            Marker::End { attempted } => Line::End { attempted },
        })
    }
}
