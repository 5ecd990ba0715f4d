//! What a piece of text looks like.

use super::{
    cell::{coefficients_in_call, without_comment, without_name},
    numeral,
};
use crate::spelling::{self, Spelling};
use num_traits::{One, Signed};

/// The shapes are ordered from the least likely to be a field to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    Text,
    /// A list that could be a class group or a signature.
    OtherList,
    /// A number that is not negative, and so is a field only under a reading.
    Integer,
    Negative,
    Label,
    /// A triple, or the coefficients of a monic polynomial in either order.
    FieldList,
    Name,
    Polynomial,
}

impl Shape {
    pub fn of(cell: &str) -> Self {
        let text = without_name(without_comment(cell)).trim();
        Self::at_a_glance(text).unwrap_or_else(|| Self::by_parsing(text))
    }

    /// The shape of a plainly written cell, found with no parser. Most cells are plain.
    pub(super) fn at_a_glance(text: &str) -> Option<Self> {
        if let Some((negative, _)) = numeral::split(text) {
            return Some(if negative { Self::Negative } else { Self::Integer });
        }
        if spelling::is_label(text) {
            return Some(Self::Label);
        }
        if let Some(list) = text.strip_prefix('[').and_then(|list| list.strip_suffix(']')) {
            let numbers = || list.split(',').map(|number| number.trim().trim_start_matches('-'));
            let is_plain = numbers().all(numeral::is_digits) && numbers().count() <= 65;
            return match numbers().count() {
                _ if list.is_empty() => Some(Self::Text),
                1 | 2 if is_plain => Some(Self::OtherList),
                _ => (is_plain && list.rsplit(',').next().map(str::trim) == Some("1"))
                    .then_some(Self::FieldList),
            };
        }
        if is_plain_polynomial(text) {
            return Some(Self::Polynomial);
        }
        let is_word =
            text.bytes().all(|b| b.is_ascii_alphabetic()) && !text.starts_with(['q', 'Q']);
        (is_word || text == "QQ").then_some(Self::Text)
    }

    fn by_parsing(text: &str) -> Self {
        match spelling::parse(coefficients_in_call(text).as_deref().unwrap_or(text)) {
            Ok(Spelling::Polynomial(polynomial)) if polynomial.degree() > 1 => Self::Polynomial,
            Ok(Spelling::Name(name)) if name.first.degree() > 1 => Self::Name,
            Ok(Spelling::Label(_)) => Self::Label,
            Ok(Spelling::Number(number)) if number.is_negative() => Self::Negative,
            Ok(Spelling::Number(_)) => Self::Integer,
            Ok(Spelling::List(list)) => {
                let is_monic =
                    list[list.len() - 1].is_one() || (list[0].is_one() && list.len() % 2 == 1);
                let is_field = list.len() > 2 && (is_monic || spelling::triple(&list).is_ok());
                if is_field { Self::FieldList } else { Self::OtherList }
            }
            _ => Self::Text,
        }
    }

    pub fn is_field(self) -> bool {
        self >= Self::Negative
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Negative)
    }
}

/// Whether the text is like `x^4 - 3*x + 1`, with its one highest term first.
fn is_plain_polynomial(text: &str) -> bool {
    let degree = |term: &str| {
        let Some((factor, power)) = term.trim().split_once('x') else {
            return numeral::is_digits(term.trim()).then_some(0);
        };
        let degree =
            if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse::<u8>().ok()? };
        let coefficient = factor.strip_suffix('*').unwrap_or(factor);
        (factor.is_empty() || numeral::is_digits(coefficient)).then_some(degree)
    };
    let mut degrees = text.split(['+', '-']).map(degree);
    text.starts_with('x')
        && degrees.next().flatten().is_some_and(|top| {
            (2..=64).contains(&top) && degrees.all(|d| d.is_some_and(|d| d < top))
        })
}

/// Whether one of the pieces between some marks is a field.
pub(super) fn has_field(text: &str, marks: &[char]) -> bool {
    text.split(marks).any(|piece| Shape::of(piece.trim_end_matches('.')).is_field())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn a_glance_agrees_with_parsing(text in r"x\^[1-4]( ?[+-] ?([0-9]\*?)?x?(\^[0-4])?){0,3}|\[(-?[015], ?){0,3}-?[015]?\]|x?a?b?|-?[1-9][0-9]?|([0-9]\.){2,4}1") {
            prop_assert!(Shape::at_a_glance(&text).is_none_or(|shape| shape == Shape::by_parsing(&text)));
        }
    }
}
