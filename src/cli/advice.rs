//! The library's errors in the command line's terms, with the flag that would help.

use crate::{
    commands::{ClassGroup, Explanation},
    field::Options,
    gp::Certification,
    rungs::{Base, Criterion, Obstacle},
    support::{Error, Limit, Reading, Result, SweepSetting, excerpt, printable::printable},
};
use clap::error::{ContextKind, ContextValue};
use std::path::Path;

const NAME_GP: &str = ", or name its program with --gp PATH";

/// For an error of a call with these options, which know more of a time-out than it does.
pub(super) fn of_call(options: &Options, error: &Error) -> String {
    let Error::GpTimeout(_) = error else { return explained(error) };
    let insists = options.certification == Certification::Required;
    let or_else = if insists && options.pari.stall().is_certifying {
        ". The slow step was --certify: without it you get a result that assumes GRH, and says so"
    } else {
        ""
    };
    format!("{}; allow more with --timeout SECONDS{or_else}", options.describe(error))
}

pub(super) fn explained(error: &Error) -> String {
    match error {
        Error::GpUnavailable { .. } | Error::GpKilled(_) => format!("{error}{NAME_GP}"),
        Error::UnexpectedRange => format!("{error}: only --degree takes a range"),
        Error::Ambiguous(readings) => {
            let as_flag = |text: String, reading: Reading| {
                text.replace(
                    &format!("Reading::{reading:?}"),
                    &format!("--read-as {}", reading.key()),
                )
            };
            Reading::ALL.into_iter().fold(readings.replace(" Column ", " --column "), as_flag)
        }
        Error::DifferentSweep {
            setting: setting @ (SweepSetting::All | SweepSetting::Certify),
            ..
        } => {
            let flag = if *setting == SweepSetting::All { "--all" } else { "--certify" };
            error.to_string().replace(&setting.to_string(), &format!("choice of {flag}"))
        }
        _ => error.limit().map_or_else(
            || error.to_string(),
            |limit| format!("over the limit: {}", stated(limit)),
        ),
    }
}

fn stated(limit: Limit) -> String {
    match limit {
        Limit::Degree => "--degree may be at most 10^30",
        Limit::RelativeDegree => "--relative-degree may be at most 10^9",
        Limit::ListingDegree => {
            "--degree may be at most 10^9 for listing or counting; `bound` goes to 10^30"
        }
        Limit::Delta => "--delta must lie between 10^-9 and 10^9",
        Limit::QuadraticDiscriminant => "--max-disc may be at most 10^12 for quadratic fields",
        Limit::QuarticDiscriminant => "--max-disc may be at most 10^10 for quartic fields",
        Limit::AbelianConductor => "--max-conductor may be at most 4·10^5",
        Limit::AbelianDegree => "--field-degree may be at most 20",
        Limit::CompleteQuadratic => {
            "with --complete, --degree may be at most 80 for quadratic fields"
        }
        Limit::CompleteAbelian => "with --complete, --degree may be at most 8 for abelian fields",
        Limit::Threads => "--threads may be at most 1024",
        Limit::SortedIdeals => {
            return format!(
                "{limit}; use `ideals` with --unsorted or --count, or lower the degree"
            );
        }
        _ => return limit.to_string(),
    }
    .into()
}

pub(super) fn reword_not_built(found: &mut Explanation) {
    let Some(ClassGroup { class_field: Err(why), .. }) = &mut found.class_group else { return };
    match why.obstacle {
        Obstacle::TimedOut => why.message += "; allow more with --timeout",
        Obstacle::NeedsGrh => {
            why.message = "PARI assumes GRH to build it, and --certify forbids that".into()
        }
        _ => {}
    }
}

pub(super) fn how_to_resume(out: Option<&Path>) -> String {
    match out {
        Some(out) => {
            let name = out.to_string_lossy();
            format!(
                "the work so far is in {}; run the same command again to resume",
                printable(&name)
            )
        }
        None => "nothing was saved; with --out FILE the same command can resume a sweep".into(),
    }
}

/// Names the flags that a criterion needs, if they are missing.
pub(super) fn check_criterion(criterion: Criterion, base: &Base) -> Result<()> {
    match criterion {
        _ if base.criteria().any(|allowed| allowed == criterion) => Ok(()),
        Criterion::Divides => {
            Err(Error::invalid("the criterion `divides` needs --relative-degree or --over"))
        }
        _ => Err(Error::invalid("the criterion `class-field` needs the field k itself: --over K")),
    }
}

/// Says which text an error is about, as a command can hold two fields.
pub(super) fn about(text: &str) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::Ambiguous(_) => error,
        _ if error.is_bad_input() => {
            Error::invalid(format!("`{}`: {}", excerpt(text), explained(&error)))
        }
        _ => error,
    }
}

/// clap quotes an argument as it was given.
pub(super) fn escaped(mut error: clap::Error) -> clap::Error {
    let escape = |(kind, value): (ContextKind, &ContextValue)| match value {
        ContextValue::String(text) if printable(text) != *text => {
            Some((kind, printable(text).into()))
        }
        _ => None,
    };
    for (kind, text) in Vec::from_iter(error.context().filter_map(escape)) {
        error.insert(kind, ContextValue::String(text));
        // A tip repeats it.
        error.remove(ContextKind::Suggested);
    }
    error
}
