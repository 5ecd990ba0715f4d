//! The structure of a finite abelian p-group, from the Smith normal form of its relations.

use num_modular::{ModularCoreOps, ModularUnaryOps};

/// The exponents k > 0 of the cyclic factors Z/p^k of (Z/p^digits)^columns modulo the rows, in
/// descending order. The modulus p^digits must fit a word, and the entries must be below it.
pub(crate) fn cokernel(p: u64, digits: u32, columns: usize, mut rows: Vec<Vec<u64>>) -> Vec<u32> {
    let modulus = p.pow(digits);
    let mut exponents = Vec::with_capacity(columns);
    // Each pivot has the least valuation that is left, so it clears its row and its column.
    for valuation in 0..digits {
        let power = p.pow(valuation);
        let pivot_in = |(i, row): (usize, &Vec<u64>)| {
            row.iter().position(|entry| !entry.is_multiple_of(power * p)).map(|column| (i, column))
        };
        while let Some((i, column)) = rows.iter().enumerate().find_map(pivot_in) {
            let pivot = rows.swap_remove(i);
            let inverse = (pivot[column] / power).invm(&modulus).expect("it is prime to p");
            for row in &mut rows {
                let times = (row[column] / power).mulm(inverse, &modulus);
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    *entry = entry.subm(above.mulm(times, &modulus), &modulus);
                }
            }
            exponents.push(valuation);
        }
    }
    exponents.resize(columns, digits);
    exponents.into_iter().rev().filter(|&k| k > 0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{OPTIONS, seeded};
    use proptest::{collection::vec, prelude::*};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn agrees_with_matsnf(p in 2..4u64, entries in vec(vec((0..81u64, 0..4u32), 4), 0..6)) {
            let entry = |&(n, k): &(u64, u32)| n * p.pow(k) % p.pow(4);
            let rows: Vec<Vec<u64>> = entries.iter().map(|row| row.iter().map(entry).collect()).collect();
            let request = format!(
                "my(M = matid(4) * {p}^4); foreach({rows:?}, row, M = concat(M, row~)); \
                 [valuation(n, {p}) | n <- matsnf(mathnf(M)), n > 1]"
            );
            prop_assert_eq!(cokernel(p, 4, 4, rows), OPTIONS.pari.call::<Vec<u32>>(&request).unwrap());
        }
    }
}
