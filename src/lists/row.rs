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
    /// Never empty.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| unquoted(without_comment(cell).trim()))
    }

    /// Those of the cells that are not empty.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> {
        self.cells.iter().filter(|cell| !cell.is_empty()).map(|cell| Shape::of(cell))
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub fn is_words(&self) -> bool {
        self.shapes().all(|shape| shape == Shape::Text)
            && !self.cells.iter().any(|cell| cell.contains('^'))
    }
}

/// Whether a column numbers the rows.
pub(super) fn counts_from_one(rows: &[Row], column: usize) -> bool {
    let numbers = || {
        rows.iter()
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .map(|cell| cell.parse::<u64>().ok())
    };
    rows.len() > 1
        && matches!(numbers().next(), Some(Some(0 | 1)))
        && numbers().is_sorted_by(|a, b| a < b)
}
