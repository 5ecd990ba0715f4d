//! Which columns of a table hold its fields, and in what reading; or a refusal to guess.

use super::{
    entry::{About, Claim, ListEntry, Role},
    heading::{self, Heading},
    ledger::{Request, entry},
    row::{Row, SAMPLE, cells_of, counts_from_one},
    shape::Shape,
};
use crate::support::{Column, Error, Reading, Result, Setting, excerpt};
use itertools::Itertools;
use std::cmp::Reverse;

/// Whether two columns agree is judged on only this many rows, since each can need gp.
const JUDGED: usize = 9;
const MOST_COLUMNS: usize = 1000;

/// What is done with a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Use {
    Read,
    Check(About),
    Ignore,
}

pub(super) struct Table<'a> {
    pub names: &'a [String],
    headings: Vec<Option<Heading>>,
    /// The median shape of each column, which a few bad rows cannot move.
    pub shapes: Vec<Shape>,
    pub request: Request<'a>,
}

impl<'a> Table<'a> {
    pub fn new(rows: &[Row], names: &'a [String], request: Request<'a>) -> Self {
        let sample = &rows[..rows.len().min(SAMPLE)];
        let widest = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let width = if names.is_empty() || !request.columns.is_empty() {
            widest.max(names.len())
        } else {
            names.len()
        };
        let median = |column: usize| {
            let shapes = cells_of(sample, column).map(Shape::of).sorted().collect_vec();
            shapes.get(shapes.len() / 2).copied().unwrap_or(Shape::Text)
        };
        // In our own tables, `degree` is the degree of the base field.
        let is_ours =
            names.iter().any(|name| name == "closed_form" || name == "permissible_fields");
        let heading = |column: usize| {
            Heading::of(names.get(column)?).filter(|&h| !(is_ours && h == Heading::Degree))
        };
        let columns = 0..width.min(MOST_COLUMNS);
        Self {
            names,
            headings: columns.clone().map(heading).collect(),
            shapes: columns.map(median).collect(),
            request,
        }
    }

    pub fn name_in_brackets(&self, column: usize) -> String {
        let Some(name) = self.names.get(column) else { return String::new() };
        format!(" ({})", excerpt(heading::shown(name)))
    }

    fn names_fields(&self, column: usize) -> bool {
        self.headings[column].is_some_and(Heading::names_fields)
    }

    /// Marks each plain column of labels, degrees or discriminants for checking.
    pub fn by_headings(&self, checks_unnamed_labels: bool) -> Vec<Use> {
        let about = |(heading, &shape): (&Option<Heading>, &Shape)| match heading {
            Some(heading) => heading.claim(),
            None => (shape == Shape::Label && checks_unnamed_labels).then_some(About::Label),
        };
        let columns = self.headings.iter().zip(&self.shapes);
        columns.map(|column| about(column).map_or(Use::Ignore, Use::Check)).collect()
    }

    pub fn uses(&self, rows: &[Row]) -> Result<Vec<Use>> {
        let all = || 0..self.shapes.len();
        if !self.request.columns.is_empty() {
            let mut uses = self.by_headings(false);
            for wanted in self.request.columns {
                let found = all().filter(|&column| match wanted {
                    Column::Number(number) => number.get() == column + 1,
                    Column::Name(wanted) => {
                        self.names.get(column).is_some_and(|name| heading::is_called(name, wanted))
                    }
                });
                if found.map(|column| uses[column] = Use::Read).count() == 0 {
                    return Err(self.refusal("has no such column", all(), rows));
                }
            }
            return Ok(uses);
        }
        let rank = |&column: &usize| {
            let (shape, heading) =
                (self.shapes[column], self.headings[column].filter(|h| h.names_fields()));
            // A column of integers is a last resort whatever its name, and then the name decides.
            let shape = if heading.is_some() { shape.max(Shape::Negative) } else { shape };
            (
                heading.is_some_and(|h| h <= Heading::Triple),
                shape,
                heading.map(Reverse),
                !self.is_other_number(column, rows),
            )
        };
        let best = all().rev().max_by_key(rank).unwrap_or(0);
        if self.shapes.len() > 1
            && !self.names_fields(best)
            && (self.shapes[best] == Shape::Text || self.is_other_number(best, rows))
        {
            return Err(self.refusal("has no column that reads as fields", all(), rows));
        }
        let has_spellings =
            |&column: &usize| self.headings[column].is_some_and(|h| h <= Heading::Field);
        let named = all().rev().filter(has_spellings).max_by_key(rank);
        match (self.uses_with(best, rows), named.filter(|&column| self.shapes[column].is_field())) {
            (Err(_), Some(named)) => self.uses_with(named, rows),
            (uses, _) => uses,
        }
    }

    fn is_other_number(&self, column: usize, rows: &[Row]) -> bool {
        let is_first_and_counts = column == 0
            && self.shapes.len() > 1
            && self.names.is_empty()
            && counts_from_one(rows, 0);
        self.headings[column] >= Some(Heading::Degree) || is_first_and_counts
    }

