//! A table, in no format yet.

use crate::{
    arith::push_decimal,
    ideal::{Ideal, factors, group},
    rungs::Bound,
    support::{Dependencies, printable::one_line},
};
use num_bigint::BigUint;
use std::borrow::Cow;

#[derive(Clone, Copy)]
pub(crate) enum Column {
    Left(&'static str),
    Right(&'static str),
}

impl Column {
    pub fn name(self) -> &'static str {
        let (Self::Left(name) | Self::Right(name)) = self;
        name
    }

    pub fn is_right(self) -> bool {
        matches!(self, Self::Right(_))
    }
}

/// All of a table but its rows.
pub(crate) struct Table {
    pub heading: Vec<String>,
    pub columns: Vec<Column>,
    pub depends_on: Dependencies,
    /// Whether GRH is assumed for the completeness of a list of fields, and not for a class group.
    pub is_complete: bool,
    /// Whether CSV ends with the column `depends_on`.
    pub lists_dependencies: bool,
    /// How many ideals are kept only because gp could not decide them: see `Ladder::undecided`.
    pub undecided: usize,
    /// The field's polynomial, for the `gp` format to define.
    pub polynomial: Option<String>,
    /// How many columns follow `proof` in CSV, where the released columns must keep their places.
    pub after_proof: usize,
    /// Whether notes were left out, which a verbose output has.
    pub is_abridged: bool,
    /// The very last line, in a format with room for prose.
    pub conclusion: Option<String>,
    /// In a file or a pipe each row of a list keeps to one line, for `grep` and `wc`.
    pub is_list: bool,
}

impl Table {
    pub fn new(heading: Vec<String>, columns: Vec<Column>, depends_on: Dependencies) -> Self {
        Self {
            heading,
            columns,
            depends_on,
            is_complete: false,
            lists_dependencies: true,
            undecided: 0,
            polynomial: None,
            after_proof: 0,
            is_abridged: false,
            conclusion: None,
            is_list: false,
        }
    }
}

pub(crate) enum Cell<'a> {
    /// Our own words, which may hold formulae.
    Text(String),
    /// Users' text, or a message that quotes it.
    Verbatim(String),
    Natural(BigUint),
    /// Any other number, written as gp reads it.
    Number(String),
    /// A polynomial, or two generators in square brackets, written as gp reads it.
    Expression(String),
    /// A field's name, as `CmField` prints it.
    Field(String),
    Ideal(&'a Ideal),
    /// A finite abelian group, by its invariant factors.
    Group(Cow<'a, [BigUint]>),
    Flag(bool),
    /// The value does not exist, which is itself a result.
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

    /// Appends the cell as plain text, with no tab or line break. A writer changes what it must.
    pub fn push_plain(&self, out: &mut String) {
        match self {
            Self::Natural(n) => push_decimal(out, n),
            Self::Number(text) => *out += text,
            Self::Text(text)
            | Self::Verbatim(text)
            | Self::Field(text)
            | Self::Expression(text) => *out += &one_line(text),
            Self::Ideal(ideal) => ideal.with_factors(|factors| factors::push_label(out, factors)),
            Self::Group(invariants) => group::push_name(out, invariants),
            Self::Flag(flag) => *out += if *flag { "yes" } else { "no" },
            Self::None => *out += "none",
            Self::Blank => {}
        }
    }
}

/// Named values, each with its meaning: the rows of a table of three columns.
#[derive(Default)]
pub(crate) struct Facts<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
}

impl<'a> Facts<'a> {
    pub fn show(&mut self, key: &str, value: Cell<'a>, meaning: impl Into<String>) {
        self.rows.push(vec![Cell::text(key), value, Cell::text(meaning)]);
    }

    pub fn number(&mut self, key: &str, value: impl ToString, meaning: impl Into<String>) {
        self.show(key, Cell::number(value), meaning);
    }

    pub fn columns() -> Vec<Column> {
        vec![Column::Left("quantity"), Column::Left("value"), Column::Left("meaning")]
    }
}
