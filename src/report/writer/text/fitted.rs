//! A whole table, made to fit a width.

use super::aligned::{Aligner, GAP};
use crate::report::{
    Column,
    fit::{self, Block, Extent},
    wrap,
};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// No column is narrowed below this many characters.
const NARROWEST: usize = 24;

/// Fits a table into `room`. `lines` has tabs between its cells, and the columns' names first.
pub(super) fn table(columns: &[Column], lines: &str, room: usize) -> String {
    let rows = lines.lines().map(|line| line.split('\t').collect_vec()).collect_vec();
    let extent = |i: usize| {
        let widest =
            |width: fn(&str) -> usize| rows.iter().map(|row| width(row[i])).max().unwrap_or(0);
        let natural = widest(UnicodeWidthStr::width);
        Extent { natural, least: widest(wrap::least_width).max(NARROWEST).min(natural) }
    };
    let write = |block: Block| {
        let mut lines = String::new();
        for row in &rows {
            let cells = block.iter().map(|&(i, width)| wrap::lines(row[i], width)).collect_vec();
            for level in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                lines +=
                    &cells.iter().map(|cell| cell.get(level).map_or("", String::as_str)).join("\t");
                lines.push('\n');
            }
        }
        Aligner::default().align(&block.iter().map(|&(i, _)| columns[i]).collect_vec(), &lines)
    };
    let extents = (0..columns.len()).map(extent).collect_vec();
    fit::blocks(&extents, GAP, room).into_iter().map(write).join("\n")
}
