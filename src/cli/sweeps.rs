//! The commands `sweep` and `merge`.

use super::{
    Outcome, Run, advice,
    arguments::{self, SweepFlags},
    values::Degrees,
};
use crate::{
    Family, FieldList, Limit, Merge, Summary, Sweep,
    error::{Error, Result},
    report::{layout, plot::PlotFile},
};
use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

impl Run {
    pub(super) fn sweep(
        &mut self,
        family: arguments::Family,
        flags: SweepFlags,
    ) -> Result<Outcome> {
        let family = match family {
            arguments::Family::Quadratic { max_disc } => Family::quadratic(max_disc)?,
            arguments::Family::Quartic { max_disc } => Family::quartic(max_disc)?,
            arguments::Family::Cyclotomic => Family::cyclotomic(),
            arguments::Family::Catalogue => Family::catalogue(),
            arguments::Family::File { path } => Family::list(self.read_list(&path)?),
        };
        let degrees = match flags.degree {
            Degrees::One(degree) => degree..=degree,
            Degrees::Range(range) => range,
        };
        let request = Sweep {
            out: flags.out,
            all: flags.all,
            shard: flags.shard,
            keep_points: flags.plot.is_some(),
            wording: advice::explained,
            ..Sweep::new(family, degrees)
        };
        let summary = crate::sweep(&request, &self.options)?;
        self.summarise(&summary, flags.plot.as_ref())
    }

    pub(super) fn merge(
        &mut self,
        files: Vec<PathBuf>,
        out: Option<PathBuf>,
        plot: Option<&PlotFile>,
    ) -> Result<Outcome> {
        let request = Merge { out, keep_points: plot.is_some(), ..Merge::new(files) };
        self.summarise(&crate::merge(&request, &self.options)?, plot)
    }

    fn summarise(&mut self, summary: &Summary, plot: Option<&PlotFile>) -> Result<Outcome> {
        layout::summary::write(&mut self.out, summary, plot)?;
        Ok(if summary.failures.is_empty() { Outcome::Answered } else { Outcome::Flawed })
    }

    fn read_list(&self, path: &Path) -> Result<FieldList> {
        let mut bytes = Vec::new();
        let mut read_all = |source: &mut dyn Read| {
            source.take(Limit::ListBytes.maximum() as u64 + 1).read_to_end(&mut bytes)
        };
        let read = if path == Path::new("-") {
            read_all(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| read_all(&mut file))
        };
        Limit::ListBytes.check(read.map_err(|error| {
            Error::invalid(format!("cannot read {}: {error}", path.display()))
        })?)?;
        let list = crate::read_list(bytes, &self.options)
            .map_err(advice::about(&path.to_string_lossy()))?;
        list.notes.iter().for_each(|note| self.out.note(note));
        Ok(list)
    }
}
