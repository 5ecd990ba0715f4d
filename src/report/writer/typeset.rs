//! HTML with subscripts and symbols, and a class for each part, for a page that has its own style.

use super::{Writer, html::escaped, paragraphs, push_cells};
use crate::report::{
    Cell, Table,
    notation::{Piece, bracketed, pieces, script, split_while},
    words,
};

/// The marks of plain text are hidden and not dropped, so that a script can still read them.
fn hidden(marks: &str) -> String {
    format!("<span hidden>{}</span>", escaped(marks))
}

fn formula(text: &str) -> String {
    let (mut set, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let (piece, left) = match first {
            '^' | '_' => {
                let ((script, left), tag) =
                    (script(after), if first == '^' { "sup" } else { "sub" });
                (format!("{}<{tag}>{}</{tag}>", hidden(&rest[..1]), formula(script)), left)
            }
            '*' => (hidden("*"), after),
            // A discriminant keeps its hyphen, so that it can be copied.
            '-' if text.parse::<i128>().is_err() => ("−".into(), after),
            _ if first.is_ascii_alphabetic() => name(rest),
            _ => (escaped(&rest[..first.len_utf8()]), after),
        };
        set += &piece;
        rest = left;
    }
    set
}

/// Sets the name with which the text starts, and gives what follows it.
fn name(text: &str) -> (String, &str) {
    let (name, rest) = split_while(text, |c| c.is_ascii_alphabetic());
    let letters = match name {
        "sqrt" if let Some((radicand, rest)) = bracketed(rest, '(', ')') => {
            return (
                format!("√<span class=\"radicand\">{}</span>", formula(radicand).replace('-', "−")),
                rest,
            );
        }
        _ if let Some(rest) = rest.strip_prefix('\u{304}') => {
            return (format!("<var class=\"bar\">{name}</var>"), rest);
        }
        "Q" | "Z" => format!("<b>{name}</b>"),
        "zeta" => "ζ".into(),
        _ if name.len() == 1 || name == "kE" => format!("<var>{name}</var>"),
        _ => name.into(),
    };
    // The second of the places of norm 17 is s17_2.
    match split_while(rest, |c| c.is_ascii_digit() || c == '_') {
        (index, rest) if index.starts_with(char::is_numeric) => {
            (format!("{letters}<sub>{}</sub>", index.replace('_', ",")), rest)
        }
        _ => (letters, rest),
    }
}

fn set(cell: &Cell, out: &mut String) {
    let mut plain = String::new();
    cell.push_plain(&mut plain);
    let piece = |piece| match piece {
        Piece::Words(words) => escaped(words),
        Piece::Formula(text) => formula(text),
    };
    match cell {
        Cell::Text(_) => out.extend(pieces(&plain).into_iter().map(piece)),
        Cell::Field(_) | Cell::Ideal(_) | Cell::Group(_) | Cell::Expression(_) => {
            *out += &formula(&plain)
        }
        _ => *out += &escaped(&plain),
    }
}

pub fn row(cells: &[Cell], line: &mut String) {
    let cell = |cell: &Cell, out: &mut String| {
        let is_number = matches!(cell, Cell::Natural(_) | Cell::Number(_) | Cell::None);
        *out += if is_number { "<td class=\"number\">" } else { "<td>" };
        set(cell, out);
        *out += "</td>";
    };
    push_cells(cells, ["<tr>", "", "</tr>\n"], cell, line);
}

fn part(class: &str, sentences: &[String]) -> String {
    let paragraph =
        |one| format!("<p>{}</p>", paragraphs(std::slice::from_ref(one), set).trim_end());
    format!("<div class=\"{class}\">{}</div>\n", String::from_iter(sentences.iter().map(paragraph)))
}

/// The notes end with what the result rests on, whether it assumes GRH, and its conclusion.
fn ending(table: &Table, notes: &[String]) -> String {
    let (notes, verdict) = notes.split_at(notes.len() - table.conclusion.iter().len());
    let count = 1 + words::rests_on(table.depends_on).iter().len();
    let (notes, assumptions) = notes.split_at(notes.len() - count);
    let verdict = format!("<p class=\"verdict\">{}</p>\n", paragraphs(verdict, set).trim_end());
    part("notes", notes) + &part("assumptions", assumptions) + &verdict
}

pub struct Typeset;

impl Writer for Typeset {
    fn head(&mut self, table: &Table) -> String {
        let names = table.columns.iter().map(|column| {
            let class = if column.is_right() { " class=\"number\"" } else { "" };
            format!("<th scope=\"col\"{class}>{}</th>", column.name())
        });
        let (heading, names) = (part("heading", &table.heading), String::from_iter(names));
        format!("{heading}<div class=\"table\"><table>\n<thead><tr>{names}</tr></thead>\n<tbody>\n")
    }

    fn tail(&mut self, table: &Table, notes: &[String]) -> String {
        format!("</tbody>\n</table></div>\n{}", ending(table, notes))
    }

    fn without_rows(&mut self, table: &Table, notes: &[String]) -> String {
        part("heading", &table.heading) + &ending(table, notes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_notation_is_set_and_other_text_stays_text() {
        for (plain, set) in [
            ("s17_2^2", "<var>s</var><sub>17,2</sub><span hidden>^</span><sup>2</sup>"),
            ("Q(sqrt(-7))", "<b>Q</b>(√<span class=\"radicand\">−7</span>)"),
            ("Q(zeta12)", "<b>Q</b>(ζ<sub>12</sub>)"),
            ("<img>&", "&lt;img&gt;&amp;"),
        ] {
            assert_eq!(formula(plain), set);
        }
    }
}
