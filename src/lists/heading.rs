//! The meaning of the names in a table's header.

use super::entry::About;
use crate::support::Column;

/// The headings that name fields come first, from the most trusted to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Heading {
    Coefficients,
    Polynomial,
    Triple,
    Field,
    Label,
    Conductor,
    Discriminant,
    Degree,
    /// A row's number, a class number or the like.
    OtherNumber,
}

impl Heading {
    pub fn of(name: &str) -> Option<Self> {
        Some(match plain(name).as_str() {
            "coeffs" | "coefficients" | "polynomialcoeffs" => Self::Coefficients,
            "polynomial" | "polynomials" | "poly" | "pol" | "minpoly" => Self::Polynomial,
            "definingpolynomial" | "minimalpolynomial" => Self::Polynomial,
            "dab" | "triple" => Self::Triple,
            "e" | "field" | "fields" | "cmfield" | "numberfield" => Self::Field,
            "label" | "lmfdb" | "lmfdblabel" => Self::Label,
            "conductor" => Self::Conductor,
            "disc" | "discriminant" | "discriminants" | "discabs" | "fielddiscriminant" => {
                Self::Discriminant
            }
            "dk" | "de" | "disck" | "disce" | "deltak" | "deltae" | "δk" | "δe" => {
                Self::Discriminant
            }
            "absdisc" | "diskriminante" | "discriminante" => Self::Discriminant,
            "degree" | "deg" | "fielddegree" | "kq" | "eq" | "degré" | "grad" | "grado" => {
                Self::Degree
            }
            "h" | "hk" | "he" | "hd" | "classnumber" | "classno" | "w" | "count" | "year" => {
                Self::OtherNumber
            }
            "no" | "nr" | "index" | "row" | "rank" | "id" => Self::OtherNumber,
            _ if name.trim() == "#" => Self::OtherNumber,
            _ => return None,
        })
    }

    pub fn names_fields(self) -> bool {
        self <= Self::Discriminant
    }

    /// What the cells under this heading claim about the field of their row.
    pub fn claim(self) -> Option<About> {
        match self {
            Self::Label => Some(About::Label),
            Self::Discriminant => Some(About::Discriminant),
            Self::Degree => Some(About::Degree),
            _ => None,
        }
    }
}

/// The name that a spreadsheet shows, which may be inside `=HYPERLINK("address", "name")`.
pub(super) fn shown(name: &str) -> &str {
    let is_link = name.get(..10).is_some_and(|start| start.eq_ignore_ascii_case("=hyperlink"));
    name.rsplit('"').nth(1).filter(|_| is_link).unwrap_or(name)
}

pub(super) fn plain(name: &str) -> String {
    shown(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The indices of the columns D, A and B of a triple.
pub(super) fn triple_columns(names: &[impl AsRef<str>]) -> Option<Vec<usize>> {
    let find = |letter: &&str| names.iter().position(|name| plain(name.as_ref()) == *letter);
    ["d", "a", "b"].iter().map(find).collect()
}

pub(super) fn is_called(name: &str, wanted: &str) -> bool {
    name == wanted || (plain(name) == plain(wanted) && !plain(name).is_empty())
}

/// Whether `name` continues the column `first`, as `Polynomial.1` or `Polynomial (cont.)` does.
pub(super) fn continues(first: &str, name: &str) -> bool {
    let is_mark = |mark: &str| mark.bytes().all(|b| b.is_ascii_digit()) || mark.starts_with("cont");
    is_called(first, name)
        || (Heading::of(first).is_some()
            && plain(name).strip_prefix(&plain(first)).is_some_and(is_mark))
}

/// Whether some name heads a column of fields, or a column that the caller asked for.
pub(super) fn names_a_field(names: &[impl AsRef<str>], asked: &[Column]) -> bool {
    let is_asked = |name: &str| {
        asked.iter().any(|column| matches!(column, Column::Name(wanted) if is_called(name, wanted)))
    };
    let is_known =
        |name: &str| Heading::of(name).is_some_and(Heading::names_fields) || is_asked(name);
    names.iter().any(|name| is_known(name.as_ref())) || triple_columns(names).is_some()
}
