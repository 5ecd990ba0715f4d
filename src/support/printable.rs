//! Users' text, made safe to show.

use itertools::Itertools;
use std::borrow::Cow;

/// Whether a terminal would obey c: a control character, or one that breaks or turns a line.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Escapes each unprintable character, as `\n` or `\u{1b}`.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    replace_unprintable(text, |c| c.escape_default().to_string())
}

/// Escapes each unprintable character but the line breaks, for a message that we broke ourselves.
pub(crate) fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).join("\n")
}

/// Turns tabs and line breaks into spaces, and escapes every other unprintable character.
pub(crate) fn one_line(text: &str) -> Cow<'_, str> {
    let is_spacing = |c| matches!(c, '\t' | '\n' | '\r');
    replace_unprintable(text, |c| {
        if is_spacing(c) { " ".into() } else { c.escape_default().to_string() }
    })
}

pub(crate) fn replace_unprintable(text: &str, write: impl Fn(char) -> String) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) { safe += &write(c) } else { safe.push(c) }
    }
    safe.into()
}
