//! Numbers as people type them: `1000000`, `1_000_000`, `1e6`, `10^6`, `0.1`, `1/10`.

use super::{
    expression::Evaluator,
    tokens::{SignedExponents, Tokens},
};
use crate::support::{Error, Limit, Result, excerpt};
use num_rational::BigRational;
use num_traits::Signed;

const DASHES: [char; 8] = ['-', '−', '–', '‐', '‑', '‒', '—', '―'];

/// Reads the number of a setting, where a mistyped range must not pass for a difference.
pub(crate) fn rational(text: &str) -> Result<BigRational> {
    if let Some((least, greatest)) = ends_around_dash(text) {
        return Err(Error::invalid(format!(
            "`{}` looks like a range: give one number; for degrees, a range is written {}..{}",
            excerpt(text),
            excerpt(least),
            excerpt(greatest)
        )));
    }
    evaluate(text)
}

/// The two ends of `1-5`, `5 – 1` or `1e3--1e6`, in order. People subtract from a power, as in
/// `10^6-1`, or take away a fraction, as in `1-1/10`; so those are differences.
fn ends_around_dash(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = text.split_once(DASHES)?;
    let last = rest.trim_start().trim_start_matches(DASHES);
    let (a, b) = (evaluate(first).ok()?, evaluate(last).ok()?);
    let is_plain = |end: &str| {
        !end.contains(|c: char| "eE^*/".contains(c) || (c.is_numeric() && !c.is_ascii()))
    };
    let is_range = rest.trim_start().starts_with(DASHES)
        || (is_plain(first) && (is_plain(last) || b.is_integer()));
    is_range.then_some(if a <= b { (first, last) } else { (last, first) })
}

/// The value of any expression in numbers.
pub(crate) fn evaluate(text: &str) -> Result<BigRational> {
    let mut tokens = Tokens::new(text, SignedExponents::Allowed)?;
    let value = Evaluator::new(&mut tokens).constant(Evaluator::sum)?;
    tokens.expect_end()?;
    Ok(value)
}

/// Reads a whole number from 1 to the limit.
pub(crate) fn positive(text: &str, limit: Limit) -> Result<u128> {
    if text.contains("..") {
        return Err(Error::UnexpectedRange);
    }
    let value = rational(text)
        .map_err(|error| if matches!(error, Error::Limit(_)) { limit.exceeded() } else { error })?;
    if !value.is_integer() || !value.is_positive() {
        let shown = excerpt(text);
        return Err(Error::invalid(format!("`{shown}` is not a whole number of at least 1")));
    }
    limit.check(value.to_integer())
}

/// Reads `A..B`, with both ends included, or one number.
pub(crate) fn range(text: &str, limit: Limit) -> Result<std::ops::RangeInclusive<u128>> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    Ok(positive(first, limit)?..=positive(last.strip_prefix('=').unwrap_or(last), limit)?)
}
