//! Lists of fields as people save them: LMFDB downloads, scripts, spreadsheets and plain lines.
//!
//! This only finds the text of each field; `spelling` reads it. A row that cannot be read is still
//! an entry, so that it is reported and counted.

mod cell;
mod columns;
mod decode;
mod script;
mod table;
#[cfg(test)]
mod tests;

use super::{
    Reading,
    spelling::{self, Spelled},
};
use crate::{
    arith::integer::is_fundamental_discriminant,
    error::{Error, Result},
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    /// In the user's file, from 1.
    pub line: Option<usize>,
    pub text: String,
    role: Role,
}

/// What the file says about how to read an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Spelling(Option<Reading>),
    /// From a column of discriminants. Only an imaginary quadratic field is fixed by that.
    Discriminant(Option<Reading>),
    /// The row has no field, for this reason.
    Broken(&'static str),
}

/// The cells of one row of a file.
#[derive(Clone, Debug)]
struct Row {
    line: usize,
    cells: Vec<String>,
}

#[derive(Debug, Default)]
pub(crate) struct List {
    pub entries: Vec<Entry>,
    /// What was taken for a title or a header, and which column was read.
    pub notes: Vec<String>,
}

pub(crate) fn read(bytes: &[u8], reading: Option<Reading>) -> Result<List> {
    let text = decode::text(bytes)?;
    let list = script::read(&text, reading).unwrap_or_else(|| table::read(&text, reading));
    if list.entries.is_empty() {
        return Err(Error::invalid("the list holds no field"));
    }
    Ok(list)
}

impl Entry {
    /// An entry of one of our own families.
    pub fn spelled(text: impl Into<String>) -> Self {
        Self { line: None, text: text.into(), role: Role::Spelling(None) }
    }

    fn new(line: usize, cell: &str, role: Role) -> Self {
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

    pub fn read(&self) -> Result<Spelled> {
        match self.role {
            Role::Broken(cause) => Err(Error::invalid(cause)),
            Role::Spelling(reading) => spelling::read(&self.text, reading),
            Role::Discriminant(reading) => match spelling::parse(&self.text)? {
                spelling::Spelling::Number(d)
                    if reading.is_none()
                        && !is_fundamental_discriminant(&d.to_integer().min(0.into())) =>
                {
                    Err(Error::invalid(
                        "only a negative fundamental discriminant fixes a field: add a column of polynomials, or use --read-as",
                    ))
                }
                _ => spelling::read(&self.text, reading),
            },
        }
    }

    /// What a sweep file's digest is made of. Changing it would stop old files from resuming.
    pub fn fingerprint(&self) -> String {
        let reading = match self.role {
            Role::Broken(_) | Role::Spelling(None) | Role::Discriminant(None) => "",
            Role::Spelling(Some(reading)) | Role::Discriminant(Some(reading)) => reading.key(),
        };
        format!("{}\t{reading}\t{}\n", self.line.unwrap_or(0), self.text)
    }
}

/// The line up to a `#`, `\\` or `//` that is not in quotes.
fn without_comment(line: &str) -> &str {
    let mut in_quotes = false;
    for (i, c) in line.char_indices() {
        in_quotes ^= c == '"';
        if !in_quotes && starts_comment(line, i) {
            return &line[..i];
        }
    }
    line
}

fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    // A spreadsheet leaves these where it took a polynomial for a formula; and 1//2 is Julia's ½.
    let is_cell_error = || {
        ["#NAME?", "#VALUE!", "#REF!", "#N/A", "#NUM!", "#DIV/0!"]
            .iter()
            .any(|error| rest.starts_with(error))
    };
    let is_fraction = || before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')');
    rest.starts_with("\\\\")
        || (before.is_empty() && rest.starts_with("```"))
        || (rest.starts_with('#') && !is_cell_error())
        || (rest.starts_with("//") && !is_fraction())
}
