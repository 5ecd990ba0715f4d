//! The failed fields of a sweep file are tried again here.
//!
//! What they give belongs in the middle of the file. So the file is copied with it, and the copy
//! takes its place: a stop at any moment leaves one or the other.

use super::{
    file::{draft::Draft, store::Store},
    finding::{Finding, Outcome},
    job::Job,
    sample::Points,
    tally::Tally,
    worker::Worker,
};
use crate::{
    run::{Control, Event, Stage, parallel},
    support::Result,
};
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

/// New results wait this long for the next copy, at the least.
const COPY_INTERVAL: Duration = Duration::from_secs(10);

/// What stands in place of the failure at each position.
type Results = BTreeMap<u64, Vec<Finding>>;

pub(super) fn failed_positions(store: &Store, control: &Control) -> Result<Vec<u64>> {
    let (mut reader, mut positions) = (store.reader(control)?, Vec::new());
    while let Some(finding) = reader.next()? {
        positions.extend(is_failure(&finding).then_some(finding.position));
    }
    Ok(positions)
}

pub(super) fn retry(
    positions: &[u64],
    store: &mut Store,
    worker: &Worker,
    control: &Control,
) -> Result<()> {
    let (mut results, mut copied) = (Results::new(), Instant::now());
    let (total, mut tried, mut mended) = (positions.len() as u64, 0, 0);
    let work = |&position: &u64| {
        Ok((position, worker.run(std::slice::from_ref(&(position..position + 1)))?.1))
    };
    control.advance(Stage::Sweep, tried, total)?;
    parallel::in_order(control, positions.iter(), 256, work, |(position, findings)| {
        tried += 1;
        mended += u64::from(!findings.iter().any(is_failure));
        results.insert(position, findings);
        if tried == total || copied.elapsed() > COPY_INTERVAL {
            splice(std::mem::take(&mut results), store, worker.job, control)?;
            copied = Instant::now();
        }
        control.advance(Stage::Sweep, tried, total)
    })?;
    control.tell(Event::Retried { fields: total, mended });
    Ok(())
}

fn is_failure(finding: &Finding) -> bool {
    matches!(finding.kind, Outcome::Failed(_))
}

fn splice(mut results: Results, store: &mut Store, job: &Job, control: &Control) -> Result<()> {
    let (syntax, mut draft) = (store.syntax, Draft::new(&store.path)?);
    // A mended field may now be the first that assumes GRH, and the tally knows.
    let (mut reader, mut tally) =
        (store.reader(&control.unwatched())?, Tally::new(job, Points::None));
    draft.write(&syntax.header(job))?;
    while let Some(old) = reader.next()? {
        let new = if is_failure(&old) { results.remove(&old.position) } else { None };
        for finding in new.unwrap_or_else(|| vec![old]).iter().filter(|found| tally.add(found)) {
            draft.write(&syntax.finding(finding))?;
        }
    }
    draft.write(&reader.ending.map(|ending| syntax.aside(&ending)).unwrap_or_default())?;
    store.replace(draft, control)
}