    /// The use of each column if `best` is read, or an error if a rival column disagrees with it.
    fn uses_with(&self, best: usize, rows: &[Row]) -> Result<Vec<Use>> {
        let is_named = self.names_fields(best);
        let mut uses = self.by_headings(!is_named);
        let (name, mut rivals) = (self.names.get(best), vec![best]);
        for (column, how) in uses.iter_mut().enumerate() {
            let shape = self.shapes[column];
            if column == best
                || name.zip(self.names.get(column)).is_some_and(|(a, b)| heading::continues(a, b))
            {
                *how = Use::Read;
            } else if matches!(how, Use::Check(_)) || self.is_other_number(column, rows) {
            } else if shape >= Shape::Integer
                && (!is_named || (self.names_fields(column) && shape > Shape::Label))
            {
                let about = if shape.is_number() { About::Discriminant } else { About::Field };
                if self.agree(best, column, about, rows) {
                    *how = Use::Check(about);
                } else if shape.is_field() || self.shapes[best] == Shape::Integer {
                    rivals.push(column);
                }
            }
        }
        if rivals.len() > 1 {
            let problem = "has several columns that could be its fields, and they differ";
            return Err(self.refusal(problem, rivals.into_iter().sorted(), rows));
        }
        Ok(uses)
    }

    /// Whether the two columns agree in most of the first rows that give a field.
    fn agree(&self, read: usize, other: usize, about: About, rows: &[Row]) -> bool {
        let verdict = |row: &Row| {
            let claim = Claim { about, text: row.filled_cell(other)?.into() };
            (self.request.judge)(&self.entries(row, read).next()?, &claim)
        };
        let verdicts = rows.iter().take(3 * JUDGED).filter_map(verdict).take(JUDGED).collect_vec();
        // With no field to judge by, each row will fail by itself; but numbers would not.
        2 * verdicts.iter().filter(|&&holds| holds).count() > verdicts.len()
            || (verdicts.is_empty()
                && self.shapes[other].is_field()
                && self.shapes[read] > Shape::Negative)
    }

    fn refusal(&self, problem: &str, choices: impl Iterator<Item = usize>, rows: &[Row]) -> Error {
        let choice = |column: usize| {
            format!(
                "\n  {}{}, as in `{}`",
                self.request.caller.writes(Setting::Column(column + 1)),
                self.name_in_brackets(column),
                excerpt(cells_of(rows, column).next().unwrap_or_default())
            )
        };
        let of_numbers = match self.shapes[..] {
            [Shape::Integer, Shape::Integer, Shape::Integer] => {
                let triple = self.request.caller.writes(Setting::ReadAs(Reading::Triple));
                &format!("\nOr each row is [D, A, B], with {triple}.")
            }
            _ if self.shapes.iter().all(|shape| shape.is_number()) => {
                "\nIf a comma or a space marks thousands, remove it."
            }
            _ => "",
        };
        let choices: String = choices.take(20).map(choice).collect();
        Error::Ambiguous(format!(
            "the table at line {} {problem}. Choose one, or several:{choices}{of_numbers}",
            rows[0].line
        ))
    }

    /// The entry of a cell, or several if it is like `-43, -67`.
    pub fn entries(&self, row: &Row, column: usize) -> impl Iterator<Item = ListEntry> {
        let (line, cell) = (row.line, row.filled_cell(column));
        let is_field = |piece| self.request.is_field(Shape::of(piece));
        let are_several = cell.is_some_and(|cell| {
            cell.contains(", ") && !cell.starts_with('[') && cell.split(", ").all(is_field)
        });
        let pieces = cell
            .into_iter()
            .flat_map(move |cell| cell.splitn(if are_several { usize::MAX } else { 1 }, ", "));
        pieces.map(move |text| self.entry(line, text, column))
    }

    fn entry(&self, line: usize, text: &str, column: usize) -> ListEntry {
        let (heading, request) = (self.headings[column], self.request);
        if heading == Some(Heading::Discriminant) {
            return entry(line, text, Role::Discriminant(request.reading));
        }
        let Some(list) = text.strip_prefix('[') else {
            return entry(line, text, Role::Spelling(request.reading));
        };
        let is_one = |number: Option<&str>| number.is_some_and(|number| number.trim() == "1");
        let numbers = || list.trim_end_matches(']').split(',');
        let implied = match heading {
            Some(Heading::Triple) => Some(Reading::Triple),
            Some(Heading::Coefficients) => Some(Reading::Coefficients),
            // A monic list headed "polynomial", or beside a label, is as the LMFDB writes it.
            _ if is_one(numbers().next_back()) => (heading == Some(Heading::Polynomial)
                || self.shapes.contains(&Shape::Label))
            .then_some(Reading::Coefficients),
            // No triple starts with 1. PARI's tables give the leading term first, and a polynomial
            // defines the same field as its reverse.
            _ => (is_one(numbers().next()) && numbers().count() == 3)
                .then_some(Reading::Coefficients),
        };
        entry(line, text, Role::Spelling(request.for_lists().or(implied)))
    }
}
