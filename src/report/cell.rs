//! One value of a table, in each format.

use super::{Format, latex};
use crate::{
    Bound, Ideal,
    arith::integer::push_decimal,
    ideal::factors::{self, Factor},
};
use num_bigint::BigUint;

pub(super) enum Cell<'a> {
    Text(String),
    Natural(BigUint),
    /// Any other number, written as gp reads it.
    Number(String),
    /// A polynomial, or two generators in square brackets, written as gp reads it.
    Expression(String),
    /// A field's name, as `CmField` prints it.
    Field(String),
    Factors(&'a [Factor<'a>]),
    Ideal(&'a Ideal),
    /// A finite abelian group, by its invariant factors.
    Group(Vec<BigUint>),
    Flag(bool),
    /// There is no such thing, and that is a result.
    None,
    /// The column does not apply to this row.
    Blank,
}

impl Cell<'_> {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn number(number: impl ToString) -> Self {
        Self::Number(number.to_string())
    }

    pub fn bound(bound: &Bound) -> Self {
        bound.value().cloned().map_or(Self::None, Self::Natural)
    }

    /// Appends the cell. It never holds a tab or a line break, which separate cells and rows.
    pub fn push(&self, format: Format, out: &mut String) {
        use Format::{Csv, Gp, Latex, Markdown};
        match (self, format) {
            (Self::Natural(n), _) => push_decimal(out, n),
            (Self::Number(text) | Self::Expression(text), Latex) => {
                *out += &latex::expression(text)
            }
            (Self::Number(text), _) | (Self::Expression(text), Gp) => *out += text,
            (Self::Expression(text) | Self::Field(text), Markdown) => *out += &format!("`{text}`"),
            (Self::Field(name), Latex) => *out += &latex::field(name),
            (Self::Text(text) | Self::Field(text) | Self::Expression(text), _) => {
                push_text(text, format, out)
            }
            (Self::Ideal(ideal), _) => Cell::Factors(&ideal.factors()).push(format, out),
            (Self::Factors(ideal), Latex) => *out += &latex::ideal(ideal),
            (Self::Factors(ideal), Gp) => *out += &format!("\"{}\"", factors::label(ideal)),
            (Self::Factors(ideal), Markdown) => *out += &format!("`{}`", factors::label(ideal)),
            (Self::Factors(ideal), _) => factors::push_label(out, ideal),
            (Self::Group(invariants), Csv) => push_joined(invariants, " ", out),
            (Self::Group(invariants), Gp) => {
                out.push('[');
                push_joined(invariants, ", ", out);
                out.push(']');
            }
            (Self::Group(invariants), Latex) => *out += &latex::group(invariants),
            (Self::Group(invariants), _) => *out += &group(invariants),
            (Self::Flag(flag), Gp) => out.push(if *flag { '1' } else { '0' }),
            (Self::Flag(flag), Csv) => *out += if *flag { "true" } else { "false" },
            (Self::Flag(flag), _) => *out += if *flag { "yes" } else { "no" },
            (Self::None | Self::Blank, Gp) => *out += "[]",
            (Self::None, Csv) | (Self::Blank, _) => {}
            (Self::None, _) => *out += "none",
        }
    }
}

fn push_joined(numbers: &[BigUint], separator: &str, out: &mut String) {
    for (i, number) in numbers.iter().enumerate() {
        *out += if i > 0 { separator } else { "" };
        push_decimal(out, number);
    }
}

/// `(Z/2)^2 × Z/6`.
pub(super) fn group(invariants: &[BigUint]) -> String {
    let power = |run: &[BigUint]| match run.len() {
        1 => format!("Z/{}", run[0]),
        rank => format!("(Z/{})^{rank}", run[0]),
    };
    let powers: Vec<String> = invariants.chunk_by(|a, b| a == b).map(power).collect();
    if powers.is_empty() { "trivial".into() } else { powers.join(" × ") }
}

pub(super) fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Appends text so that the format reads it as text, whatever it holds.
fn push_text(text: &str, format: Format, out: &mut String) {
    let text = one_line(text);
    let with_backslashes = |special: &str| -> String {
        text.chars()
            .flat_map(|c| special.contains(c).then_some('\\').into_iter().chain([c]))
            .collect()
    };
    *out += &match format {
        Format::Gp => format!("\"{}\"", with_backslashes("\"\\")),
        Format::Markdown => with_backslashes("\\`*[]<|"),
        Format::Latex => latex::text(&text),
        Format::Csv => {
            // A spreadsheet would run such a cell as a formula.
            let text =
                if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text };
            if text.contains([',', '"']) {
                format!("\"{}\"", text.replace('"', "\"\""))
            } else {
                text
            }
        }
        _ => text,
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let written = |format| {
            let mut out = String::new();
            Cell::text("=a\"),\n\\b{%}").push(format, &mut out);
            out
        };
        assert_eq!(written(Format::Csv), r#""'=a""), \b{%}""#);
        assert_eq!(written(Format::Gp), r#""=a\"), \\b{%}""#);
        assert_eq!(written(Format::Latex), r#"=a"), \textbackslash{}b\{\%\}"#);
    }
}
