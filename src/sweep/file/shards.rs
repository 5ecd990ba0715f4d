//! Reading the shards of a sweep side by side, in the order of one unsharded run.

use super::{
    line::{Ending, Syntax, csv_line},
    locked::Locked,
    reader::Reader,
    stored,
};
use crate::{
    run::Control,
    support::{Error, Result},
    sweep::{Finding, Job, Outcome, Shard},
};
use itertools::Itertools;
use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap},
    io::BufReader,
    path::Path,
};

/// Which shards of a sweep have been met.
pub(crate) struct Roll<'a> {
    /// The job of the whole sweep, with no shard.
    pub job: Job,
    count: u32,
    first: &'a Path,
    seen: BTreeMap<u32, &'a Path>,
}

impl<'a> Roll<'a> {
    /// An empty roll for the sweep that this file belongs to.
    pub fn new(first: &'a Path, control: &Control) -> Result<Self> {
        let (job, Shard { count, .. }) = whole_and_part(&stored::open(first, control)?.job);
        Ok(Self { job, count, first, seen: BTreeMap::new() })
    }

    pub fn add(&mut self, path: &'a Path, job: &Job) -> Result<()> {
        let ((job, shard), name) = (whole_and_part(job), path.display());
        self.job.expect(&job, path, Some(self.first))?;
        // A shard from before there were doubts must not hide those of the others.
        if self.job.family.doubts().is_empty() {
            self.job.family = job.family;
        }
        if shard.count != self.count {
            return Err(Error::invalid(format!(
                "{name} is from a different sweep than {}: it is one of {} shards, not of {}",
                self.first.display(),
                shard.count,
                self.count
            )));
        }
        self.seen.insert(shard.index, path).map_or(Ok(()), |earlier| {
            let earlier = earlier.display();
            Err(Error::invalid(format!("shard {shard} is repeated: {earlier} and {name}")))
        })
    }

    pub fn expect_all(&self) -> Result<()> {
        let (count, missing) = (self.count, self.count as usize - self.seen.len());
        let absent = (1..=count).filter(|index| !self.seen.contains_key(index));
        let some = absent.take(10).map(|index| Shard { index, count }).join(", ");
        match missing {
            0 => Ok(()),
            _ => Err(Error::invalid(format!("shards are missing, {missing} in all: {some}"))),
        }
    }
}

fn whole_and_part(job: &Job) -> (Job, Shard) {
    (Job { shard: None, ..job.clone() }, job.shard.unwrap_or(Shard::WHOLE))
}

/// A file that must be finished, and whose rows are wanted in some syntax or in none.
pub(crate) struct ShardFile {
    pub reader: Reader<BufReader<Locked>>,
    name: String,
    wanted: Option<Syntax>,
}

impl ShardFile {
    pub fn open(path: &Path, wanted: Option<Syntax>, control: &Control) -> Result<Self> {
        let name = path.display().to_string();
        if (Syntax::of(path)?, wanted) == (Syntax::Csv, Some(Syntax::JsonLines)) {
            return Err(Error::invalid(format!(
                "{name} is CSV, which holds less than JSON Lines: merge into a .csv file"
            )));
        }
        Ok(Self { reader: stored::open(path, control)?, name, wanted })
    }

    fn next(&mut self) -> Result<Option<Finding>> {
        let (mut finding, syntax) = (self.reader.next()?, self.reader.syntax);
        if let Some(Finding { kind: Outcome::Row(row), .. }) = &mut finding
            && self.wanted.is_some_and(|wanted| wanted != syntax)
        {
            let columns = syntax.columns(&row.text, self.reader.job.columns());
            row.text = columns.as_ref().map(csv_line).unwrap_or_default();
        }
        Ok(finding)
    }

    /// How many fields the shard tried. The file must have been read to its end.
    fn attempted(&self) -> Result<u64> {
        let Some(Ending::End { attempted }) = self.reader.ending else {
            let name = &self.name;
            return Err(Error::invalid(format!(
                "{name} is unfinished: run its sweep again to resume it"
            )));
        };
        Ok(attempted)
    }
}

/// Gives each finding by position, with the number of bytes read so far, holding one for each
/// source. Returns how many fields were tried.
pub(crate) fn interleave(
    sources: &mut [ShardFile],
    mut found: impl FnMut(Finding, u64) -> Result<()>,
) -> Result<u64> {
    let (mut heads, mut queue) = (vec![None; sources.len()], BinaryHeap::new());
    let (mut attempted, mut bytes, mut unread) = (0u64, 0, (0..sources.len()).rev().collect_vec());
    loop {
        while let Some(i) = unread.pop() {
            let before = sources[i].reader.sound_length;
            heads[i] = sources[i].next()?;
            bytes += sources[i].reader.sound_length - before;
            match &heads[i] {
                Some(head) => queue.push(Reverse((head.position, i))),
                None => attempted = attempted.saturating_add(sources[i].attempted()?),
            }
        }
        let Some(Reverse((_, i))) = queue.pop() else { return Ok(attempted) };
        heads[i].take().map_or(Ok(()), |head| found(head, bytes))?;
        unread.push(i);
    }
}
