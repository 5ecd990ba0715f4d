//! Rows as one `tabular`, or as several if they are too wide for one.
//!
//! The size of type is fixed, so that a table which fits 345 pt, the width of `article` at 10 pt,
//! fits the wider text of its other sizes and of `amsart`.

use super::measure::{breakable, width};
use crate::report::{
    Column,
    fit::{self, Block, Extent},
};
use itertools::Itertools;

/// Sizes in points, each with the hundredths of its em that 345 pt hold.
const SIZES: [(u32, usize); 2] = [(9, 3720), (8, 4050)];
/// The width of a line in `amsart` at 12 pt, the class and size whose lines hold the least.
const LINE_OF_PROSE: usize = 3050;
const GAP: usize = 80;
/// No column is narrowed below this width, which holds any piece that `breakable` leaves whole.
const NARROWEST: usize = 1250;
/// LaTeX cannot break a `tabular` across pages, so it ends after about this many lines.
const MOST_LINES: usize = 40;

/// Writes the rows, of which the first has the names of the columns.
pub(super) fn write(columns: &[Column], rows: &[Vec<&str>]) -> String {
    let natural = |i: usize| rows.iter().map(|row| width(row[i])).max().unwrap_or(0);
    // A number is broken only if it cannot stand whole beside the first column.
    let extent = |i: usize, for_numbers: usize| {
        let least = if columns[i].is_right() { for_numbers } else { NARROWEST };
        Extent { natural: natural(i), least: least.min(natural(i)) }
    };
    let room = SIZES[0].1 - GAP;
    let first = extent(0, room / 2);
    let others = (1..columns.len()).map(|i| extent(i, room - first.least));
    let extents = [first].into_iter().chain(others).collect_vec();
    let [large, small] = SIZES.map(|(size, room)| (size, fit::blocks(&extents, GAP, room)));
    let (size, blocks) = if small.1.len() < large.1.len() { small } else { large };
    let table = |block| Tabular { columns, block, size, names: &rows[0] }.pages(&rows[1..]);
    blocks.iter().map(table).collect()
}

struct Tabular<'a> {
    columns: &'a [Column],
    block: &'a Block,
    size: u32,
    names: &'a [&'a str],
}

impl Tabular<'_> {
    fn pages(&self, rows: &[Vec<&str>]) -> String {
        let (mut text, mut body, mut height) = (String::new(), String::new(), 0);
        for row in rows {
            let (mut below, mut lines) = (String::new(), 1);
            let mut cell = |&(i, room): &(usize, usize)| match height_of(row[i], room) {
                // A paragraph can go over the end of a page.
                tall if tall > MOST_LINES / 2 => {
                    below += &paragraphs(&format!("{}\n", row[i]));
                    "(see below)".into()
                }
                tall => {
                    lines = lines.max(tall);
                    self.cell(row[i], i, room)
                }
            };
            let line = self.block.iter().map(&mut cell).join(" & ");
            if height + lines > MOST_LINES {
                text += &self.around(&std::mem::take(&mut body));
                height = 0;
            }
            body += &format!("{line} \\\\\n");
            height += lines;
            if !below.is_empty() {
                text += &(self.around(&std::mem::take(&mut body)) + &below);
                height = 0;
            }
        }
        text + &self.around(&body)
    }

    fn cell(&self, source: &str, column: usize, room: usize) -> String {
        if width(source) <= room {
            return source.into();
        }
        let ragged = if self.columns[column].is_right() { "left" } else { "right" };
        let (ems, hundredths) = (room / 100, room % 100);
        format!(
            r"\parbox[t]{{{ems}.{hundredths:02}em}}{{\ragged{ragged}\strut {}\strut}}",
            breakable(source, room)
        )
    }

    fn around(&self, body: &str) -> String {
        if body.is_empty() {
            return String::new();
        }
        let side = |&(i, _): &(usize, usize)| if self.columns[i].is_right() { 'r' } else { 'l' };
        format!(
            "\\begin{{center}}\\fontsize{{{}}}{{{}}}\\selectfont\\setlength{{\\tabcolsep}}{{0.{}em}}\n\
             \\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\hline\n{} \\\\\n\\hline\n{body}\\hline\n\
             \\end{{tabular}}\n\\end{{center}}\\smallskip\n",
            self.size,
            self.size + 3,
            GAP / 2,
            String::from_iter(self.block.iter().map(side)),
            self.block.iter().map(|&(i, _)| self.names[i]).join(" & "),
        )
    }
}

/// The number of lines that a cell takes, if each line is about three quarters full.
fn height_of(source: &str, room: usize) -> usize {
    let width = width(source);
    if width <= room { 1 } else { (width * 4 / 3).div_ceil(room) }
}

/// Sets paragraphs ragged, as a formula would often stick out of a justified line.
pub(super) fn paragraphs(source: &str) -> String {
    format!(
        "\\begin{{flushleft}}\n{}\\end{{flushleft}}\\smallskip\n",
        breakable(source, LINE_OF_PROSE)
    )
}
