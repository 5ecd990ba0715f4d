//! The wrappings that people put around a field in a list.

/// A spreadsheet leaves one of these errors where it took a polynomial for a formula.
const CELL_ERRORS: [&str; 6] = ["#NAME?", "#VALUE!", "#REF!", "#N/A", "#NUM!", "#DIV/0!"];

/// The list in Magma's `Polynomial([Q | 1, 0, 1])` or `P![1, 0, 1]`, or GP's `Polrev([1, 0, 1])`.
pub(super) fn coefficients_in_call(cell: &str) -> Option<String> {
    if let Some(list) = cell.trim_start_matches(char::is_alphanumeric).strip_prefix('!') {
        return list.trim_start().starts_with('[').then(|| list.trim_start().into());
    }
    let arguments = cell.strip_prefix("Polynomial(").or_else(|| cell.strip_prefix("Polrev("))?;
    let list = arguments.strip_suffix(')')?.trim().trim_start_matches('\\').strip_prefix('[')?;
    Some(format!("[{}", list.rsplit('|').next()?.trim_start()))
}

/// Splits `name = value` or `name := value`. The name may be gp's `%1` or Mathematica's `Out[1]`.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let (left, value) = statement.split_once('=')?;
    let name = left.trim_end_matches(':').trim().trim_start_matches('{').trim();
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "_%[]".contains(c));
    (is_name && !name.is_empty() && !name.starts_with('[')).then_some((name, value))
}

/// Drops the name and the semicolon from `K1 = x^2 + 1;`.
pub(super) fn without_name(cell: &str) -> &str {
    assignment(cell).map_or(cell, |(_, value)| value.trim().trim_end_matches(';'))
}

pub(super) fn unquoted(cell: &str) -> &str {
    let inside = |&quote: &&str| cell.strip_prefix(quote)?.strip_suffix(quote);
    ["\"", "'", "`", "**"].iter().find_map(inside).unwrap_or(cell)
}

/// Drops the bullet from `- x^2 + 1`, `3. Q(i)`, `(a) -7` or `\item Q(i)`.
pub(super) fn without_bullet(line: &str) -> &str {
    let is_count = |text: &str| {
        (1..8).contains(&text.len())
            && (text.bytes().all(|b| b.is_ascii_digit())
                || text.bytes().all(|b| b"iv".contains(&b))
                || text.len() == 1 && text.starts_with(char::is_alphabetic))
    };
    let is_bullet = |mark: &str| {
        let bracketed = |(open, close)| mark.strip_prefix(open)?.strip_suffix(close);
        let count = [('(', ')'), ('[', ']')].into_iter().find_map(bracketed);
        ["-", "*", "+", "•", "–", "\\item"].contains(&mark)
            || count.or(mark.strip_suffix(['.', ')', ':'])).is_some_and(is_count)
    };
    // After `(2)`, a sign or a bracket goes on with a polynomial.
    let goes_on =
        |rest: &str| rest.starts_with(['+', '*', '/', '^', '(']) || rest.starts_with("- ");
    match line.trim_start_matches(' ').split_once(' ') {
        Some((mark, rest)) if is_bullet(mark) && !(mark.starts_with('(') && goes_on(rest)) => {
            rest.trim_start()
        }
        _ => line,
    }
}

/// The offset of each `#`, `\\` or `//` that is not in quotes.
pub(super) fn comment_marks(line: &str) -> impl Iterator<Item = usize> {
    let mut in_quotes = false;
    line.bytes().enumerate().filter_map(move |(i, byte)| {
        in_quotes ^= byte == b'"';
        (!in_quotes && b"#\\/".contains(&byte) && starts_comment(line, i)).then_some(i)
    })
}

pub(super) fn without_comment(cell: &str) -> &str {
    &cell[..comment_marks(cell).next().unwrap_or(cell.len())]
}

pub(super) fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    let is_cell_error = || CELL_ERRORS.iter().any(|error| rest.starts_with(error));
    // In Julia 1//2 is ½, and https:// starts an address.
    let is_fraction = || before.ends_with(|c: char| c.is_ascii_alphanumeric() || "):".contains(c));
    rest.starts_with("\\\\")
        || (rest.starts_with('#') && !is_cell_error())
        || (rest.starts_with("//") && !is_fraction())
}
