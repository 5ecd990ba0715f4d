//! From the arguments to the exit status.

use super::{
    advice,
    arguments::{Arguments, Command, Common},
    run::{Conclusion, Invocation},
    terminal::{self, Terminal},
};
use crate::{
    field::Options,
    report::Output,
    run::Control,
    support::{Caller, Error, Result},
};
use clap::Parser;
use std::{ffi::OsString, io};

/// Runs the command with these arguments, its own name first, and gives its exit status.
///
/// This is a whole program: it uses the standard streams, and may handle signals or end the process.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let Arguments { command, common } =
        Arguments::try_parse_from(arguments).unwrap_or_else(|error| advice::escaped(error).exit());
    let terminal = Terminal::new(common.quiet);
    let (outcome, options) = match options(&common, &terminal) {
        Ok(options) => (run(command, &common, &terminal, &options), options),
        Err(error) => (Err(error), Options::new().worded_for(Caller::CommandLine)),
    };
    match outcome {
        Ok(Conclusion::Answered) => 0,
        Ok(Conclusion::Flawed) => 1,
        Ok(Conclusion::Interrupted(signal, saved)) => {
            terminal.say(&format!("interrupted: {saved}"));
            signal.die();
            1
        }
        Err(Error::Io { source, .. }) if source.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(error) => {
            terminal.say(&format!("error: {}", options.describe(&error)));
            if error.is_bad_input() { 2 } else { 1 }
        }
    }
}

fn run(
    command: Command,
    common: &Common,
    terminal: &Terminal,
    options: &Options,
) -> Result<Conclusion> {
    let say = |note: &str| terminal.say(note);
    let mut out = Output::new(common.format, common.quiet, terminal.stdout(), say);
    (out.terminal_width, out.is_verbose) = (terminal::width(), common.verbose);
    let mut run = Invocation { out, options };
    let outcome = run.command(command);
    terminal.finish();
    let flushed = run.out.flush();
    outcome.and_then(|outcome| flushed.map(|()| outcome))
}

fn options(common: &Common, terminal: &Terminal) -> Result<Options> {
    let mut control = Control::new().watch(terminal.watcher());
    if let Some(threads) = common.threads {
        control = control.threads(threads as usize)?;
    }
    let mut options =
        Options { reading: common.read_as, caller: Caller::CommandLine, ..Options::new() }
            .control(&control);
    if let Some(program) = &common.gp {
        options = options.gp(program);
    }
    if let Some(timeout) = common.timeout {
        options = options.timeout(timeout);
    }
    Ok(if common.certify { options.certify() } else { options })
}
