//! A field that is known natively, with no ring of integers.

use super::{arithmetic::Arithmetic, record::ClassNumbers};
use num_bigint::BigInt;

/// It has no polynomial and no Aut(E).
///
/// Its places have the labels that a record gives them, except that it does not know which is
/// which among those that are alike in every way. No search tells those apart.
#[derive(Clone)]
pub(crate) struct Sketch {
    pub discriminant: BigInt,
    pub class_numbers: Option<ClassNumbers>,
    pub arithmetic: Arithmetic,
}
