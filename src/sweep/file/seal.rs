//! The count and the digest in the last line of a sweep file, which show a lost or altered line.
//!
//! A lost row would make the largest bound too small.

use crate::sweep::{Finding, Job, Outcome};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// The keys of the last line. The first releases wrote neither.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Seal {
    rows: Option<u64>,
    pub digest: Option<String>,
}

/// A running account of the lines between the header and the last line.
#[derive(Clone, Default)]
pub(crate) struct Account {
    hasher: Sha256,
    pub rows: u64,
    /// How many rows the fields so far must have, since each has one at every degree from some on.
    rows_due: u64,
    /// How many fields have a row or a failure.
    fields: u64,
    last_position: Option<u64>,
}

impl Account {
    /// Takes in a finding and its line. How the line ends makes no difference.
    pub fn add(&mut self, finding: &Finding, line: &str, job: &Job) {
        self.hasher.update(line.trim_end());
        self.hasher.update("\n");
        if matches!(finding.kind, Outcome::FirstGrh) {
            return;
        }
        let is_new = self.last_position.replace(finding.position) != Some(finding.position);
        self.fields += u64::from(is_new);
        if let Outcome::Row(row) = &finding.kind {
            self.rows += 1;
            if is_new {
                let degrees = job.degrees().filter(|&n| job.all || row.k3_class_number <= n.into());
                self.rows_due += degrees.count() as u64;
            }
        }
    }

    pub fn seal(&self) -> Seal {
        Seal {
            rows: Some(self.rows),
            digest: Some(format!("{:x}", self.hasher.clone().finalize())),
        }
    }

    /// Says how the lines differ from those that were written, if the last line can show that.
    pub fn discrepancy(&self, seal: &Seal, attempted: u64, job: &Job) -> Option<String> {
        let (rows, written, fields) = (self.rows, seal.rows.unwrap_or(self.rows_due), self.fields);
        if rows != written {
            Some(format!("it has {rows} rows, and should have {written}"))
        } else if seal.digest.is_some() {
            (seal.digest != self.seal().digest)
                .then(|| "its lines do not match their digest".into())
        } else {
            (fields != attempted && (job.all || job.family.gives_each_field_a_row())).then(|| {
                format!("it has rows for {fields} fields, and should have them for {attempted}")
            })
        }
    }
}
