//! Fitting the columns of a table into a width, in any unit.
//!
//! The widest columns are narrowed, and their cells wrap. If that is not enough, the table is
//! written as several, each with the first column and some of the others.

use std::ops::Range;

/// How wide a column is with no cell wrapped, and how narrow it may be made.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub natural: usize,
    pub least: usize,
}

/// One of the tables into which a wide table is cut: the index and width of each column.
pub(super) type Block = Vec<(usize, usize)>;

/// A block exceeds `room` only if it is the first column and one other, both at their narrowest.
pub(super) fn blocks(columns: &[Extent], gap: usize, room: usize) -> Vec<Block> {
    let fewest = cut(columns, gap, room).len();
    // The least room that needs no more blocks makes them even.
    let even = (0..room).map(|room| cut(columns, gap, room)).find(|cuts| cuts.len() == fewest);
    let widths = |others: Range<usize>| {
        let capped = |cap: usize| -> Block {
            let width = |i: usize| (i, cap.max(columns[i].least).min(columns[i].natural));
            [0].into_iter().chain(others.clone()).map(width).collect()
        };
        let fits = |block: &Block| block.iter().map(|(_, w)| w + gap).sum::<usize>() <= room + gap;
        (1..=room).rev().map(capped).find(fits).unwrap_or_else(|| capped(0))
    };
    even.unwrap_or_else(|| cut(columns, gap, room)).into_iter().map(widths).collect()
}

fn cut(columns: &[Extent], gap: usize, room: usize) -> Vec<Range<usize>> {
    let (mut cuts, mut start, mut used) = (Vec::new(), 1, columns[0].least);
    for (i, column) in columns.iter().enumerate().skip(1) {
        if i > start && used + gap + column.least > room {
            cuts.push(start..i);
            (start, used) = (i, columns[0].least);
        }
        used += gap + column.least;
    }
    cuts.push(start..columns.len());
    cuts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::{collection::vec, prelude::*};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn each_column_appears_and_each_block_fits(sizes in vec((1..35usize, 0..90usize), 1..10)) {
            let extent = |&(least, more)| Extent { least, natural: least + more };
            let columns = Vec::from_iter(sizes.iter().map(extent));
            let blocks = blocks(&columns, 2, 80);
            let others = blocks.iter().flat_map(|block| &block[1..]).map(|&(i, _)| i);
            prop_assert!(others.eq(1..columns.len()));
            for block in blocks {
                prop_assert!(block.iter().map(|(_, width)| width + 2).sum::<usize>() <= 82);
                prop_assert!(block.iter().all(|&(i, width)| width >= columns[i].least));
            }
        }
    }
}
