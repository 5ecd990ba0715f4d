//! What one cell of a list holds, and the wrappings that people put around a field.

use crate::input::spelling::{self, Spelling};
use num_traits::{One, Signed};

/// What a cell looks like, from the least likely to be a field to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    Other,
    /// A list that could be a class group or a signature.
    OtherList,
    Integer,
    Negative,
    Label,
    /// A triple, or the coefficients of a monic polynomial.
    FieldList,
    Name,
    Polynomial,
}

impl Content {
    pub fn of(cell: &str) -> Self {
        let text = without_name(without_comment(cell));
        match spelling::parse(&coefficients_in_call(text).unwrap_or_else(|| text.into())) {
            Ok(Spelling::Polynomial(polynomial)) if polynomial.degree() > 1 => Self::Polynomial,
            Ok(Spelling::Name(name)) if name.first.degree() > 1 => Self::Name,
            Ok(Spelling::Label(_)) => Self::Label,
            Ok(Spelling::Number(number)) if number.is_negative() => Self::Negative,
            Ok(Spelling::Number(_)) => Self::Integer,
            Ok(Spelling::List(list))
                if list.len() > 2
                    && (list[list.len() - 1].is_one() || spelling::triple(&list).is_ok()) =>
            {
                Self::FieldList
            }
            Ok(Spelling::List(_)) => Self::OtherList,
            _ => Self::Other,
        }
    }

    pub fn is_list(self) -> bool {
        matches!(self, Self::OtherList | Self::FieldList)
    }
}

/// The list in Magma's `Polynomial([RationalField() | 1, 0, 1])` or GP's `Polrev([1, 0, 1])`.
pub(super) fn coefficients_in_call(cell: &str) -> Option<String> {
    let arguments = cell.strip_prefix("Polynomial(").or_else(|| cell.strip_prefix("Polrev("))?;
    let list = arguments.strip_suffix(')')?.trim().trim_start_matches('\\').strip_prefix('[')?;
    Some(format!("[{}", list.rsplit('|').next()?.trim_start()))
}

/// The name and the value in `name = value` or `name := value`. gp prints `%1 = value`.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let (left, value) = statement.split_once('=')?;
    let name = left.trim_end_matches(':').trim().trim_start_matches('{').trim();
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "_%".contains(c));
    (is_name && !name.is_empty()).then_some((name, value))
}

/// The field in `K1 = x^2 + 1;`.
pub(super) fn without_name(cell: &str) -> &str {
    assignment(cell).map_or(cell, |(_, value)| value.trim().trim_end_matches(';'))
}

/// Whether the text is like `x^2+1 x^2+2`. Spaces do not matter in a field, so that would be read
/// as one polynomial; but in one, as in `x^4+13 x^2+41`, the degrees of the pieces fall.
pub(super) fn is_several_polynomials(text: &str) -> bool {
    let degree = |piece: &str| match spelling::parse(piece) {
        Ok(Spelling::Polynomial(f))
            if piece.contains('+') && !piece.starts_with(['+', '-', '(']) =>
        {
            Some(f.degree())
        }
        _ => None,
    };
    let degrees: Option<Vec<usize>> =
        text.contains(' ').then(|| text.split_whitespace().map(degree).collect()).flatten();
    degrees.is_some_and(|degrees| !degrees.is_sorted_by(|a, b| a > b))
}

/// The fields in `-3 -4 -7` or `Q(i) Q(zeta5)`; any other cell is left whole.
pub(super) fn split_at_spaces(cell: &str) -> Vec<&str> {
    let pieces: Vec<&str> = cell.split_whitespace().collect();
    let all = |content| pieces.iter().all(|piece| Content::of(piece) == content);
    let is_list =
        pieces.len() > 1 && [Content::Negative, Content::Name, Content::Label].into_iter().any(all);
    if is_list || (pieces.len() > 2 && all(Content::Integer)) { pieces } else { vec![cell] }
}

/// The number and the rest of `3 x^2 + 1`, `3. Q(i)` or `3) -7`.
pub(super) fn numbered(cell: &str) -> Option<(u64, &str)> {
    let (number, rest) = cell.split_once(char::is_whitespace)?;
    Some((number.trim_end_matches(['.', ')', ':']).parse().ok()?, rest.trim_start()))
}

/// The line up to a `#`, `\\` or `//` that is not in quotes.
pub(super) fn without_comment(line: &str) -> &str {
    let mut in_quotes = false;
    for (i, c) in line.char_indices() {
        in_quotes ^= c == '"';
        if !in_quotes && starts_comment(line, i) {
            return &line[..i];
        }
    }
    line
}

pub(super) fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    // A spreadsheet leaves these where it took a polynomial for a formula; and 1//2 is Julia's ½.
    let is_cell_error = || {
        ["#NAME?", "#VALUE!", "#REF!", "#N/A", "#NUM!", "#DIV/0!"]
            .iter()
            .any(|error| rest.starts_with(error))
    };
    let is_fraction = || before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')');
    rest.starts_with("\\\\")
        || (before.is_empty() && rest.starts_with("```"))
        || (rest.starts_with('#') && !is_cell_error())
        || (rest.starts_with("//") && !is_fraction())
}
