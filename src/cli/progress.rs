//! A sweep's progress bar. indicatif draws it only on a terminal.

use crate::{Event, Stage};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use std::fmt::Write;

pub(super) struct Progress(ProgressBar);

impl Progress {
    pub fn new(quiet: bool) -> Self {
        let target =
            if quiet { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr() };
        let rate = |state: &ProgressState, out: &mut dyn Write| {
            let _ = write!(out, "{}/s", indicatif::HumanCount(state.per_sec() as u64));
        };
        let style = ProgressStyle::with_template(
            "{wide_bar} {percent:>3}%  {human_pos} of {human_len}  {rate}  {eta} left",
        );
        Self(
            ProgressBar::with_draw_target(None, target)
                .with_style(style.expect("the template is valid").with_key("rate", rate)),
        )
    }
}

pub(super) fn watcher(quiet: bool) -> impl FnMut(Event) {
    let mut bar = None;
    move |event| match event {
        Event::Progress { stage: Stage::Sweep, done, total: Some(total) } => {
            let Progress(shown) = bar.get_or_insert_with(|| Progress::new(quiet));
            shown.set_length(total);
            shown.set_position(done);
            bar.take_if(|_| done == total);
        }
        Event::Failed(failure) => complain(&format!("failed: {failure}")),
        _ => {}
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// Writes a line to standard error, even under `--quiet`. If that is closed there is no one to tell.
pub(super) fn complain(message: &str) {
    let _ = std::io::Write::write_all(&mut std::io::stderr(), format!("{message}\n").as_bytes());
}
