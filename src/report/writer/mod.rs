//! One writer for each format. A function `row` makes a line of cells on any thread, and a
//! `Writer` joins the lines. Users' text must stay text in every format.

mod backwards;
pub(super) mod csv;
pub(super) mod gp;
pub(super) mod html;
pub(super) mod ideal_csv;
pub(super) mod json;
pub(super) mod latex;
pub(super) mod markdown;
pub(super) mod text;
pub(super) mod typeset;

use super::{
    table::{Cell, Table},
    words::FORMULA,
};
use crate::{arith::push_decimal, support::printable::one_line};
use num_bigint::BigUint;
use std::borrow::Cow;

/// Gives the text to print as a table goes by: `head`, `rows` and `tail`, or else `without_rows`.
pub(super) trait Writer {
    /// The text before the first row.
    fn head(&mut self, _: &Table) -> String {
        String::new()
    }

    /// The text for one line or more. A writer may hold lines back, to fit their columns together.
    fn rows<'a>(&mut self, _: &Table, lines: &'a str) -> Cow<'a, str> {
        lines.into()
    }

    /// The text after the last row.
    fn tail(&mut self, _: &Table, _notes: &[String]) -> String {
        String::new()
    }

    /// The whole text of a table that has no rows.
    fn without_rows(&mut self, table: &Table, notes: &[String]) -> String {
        self.head(table) + &self.tail(table, notes)
    }
}

type PushCell = fn(&Cell, &mut String);

/// This function is inlined, so that each separator is a constant and needs no call to copy it.
#[inline(always)]
fn push_cells(cells: &[Cell], [start, between, end]: [&str; 3], push: PushCell, line: &mut String) {
    *line += start;
    for (i, cell) in cells.iter().enumerate() {
        if i > 0 {
            *line += between;
        }
        push(cell, line);
    }
    *line += end;
}

#[inline(always)]
fn push_joined(numbers: &[BigUint], separator: &str, out: &mut String) {
    for (i, number) in numbers.iter().enumerate() {
        if i > 0 {
            *out += separator;
        }
        push_decimal(out, number);
    }
}

fn with_backslashes(text: &str, special: &str) -> String {
    let escaped = |c| special.contains(c).then_some('\\').into_iter().chain([c]);
    one_line(text).chars().flat_map(escaped).collect()
}

/// The names of the columns, as a row.
fn names(table: &Table, row: impl Fn(&[Cell], &mut String)) -> String {
    let cells = Vec::from_iter(table.columns.iter().map(|column| Cell::text(column.name())));
    let mut line = String::new();
    row(&cells, &mut line);
    line
}

/// Writes each sentence as one line of plain text, after `prefix`.
fn plain_lines(sentences: &[String], prefix: &str) -> String {
    sentences
        .iter()
        .map(|text| format!("{prefix}{}\n", one_line(text).replace(FORMULA, "")))
        .collect()
}

/// Writes each sentence as a paragraph, with its formulae set as the names of fields are.
fn paragraphs(sentences: &[String], push: PushCell) -> String {
    let mut text = String::new();
    for (i, sentence) in sentences.iter().enumerate() {
        text += if i > 0 { "\n" } else { "" };
        for (piece, is_formula) in sentence.split(FORMULA).zip([false, true].into_iter().cycle()) {
            let cell = if is_formula { Cell::Field(piece.into()) } else { Cell::text(piece) };
            push(&cell, &mut text);
        }
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let written = |push: PushCell| {
            let mut out = String::new();
            push(&Cell::Verbatim("=a\"),\n\\b{%}".into()), &mut out);
            out
        };
        assert_eq!(written(csv::cell), r#""'=a""), \b{%}""#);
        let mut markup = String::new();
        html::cell(&Cell::Verbatim("<b>&".into()), &mut markup);
        assert!(markup.ends_with(">&lt;b&gt;&amp;</td>"));
        assert_eq!(written(gp::cell), r#""=a\"), \\b{%}""#);
        assert_eq!(
            written(latex::cell),
            r#"\texttt{=a"), \symbol{92}b\symbol{123}\%\symbol{125}}"#
        );
    }
}
