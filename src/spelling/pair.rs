//! Two generators of an ideal: `[10, 5*a + 5]`, as any format of ours prints them.

use super::{
    expression::Evaluator,
    number,
    tokens::{SignedExponents, Tokens},
};
use crate::{
    arith::Polynomial,
    support::{Error, Result, excerpt},
};
use num_bigint::BigUint;
use num_traits::Signed;

pub(crate) struct Pair {
    pub integer: BigUint,
    pub element: Polynomial,
    /// The variable that the element was written in, unless the element is a number.
    pub letter: Option<String>,
}

/// Reads a pair, or gives `None` if the text is not two things in brackets.
pub(crate) fn read(text: &str) -> Option<Result<Pair>> {
    let between = |(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close);
    let inside = [('[', ']'), ('(', ')')].into_iter().find_map(between)?.replace("\\,", " ");
    let (integer, element) = inside.split_once(',')?;
    let [integer, element] = [integer, element].map(|text| text.trim().trim_matches(['"', '\'']));
    Some(of_parts(integer, element))
}

fn of_parts(integer: &str, element: &str) -> Result<Pair> {
    let positive = number::rational(integer).ok().filter(|m| m.is_integer() && m.is_positive());
    let integer = positive.ok_or_else(|| {
        Error::invalid(format!("in [m, α], m is a positive integer, not `{}`", excerpt(integer)))
    })?;
    let evaluate = || {
        let mut tokens = Tokens::new(element, SignedExponents::Allowed)?;
        let mut evaluator = Evaluator::new(&mut tokens);
        let found = (evaluator.sum()?, evaluator.variable);
        tokens.expect_end().map(|()| found)
    };
    let (element, letter) = evaluate().map_err(|error| match error {
        Error::Syntax { .. } => Error::invalid(format!("α = `{}`: {error}", excerpt(element))),
        _ => error,
    })?;
    Ok(Pair { integer: integer.to_integer().into_parts().1, element, letter })
}
