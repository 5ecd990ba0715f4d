//! The subgroups of Aut(E).

use crate::field::record::Symmetry;
use std::collections::BTreeSet;

/// A set of indices into `Symmetry::automorphisms`, as bits. There are at most 20.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Subgroup(u32);

impl Subgroup {
    pub const TRIVIAL: Self = Self(1);

    pub fn new(elements: impl IntoIterator<Item = usize>) -> Self {
        Self(elements.into_iter().fold(1, |bits, element| bits | 1 << element))
    }

    pub fn order(self) -> u32 {
        self.0.count_ones()
    }

    pub fn contains(self, element: usize) -> bool {
        self.0 >> element & 1 == 1
    }

    pub fn elements(self) -> impl Iterator<Item = usize> + Clone {
        (0..=self.0.ilog2() as usize).filter(move |&element| self.contains(element))
    }

    /// The subgroup that this and one more element generate.
    fn with(self, element: usize, symmetry: &Symmetry) -> Self {
        let mut set = Self(self.0 | 1 << element);
        loop {
            let row = |i: usize| set.elements().map(move |j| symmetry.products[i][j]);
            let products = Self::new(set.elements().flat_map(row));
            if std::mem::replace(&mut set, products) == products {
                return set;
            }
        }
    }

    /// Every subgroup, the smaller first.
    pub fn all(symmetry: &Symmetry) -> Vec<Self> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![Self::TRIVIAL]);
        while let Some(subgroup) = waiting.pop() {
            if found.insert((subgroup.order(), subgroup)) {
                let outside = (0..symmetry.products.len()).filter(|&i| !subgroup.contains(i));
                waiting.extend(outside.map(|element| subgroup.with(element, symmetry)));
            }
        }
        found.into_iter().map(|(_, subgroup)| subgroup).collect()
    }
}
