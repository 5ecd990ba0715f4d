//! JSON and JSON Lines. The keys are those of the value's serde type.

use super::Writer;
use crate::{report::Table, support::printable::replace_unprintable};
use serde::Serialize;
use std::borrow::Cow;

pub fn whole(value: &impl Serialize, indented: bool) -> String {
    let text =
        if indented { serde_json::to_string_pretty(value) } else { serde_json::to_string(value) };
    // JSON itself escapes only the characters below the space, and a line break here is ours.
    let escape = |c: char| if c == '\n' { c.into() } else { format!("\\u{:04x}", u32::from(c)) };
    replace_unprintable(&text.expect("every key of ours is a string"), escape).into_owned() + "\n"
}

pub fn row(value: &impl Serialize, line: &mut String) {
    *line += &whole(value, false);
}

/// One array, with a row to a line.
pub struct Array;

impl Writer for Array {
    fn add<'a>(&mut self, _: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        let rows = lines.strip_suffix('\n').unwrap_or(lines).replace('\n', ",\n");
        format!("{}\n{rows}", if are_first { "[" } else { "," }).into()
    }

    fn finish(&mut self, _: &Table, is_empty: bool, _: &[String]) -> String {
        if is_empty { "[]\n" } else { "\n]\n" }.into()
    }
}

pub struct JsonLines;

impl Writer for JsonLines {
    fn add<'a>(&mut self, _: &Table, lines: &'a str, _: bool) -> Cow<'a, str> {
        lines.into()
    }

    fn finish(&mut self, _: &Table, _: bool, _: &[String]) -> String {
        String::new()
    }
}
