//! Arguments in, library calls, output out. There is no mathematics here.

mod advice;
mod arguments;
mod progress;
mod sweeps;
mod values;

use crate::{
    Base, CmField, Control, Detail, Options, Selection,
    error::{Error, Result},
    limits,
    report::{Output, layout},
    sweep::rebuild,
};
use advice::about;
use arguments::{Arguments, BaseFlags, Choice, Command, Common, Field};
use clap::{CommandFactory, Parser};
use progress::complain;
use std::{io, process::ExitCode};
use values::Degrees;

/// Whether an answer was given in full.
enum Outcome {
    Answered,
    /// A mismatch, or a sweep with failed fields.
    Flawed,
}

/// Runs the command line, and gives its exit status.
pub fn main() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    let mut run = Run {
        out: Output::new(common.format, common.quiet, io::stdout().lock(), complain),

        options: options(&common),
    };
    let outcome = run.command(command);
    let flushed = run.out.flush();
    match outcome.and_then(|outcome| flushed.map(|()| outcome)) {
        Ok(Outcome::Answered) => ExitCode::SUCCESS,
        Ok(Outcome::Flawed) => ExitCode::FAILURE,
        Err(Error::Io { source, .. }) if source.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            complain(&format!("error: {}", advice::explained(&error)));
            ExitCode::from(if error.is_bad_input() { 2 } else { 1 })
        }
    }
}

fn options(common: &Common) -> Options {
    let mut options = Options { reading: common.read_as, ..Options::new() };
    let control = Control::new().watch(progress::watcher(common.quiet));
    options = options.control(
        &common.threads.and_then(|n| control.clone().threads(n as usize).ok()).unwrap_or(control),
    );
    if let Some(program) = &common.gp {
        options = options.gp(program);
    }
    if let Some(timeout) = common.timeout {
        options = options.timeout(timeout);
    }
    if common.certify { options.certify() } else { options }
}

struct Run {
    out: Output,
    options: Options,
}

impl Run {
    fn command(&mut self, command: Command) -> Result<Outcome> {
        match command {
            Command::Bound { field, base, delta, plot } => {
                let (field, delta, plot) =
                    (self.field(&field)?, delta.as_ref(), plot.file.as_ref());
                if let Some(Degrees::Range(degrees)) = base.degree {
                    let rows = crate::bound_range(&field, degrees, delta, &self.options)?;
                    layout::bound::range(&mut self.out, &field, delta, rows, plot)?;
                } else {
                    let found = crate::bound(&field, &self.base(&base)?, delta, &self.options)?;
                    layout::bound::one(&mut self.out, &found, plot)?;
                }
            }
            Command::Ideals { choice, count, maximal, generators, unsorted } => {
                let selection =
                    Selection { maximal, generators, unsorted, ..self.selection(&choice)? };
                if count {
                    let count = crate::count_ideals(&selection, &self.options)?;
                    layout::ideals::count(&mut self.out, &selection, count)?;
                } else {
                    let rows = crate::ideals(&selection, &self.options)?;
                    layout::ideals::list(&mut self.out, &selection, rows)?;
                }
            }
            Command::Groups { choice } => {
                let selection = self.selection(&choice)?;
                let rows = crate::groups(&selection, &self.options)?;
                layout::groups::list(&mut self.out, &selection, rows)?;
            }
            Command::Explain { field, ideal, base, class_field } => {
                let (field, base) = (self.field(&field)?, self.base(&base)?);
                let detail = if class_field { Detail::ClassField } else { Detail::Formula };
                let mut found =
                    crate::explain(&field, &field.ideal(&ideal)?, &base, detail, &self.options)?;
                advice::reword_not_built(&mut found);
                layout::explain::write(&mut self.out, &found)?;
            }
            Command::Field { field } => {
                let field = self.field(&field)?;
                layout::field::write(&mut self.out, &field, &crate::field(&field))?;
            }
            Command::Constants { delta } => {
                layout::constants::write(&mut self.out, &crate::constants(&delta, &self.options)?)?
            }
            Command::Verify { field, base } => {
                let (field, base) = (self.field(&field)?, self.base(&base)?);
                let found = crate::verify(&field, &base, &self.options)?;
                layout::verify::write(&mut self.out, &found)?;
                return Ok(if found.mismatches.is_empty() {
                    Outcome::Answered
                } else {
                    Outcome::Flawed
                });
            }
            Command::Sweep { family, flags } => return self.sweep(family, flags),
            Command::Merge { files, out, plot } => {
                return self.merge(files, out, plot.file.as_ref());
            }
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "k3brauer", &mut script);
                self.out.write(&String::from_utf8_lossy(&script))?;
            }
            Command::RebuildCatalogue => self.out.write(&rebuild::catalogue(&self.options)?)?,
        }
        Ok(Outcome::Answered)
    }

    fn field(&self, Field { spelling }: &Field) -> Result<CmField> {
        let field = CmField::parse_with(spelling, &self.options).map_err(about(spelling))?;
        if field.degree() > limits::K3_DEGREE {
            self.out.note(&format!("E has degree {}, above 20, so no K3 surface has this CM field; the arithmetic still makes sense", field.degree()));
        }
        Ok(field)
    }

    fn base(&self, flags: &BaseFlags) -> Result<Base> {
        match (&flags.degree, flags.relative_degree, &flags.over) {
            (Some(Degrees::One(degree)), ..) => Base::degree(*degree),
            (Some(Degrees::Range(_)), ..) => {
                Err(Error::invalid("only `bound` and `sweep` take a range of degrees"))
            }
            (_, Some(degree), _) => Base::relative_degree(degree.into()),
            (.., Some(k)) => Base::field_with(k, &self.options).map_err(about(k)),
            _ => Base::degree(1),
        }
    }

    fn selection(&self, choice: &Choice) -> Result<Selection> {
        let sharpest = Selection::new(&self.field(&choice.field)?, &self.base(&choice.base)?);
        let criterion = choice.criterion.unwrap_or(sharpest.criterion);
        advice::check_criterion(criterion, &sharpest.base)?;
        Ok(Selection { criterion, saturated: choice.saturated, ..sharpest })
    }
}
