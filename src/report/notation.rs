//! Finding the formulae in our own sentences, for text to keep whole and LaTeX to set.

use std::ops::Range;

/// The only words of several letters that belong to a formula.
const NAMES: [&str; 8] = ["Br", "Nm", "Aut", "log", "omega", "sqrt", "zeta", "kE"];
/// Words that look like formulae. `h1` is a key of `explain`.
const WORDS: [&str; 4] = ["a", "A", "K3", "h1"];
/// A number with more digits than this is set as a formula, so that LaTeX can break it.
const DIGITS_IN_PROSE: usize = 16;

#[derive(Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Words(&'a str),
    Formula(&'a str),
}

/// Cuts a sentence into words and formulae, and drops nothing.
pub(super) fn pieces(sentence: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for span in spans(sentence) {
        let Range { start, end } = trimmed(sentence, span);
        let text = &sentence[start..end];
        let is_symbol = |c: char| !c.is_ascii_digit() && !"()[],.;:/ ".contains(c);
        if text.contains(is_symbol) || text.len() > DIGITS_IN_PROSE && !text.contains('.') {
            pieces.extend([Piece::Words(&sentence[done..start]), Piece::Formula(text)]);
            done = end;
        }
    }
    pieces.push(Piece::Words(&sentence[done..]));
    pieces
}

/// The longest stretches with no word, and no end of a clause inside.
fn spans(sentence: &str) -> Vec<Range<usize>> {
    let (mut spans, mut at, mut is_open) = (Vec::<Range<usize>>::new(), 0, false);
    for token in sentence.split(' ') {
        let end = at + token.len();
        match spans.last_mut() {
            _ if is_word(token) => {}
            Some(span) if is_open => span.end = end,
            _ => spans.push(at..end),
        }
        let ends_clause = |span: &Range<usize>| {
            token.len() > 1
                && token.ends_with([',', '.', ';', ':'])
                && depth(&sentence[span.clone()]) <= 0
        };
        is_open = !is_word(token) && !spans.last().is_some_and(ends_clause);
        at = end + 1;
    }
    spans
}

fn is_word(token: &str) -> bool {
    let mut runs = token.split(|c: char| !c.is_ascii_alphabetic());
    token.contains('\'')
        || WORDS.contains(&token.trim_matches(|c: char| c.is_ascii_punctuation()))
        || runs.any(|run| run.len() > 1 && !NAMES.contains(&run))
}

/// How many more brackets the text opens than it closes.
fn depth(text: &str) -> isize {
    text.matches(['(', '[']).count() as isize - text.matches([')', ']']).count() as isize
}

/// Shrinks a span to leave out the punctuation and brackets of the sentence around it.
fn trimmed(sentence: &str, mut span: Range<usize>) -> Range<usize> {
    loop {
        let text = &sentence[span.clone()];
        if text.ends_with([',', '.', ';', ':', ' ']) || text.ends_with(')') && depth(text) < 0 {
            span.end -= 1;
        } else if text.starts_with([',', '.', ';', ':', ' '])
            || text.starts_with('(') && depth(text) > 0
        {
            span.start += 1;
        } else {
            return span;
        }
    }
}

/// Splits the text into the subscript or superscript with which it starts, and the rest.
pub(super) fn script(text: &str) -> (&str, &str) {
    let digits = split_while(text, |c| c.is_ascii_digit());
    bracketed(text, '{', '}').or_else(|| bracketed(text, '(', ')')).unwrap_or_else(|| {
        match text.chars().next() {
            Some(first) if digits.0.is_empty() => text.split_at(first.len_utf8()),
            _ => digits,
        }
    })
}

pub(super) fn split_while(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

/// Splits `(inside)rest` into `inside` and `rest`, unless `inside` opens another bracket.
pub(super) fn bracketed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    text.strip_prefix(open)?.split_once(close).filter(|(inside, _)| !inside.contains(open))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulae_are_told_from_words() {
        for marked in [
            "$#(Br X / Br_1 X) ≤ 10$ for every K3 surface $X$ over $k$ with CM by $O_E$.",
            "a field of degree 2, so $N = 2$, and $[kE : E] = 2$; $δ = 1/3$",
            "Why exact is not 100: $r2^2*s5$ has $#G_I = 2 > N$ (Theorem 2.10).",
            "Valloni's test ($H¹$ bounded), $e(E/F, J)$, discriminant $-4$ and 2.0.4.1",
        ] {
            let sentence = marked.replace('$', "");
            let mark = |piece| match piece {
                Piece::Words(words) => words.to_string(),
                Piece::Formula(formula) => format!("${formula}$"),
            };
            assert_eq!(String::from_iter(pieces(&sentence).into_iter().map(mark)), marked);
        }
    }
}
