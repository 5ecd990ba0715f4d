//! A listing held in memory by increasing norm.

use super::listing::{Listing, Part};
use crate::ideal::factors::{self, Factor};
use rayon::prelude::*;

/// An ideal with its norm, or with `u64::MAX` if the norm is larger.
pub(crate) type Keyed<'a> = (u64, &'a [Factor<'a>]);

impl Listing {
    /// Lends all the ideals to `use_them`, in the order of `Ideal::by_norm`.
    pub fn with_sorted<T>(&self, use_them: impl FnOnce(&[Keyed]) -> T) -> T {
        let parts: Vec<Part> = self.parts().collect();
        let large: Vec<_> = parts.par_iter().map(|part| self.large_places(part)).collect();
        let found: Vec<(Vec<Factor>, Vec<u8>)> = (parts.par_iter().zip(&large))
            .map(|(part, large)| {
                let (mut factors, mut lengths) = (Vec::new(), Vec::new());
                self.visit(part, large, &mut |ideal| {
                    factors.extend_from_slice(ideal);
                    lengths.push(u8::try_from(ideal.len()).expect("no budget pays for 256 places"));
                });
                factors.shrink_to_fit();
                (factors, lengths)
            })
            .collect();

        let mut keyed: Vec<Keyed> =
            vec![(0, &[]); found.iter().map(|(_, lengths)| lengths.len()).sum()];
        let mut unfilled = &mut keyed[..];
        let slots: Vec<_> = found
            .iter()
            .filter_map(|(_, lengths)| unfilled.split_off_mut(..lengths.len()))
            .collect();
        slots.into_par_iter().zip(&found).for_each(|(slots, (factors, lengths))| {
            let mut rest = &factors[..];
            for (slot, &length) in slots.iter_mut().zip(lengths) {
                let ideal;
                (ideal, rest) = rest.split_at(length.into());
                *slot = (factors::small_norm(ideal).unwrap_or(u64::MAX), ideal);
            }
        });
        keyed.par_sort_unstable_by(|&(x, a), &(y, b)| {
            let wide = || {
                if x == u64::MAX {
                    factors::norm(a).cmp(&factors::norm(b))
                } else {
                    std::cmp::Ordering::Equal
                }
            };
            x.cmp(&y).then_with(wide).then_with(|| a.cmp(b))
        });
        use_them(&keyed)
    }
}
