//! The failed fields of a sweep file are tried again here.
//!
//! What they give belongs in the middle of the file, so the file is copied with it.

use super::{
    file::store::Store,
    finding::{Finding, Outcome, Visited},
    worker::Worker,
};
use crate::{
    run::{Control, Event, Stage, parallel},
    support::{Dependencies, Dependency, Result},
};
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

/// New results wait this long for the next copy, at the least.
const COPY_INTERVAL: Duration = Duration::from_secs(10);

/// What stands in place of the failure at each position.
type Results = BTreeMap<u64, Visited>;

pub(super) fn failed_positions(store: &Store) -> Result<Vec<u64>> {
    let (mut reader, mut positions) = (store.reader()?, Vec::new());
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
        Ok((position, worker.run(std::slice::from_ref(&(position..position + 1)))?))
    };
    control.advance(Stage::Sweep, tried, total)?;
    parallel::in_order(
        control,
        positions.iter(),
        256,
        work,
        |(position, found): (u64, Visited)| {
            tried += 1;
            mended += u64::from(!found.findings.iter().any(is_failure));
            results.insert(position, found);
            if tried == total || copied.elapsed() > COPY_INTERVAL {
                splice(std::mem::take(&mut results), store)?;
                copied = Instant::now();
            }
            control.advance(Stage::Sweep, tried, total)
        },
    )?;
    control.tell(Event::Retried { fields: total, mended });
    Ok(())
}

fn is_failure(finding: &Finding) -> bool {
    matches!(finding.kind, Outcome::Failed(_))
}

fn splice(mut results: Results, store: &mut Store) -> Result<()> {
    let is_grh = |finding: &Finding| matches!(finding.kind, Outcome::FirstGrh);
    let used = results.values().fold(Dependencies::NONE, |used, found| {
        used | found.used | found.findings.iter().any(is_grh).then_some(Dependency::Grh)
    });
    let mut has_grh = false;
    store.rewrite(used, |old| {
        let new = if is_failure(&old) { results.remove(&old.position) } else { None };
        let mut findings = new.map_or_else(|| vec![old], |found| found.findings);
        // A mended field may now be the first that assumes GRH.
        findings.retain(|finding| !is_grh(finding) || !std::mem::replace(&mut has_grh, true));
        findings
    })
}
