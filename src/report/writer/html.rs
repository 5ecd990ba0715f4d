//! An HTML table between paragraphs, with no style of its own.

use super::{Writer, paragraphs, push_cells};
use crate::report::{Cell, Table};
use std::borrow::Cow;

fn escaped(cell: &Cell, out: &mut String) {
    let mut plain = String::new();
    cell.push_plain(&mut plain);
    // A notebook would set what stands between two dollar signs as a formula.
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('$', "<span>$</span>")];
    *out += &entities.iter().fold(plain, |text, (c, entity)| text.replace(*c, entity));
}

pub fn cell(cell: &Cell, out: &mut String) {
    let is_number = matches!(cell, Cell::Natural(_) | Cell::Number(_) | Cell::None);
    *out += if is_number { "<td>" } else { "<td style=\"text-align: left\">" };
    escaped(cell, out);
    *out += "</td>";
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["<tr>", "", "</tr>\n"], cell, line);
}

fn prose(sentences: &[String]) -> String {
    let text = paragraphs(sentences, escaped);
    text.lines().filter(|line| !line.is_empty()).map(|line| format!("<p>{line}</p>\n")).collect()
}

pub struct Html;

impl Writer for Html {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, are_first: bool) -> Cow<'a, str> {
        if !are_first {
            return lines.into();
        }
        let names = table.columns.iter().map(|column| format!("<th>{}</th>", column.name()));
        let (heading, names) = (prose(&table.heading), String::from_iter(names));
        format!("{heading}<table>\n<thead><tr>{names}</tr></thead>\n<tbody>\n{lines}").into()
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let before = if is_empty { prose(&table.heading) } else { "</tbody>\n</table>\n".into() };
        before + &prose(notes)
    }
}
