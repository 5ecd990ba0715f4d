//! Measuring a text before it is cut up, since a piece takes far more memory than its bytes do.

/// A bound on the number of cuts that a container makes: one at each delimiter, and one at each
/// gap between words. It must count every mark at which some container cuts.
pub(super) fn cuts(text: &str) -> usize {
    let (mut cuts, mut previous, mut is_in_cell) = (0, ' ', false);
    for c in text.chars() {
        if matches!(c, ',' | ';' | '\t' | '\n' | '|' | '&' | '=')
            || matches!((previous, c), ('/' | '(', '*') | ('\\', '\\'))
        {
            (cuts, is_in_cell) = (cuts + 1, false);
        } else if !c.is_whitespace() {
            cuts += usize::from(is_in_cell && previous.is_whitespace());
            is_in_cell = true;
        }
        previous = c;
    }
    cuts
}
