//! A second pair of eyes on a list. It compares the raw text with what was read, and knows nothing
//! of formats. What it cannot account for by a simple reason is a doubt.

mod sighting;

use super::entry::{Doubt, FieldList};
use crate::{
    field::Options,
    spelling::{self, Spelling},
    support::{Limit, Reading, excerpt},
};
use itertools::Itertools;
use num_traits::ToPrimitive;
use sighting::{Kind, Sighting};
use std::collections::HashSet;

const NAMES_OF_FIELDS: &str = "d dk e k cm δ delta disc discs discriminant discriminants pol poly \
    polynomial polynomials coeffs coefficients field fields label";
const NAMES_OF_OTHERS: &str = "h class classes deg degree degrees rank count total no index i n \
    table min max definition base subfields";

/// What a header, a key or a word says of the values that it names.
#[derive(Clone, Copy, PartialEq)]
enum Names {
    Field,
    Other,
    Nothing,
}

pub(super) fn doubts(text: &str, list: &FieldList, options: &Options) -> Vec<Doubt> {
    let (mut doubts, mut unread, mut last) = (Vec::new(), Vec::new(), None::<Sighting>);
    let (mut sizes, mut rises, mut paired, mut given) =
        (HashSet::new(), Vec::new(), None, HashSet::new());
    let mut doubt = |seen: Sighting, why: &str| {
        let doubt = || Doubt { line: seen.line, text: excerpt(seen.text), why: why.into() };
        doubts.extend(Limit::ListItems.check(doubts.len() + 1).ok().map(|_| doubt()));
    };
    let not_read = "this could be a field, but was not read";
    sighting::each(text, list, |seen| match seen.kind {
        Kind::Change => doubt(seen, "this may take fields out of the list, but is not obeyed"),
        Kind::Unread => {
            let is_cleared = (seen.value > Some(0.0) && options.reading.is_none())
                || last.is_some_and(|entry| clears(entry, seen, options));
            unread.extend(
                (!is_cleared && Limit::ListItems.check(unread.len()).is_ok()).then_some(seen),
            );
        }
        Kind::Entry(entry) => {
            let value =
                entry.text.parse().ok().or_else(|| spelling::integer(&entry.text)?.to_f64());
            let entry = Sighting { text: &entry.text, value, ..seen };
            unread
                .drain(..)
                .filter(|&seen| !clears(entry, seen, options))
                .for_each(|seen| doubt(seen, not_read));
            if is_glued(entry.text) {
                doubt(entry, "this was read as one field, but could be two pieces");
            }
            // These reasons concern the whole list, so each is given once.
            let is_repeated = value.is_some_and(|n| !sizes.insert(n.abs().to_bits()));
            oddity(entry, last, is_repeated, options)
                .filter(|&why| given.insert(why))
                .inspect(|why| doubt(entry, why));
            if let Some(before) = last.replace(entry)
                && let Some((a, b)) = before.value.zip(value)
            {
                rises.push(a.abs() < b.abs());
                let is_plain = a < 0.0 && [0.0, -3.0].contains(&(a % 4.0));
                paired = paired
                    .or((before.line == entry.line && entry.column.is_none() && !is_plain)
                        .then_some(before));
            }
        }
    });
    unread.into_iter().for_each(|seen| doubt(seen, not_read));
    let has_period =
        |k: usize| rises.len() + 1 >= 2 * k && rises.iter().zip(&rises[k..]).all(|(a, b)| a == b);
    if let Some(entry) =
        paired.filter(|_| !rises.iter().all_equal() && (has_period(2) || has_period(3)))
    {
        doubt(
            entry,
            "the numbers rise and fall in turn, so they may be columns, and not all fields",
        );
    }
    doubts.into_iter().sorted_by_key(|doubt| doubt.line).collect()
}

fn names(seen: Sighting, options: &Options) -> Names {
    let name =
        seen.column.map(|(header, _)| header).or(seen.key).unwrap_or(seen.word).to_lowercase();
    let words = || name.split(|c: char| !c.is_alphanumeric());
    let has = |known: &str| words().any(|word| known.split(' ').contains(&word));
    match options.reading {
        Some(Reading::Conductor) if has("n m f p conductor conductors") => Names::Field,
        _ if has(NAMES_OF_OTHERS) || name == "number" => Names::Other,
        _ if has(NAMES_OF_FIELDS) => Names::Field,
        _ => Names::Nothing,
    }
}

