//! The entries of a list: the text of each field, and how the file says to read it.

use super::cell;
use crate::{
    arith::integer::is_fundamental_discriminant,
    error::{Error, Result},
    input::{
        Reading,
        spelling::{self, Spelled},
    },
};

/// The place in a [`FieldList`] where a field should be. [`field`](Self::field) reads it.
#[derive(Clone, Debug, PartialEq)]
pub struct ListEntry {
    /// Its line in the file, from 1.
    pub line: Option<usize>,
    /// Its spelling.
    pub text: String,
    role: Role,
}

/// What the file says about how to read an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Spelling(Option<Reading>),
    /// From a column of discriminants. Only an imaginary quadratic field is fixed by that.
    Discriminant(Option<Reading>),
    /// The row has no field, for this reason.
    Broken(&'static str),
}

/// The cells of one row of a file.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// What [`read_list`](crate::read_list) returns.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FieldList {
    /// One for each field, and one for each row that should have held one.
    pub entries: Vec<ListEntry>,
    /// What was taken for a title or a header, and which column was read.
    pub notes: Vec<String>,
}

impl ListEntry {
    /// An entry of one of our own families.
    pub(crate) fn spelled(text: impl Into<String>) -> Self {
        Self { line: None, text: text.into(), role: Role::Spelling(None) }
    }

    pub(super) fn new(line: usize, cell: &str, role: Role) -> Self {
        let text = cell::without_name(cell);
        let (text, role) = match (cell::coefficients_in_call(text), role) {
            (_, Role::Broken(_)) => (cell.into(), role),
            (Some(list), _) => (list, Role::Spelling(Some(Reading::Coefficients))),
            _ if cell::is_several_polynomials(text) => (
                cell.into(),
                Role::Broken("this may be several polynomials: put commas between them"),
            ),
            _ => (text.into(), role),
        };
        Self { line: Some(line), text, role }
    }

    pub(crate) fn read(&self) -> Result<Spelled> {
        match self.role {
            Role::Broken(cause) => Err(Error::invalid(cause)),
            Role::Spelling(reading) => spelling::read(&self.text, reading),
            Role::Discriminant(reading) => match spelling::parse(&self.text)? {
                spelling::Spelling::Number(d)
                    if reading.is_none()
                        && !is_fundamental_discriminant(&d.to_integer().min(0.into())) =>
                {
                    Err(Error::Ambiguous(
                        "only a negative fundamental discriminant fixes a field: \
                         add a column of polynomials, or use a Reading"
                            .into(),
                    ))
                }
                _ => spelling::read(&self.text, reading),
            },
        }
    }

    /// What a sweep file's digest is made of. Changing it would stop old files from resuming.
    pub(crate) fn fingerprint(&self) -> String {
        let reading = match self.role {
            Role::Broken(_) | Role::Spelling(None) | Role::Discriminant(None) => "",
            Role::Spelling(Some(reading)) | Role::Discriminant(Some(reading)) => reading.key(),
        };
        format!("{}\t{reading}\t{}\n", self.line.unwrap_or(0), self.text)
    }
}
