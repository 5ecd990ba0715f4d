//! Columns aligned with spaces, fast enough for millions of rows.

use crate::report::Column;
use unicode_width::UnicodeWidthStr;

pub(super) const GAP: usize = 2;

/// The widths of the columns so far. Later lines widen the columns if they need to.
#[derive(Default)]
pub(super) struct Aligner {
    widths: Vec<usize>,
}

impl Aligner {
    /// Pads the cells of `lines`, which are separated by tabs, to the widths of their columns.
    pub fn align(&mut self, columns: &[Column], lines: &str) -> String {
        self.widths.resize(columns.len(), 0);
        // Each cell is listed with its width. Every line has one cell for each column.
        let (mut cells, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\t', b'\n', lines.as_bytes()) {
            let cell = &lines[std::mem::replace(&mut start, end + 1)..end];
            cells.push((cell, if cell.is_ascii() { cell.len() } else { cell.width() }));
        }
        for line in cells.chunks(self.widths.len()) {
            self.widths.iter_mut().zip(line).for_each(|(width, cell)| *width = cell.1.max(*width));
        }
        // The cells are copied onto spaces.
        let mut end = 0;
        let padding: usize = self.widths.iter().map(|width| width + GAP).sum();
        let padding = cells.len() / self.widths.len() * padding
            - cells.iter().map(|cell| cell.1).sum::<usize>();
        let mut page = vec![b' '; lines.len() + padding];
        for line in cells.chunks(self.widths.len()) {
            let mut at = end;
            for ((&(cell, used), column), width) in line.iter().zip(columns).zip(&self.widths) {
                let start = at + if column.is_right() { width - used } else { 0 };
                if !cell.is_empty() {
                    end = start + cell.len();
                    page[start..end].copy_from_slice(cell.as_bytes());
                }
                at += cell.len() + width - used + GAP;
            }
            page[end] = b'\n';
            end += 1;
        }
        page.truncate(end);
        String::from_utf8(page).expect("it is made of whole cells, spaces and line breaks")
    }
}
