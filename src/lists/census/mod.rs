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
use std::{
    cell::{LazyCell, RefCell},
    collections::{BTreeSet, HashSet},
};

const NAMES_OF_FIELDS: &str = "d dk e k cm δ delta disc discs discriminant discriminants pol poly \
    polynomial polynomials coeffs coefficients field fields label";
const NAMES_OF_OTHERS: &str = "h class classes deg degree degrees rank count total no index i n \
    out table min max bound prec definition base subfields";

/// What a header, a key or a word says of the values that it names.
#[derive(Clone, Copy, PartialEq)]
enum Names {
    Field,
    Other,
    Nothing,
}

struct Census<'a> {
    options: &'a Options,
    doubts: Vec<Doubt>,
    last: Option<Sighting<'a>>,
    /// What was seen since the last entry, and is not accounted for by that.
    unread: Vec<Sighting<'a>>,
    /// The sizes of the integers that were read, and whether each is larger than the one before.
    sizes: BTreeSet<u64>,
    rises: Vec<bool>,
    /// The first of two integers on one line that could be different columns.
    paired: Option<Sighting<'a>>,
    /// A reason that concerns the whole list is given once.
    given: HashSet<&'static str>,
    /// The meanings of the latest names, since each row has the same.
    known: RefCell<Vec<(&'a str, Names)>>,
}

pub(super) fn doubts(text: &str, list: &FieldList, options: &Options) -> Vec<Doubt> {
    let (doubts, last, unread, sizes, rises, paired, given, known) = Default::default();
    let mut census = Census { options, doubts, last, unread, sizes, rises, paired, given, known };
    let bare = |text: &str| text.replace([' ', '[', ']', ')', ';'], "");
    let read = LazyCell::new(|| {
        HashSet::<_>::from_iter(list.entries.iter().map(|entry| bare(&entry.text)))
    });
    sighting::each(text, list, |seen| match seen.kind {
        Kind::Entry(entry) => census.read(&entry.text, seen),
        Kind::Change => census.doubt(seen, "this may take fields out, but is not obeyed"),
        // A session may show again what was typed.
        Kind::Unread if seen.is_typed && read.contains(&bare(seen.text)) => {}
        Kind::Unread => census.not_read(seen),
    });
    census.settle(None);
    let rises = &census.rises;
    let has_period = |k| rises.len() + 1 >= 2 * k && rises[k..] == rises[..rises.len() - k];
    if let Some(first) =
        census.paired.filter(|_| !rises.iter().all_equal() && (has_period(2) || has_period(3)))
    {
        census.doubt(first, "the numbers rise and fall in turn, as if they were in columns");
    }
    census.doubts.into_iter().sorted_by_key(|doubt| doubt.line).dedup().collect()
}

impl<'a> Census<'a> {
    fn doubt(&mut self, seen: Sighting, why: &str) {
        if Limit::ListItems.check(self.doubts.len() + 1).is_ok() {
            self.doubts.push(Doubt { line: seen.line, text: excerpt(seen.text), why: why.into() });
        }
    }

    fn names(&self, seen: &Sighting<'a>) -> Names {
        let name = seen.column.map(|(header, _)| header).or(seen.key).unwrap_or(seen.word);
        let mut known = self.known.borrow_mut();
        if let Some(&(_, meaning)) = known.iter().find(|&&(known, _)| known == name) {
            return meaning;
        }
        known.truncate(30);
        known.insert(0, (name, self.meaning(&name.to_lowercase())));
        known[0].1
    }

    fn meaning(&self, name: &str) -> Names {
        let words = || name.split(|c: char| !c.is_alphanumeric());
        let has = |known: &str| words().any(|word| known.split(' ').contains(&word));
        match self.options.reading {
            Some(Reading::Conductor) if has("n m f p conductor conductors") => Names::Field,
            _ if has(NAMES_OF_OTHERS) || name == "number" => Names::Other,
            _ if has(NAMES_OF_FIELDS) => Names::Field,
            _ => Names::Nothing,
        }
    }

    fn not_read(&mut self, seen: Sighting<'a>) {
        if let Some(entry @ Sighting { value: Some(-1.0), .. }) = self.last
            && entry.line == seen.line
            && self.names(&entry) != Names::Field
        {
            return self.doubt(entry, "this was read, but may be a sign or a coefficient");
        }
        let may_be_field = self.options.reading.is_some() || seen.value.is_none_or(|n| n < 0.0);
        if may_be_field && !self.last.as_ref().is_some_and(|entry| self.clears(entry, &seen)) {
            self.unread.extend(Limit::ListItems.check(self.unread.len()).ok().and(Some(seen)));
        }
    }

    /// Doubts what the next entry does not account for either.
    fn settle(&mut self, next: Option<&Sighting<'a>>) {
        for seen in std::mem::take(&mut self.unread) {
            if !next.is_some_and(|entry| self.clears(entry, &seen)) {
                self.doubt(seen, "this could be a field, but was not read");
            }
        }
    }

