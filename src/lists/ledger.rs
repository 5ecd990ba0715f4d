//! The account of a file: what became of each piece of it.

use super::{
    cell,
    entry::{Claim, FieldList, LeftOut, ListEntry, Omission, Role},
    numeral,
    shape::Shape,
};
use crate::support::{Caller, Column, Error, Limit, Reading, Result, excerpt};

/// The caller's settings for reading a list.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub reading: Option<Reading>,
    pub caller: Caller,
    /// The columns to read. If there are none, the reader chooses.
    pub columns: &'a [Column],
    /// Whether a claim holds of an entry's field; `None` if the entry gives no field.
    pub judge: &'a dyn Fn(&ListEntry, &Claim) -> Option<bool>,
}

impl Request<'_> {
    /// Whether a positive integer is a field.
    pub(super) fn reads_integers(self) -> bool {
        matches!(self.reading, Some(Reading::Discriminant | Reading::Conductor | Reading::Order))
    }

    /// The caller's reading, if it applies to a list of numbers and not to one integer.
    pub(super) fn for_lists(self) -> Option<Reading> {
        self.reading.filter(|_| !self.reads_integers())
    }

    pub(super) fn is_field(self, shape: Shape) -> bool {
        shape.is_field() || (shape == Shape::Integer && self.reads_integers())
    }
}

pub(super) struct Ledger<'a> {
    pub request: Request<'a>,
    list: FieldList,
}

/// Makes the entry for a cell. The entry is broken if the cell's meaning is in doubt.
pub(super) fn entry(line: usize, cell: &str, role: Role) -> ListEntry {
    let text = cell::without_name(cell);
    let (text, role) = match (cell::coefficients_in_call(text), numeral::plain(text)) {
        _ if matches!(role, Role::Broken(_)) => (cell.into(), role),
        (Some(list), _) => (list, Role::Spelling(Some(Reading::Coefficients))),
        (_, Err(doubt)) => (cell.into(), Role::Broken(doubt)),
        (_, Ok(text)) => (text.into_owned(), role),
    };
    ListEntry { line: Some(line), text, role, claims: Box::default() }
}

impl<'a> Ledger<'a> {
    pub fn new(request: Request<'a>) -> Self {
        Self { request, list: FieldList::default() }
    }

    /// Fails once the ledger is past its limit. It then takes nothing more, and `finish` fails too.
    pub fn check_size(&self) -> Result<()> {
        Limit::ListItems.check(self.list.entries.len().max(self.list.left_out.len())).map(drop)
    }

    pub fn push(&mut self, entry: ListEntry) {
        if self.check_size().is_ok() {
            self.list.entries.push(entry);
        }
    }

    /// Adds an entry for a field that is in no column.
    pub fn take(&mut self, line: usize, cell: &str) {
        self.push(entry(line, cell, Role::Spelling(self.request.reading)));
    }

    pub fn fail(&mut self, line: usize, text: &str, cause: &'static str) {
        self.push(entry(line, text, Role::Broken(cause)));
    }

    pub fn leave_out(&mut self, line: usize, text: &str, reason: Omission) {
        if self.check_size().is_ok() {
            self.list.left_out.push(LeftOut { line, text: excerpt(text), reason });
        }
    }

    /// Leaves out a title or a header. That is a guess, so a note tells the user.
    pub fn leave_out_with_note(&mut self, line: usize, text: &str, reason: Omission) {
        self.note(format!("line {line} is taken for {reason}: {}", excerpt(text)));
        self.leave_out(line, text, reason);
    }

    pub fn note(&mut self, note: String) {
        const MOST_NOTES: usize = 50;
        if self.list.notes.len() < MOST_NOTES && !self.list.notes.contains(&note) {
            self.list.notes.push(note);
        }
    }

    /// Accounts for text that is in no table or list.
    pub fn outside(&mut self, line: usize, text: &str, otherwise: Omission) {
        let text = text.trim();
        if text.chars().all(|c| c.is_whitespace() || ",;{}~".contains(c)) {
        } else if Shape::of(text).is_field() {
            self.take(line, text);
        } else {
            self.leave_out(line, text, otherwise);
        }
    }

    pub fn finish(mut self) -> Result<FieldList> {
        self.check_size()?;
        if self.list.entries.is_empty() {
            return Err(Error::invalid("the list holds no field"));
        }
        self.list.left_out.sort_by_key(|piece| piece.line);
        if !self.list.entries.is_sorted_by_key(|entry| entry.line) {
            self.list.entries.sort_by_key(|entry| entry.line);
        }
        Ok(self.list)
    }
}
