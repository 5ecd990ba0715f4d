//! Running a sweep, from its start or from where its file stops.

use super::{
    families::{Family, kind::Fields},
    file::{
        distinct::check_distinct,
        export::Destination,
        line::{Ending, Syntax},
        reader::Reader,
        seal::Account,
        store::Store,
    },
    finding::{Finding, Outcome, Visited},
    job::{Job, Shard},
    retry,
    sample::Points,
    summary::Summary,
    tally::Tally,
    worker::Worker,
};
use crate::{
    field::Options,
    gp::Certification,
    run::{Control, Event, Stage, parallel},
    rungs::{CmOrder, Rung},
    support::{Dependencies, Error, Result},
};
use itertools::Itertools;
use std::{
    ops::{Range, RangeInclusive},
    path::PathBuf,
};

/// What [`sweep`] is to do. Start from [`new`](Self::new), and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The fields E.
    pub family: Family,
    /// The degrees \[k : Q\]; at most 1000 of them.
    pub degrees: RangeInclusive<u128>,
    /// Where to write the rows, in a `.jsonl` or `.csv` file. The same sweep again resumes it.
    pub out: Option<PathBuf>,
    /// Where to write the rows alone, as flat records in a `.jsonl` or `.csv` file, once the sweep
    /// is finished. Only an earlier export is replaced.
    pub export: Option<PathBuf>,
    /// Whether to try again the fields that failed in the run that wrote [`out`](Self::out).
    pub retry_failed: bool,
    /// Whether to write the rows that have no permissible ideal too.
    pub all: bool,
    /// The one shard to do, if the sweep is cut into shards.
    pub shard: Option<Shard>,
    /// Whether to fill [`DegreeSummary::points`](crate::DegreeSummary::points).
    pub keep_points: bool,
    /// Whether to keep only as many points as a picture needs.
    pub(crate) sample_points: bool,
    /// The rung that the summary follows: [`Rung::Exact`], [`Rung::Descent`] or [`Rung::Image`].
    /// With one of the last two, the rows have both, and the degrees may go up to 10^9.
    pub rung: Rung,
    /// What is supposed of the order by which the surfaces have CM. It cannot be one discriminant.
    pub order: CmOrder,
}

impl Sweep {
    /// The whole family at each of these degrees, with no file.
    pub fn new(family: Family, degrees: RangeInclusive<u128>) -> Self {
        Self {
            family,
            degrees,
            out: None,
            export: None,
            retry_failed: false,
            all: false,
            shard: None,
            keep_points: false,
            sample_points: false,
            rung: Rung::Exact,
            order: CmOrder::MAXIMAL,
        }
    }
}

/// The bounds for each field of a family at each degree, and the largest of them.
///
/// A field that fails is counted in the summary, and the rest go on. Class groups from gp assume
/// GRH unless the options [`certify`](Options::certify) them.
///
/// # Errors
///
/// If the range of degrees is empty or too long, a complete list is to be certified, gp is needed and missing, or the file is of
/// another sweep, in use or cannot be written.
///
/// ```
/// use k3brauer::{Family, Options, Sweep, sweep};
///
/// let summary = sweep(&Sweep::new(Family::quadratic(10_000)?, 1..=1), &Options::new())?;
/// let over_q = &summary.degrees[0];
/// assert_eq!((over_q.permissible_fields, over_q.largest.to_string()), (65, "163".into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn sweep(request: &Sweep, options: &Options) -> Result<Summary> {
    let certify = options.certifies();
    // A brief try would make the rows depend on the machine's speed.
    let certification = if certify { Certification::Required } else { Certification::Skip };
    let job = Job {
        family: request.family.named(options.handle())?,
        first_degree: *request.degrees.start(),
        last_degree: *request.degrees.end(),
        all: request.all,
        certify,
        shard: request.shard.filter(|&shard| shard != Shard::WHOLE),
        rung: request.rung,
        cm_order: request.order,
    };
    job.check()?;
    let options = &Options { certification, ..options.clone() };
    Ok(Sweeper { request, job: &job, options, control: options.handle() }.all()?.summary(&job))
}

struct Sweeper<'a> {
    request: &'a Sweep,
    job: &'a Job,
    options: &'a Options,
    control: &'a Control,
}

