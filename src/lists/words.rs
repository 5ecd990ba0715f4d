//! Cutting text at spaces. Spaces mean nothing inside a field, so each cut needs a reason.

use super::{numeral, shape::Shape};

/// The cells of a line whose columns are aligned with spaces.
pub(super) fn cells(line: &str) -> Vec<&str> {
    let wide = cut(line, |gap| gap.len() > 1 || gap == "\t");
    wide.into_iter()
        .flat_map(|piece| at_single_spaces(piece).unwrap_or_else(|| vec![piece]))
        .collect()
}

/// The fields in `-3 -4 -7`, `Q(i) Q(zeta5)` or `-8 and -163.`; any other cell is left whole.
pub(super) fn fields(cell: &str) -> Vec<&str> {
    if !cell.contains(' ') && !cell.ends_with('.') {
        return vec![cell];
    }
    let mut pieces = cells(cell.strip_suffix('.').unwrap_or(cell));
    if pieces.len() == 1 && pieces[0].len() == cell.len() {
        return pieces;
    }
    pieces.retain(|piece| !is_conjunction(piece));
    let shapes: Vec<Shape> = pieces.iter().map(|piece| Shape::of(piece)).collect();
    // Two numbers could be one, as in `1 555`; and `x^2 + 1 2` lacks an operator.
    let are_integers = shapes.iter().all(|&shape| shape == Shape::Integer)
        && (pieces.len() != 2 || cell.contains(" and "));
    let is_list =
        !pieces.is_empty() && (are_integers || shapes.iter().all(|shape| shape.is_field()));
    if is_list { pieces } else { vec![cell] }
}

fn is_conjunction(word: &str) -> bool {
    ["and", "or", "&"].contains(&word)
}

/// Cuts a text at every space, or gives `None` if the text is one field or a phrase.
fn at_single_spaces(text: &str) -> Option<Vec<&str>> {
    let pieces = cut(text, |_| true);
    if pieces.len() < 2 {
        return None;
    }
    // No polynomial is written with two constant terms, as in `x^2 + 41 -163`.
    let ends_in_constant = |piece: &str| {
        let start = piece.trim_end_matches(|c: char| c.is_ascii_digit());
        start.len() < piece.len() && start.trim_end().ends_with(['+', '-'])
    };
    if !(ends_in_constant(pieces[0]) && Shape::of(pieces[1]) == Shape::Negative)
        && Shape::of(text) != Shape::Text
    {
        return None;
    }
    let is_word = |piece: &&&str| {
        Shape::of(piece) == Shape::Text
            && piece.contains(char::is_alphabetic)
            && !piece.contains(char::is_numeric)
    };
    let words = pieces.iter().filter(is_word).filter(|piece| !is_conjunction(piece)).count();
    (words <= 1 && pieces.iter().any(|piece| Shape::of(piece) != Shape::Text)).then_some(pieces)
}

/// Cuts at each gap that passes the test, is outside brackets and quotes, and parts no formula.
fn cut(text: &str, is_wide: impl Fn(&str) -> bool) -> Vec<&str> {
    let (text, mut pieces) = (text.trim(), Vec::new());
    let (mut from, mut depth, mut in_quotes) = (0, 0i64, false);
    for (i, c) in text.char_indices() {
        in_quotes ^= c == '"' || (c == '$' && !text[i..].starts_with("$.1"));
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        let starts_gap = c.is_whitespace() && !text[..i].ends_with(char::is_whitespace);
        if starts_gap && depth <= 0 && !in_quotes {
            let right = text[i..].trim_start();
            let gap = &text[i..text.len() - right.len()];
            if is_wide(gap) && !continues(&text[from..i], gap, right, pieces.is_empty()) {
                pieces.push(&text[from..i]);
                from = i + gap.len();
            }
        }
    }
    pieces.push(&text[from..]);
    pieces
}

/// Whether the text to the right of a gap continues the formula on the left.
fn continues(left: &str, gap: &str, right: &str, is_first: bool) -> bool {
    let word = right.split(char::is_whitespace).next().unwrap_or_default();
    let is_number = numeral::split(word.trim_end_matches([',', '.'])).is_some();
    let mut letters = word.chars();
    let is_variable = letters.next().is_some_and(char::is_alphabetic)
        && letters.next().is_none_or(|c| !c.is_alphabetic() && c != '(');
    let is_coefficient = gap == " "
        && left.ends_with(|c: char| c.is_ascii_digit())
        && (is_first || left.len() > 30 || numeral::split(left).is_none());
    (left.len() > 1 && left.ends_with(['+', '-', '−', '*', '/', '^', '=', '·']))
        || word.starts_with(['+', '*', '/', '^', '=', '·'])
        || word == ":="
        || (word.starts_with(['-', '−']) && !is_number)
        || (is_variable && is_coefficient)
}
