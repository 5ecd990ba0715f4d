//! Which fields can lie in one that is wanted.

use crate::{
    field::abelian::{bernoulli::LValues, field::Abelian},
    support::Result,
};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The fields that are wanted.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub largest_h0: u64,
    pub largest_degree: usize,
}

impl Wanted {
    /// The h0 of a CM subfield divides that of the field times the 2-part of its index, so times this.
    fn slack(self, degree: usize) -> u64 {
        1 << (self.largest_degree / degree).ilog2()
    }

    /// The largest h0 of a CM subfield of this degree.
    pub fn cap(self, degree: usize) -> u64 {
        self.largest_h0 * self.slack(degree)
    }

    /// The field's h0, unless that keeps it from being a subfield of one that is wanted.
    pub fn allows(self, field: &Abelian, values: &LValues) -> Result<Option<u64>> {
        let h0 = field.k3_class_number_up_to(self.cap(field.degree()).into(), values)?;
        let is_allowed = |h0: &u64| h0 / h0.gcd(&self.slack(field.degree())) <= self.largest_h0;
        Ok(h0.and_then(|h0| h0.to_u64()).filter(is_allowed))
    }
}
