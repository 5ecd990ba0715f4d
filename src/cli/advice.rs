//! The messages that only the command line has.

use crate::{
    rungs::{Base, Criterion},
    support::{Caller, Error, Result, excerpt, printable::printable},
};
use clap::error::{ContextKind, ContextValue};
use std::path::Path;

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
            Error::invalid(format!("`{}`: {}", excerpt(text), Caller::CommandLine.describe(&error)))
        }
        _ => error,
    }
}

/// Escapes the unprintable characters in an error of clap, which quotes arguments as given.
pub(super) fn escaped(mut error: clap::Error) -> clap::Error {
    let escape = |(kind, value): (ContextKind, &ContextValue)| match value {
        ContextValue::String(text) if printable(text) != *text => {
            Some((kind, printable(text).into()))
        }
        _ => None,
    };
    for (kind, text) in Vec::from_iter(error.context().filter_map(escape)) {
        error.insert(kind, ContextValue::String(text));
        // clap's tip would repeat the argument unescaped.
        error.remove(ContextKind::Suggested);
    }
    error
}
