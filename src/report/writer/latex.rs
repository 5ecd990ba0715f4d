//! LaTeX that needs no package.

use super::{Writer, alignments, names, paragraphs, push_cells};
use crate::{
    ideal::{factors::Factor, group},
    printable::one_line,
    report::table::{Cell, Table},
};
use num_bigint::BigUint;
use std::borrow::Cow;

/// LaTeX cannot break a `tabular` across pages, so a long table is written as several.
const ROWS_IN_TABULAR: usize = 40;
const FOOT: &str = "\\hline\n\\end{tabular}\\smallskip\n";

pub(super) fn cell(cell: &Cell, out: &mut String) {
    *out += &match cell {
        Cell::Text(words) => text(&one_line(words)),
        Cell::Number(formula) | Cell::Expression(formula) => expression(formula),
        Cell::Field(name) => field(name),
        Cell::Ideal(product) => ideal(&product.factors()),
        Cell::Group(invariants) => group(invariants),
        _ => return cell.push_plain(out),
    };
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["", " & ", " \\\\\n"], cell, line);
}

#[derive(Default)]
pub struct Latex {
    rows: usize,
}

impl Writer for Latex {
    fn add<'a>(&mut self, table: &Table, lines: &'a str, _: bool) -> Cow<'a, str> {
        let sides = alignments(table, ["l", "r", r"p{0.42\linewidth}"]);
        let head =
            format!("\n\\begin{{tabular}}{{{sides}}}\n\\hline\n{}\\hline\n", names(table, row));
        let mut text = String::new();
        for line in lines.split_inclusive('\n') {
            if self.rows.is_multiple_of(ROWS_IN_TABULAR) {
                text +=
                    &if self.rows == 0 { paragraphs(&table.heading, cell) } else { FOOT.into() };
                text += &head;
            }
            text += line;
            self.rows += 1;
        }
        text.into()
    }

    fn finish(&mut self, table: &Table, is_empty: bool, notes: &[String]) -> String {
        let before = if is_empty { paragraphs(&table.heading, cell) } else { FOOT.into() };
        before + "\n" + &paragraphs(notes, cell)
    }
}

/// The notation that our own prose uses. Longer forms come before their parts.
const NOTATION: &[(&str, &str)] = &[
    ("[O_E^× : O_E^I] / [O_F^× : N O_E^I]", r"[O_E^\times : O_E^I] / [O_F^\times : N O_E^I]"),
    ("#(Br X / Br_1 X)", r"\#(\mathrm{Br}\,X / \mathrm{Br}_1 X)"),
    ("Br X / Br_1 X", r"\mathrm{Br}\,X / \mathrm{Br}_1 X"),
    ("Br(X̄)^{G_K}", r"\mathrm{Br}(\bar X)^{G_K}"),
    ("Br(X̄)^{G_k}", r"\mathrm{Br}(\bar X)^{G_k}"),
    ("(O_E/J)^Γ", r"(O_E/J)^\Gamma"),
    ("#G_I", r"\#G_I"),
    ("#μ_I", r"\#\mu_I"),
    ("#H¹", r"\#H^1"),
    ("H¹", "H^1"),
    ("G_I", "G_I"),
    ("O_E", "O_E"),
    ("h_E", "h_E"),
    ("h_F", "h_F"),
    ("M_E²", "M_E^2"),
    ("M_E", "M_E"),
    ("φ_E", r"\varphi_E"),
    ("φ_F", r"\varphi_F"),
    ("L_δ", r"L_\delta"),
    ("δ", r"\delta"),
    ("Γ", r"\Gamma"),
    ("η", r"\eta"),
    ("Ψ", r"\Psi"),
    ("≤", r"\le"),
    ("×", r"\times"),
    ("·", r"\cdot"),
    ("∩", r"\cap"),
    ("<", "<"),
    (">", ">"),
    ("|", "|"),
];

fn text(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(character) = text.chars().next() {
        if let Some((plain, mathematics)) =
            NOTATION.iter().find(|(plain, _)| text.starts_with(plain))
        {
            out += &format!("\\({mathematics}\\)");
            text = &text[plain.len()..];
            continue;
        }
        match character {
            '\\' => out += r"\textbackslash{}",
            '^' if text[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                let exponent =
                    text[1..].split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
                out += &format!("\\({{}}^{{{exponent}}}\\)");
                text = &text[exponent.len()..];
            }
            '^' | '~' => out += &format!("\\{character}{{}}"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            // After the `\\` that ends a row, these would be read as its argument.
            '[' | '*' if out.is_empty() => out += &format!("{{{character}}}"),
            _ if character.is_ascii() => out.push(character),
            _ => out += &format!("U+{:04X}", u32::from(character)),
        }
        text = &text[character.len_utf8()..];
    }
    out
}

/// A number or polynomial, from gp's notation.
fn expression(text: &str) -> String {
    let mut pieces = text.split('^');
    let mut out = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let (exponent, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len()));
        out += &format!("^{{{exponent}}}{rest}");
    }
    format!("${}$", out.replace('*', r"\,").replace('[', "(").replace(']', ")"))
}

fn field(name: &str) -> String {
    let between = |prefix, suffix| {
        name.strip_prefix(prefix)?.strip_suffix(suffix)?.parse::<num_bigint::BigInt>().ok()
    };
    let generator = match (between("Q(sqrt(", "))"), between("Q(zeta", ")")) {
        (Some(d), _) => format!(r"\sqrt{{{d}}}"),
        (_, Some(n)) => format!(r"\zeta_{{{n}}}"),
        _ if name == "Q(i)" => "i".into(),
        _ if name.chars().all(|c| c.is_ascii_digit() || "xyta^*+-=() ".contains(c)) => {
            return expression(name);
        }
        // A name from a sweep file could be anything.
        _ => return text(&one_line(name)),
    };
    format!(r"$\mathbf{{Q}}({generator})$")
}

fn ideal(factors: &[Factor]) -> String {
    let factor = |&Factor { place, exponent }: &Factor| {
        let ordinal = place.ordinal.map(|ordinal| format!(",{ordinal}")).unwrap_or_default();
        let power = if exponent > 1 { format!("^{{{exponent}}}") } else { String::new() };
        format!("{}_{{{}{ordinal}}}{power}", place.splitting.letter(), place.q)
    };
    if factors.is_empty() {
        "$(1)$".into()
    } else {
        format!("${}$", factors.iter().map(factor).collect::<String>())
    }
}

fn group(invariants: &[BigUint]) -> String {
    if invariants.is_empty() {
        return "$0$".into();
    }
    expression(&group::name(invariants)).replace('Z', r"\mathbf{Z}").replace('×', r"\times")
}
