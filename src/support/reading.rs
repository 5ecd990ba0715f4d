//! What a user says of how to read a spelling or a list.

use super::error::{Error, Result};
use std::{num::NonZero, str::FromStr};

/// A column of a list, or a key of its JSON records: see [`Options::column`](crate::Options::column).
///
/// ```
/// use k3brauer::Column;
///
/// assert!(matches!("2".parse()?, Column::Number(number) if number.get() == 2));
/// assert_eq!("coeffs".parse::<Column>()?, Column::Name("coeffs".into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// The column's number, counted from 1.
    Number(NonZero<usize>),
    /// The column's name in the header. Case, spaces and punctuation do not matter.
    Name(String),
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if !text.trim().trim_start_matches('-').chars().all(|c| c.is_ascii_digit()) {
            return Ok(Self::Name(text.into()));
        }
        let number = text.trim().parse().map(Self::Number);
        number.map_err(|_| Error::invalid("a column is a name, or a number from 1"))
    }
}

/// How to read a spelling that could mean two fields.
///
/// ```
/// use k3brauer::{CmField, Error, Options, Reading};
///
/// assert!(matches!("[5, 3, 1]".parse::<CmField>(), Err(Error::Ambiguous(_))));
/// let field = CmField::parse_with("[5, 3, 1]", &Options::new().read_as(Reading::Triple))?;
/// assert_eq!(field.to_string(), "x^4 + 3*x^2 + 1");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reading {
    /// A positive integer n is Q(√−n).
    Discriminant,
    /// A positive integer n is Q(ζ_n).
    Conductor,
    /// `[D, A, B]` is x⁴ + Ax² + B, whose real quadratic subfield has discriminant D.
    Triple,
    /// A list holds a polynomial's coefficients, constant term first.
    Coefficients,
    /// An integer ±n is the imaginary quadratic order of discriminant −n, whose field is Q(√−n).
    Order,
}

impl Reading {
    pub(crate) const ALL: [Self; 5] =
        [Self::Discriminant, Self::Conductor, Self::Triple, Self::Coefficients, Self::Order];

    /// The reading's name on the command line, and in the digest of a list.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Discriminant => "discriminant",
            Self::Conductor => "conductor",
            Self::Triple => "triple",
            Self::Coefficients => "coefficients",
            Self::Order => "order",
        }
    }
}
