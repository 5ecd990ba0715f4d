//! A row of cells, as every container gives it.

use super::{
    cell::{unquoted, without_comment},
    shape::Shape,
};
use std::borrow::Cow;

/// A table is judged by this many rows. Every row is then checked against that judgement.
pub(super) const SAMPLE: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// The cells, of which there is at least one.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| unquoted(without_comment(cell).trim()))
    }

    pub fn filled_cell(&self, column: usize) -> Option<&str> {
        Some(self.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn is_wide(&self) -> bool {
        self.cells.len() > 1
    }

    /// The shapes of the cells that are not empty.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> {
        self.cells.iter().filter(|cell| !cell.is_empty()).map(|cell| Shape::of(cell))
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_negative(&self) -> bool {
        self.shapes().any(|shape| shape == Shape::Negative)
    }

    pub fn is_words(&self) -> bool {
        self.shapes().all(|shape| shape == Shape::Text)
            && !self.cells.iter().any(|cell| cell.contains('^'))
    }
}

/// The cells of a column that are not empty.
pub(super) fn cells_of<'a>(rows: &'a [Row], column: usize) -> impl Iterator<Item = &'a str> {
    rows.iter().filter_map(move |row| row.filled_cell(column))
}

/// Whether a column numbers the rows.
pub(super) fn counts_from_one(rows: &[Row], column: usize) -> bool {
    let numbers = || cells_of(rows, column).map(|cell| cell.parse::<u64>().ok());
    rows.len() > 1
        && matches!(numbers().next(), Some(Some(0 | 1)))
        && numbers().is_sorted_by(|a, b| a < b)
}
