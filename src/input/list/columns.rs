//! Finding the column that holds the fields: by its name, or else by what is in it.

use super::{
    cell::{Content, without_comment},
    entry::{FieldList, ListEntry, Role, Row},
};
use crate::{Reading, error::excerpt};

/// What a column's name says of it, from the most trusted to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Heading {
    Coefficients,
    Polynomial,
    Triple,
    Field,
    Label,
    Conductor,
    Discriminant,
}

/// The name itself, if it is inside `=HYPERLINK("address", "name")`.
pub(super) fn shown(name: &str) -> &str {
    if name.to_lowercase().starts_with("=hyperlink") {
        name.rsplit('"').nth(1).unwrap_or(name)
    } else {
        name
    }
}

fn plain(name: &str) -> String {
    shown(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

fn heading(name: &str) -> Option<Heading> {
    Some(match plain(name).as_str() {
        "coeffs" | "coefficients" | "polynomialcoeffs" => Heading::Coefficients,
        "polynomial" | "polynomials" | "poly" | "pol" | "minpoly" => Heading::Polynomial,
        "definingpolynomial" | "minimalpolynomial" => Heading::Polynomial,
        "dab" | "triple" => Heading::Triple,
        "e" | "field" | "fields" | "cmfield" | "numberfield" => Heading::Field,
        "label" | "lmfdb" | "lmfdblabel" => Heading::Label,
        "conductor" => Heading::Conductor,
        "disc" | "discriminant" | "discriminants" => Heading::Discriminant,
        _ => return None,
    })
}

/// Where the columns D, A and B of a triple are.
fn triple_columns(names: &[String]) -> Option<Vec<usize>> {
    ["d", "a", "b"]
        .iter()
        .map(|letter| names.iter().position(|name| plain(name) == *letter))
        .collect()
}

pub(super) fn names_a_field(names: &[String]) -> bool {
    names.iter().any(|name| heading(name).is_some()) || triple_columns(names).is_some()
}

/// Adds one entry for each row.
pub(super) fn read(
    rows: &[Row],
    names: Option<&[String]>,
    reading: Option<Reading>,
    list: &mut FieldList,
) {
    let names = names.unwrap_or_default();
    let cell = |row: &Row, column: usize| {
        row.cells.get(column).map_or("", |cell| without_comment(cell).trim()).to_string()
    };
    let width = rows.iter().take(200).map(|row| row.cells.len()).max().unwrap_or(0).min(1000);
    // A column is judged by its median cell, so that a few bad rows cannot move the choice.
    let typical = |column: usize| {
        let mut contents: Vec<_> =
            rows.iter().take(200).map(|row| Content::of(&cell(row, column))).collect();
        contents.sort();
        contents[contents.len() / 2]
    };
    let contents: Vec<Content> = (0..width).map(typical).collect();
    let heading_of = |column: usize| names.get(column).and_then(|name| heading(name));
    let rank = |&column: &usize| {
        let (content, named) = (contents[column], heading_of(column));
        let says_polynomial = named.is_some_and(|heading| heading <= Heading::Triple);
        // A column of integers is a last resort whatever its name, and then the name decides.
        let content = if content <= Content::Negative && named.is_some() {
            Content::Negative
        } else {
            content
        };
        (says_polynomial, content, named.map(std::cmp::Reverse))
    };
    let Some(column) = (0..width).rev().max_by_key(rank) else { return };
    // If nothing tells columns of fields apart, none of them may be left out.
    let is_rival =
        |other: &usize| rank(other) == rank(&column) && contents[column] > Content::Label;
    let chosen: Vec<usize> =
        (0..width).filter(|other| *other == column || is_rival(other)).collect();

    if let Some(columns) = triple_columns(names).filter(|_| contents[column] <= Content::Label) {
        let triple = |row: &Row| {
            format!(
                "[{}]",
                columns.iter().map(|&column| cell(row, column)).collect::<Vec<_>>().join(", ")
            )
        };
        return list.entries.extend(rows.iter().map(|row| {
            ListEntry::new(row.line, &triple(row), Role::Spelling(Some(Reading::Triple)))
        }));
    }
    let role = |text: &str| {
        let is_monic = text.replace(' ', "").ends_with(",1]");
        let implied = match heading_of(column) {
            Some(Heading::Discriminant) => return Role::Discriminant(reading),
            Some(Heading::Triple) => Some(Reading::Triple),
            Some(Heading::Coefficients) => Some(Reading::Coefficients),
            // A monic list under that heading, or beside a label, is as the LMFDB writes it.
            Some(Heading::Polynomial) => is_monic.then_some(Reading::Coefficients),
            _ => (is_monic && contents.contains(&Content::Label)).then_some(Reading::Coefficients),
        };
        let for_lists = reading.filter(|r| matches!(r, Reading::Triple | Reading::Coefficients));
        Role::Spelling(if text.starts_with('[') { for_lists.or(implied) } else { reading })
    };
    for &column in chosen.iter().filter(|_| width > 1) {
        let name = names.get(column).map(|name| format!(" ({})", excerpt(shown(name))));
        list.notes.push(format!(
            "fields are read from column {}{}",
            column + 1,
            name.unwrap_or_default()
        ));
    }
    for row in rows {
        let texts: Vec<String> = chosen
            .iter()
            .map(|&column| cell(row, column))
            .filter(|text| !text.is_empty())
            .collect();
        list.entries.extend(texts.iter().map(|text| ListEntry::new(row.line, text, role(text))));
        if texts.is_empty() {
            let role = Role::Broken("this row has nothing in the column of fields");
            list.entries.push(ListEntry::new(row.line, &row.cells.join(", "), role));
        }
    }
}
