//! The terminal: a line of progress, kept clear of everything else that is printed.

use crate::{
    run::{Event, Stage},
    support::printable::printable_lines,
};
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use std::{
    collections::HashSet,
    fmt,
    io::{self, IsTerminal, StdoutLock, Write},
    sync::{Arc, Once},
    thread,
    time::Duration,
};

/// A job that is done within this time shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone)]
pub(super) struct Terminal {
    /// The progress bar, or `None` under `--quiet` or if standard error is no terminal.
    bar: Option<ProgressBar>,
    revealed: Arc<Once>,
    quiet: bool,
}

impl Terminal {
    pub fn new(quiet: bool) -> Self {
        let bar = (!quiet && io::stderr().is_terminal()).then(ProgressBar::hidden);
        Self { bar, revealed: Arc::new(Once::new()), quiet }
    }

    /// Keeps the line moving, from a moment after the first stage until `finish`.
    fn start_ticking(&self, bar: &ProgressBar) {
        let (terminal, bar) = (self.clone(), bar.clone());
        // With no thread to spare there is no line, and the job goes on.
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(PATIENCE);
            terminal.reveal(&bar);
            while !bar.is_finished() {
                bar.tick();
                thread::sleep(TICK);
            }
        });
    }

    fn reveal(&self, bar: &ProgressBar) {
        self.revealed.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
    }

    pub fn finish(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }

    /// Writes a line to standard error, even under `--quiet`. A closed stream is ignored.
    pub fn say(&self, message: &str) {
        let say =
            || drop(io::stderr().write_all(format!("{}\n", printable_lines(message)).as_bytes()));
        self.bar.as_ref().map_or_else(say, |bar| bar.suspend(say));
    }

    pub fn stdout(&self) -> Stdout {
        let bar = self.bar.clone().filter(|_| io::stdout().is_terminal());
        Stdout { stream: io::stdout().lock(), bar, waiting: Vec::new() }
    }

    pub fn watcher(&self) -> impl FnMut(Event) + use<> {
        let (terminal, mut shown, mut cautions) = (self.clone(), None, HashSet::new());
        move |event| match event {
            Event::Progress { stage, done, total } => {
                let Some(bar) = &terminal.bar else { return };
                let before = shown.replace((stage, total));
                if before == shown {
                    return bar.set_position(done);
                }
                bar.set_style(style(stage, total.is_some()));
                bar.update(|state| {
                    state.set_len(total.unwrap_or(0));
                    state.set_pos(done);
                });
                // What a resumed sweep did before says nothing of its speed.
                bar.reset_eta();
                if before.is_none() {
                    terminal.start_ticking(bar);
                }
                if stage == Stage::Sweep {
                    terminal.reveal(bar);
                    bar.tick();
                }
            }
            Event::Failed(failure) => terminal.say(&format!("failed: {failure}")),
            _ if terminal.quiet => {}
            Event::Resumed { fields, percent: 100 } => {
                terminal.say(&format!(
                    "note: the file is complete: all {fields} fields were already done"
                ));
            }
            Event::Resumed { fields, percent } => {
                terminal.say(&format!(
                    "note: resuming: {fields} fields were already done ({percent}%)"
                ));
            }
            Event::Retried { fields, mended } => {
                terminal
                    .say(&format!("note: of the failed fields, {mended} of {fields} now succeed"));
            }
            _ => {
                let new = event.caution().filter(|&caution| cautions.insert(caution));
                new.inspect(|caution| terminal.say(&format!("note: {caution}")));
            }
        }
    }
}

/// The width that `COLUMNS` gives, or else the width of standard output if that is a terminal.
pub(super) fn width() -> Option<usize> {
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse::<u16>().ok());
    let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
    asked.filter(|&columns| columns > 0).or_else(measured).map(usize::from)
}

fn style(stage: Stage, has_total: bool) -> ProgressStyle {
    let rest = match stage {
        _ if !has_total => "{spinner} {elapsed}",
        Stage::Sweep | Stage::Degrees | Stage::Verify => {
            "{wide_bar} {percent:>3}%  {human_pos} of {human_len}  {rate}  {eta} left"
        }
        _ => "{wide_bar} {percent:>3}%  {eta} left",
    };
    let rate = |state: &ProgressState, out: &mut dyn fmt::Write| {
        let _ = write!(out, "{}/s", HumanCount(state.per_sec() as u64));
    };
    let style = ProgressStyle::with_template(&format!("{stage} {rest}"));
    style.expect("the templates are valid").with_key("rate", rate)
}

/// Standard output. A terminal that has the bar gets only whole lines, which the bar cannot erase.
pub(super) struct Stdout {
    stream: StdoutLock<'static>,
    bar: Option<ProgressBar>,
    waiting: Vec<u8>,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(bar) = &self.bar else { return self.stream.write(bytes) };
        self.waiting.extend(bytes);
        if let Some(end) = self.waiting.iter().rposition(|&byte| byte == b'\n') {
            bar.suspend(|| self.stream.write_all(self.waiting.drain(..=end).as_slice()))?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.write_all(&std::mem::take(&mut self.waiting))?;
        self.stream.flush()
    }
}
