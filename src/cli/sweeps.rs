//! The commands `sweep` and `merge`.

use super::{
    Outcome, Run, advice,
    arguments::{self, SweepFlags},
    progress::Progress,
    values::Degrees,
};
use crate::{
    error::{Error, Result},
    input::list::{self, Entry},
    limits::Limit,
    pari::Certification,
    report::{self, plot::PlotFile},
    sweep::{Observer, Sweep, family::Family, job::Job, merge::merge, summary::Summary},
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
        flags: &SweepFlags,
    ) -> Result<Outcome> {
        let family = match family {
            arguments::Family::Quadratic { max_disc } => Family::Quadratic { max_disc },
            arguments::Family::Quartic { max_disc } => Family::Quartic { max_disc },
            arguments::Family::Cyclotomic => Family::Cyclotomic,
            arguments::Family::Catalogue => Family::Catalogue,
            arguments::Family::File { path } => Family::File(self.read_list(&path)?),
        };
        let certify = self.options.certification == Certification::Required;
        if !certify {
            // A brief try would make the rows depend on the machine's speed.
            self.options.certification = Certification::Skip;
        }
        let (first_degree, last_degree) = match &flags.degree {
            Degrees::One(degree) => (*degree, *degree),
            Degrees::Range(range) => (*range.start(), *range.end()),
        };
        let shard = flags.shard.filter(|shard| shard.count > 1);
        let job = Job {
            family: family.name(),
            first_degree,
            last_degree,
            all: flags.all,
            certify,
            shard,
        };
        let sweep = Sweep {
            job: &job,
            options: &self.options,
            out: flags.out.as_deref(),
            keep_points: flags.plot.is_some(),
            wording: advice::explained,
        };
        let summary = sweep.run(family, &Progress::new(self.quiet))?;
        self.summarise(&summary, flags.plot.as_ref())
    }

    pub(super) fn merge(
        &mut self,
        files: &[PathBuf],
        out: Option<&Path>,
        plot: Option<&PlotFile>,
    ) -> Result<Outcome> {
        let (summary, observer) = (merge(files, out, plot.is_some())?, Progress::new(true));
        summary.failures.iter().for_each(|failure| observer.failed(failure));
        self.summarise(&summary, plot)
    }

    fn summarise(&mut self, summary: &Summary, plot: Option<&PlotFile>) -> Result<Outcome> {
        report::layout::summary::write(&mut self.out, summary, plot)?;
        Ok(if summary.failures.is_empty() { Outcome::Answered } else { Outcome::Flawed })
    }

    fn read_list(&self, path: &Path) -> Result<Vec<Entry>> {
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
        let list = list::read(&bytes, self.options.reading)
            .map_err(advice::about(&path.to_string_lossy()))?;
        list.notes.iter().for_each(|note| self.out.note(note));
        Ok(list.entries)
    }
}
