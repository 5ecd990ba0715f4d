//! The requests over many fields.

use crate::{answer::Outcome, errors::Result};
use k3brauer::{Error, Family, FieldList, Limit, Merge, Options, Rung, Sweep, command};
use serde::Deserialize;
use std::{fs::File, io::Read, path::PathBuf};

#[derive(Deserialize)]
pub struct Sweeping {
    family: Named,
    degrees: (u128, u128),
    rung: Rung,
    order: String,
    outputs: Outputs,
    retry_failed: bool,
    shard: Option<String>,
    all: bool,
}

#[derive(Deserialize)]
pub struct Merging {
    files: Vec<PathBuf>,
    outputs: Outputs,
}

#[derive(Deserialize)]
struct Outputs {
    out: Option<PathBuf>,
    export: Option<PathBuf>,
    /// Python writes the plot.
    plot: Option<PathBuf>,
}

impl Outputs {
    /// Gives `out` and `export`, if no file would overwrite another.
    fn apart_from(self, inputs: &[PathBuf]) -> Result<(Option<PathBuf>, Option<PathBuf>)> {
        let outputs = [&self.out, &self.export, &self.plot].map(Option::as_deref);
        let inputs = Vec::from_iter(inputs.iter().map(PathBuf::as_path));
        command::check_distinct(&Vec::from_iter(outputs.into_iter().flatten()), &inputs)?;
        Ok((self.out, self.export))
    }
}

/// With no size, a family is the complete one.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Named {
    Quadratic { max_disc: Option<u64> },
    Orders { max_disc: Option<u64> },
    Quartic { max_disc: u64 },
    Abelian { max_conductor: Option<u64>, field_degrees: (usize, usize) },
    Cyclotomic,
    Catalogue,
    List(Fields),
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fields {
    File { path: PathBuf, columns: Vec<String> },
    Spellings(Vec<String>),
}

impl Fields {
    pub fn list(self, options: &Options) -> Result<FieldList> {
        let (path, columns) = match self {
            Self::Spellings(spellings) => return Ok(FieldList::of(spellings, options)),
            Self::File { path, columns } => (path, columns),
        };
        let mut options = options.clone();
        for column in columns {
            options = options.column(column.parse()?);
        }
        // One byte past the limit is enough to have the list refused.
        let (mut bytes, most) = (Vec::new(), Limit::ListBytes.maximum() as u64 + 1);
        File::open(&path)
            .and_then(|file| file.take(most).read_to_end(&mut bytes))
            .map_err(|error| Error::Invalid(format!("cannot read {}: {error}", path.display())))?;
        k3brauer::read_list(bytes, &options)
    }
}

impl Sweeping {
    pub fn outcome(self, options: &Options) -> Result<Outcome> {
        let mut notes = Vec::new();
        let outputs = self.outputs.apart_from(match &self.family {
            Named::List(Fields::File { path, .. }) => std::slice::from_ref(path),
            _ => &[],
        })?;
        let family = match self.family {
            Named::Quadratic { max_disc: Some(max_disc) } => Family::quadratic(max_disc)?,
            Named::Quadratic { max_disc: None } => Family::complete_quadratic(),
            Named::Orders { max_disc: Some(max_disc) } => Family::orders(max_disc)?,
            Named::Orders { max_disc: None } => Family::complete_orders(),
            Named::Quartic { max_disc } => Family::quartic(max_disc)?,
            Named::Abelian { max_conductor, field_degrees: (first, last) } => match max_conductor {
                Some(max_conductor) => Family::abelian(max_conductor, first..=last)?,
                None => Family::complete_abelian(first..=last)?,
            },
            Named::Cyclotomic => Family::cyclotomic(),
            Named::Catalogue => Family::catalogue(),
            Named::List(fields) => {
                let list = fields.list(options)?;
                notes.clone_from(&list.notes);
                Family::list(list)
            }
        };
        let mut sweep = Sweep::new(family, self.degrees.0..=self.degrees.1);
        (sweep.rung, sweep.all, sweep.retry_failed) = (self.rung, self.all, self.retry_failed);
        (sweep.out, sweep.export) = outputs;
        sweep.order = self.order.parse()?;
        sweep.shard = self.shard.map(|text| text.parse()).transpose()?;
        Ok(Outcome { notes, ..Outcome::of(command::sweep(sweep, options)?)? })
    }
}

impl Merging {
    pub fn outcome(self, options: &Options) -> Result<Outcome> {
        let mut merge = Merge::new(self.files);
        (merge.out, merge.export) = self.outputs.apart_from(&merge.files)?;
        Outcome::of(command::merge(merge, options)?)
    }
}
