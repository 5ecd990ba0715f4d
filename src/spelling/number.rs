//! Numbers as people type them: `1000000`, `1_000_000`, `1e6`, `10^6`, `0.1`, `1/10`.

use super::{
    expression::Evaluator,
    tokens::{SignedExponents, Tokens},
};
use crate::support::{Error, Limit, Result, excerpt};
use num_rational::BigRational;
use num_traits::Signed;

pub(crate) fn rational(text: &str) -> Result<BigRational> {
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
#[cfg(feature = "cli")]
pub(crate) fn range(text: &str, limit: Limit) -> Result<std::ops::RangeInclusive<u128>> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    Ok(positive(first, limit)?..=positive(last.strip_prefix('=').unwrap_or(last), limit)?)
}
