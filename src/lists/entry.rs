//! The result of reading a list: each field's text and reading, and the text that was left out.

use super::numeral;
use crate::{
    arith::is_fundamental_discriminant,
    spelling::{self, Intent, Spelled, Spelling, number},
    support::{Caller, Error, Reading, Result},
};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A piece of a [`FieldList`]'s file that should give a field; [`field`](Self::field) reads it.
#[derive(Clone, Debug, PartialEq)]
pub struct ListEntry {
    /// The entry's line in the file, counted from 1.
    pub line: Option<usize>,
    /// The text that spells the field.
    pub text: String,
    pub(super) role: Role,
    pub(crate) claims: Box<[Claim]>,
}

/// What the file says about how to read an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Spelling(Option<Reading>),
    /// The entry is in a column of discriminants, which fix only imaginary quadratic fields.
    Discriminant(Option<Reading>),
    /// The entry was given outside any file, and is read as a single field is.
    Alone(Option<Reading>),
    /// The entry gives no field, for this reason.
    Broken(&'static str),
}

/// What another cell of an entry's row says of the field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Claim {
    pub about: About,
    pub text: Box<str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum About {
    Label,
    Degree,
    Discriminant,
    /// The cell is another spelling of the same field.
    Field,
}

/// The entries that [`read_list`](crate::read_list) found in a file, and what it left out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FieldList {
    /// An entry for each field, and for each piece of the file that may have held one.
    pub entries: Vec<ListEntry>,
    /// Sentences that say what was taken for a title or a header, and which column was read.
    pub notes: Vec<String>,
    /// The rest of the file, but for brackets, delimiters, and the columns that were not chosen.
    pub left_out: Vec<LeftOut>,
    /// What may have been misread, in the order of the lines.
    pub doubts: Vec<Doubt>,
    /// Whether each entry is the discriminant of an order.
    pub(crate) is_of_orders: bool,
}

/// Something in a list that may have been misread. A dropped field can make a bound too small.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Doubt {
    /// The line in the file, counted from 1.
    pub line: usize,
    /// The start of the text that is in doubt.
    pub text: String,
    /// A clause that gives the reason.
    pub why: String,
}

/// A piece of a [`FieldList`]'s file that is no entry.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// The piece's line in the file, counted from 1.
    pub line: usize,
    /// The start of the piece's text.
    pub text: String,
    /// The reason why the piece is no entry.
    pub reason: Omission,
}

/// Why a piece of a file is [`LeftOut`]. It prints as a few words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Omission {
    /// A comment.
    Comment,
    /// A title, or other words with no field in them.
    Title,
    /// The names of the columns.
    Header,
    /// Code or markup with no field in it.
    Syntax,
    /// Text that is in [`Doubt`].
    Unread,
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Comment => "a comment",
            Self::Title => "a title",
            Self::Header => "the header",
            Self::Syntax => "syntax with no field in it",
            Self::Unread => "not read",
        })
    }
}

impl Claim {
    pub fn integer(&self) -> Option<BigInt> {
        let number = number::evaluate(&numeral::plain(&self.text).ok()?).ok()?;
        number.is_integer().then(|| number.to_integer())
    }

    /// A label's degree, number of real places, and |discriminant| unless that is written factored.
    pub fn label(&self) -> Option<(usize, usize, Option<BigUint>)> {
        let text = Some(&self.text).filter(|text| spelling::is_label(text))?;
        let (degree, real_places, size) = text.split('.').map(str::trim).next_tuple()?;
        let is_plain = numeral::is_digits(size) && size.len() < 2000;
        let size = if is_plain { size.parse().ok() } else { None };
        Some((degree.parse().ok()?, real_places.parse().ok()?, size))
    }

    pub fn spelled(&self) -> Result<Spelled> {
        spelling::read(&self.text, Intent::default())
    }
}

impl ListEntry {
    /// An entry of one of our own families.
    pub(crate) fn spelled(text: impl Into<String>) -> Self {
        Self { line: None, text: text.into(), role: Role::Spelling(None), claims: Box::default() }
    }

    pub(crate) fn alone(text: String, line: usize, reading: Option<Reading>) -> Self {
        Self { line: Some(line), role: Role::Alone(reading), ..Self::spelled(text) }
    }

    pub(crate) fn read(&self, caller: Caller) -> Result<Spelled> {
        let intent = |reading| Intent { reading, caller, may_be_real: false };
        let reading = match self.role {
            Role::Broken(cause) => return Err(Error::invalid(cause)),
            Role::Alone(reading) => return spelling::read(&self.text, intent(reading)),
            Role::Spelling(reading) | Role::Discriminant(reading) => reading,
        };
        let spelling = spelling::parse(&self.text)?;
        if let Spelling::Number(number) = &spelling {
            let (d, is_headed) = (number.to_integer(), matches!(self.role, Role::Discriminant(_)));
            let is_in_doubt = match reading {
                None if is_headed => !is_fundamental_discriminant(&d.clone().min(0.into())),
                None => d.is_negative() && numeral::may_be_of_higher_degree(&d),
                Some(Reading::Discriminant) => is_headed && numeral::may_be_of_higher_degree(&d),
                Some(_) => false,
            };
            if is_in_doubt {
                let [discriminant, ..] = caller.readings();
                let way_out = if reading.is_none() {
                    &format!("or use {discriminant} if each field is quadratic")
                } else {
                    "as this one may be of higher degree"
                };
                return Err(Error::Ambiguous(format!(
                    "only a negative fundamental discriminant fixes a field: add a column of polynomials, {way_out}"
                )));
            }
        }
        spelling::interpret(spelling, intent(reading))
    }

    /// The entry's part of a sweep file's digest. Any change would stop old files from resuming.
    pub(crate) fn fingerprint(&self) -> String {
        let reading = match self.role {
            Role::Broken(_) => "",
            Role::Spelling(reading) | Role::Discriminant(reading) | Role::Alone(reading) => {
                reading.map_or("", Reading::key)
            }
        };
        format!("{}\t{reading}\t{}\n", self.line.unwrap_or(0), self.text)
    }
}