    /// Whether the entry before or after it explains why a thing was not read.
    fn clears(&self, entry: &Sighting<'a>, seen: &Sighting<'a>) -> bool {
        let Options { reading, ref columns, .. } = *self.options;
        let (is_in_row, size) =
            (seen.line == entry.line, entry.value.map_or(f64::INFINITY, f64::abs));
        let is_chosen =
            !columns.is_empty() || (reading == Some(Reading::Triple) && seen.value.is_some());
        let is_size_or_sign = seen.value.is_some_and(|n| n.abs() == size || n == -1.0);
        if is_checked_against(entry, seen) || (is_in_row && (is_chosen || is_size_or_sign)) {
            return true;
        }
        let has_own_key = seen.key != entry.key
            && seen.key.and(entry.key).is_some()
            && seen.depth.min(entry.depth) > 0;
        let has_own_column = seen.column.is_some() && seen.column != entry.column;
        let is_headed = is_in_row && (has_own_key || has_own_column);
        let is_under_words = seen.column.is_some_and(|(header, above)| {
            above != header && !above.contains(|c: char| c.is_numeric() || "([".contains(c))
        });
        // A list beside an entry is a class group or a form, and counts as a small number.
        let number = if seen.text.starts_with('[') { Some(1.0) } else { seen.value };
        match (self.names(entry), self.names(seen), number) {
            (Names::Field, Names::Other, Some(n)) if is_headed => {
                n < size && (n > 0.0 || seen.depth > entry.depth)
            }
            (Names::Field, other, _) if is_headed => other != Names::Nothing || !is_under_words,
            (Names::Field, ..) if has_own_key && seen.depth > 1 => true,
            (Names::Other | Names::Nothing, Names::Field, _) => false,
            (Names::Field | Names::Nothing, Names::Other, Some(n)) => n > 0.0,
            // A class number is near √|D|, and a cyclotomic field has degree below its conductor.
            (.., Some(n)) if is_in_row && n > 0.0 && (is_headed || seen.closed == entry.closed) => {
                let is_loose = is_headed || reading == Some(Reading::Conductor);
                n <= entry.line as f64 || if is_loose { n < size } else { n * n < 2.0 * size }
            }
            _ => false,
        }
    }

    fn read(&mut self, text: &'a str, seen: Sighting<'a>) {
        let value = text.parse().ok().or_else(|| spelling::integer(text)?.to_f64());
        let entry = Sighting { text, value, ..seen };
        self.settle(Some(&entry));
        if is_glued(text) {
            self.doubt(entry, "this was read as one field, but could be two pieces");
        }
        if let Some(why) = self.oddity(entry).filter(|&why| self.given.insert(why)) {
            self.doubt(entry, why);
        }
        if let Some(last) = self.last.replace(entry)
            && let Some((a, b)) = last.value.zip(value)
        {
            self.rises.push(a.abs() < b.abs());
            // A negative discriminant is plainly a field, and so is a size under a header.
            let is_plain =
                if a < 0.0 { [0.0, -3.0].contains(&(a % 4.0)) } else { entry.column.is_some() };
            self.paired = self.paired.or((last.line == entry.line && !is_plain).then_some(last));
        }
    }

    /// Why an entry may be no field at all.
    fn oddity(&mut self, entry: Sighting<'a>) -> Option<&'static str> {
        let (value, reading) = (entry.value, self.options.reading);
        let is_repeated = value.is_some_and(|n| !self.sizes.insert(n.abs().to_bits()));
        let is_unlike = |last: Sighting| {
            let [a, b] =
                [last, entry].map(|seen| Some(seen.key?.trim_end_matches(char::is_numeric)));
            let ends_list = last.depth > 0 && (entry.depth == 0 || last.value.is_none());
            a != b && value.is_some_and(|n| n > 0.0 || ends_list)
        };
        let is_not_as_asked = match reading {
            Some(Reading::Conductor) if value.is_some_and(|n| n < 0.0) => true,
            Some(Reading::Discriminant | Reading::Conductor) => entry.text.starts_with('['),
            _ => false,
        };
        if entry.is_commented_out {
            Some("this was read, but seems to be commented out")
        } else if self.last.is_some_and(is_unlike) {
            Some("this was read, but has another name than the fields before it")
        } else if is_repeated && self.names(&entry) != Names::Field {
            Some("this number was read twice, so it may be no field")
        } else {
            is_not_as_asked.then_some("this was read, but not in the way that was asked for")
        }
    }
}

/// Whether a thing is a label, a discriminant or a spelling that must agree with the entry's field.
fn is_checked_against(entry: &Sighting, seen: &Sighting) -> bool {
    let Kind::Entry(read) = entry.kind else { return false };
    let text = seen.text.trim_end_matches([')', ']', ' ']);
    let has_no_digit = |rest: &str| seen.value.is_none() || !rest.contains(char::is_numeric);
    let mut around =
        read.claims.iter().filter(|claim| claim.text.len() >= text.len()).filter_map(|claim| {
            if *claim.text == *text { Some(("", "")) } else { claim.text.split_once(text) }
        });
    around.any(|(before, after)| has_no_digit(before) && has_no_digit(after))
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
