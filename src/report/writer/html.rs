//! An HTML table between paragraphs, with no style of its own.

use super::{Writer, paragraphs, push_cells};
use crate::report::{Cell, Table};

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn push_escaped(cell: &Cell, out: &mut String) {
    let mut plain = String::new();
    cell.push_plain(&mut plain);
    // A notebook would set what stands between two dollar signs as a formula.
    *out += &escaped(&plain).replace('$', "<span>$</span>");
}

pub fn cell(cell: &Cell, out: &mut String) {
    let is_number = matches!(cell, Cell::Natural(_) | Cell::Number(_) | Cell::None);
    *out += if is_number { "<td>" } else { "<td style=\"text-align: left\">" };
    push_escaped(cell, out);
    *out += "</td>";
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["<tr>", "", "</tr>\n"], cell, line);
}

fn prose(sentences: &[String]) -> String {
    let text = paragraphs(sentences, push_escaped);
    text.lines().filter(|line| !line.is_empty()).map(|line| format!("<p>{line}</p>\n")).collect()
}

pub struct Html;

impl Writer for Html {
    fn head(&mut self, table: &Table) -> String {
        let names = table.columns.iter().map(|column| format!("<th>{}</th>", column.name()));
        let (heading, names) = (prose(&table.heading), String::from_iter(names));
        format!("{heading}<table>\n<thead><tr>{names}</tr></thead>\n<tbody>\n")
    }

    fn tail(&mut self, _: &Table, notes: &[String]) -> String {
        format!("</tbody>\n</table>\n{}", prose(notes))
    }

    fn without_rows(&mut self, table: &Table, notes: &[String]) -> String {
        prose(&table.heading) + &prose(notes)
    }
}