/// What a file already holds.
struct Stored {
    tally: Tally,
    /// How many bytes of the file are worth keeping.
    length: u64,
    account: Account,
    last_position: u64,
    ending: Option<Ending>,
    is_checked: bool,
}

impl Sweeper<'_> {
    fn all(&self) -> Result<Tally> {
        let (out, export) = (self.request.out.as_deref(), self.request.export.as_deref());
        check_distinct(&Vec::from_iter(out.into_iter().chain(export)), &[])?;
        let destination = export.map(Destination::new).transpose()?;
        let Some(out) = out else { return self.unstored(destination) };
        let mut store = Store::open(out, self.job, self.control)?;
        let tally = self.stored(&mut store)?;
        if let Some(destination) = destination {
            let (mut reader, mut export) = (store.reader()?, destination.start(self.job)?);
            while let Some(finding) = reader.next()? {
                export.add(&finding, store.syntax)?;
            }
            export.finish(self.control)?;
        }
        Ok(tally)
    }

    fn unstored(&self, destination: Option<Destination>) -> Result<Tally> {
        if self.request.retry_failed {
            return Err(Error::invalid("failed fields can be tried again only from a sweep file"));
        }
        let (fields, tally) = (self.fields()?, self.new_tally());
        let Some(destination) = destination else {
            return self.search(&fields, 0, tally, None, |_, _, _| Ok(()));
        };
        let mut export = destination.start(self.job)?;
        let tally = self.search(&fields, 0, tally, Some(Syntax::Csv), |findings, _, _| {
            findings.iter().try_for_each(|finding| export.add(finding, Syntax::Csv))
        })?;
        export.finish(self.control).map(|()| tally)
    }

    /// Finishes the sweep in a file.
    fn stored(&self, store: &mut Store) -> Result<Tally> {
        let mut stored = self.read(store, u64::MAX)?;
        if stored.account.rows > 0 && !stored.is_checked {
            self.control.tell(Event::Unchecked);
        }
        let retried = if self.request.retry_failed { self.retry(store)? } else { None };
        if store.update_doubts()? || retried.is_some() {
            stored = self.read(store, u64::MAX)?;
        }
        if let Some(Ending::End { attempted }) = stored.ending {
            store.continue_from(stored.length, stored.account, None)?;
            let mut tally = stored.tally;
            tally.attempted = attempted;
            self.tell_resumed(&tally, retried.is_none().then_some(100));
            return Ok(tally);
        }
        let fields = retried.map_or_else(|| self.fields(), Ok)?;
        let (through, tally) = self.resume(store, stored, &fields)?;
        if through > 0 {
            let percent = through.saturating_mul(100) / fields.blocks.last_position().max(1);
            self.tell_resumed(&tally, Some(percent.min(99) as u8));
        }
        let syntax = Some(store.syntax);
        let tally = self.search(&fields, through, tally, syntax, |some, used, end| {
            store.add(some, used, end)
        })?;
        store.finish(tally.attempted).map(|()| tally)
    }

    /// Gives the family's fields, if any had failed: listing them can take long.
    fn retry(&self, store: &mut Store) -> Result<Option<Fields<'_>>> {
        let mut positions = retry::failed_positions(store)?;
        if positions.is_empty() {
            return Ok(None);
        }
        let fields = self.fields()?;
        // An edited file may name any position.
        positions.retain(|position| (1..=fields.blocks.last_position()).contains(position));
        retry::retry(&positions, store, &self.worker(&fields, Some(store.syntax)), self.control)?;
        Ok(Some(fields))
    }

    fn fields(&self) -> Result<Fields<'_>> {
        self.job.family.fields(self.job.last_degree, self.job.all, self.control)
    }

    fn new_tally(&self) -> Tally {
        Tally::new(self.job, Points::wanted(self.request.keep_points, self.request.sample_points))
    }

    fn tell_resumed(&self, tally: &Tally, percent: Option<u8>) {
        if let Some(percent) = percent {
            self.control.tell(Event::Resumed { fields: tally.attempted, percent });
        }
        tally.failures.iter().for_each(|failure| self.control.tell(Event::Failed(failure.clone())));
    }

    fn worker<'a>(&'a self, fields: &'a Fields, syntax: Option<Syntax>) -> Worker<'a> {
        let wants_points = self.request.keep_points || self.request.sample_points;
        Worker { job: self.job, fields, options: self.options.unwatched(), syntax, wants_points }
    }

    /// Does the positions past `through`, and gives the findings to `write` in this syntax.
    fn search(
        &self,
        fields: &Fields,
        through: u64,
        mut tally: Tally,
        syntax: Option<Syntax>,
        mut write: impl FnMut(&[Finding], Dependencies, Ending) -> Result<()>,
    ) -> Result<Tally> {
        let shards = u64::from(self.job.shard.unwrap_or(Shard::WHOLE).count);
        let total = fields.blocks.last_position().div_ceil(shards);
        let advance =
            |position: u64| self.control.advance(Stage::Sweep, position.div_ceil(shards), total);
        advance(through)?;
        let worker = self.worker(fields, syntax);
        let remaining = self.blocks(fields).skip_while(|block| block.start <= through);
        let tasks = remaining.chunks(fields.blocks_in_task);
        let remaining = tasks.into_iter().map(Vec::from_iter);
        let work =
            |blocks: Vec<Range<u64>>| Ok((blocks[blocks.len() - 1].end - 1, worker.run(&blocks)?));
        let consume = |(through, Visited { attempted, mut findings, used })| {
            tally.depends_on |= used;
            tally.attempted = tally.attempted.saturating_add(attempted);
            findings.retain(|finding| tally.add(finding));
            for finding in &findings {
                if let Outcome::Failed(failure) = &finding.kind {
                    self.control.tell(Event::Failed(failure.clone()));
                }
            }
            let progress = Ending::Progress { through, attempted: tally.attempted };
            write(&findings, tally.depends_on, progress)?;
            advance(through)
        };
        parallel::in_order(self.control, remaining, fields.tasks_ahead, work, consume)?;
        tally.name_leaders(self.control, |position| worker.named_rows(position))?;
        Ok(tally)
    }

    /// The blocks of this shard.
    fn blocks<'a>(&self, fields: &'a Fields) -> impl Iterator<Item = Range<u64>> + use<'a> {
        let Shard { index, count } = self.job.shard.unwrap_or(Shard::WHOLE);
        fields.blocks.iter().skip(index as usize - 1).step_by(count as usize)
    }

    /// Reads the findings up to a position.
    fn read(&self, store: &Store, through: u64) -> Result<Stored> {
        let mut reader = store.reader()?;
        let (tally, length) = (self.new_tally(), reader.sound_length);
        let account = Account::default();
        let mut stored =
            Stored { tally, length, account, last_position: 0, ending: None, is_checked: false };
        stored.tally.add_header(self.job, reader.depends_on);
        while let Some(finding) = reader.next()? {
            if finding.position > through {
                return Ok(stored);
            }
            stored.tally.add(&finding);
            stored.account.clone_from(&reader.account);
            (stored.length, stored.last_position) = (reader.sound_length, finding.position);
        }
        let Reader { sound_length: length, ending, is_checked, .. } = reader;
        Ok(Stored { length, ending, is_checked, ..stored })
    }

    /// Makes the file ready to go on, and gives the last position that is done.
    fn resume(
        &self,
        store: &mut Store,
        mut stored: Stored,
        fields: &Fields,
    ) -> Result<(u64, Tally)> {
        let (mut through, mut attempted) = (0, 0);
        if let Some(Ending::Progress { through: last, attempted: so_far }) = stored.ending {
            (through, attempted) = (last, so_far);
        } else {
            // The block of the last finding may be incomplete, so it is done again.
            for block in self.blocks(fields).take_while(|block| block.end <= stored.last_position) {
                self.control.advance(Stage::Read, block.end, stored.last_position)?;
                (through, attempted) = (block.end - 1, attempted + (fields.count)(block));
            }
            stored = self.read(store, through)?;
        }
        store.continue_from(
            stored.length,
            stored.account,
            Some(Ending::Progress { through, attempted }),
        )?;
        stored.tally.attempted = attempted;
        Ok((through, stored.tally))
    }
}