/// Whether the entry before or after it explains why a thing was not read.
fn clears(entry: Sighting, seen: Sighting, options: &Options) -> bool {
    let Kind::Entry(read) = entry.kind else { return false };
    let has_own_key = seen.key != entry.key
        && seen.key.and(entry.key).is_some()
        && seen.depth.min(entry.depth) > 0;
    let is_in_row = seen.line == entry.line;
    let size = entry.value.map_or(f64::INFINITY, f64::abs);
    let agrees = read
        .claims
        .iter()
        .any(|claim| claim.text.contains(seen.text.trim_end_matches([')', ']', ' '])));
    if agrees
        || (is_in_row
            && (!options.columns.is_empty()
                || seen.value.is_some_and(|n| n.abs() == size || n == -1.0)))
    {
        return true;
    }
    let is_headed =
        is_in_row && (has_own_key || (seen.column.is_some() && seen.column != entry.column));
    let is_under_words = seen.column.is_some_and(|(header, above)| {
        above != header && !above.contains(|c: char| c.is_numeric() || "([".contains(c))
    });
    // A list beside an entry is a class group or a form.
    let positive =
        if seen.text.starts_with('[') { Some(1.0) } else { seen.value.filter(|&n| n > 0.0) };
    match (names(entry, options), names(seen, options), positive) {
        (Names::Field, Names::Other, Some(n)) if is_headed => n < size,
        (Names::Field, says, _) if is_headed => says != Names::Nothing || !is_under_words,
        (Names::Field, ..) if has_own_key && seen.depth > 1 => true,
        (Names::Other | Names::Nothing, Names::Field, _) => false,
        (Names::Field | Names::Nothing, Names::Other, Some(_)) => true,
        // A class number is near √|D|, and the degree of a cyclotomic field is below its conductor.
        (.., Some(n)) if is_in_row => {
            let is_small = n * n < 2.0 * size
                || (n < size && (is_headed || options.reading == Some(Reading::Conductor)));
            (is_small || n <= entry.line as f64) && (is_headed || seen.closed == entry.closed)
        }
        _ => false,
    }
}

/// Whether a space cuts an entry into two that could be entries, as in `11 x^2+1` or `x^2+1 -7`.
/// In `x^4 + 5 x^2 + 5` the degrees fall, and so the space only multiplies.
fn is_glued(text: &str) -> bool {
    let degree = |piece| match spelling::parse(piece) {
        Ok(Spelling::Polynomial(f)) if f.degree() > 1 => Some(f.degree()),
        Ok(Spelling::Number(_)) => Some(0),
        _ => None,
    };
    let is_apart = |(left, right): &(&str, &str)| {
        let mut word = right.trim_start().bytes();
        left.ends_with(|c: char| c.is_numeric() || c == ')')
            && matches!(
                (word.next(), word.next()),
                (Some(b'a'..=b'z' | b'X'), _) | (Some(b'-'), Some(b'0'..=b'9'))
            )
    };
    let cuts = text
        .match_indices([' ', '\t', ')'])
        .map(|(at, _)| text.split_at(at + usize::from(text[at..].starts_with(')'))));
    let are_two = |(left, right)| {
        degree(right).is_some_and(|b| degree(left).is_some_and(|a| a <= b || b == 0))
    };
    cuts.filter(is_apart).take(32).any(are_two)
}

/// Why an entry may be no field at all.
fn oddity(
    entry: Sighting,
    last: Option<Sighting>,
    is_repeated: bool,
    options: &Options,
) -> Option<&'static str> {
    let is_unlike = |last: Sighting| {
        let stems =
            [last, entry].map(|seen| seen.key.map(|key| key.trim_end_matches(char::is_numeric)));
        stems[0] != stems[1]
            && (entry.value > Some(0.0)
                || (last.depth > 0
                    && entry.value.is_some()
                    && (entry.depth == 0 || last.value.is_none())))
    };
    let is_not_as_asked = match options.reading {
        Some(Reading::Conductor) if entry.value.is_some_and(|n| n < 0.0) => true,
        Some(Reading::Discriminant | Reading::Conductor) => entry.text.starts_with('['),
        _ => false,
    };
    Some(match () {
        () if entry.is_commented_out => "this was read, but seems to be commented out",
        () if last.is_some_and(is_unlike) => {
            "this was read, but has another name than the fields before it"
        }
        () if is_repeated && names(entry, options) != Names::Field => {
            "this number was read twice, so it may be no field"
        }
        () if is_not_as_asked => "this was read, but not in the way that was asked for",
        () => return None,
    })
}
