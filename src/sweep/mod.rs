//! Bounds over many fields: in parallel, in order, and resumably.

pub(crate) mod family;
pub(crate) mod job;
pub(crate) mod line;
pub(crate) mod merge;
mod quadratic;
pub(crate) mod reader;
pub(crate) mod rebuild;
mod store;
pub(crate) mod summary;
mod worker;

use crate::Failure;
use crate::{
    Options,
    error::{Error, Result},
    parallel,
};
use family::{Family, Fields};
use job::{Job, Shard};
use line::{Kind, Marker};
use reader::Ending;
use std::{ops::Range, path::Path};
use store::Store;
use summary::Summary;
use worker::Worker;

/// What a sweep tells of itself as it runs. Amounts are in positions.
pub(crate) trait Observer {
    fn start(&self, done: u64, total: u64);
    fn advance(&self, amount: u64);
    fn failed(&self, failure: &Failure);
}

pub(crate) struct Sweep<'a> {
    pub job: &'a Job,
    pub options: &'a Options,
    pub out: Option<&'a Path>,
    pub keep_points: bool,
    pub wording: fn(&Error) -> String,
}

impl Sweep<'_> {
    pub fn run(&self, family: Family, observer: &dyn Observer) -> Result<Summary> {
        let mut store = self.out.map(|path| Store::open(path, self.job)).transpose()?;
        let stored = store.as_ref().map(|store| self.read(store, u64::MAX)).transpose()?;
        let (fields, through, mut summary) = match store.as_mut().zip(stored) {
            Some((
                store,
                Stored { ending: Ending::Finished { attempted }, length, mut summary, .. },
            )) => {
                store.continue_from(length, None)?;
                summary.attempted = attempted;
                summary.failures.iter().for_each(|failure| observer.failed(failure));
                return Ok(summary);
            }
            Some((store, stored)) => {
                let fields = family.fields(self.options)?;
                let (through, summary) = self.resume(store, stored, &fields)?;
                (fields, through, summary)
            }
            None => (family.fields(self.options)?, 0, Summary::new(self.job, self.keep_points)),
        };
        summary.failures.iter().for_each(|failure| observer.failed(failure));
        let width = |block: Range<u64>| block.end - block.start;
        let remaining = self.blocks(&fields).skip_while(|block| block.start <= through);
        let total = self.blocks(&fields).map(width).sum();
        observer.start(total - remaining.clone().map(width).sum::<u64>(), total);

        let worker = Worker {
            job: self.job,
            fields: &fields,
            options: &self.options.unwatched(),
            wording: self.wording,
            syntax: store.as_ref().map(|store| store.syntax),
        };
        // One slow field should not leave the other threads idle.
        let ahead = if matches!(fields, Fields::List(_)) { 256 } else { 16 };
        parallel::in_order(
            self.options.handle(),
            remaining,
            ahead,
            |block| Ok((worker.run(block.clone())?, block)),
            |((attempted, mut findings), block)| {
                summary.attempted = summary.attempted.saturating_add(attempted);
                findings.retain(|finding| summary.add(finding));
                for finding in &findings {
                    if let Kind::Failed(failure) = &finding.kind {
                        observer.failed(failure);
                    }
                }
                let progress =
                    Marker::Progress { through: block.end - 1, attempted: summary.attempted };
                observer.advance(width(block));
                store.as_mut().map_or(Ok(()), |store| store.add(&findings, &progress))
            },
        )?;
        store.map_or(Ok(()), |store| store.finish(summary.attempted))?;
        Ok(summary)
    }

    /// The blocks of this shard.
    fn blocks(&self, fields: &Fields) -> impl Iterator<Item = Range<u64>> + Clone + use<> {
        let Shard { index, count } = self.job.shard.unwrap_or(Shard { index: 1, count: 1 });
        fields.blocks(self.job.all).skip(index as usize - 1).step_by(count as usize)
    }

    /// Reads the findings up to a position.
    fn read(&self, store: &Store, through: u64) -> Result<Stored> {
        let mut reader = store.reader()?;
        let mut stored = Stored {
            summary: Summary::new(self.job, self.keep_points),
            length: reader.sound_length,
            last_position: 0,
            ending: Ending::Torn,
        };
        while let Some(finding) = reader.next()? {
            if finding.position > through {
                return Ok(stored);
            }
            stored.summary.add(&finding);
            (stored.length, stored.last_position) = (reader.sound_length, finding.position);
        }
        Ok(Stored { length: reader.sound_length, ending: reader.ending, ..stored })
    }

    /// Makes the file ready to go on, and gives the last position that is done.
    fn resume(
        &self,
        store: &mut Store,
        mut stored: Stored,
        fields: &Fields,
    ) -> Result<(u64, Summary)> {
        let (through, attempted) = match stored.ending {
            Ending::Paused { through, attempted } => (through, attempted),
            _ => {
                // The block of the last finding may be incomplete, so it is done again.
                let done =
                    self.blocks(fields).take_while(|block| block.end <= stored.last_position);
                let through = done.clone().last().map_or(0, |block| block.end - 1);
                let attempted = done.map(|block| fields.count(block)).sum();
                stored = self.read(store, through)?;
                (through, attempted)
            }
        };
        store.continue_from(stored.length, Some(&Marker::Progress { through, attempted }))?;
        stored.summary.attempted = attempted;
        Ok((through, stored.summary))
    }
}

/// What a file already holds.
struct Stored {
    summary: Summary,
    /// The bytes worth keeping.
    length: u64,
    last_position: u64,
    ending: Ending,
}
