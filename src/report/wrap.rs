//! Breaking text into lines.

use super::notation::{Piece, pieces};
use unicode_width::UnicodeWidthStr;

const UNBROKEN_SPACE: &str = "\u{a0}";

/// Wraps the text. A number may exceed `width`, as a broken number could be read as a smaller one.
pub(super) fn lines(text: &str, width: usize) -> Vec<String> {
    if text.width() <= width {
        return vec![text.into()];
    }
    let keep_whole = |piece| match piece {
        Piece::Formula(formula) if formula.width() < width => formula.replace(' ', UNBROKEN_SPACE),
        Piece::Formula(text) | Piece::Words(text) => text.into(),
    };
    let (text, mut lines) =
        (String::from_iter(pieces(text).into_iter().map(keep_whole)), Vec::<String>::new());
    for part in parts(&text, width, &BREAKS) {
        match lines.last_mut() {
            Some(line) if line.width() + part.trim_end_matches(' ').width() <= width => {
                *line += part
            }
            _ => lines.push(part.into()),
        }
    }
    lines.iter().map(|line| line.replace(UNBROKEN_SPACE, " ").trim_end().into()).collect()
}

/// The kinds of character after which a line may end, with the best kind first.
const BREAKS: [fn(char) -> bool; 3] = [|c| c == ' ', |c| c == '*', |c| !c.is_ascii_digit()];

fn parts<'a>(text: &'a str, width: usize, breaks: &[fn(char) -> bool]) -> Vec<&'a str> {
    match breaks.split_first() {
        Some((best, worse)) if text.trim_end_matches(' ').width() > width => {
            text.split_inclusive(best).flat_map(|part| parts(part, width, worse)).collect()
        }
        _ => vec![text],
    }
}

/// The least width to which `lines` can wrap the text: the width of its longest number.
pub(super) fn least_width(text: &str) -> usize {
    let numbers = text.split_inclusive(BREAKS[2]).filter(|part| part.starts_with(char::is_numeric));
    numbers.map(|number| number.trim_end().width()).max().unwrap_or(0)
}
