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

/// The writer of one JSON array, with a row to a line.
#[derive(Default)]
pub struct Array {
    has_rows: bool,
}

impl Writer for Array {
    fn rows<'a>(&mut self, _: &Table, lines: &'a str) -> Cow<'a, str> {
        let before = if std::mem::replace(&mut self.has_rows, true) { "," } else { "[" };
        let rows = lines.strip_suffix('\n').unwrap_or(lines).replace('\n', ",\n");
        format!("{before}\n{rows}").into()
    }

    fn tail(&mut self, _: &Table, _: &[String]) -> String {
        if self.has_rows { "\n]\n" } else { "[]\n" }.into()
    }
}

pub struct JsonLines;

impl Writer for JsonLines {}
