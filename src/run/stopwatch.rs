//! A clock that stands still while the process is suspended, as by Slurm or Ctrl-Z.

use std::time::{Duration, Instant};

/// The most that counts of the time between two ticks. A longer gap means that we did not run.
const LONGEST_LAP: Duration = Duration::from_millis(100);

/// The length of a wait that ticks often. The system has no clock that leaves out only stops.
pub(crate) struct Stopwatch {
    last_tick: Instant,
    pub running: Duration,
    pub suspended: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { last_tick: Instant::now(), running: Duration::ZERO, suspended: Duration::ZERO }
    }

    pub(super) fn tick(&mut self) {
        let lap = self.last_tick.elapsed();
        self.last_tick += lap;
        self.running += lap.min(LONGEST_LAP);
        self.suspended += lap.saturating_sub(LONGEST_LAP);
    }
}
