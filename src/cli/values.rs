//! Reading the value of each flag.

use crate::{
    commands::question,
    report::{Format, plot::PlotFile},
    rungs::{CmOrder, Criterion, Rung},
    spelling::number,
    support::{Caller, Error, Limit, Reading, Result},
};
use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use num_traits::ToPrimitive;
use std::{ops::RangeInclusive, str::FromStr, time::Duration};

#[derive(Clone)]
pub(super) enum Degrees {
    One(u128),
    Range(RangeInclusive<u128>),
}

impl Degrees {
    pub fn range(self) -> RangeInclusive<u128> {
        match self {
            Self::One(degree) => degree..=degree,
            Self::Range(range) => range,
        }
    }
}

/// clap prints a parser's error itself, so the advice is added here.
fn advised<T>(value: Result<T>) -> Result<T, String> {
    value.map_err(|error| Caller::CommandLine.describe(&error))
}

pub(super) fn degrees(how_many: Limit) -> impl Fn(&str) -> Result<Degrees, String> + Clone {
    move |text| {
        let range = advised(question::range(text, Limit::Degree, how_many))?;
        Ok(if text.contains("..") { Degrees::Range(range) } else { Degrees::One(*range.start()) })
    }
}

pub(super) fn field_degrees(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) =
        advised(question::range(text, Limit::AbelianDegree, Limit::AbelianDegree))?.into_inner();
    Ok(first as usize..=last as usize)
}

/// Reads a whole number from 1 up to a limit, which must fit a word.
pub(super) fn up_to(limit: Limit) -> impl Fn(&str) -> Result<u64, String> + Clone {
    move |text| Ok(advised(number::positive(text, limit))? as u64)
}

pub(super) fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    advised(text.parse())
}

pub(super) fn order_index(text: &str) -> Result<CmOrder, String> {
    parsed(&format!("index {text}"))
}

pub(super) fn seconds(text: &str) -> Result<Duration> {
    let duration = number::rational(text)?
        .to_f64()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| Error::invalid("a time-out is a positive number of seconds, below 10^19"))
}

/// A field may start with a minus sign, but a mistyped flag should not be read as one.
pub(super) fn not_a_flag(text: &str) -> Result<String> {
    if text.starts_with("--") {
        Err(Error::invalid("this is not a field, nor a flag of this command"))
    } else {
        Ok(text.into())
    }
}

pub(super) fn plot_file() -> impl TypedValueParser<Value = PlotFile> {
    PathBufValueParser::new().try_map(PlotFile::new)
}

pub(super) fn format() -> impl TypedValueParser<Value = Format> {
    use Format::{Csv, Gp, Json, Jsonl, Latex, Markdown, Text};
    let name = |format| PossibleValue::new(format!("{format:?}").to_lowercase());
    one_of([Text, Json, Jsonl, Csv, Markdown, Latex, Gp].map(|format| (name(format), format)))
}

pub(super) fn reading() -> impl TypedValueParser<Value = Reading> {
    one_of(Reading::ALL.map(|reading| (PossibleValue::new(reading.key()), reading)))
}

pub(super) fn criterion() -> impl TypedValueParser<Value = Criterion> {
    one_of(Rung::all().filter_map(|rung| {
        // A flag's value has hyphens, and the key of JSON is taken too.
        let name = PossibleValue::new(rung.key().replace('_', "-")).alias(rung.key());
        Some((name, rung.criterion()?))
    }))
}

pub(super) fn rung(rungs: impl Iterator<Item = Rung>) -> impl TypedValueParser<Value = Rung> {
    one_of(rungs.map(|rung| (PossibleValue::new(rung.key()), rung)))
}

/// Implementing clap's `ValueEnum` on the public types would tie the library's API to clap.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices = Vec::from_iter(choices);
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name.clone())).try_map(move |text| {
        let choice = choices.iter().find(|(name, _)| name.matches(&text, true));
        choice.map(|&(_, value)| value).ok_or("no such value")
    })
}
