//! Which fields can be subfields of a wanted field.
//!
//! For a CM subfield E′ of E, h0(E′) divides h0(E) times the 2-part of [E : E′]. This is the Lemma
//! of docs/proofs/abelian.md.

use crate::{
    field::abelian::{bernoulli::LValues, field::Abelian},
    support::Result,
};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The limits on the fields of a complete list.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub largest_h0: u64,
    pub largest_degree: usize,
}

impl Wanted {
    /// The largest possible 2-part of the index of a subfield of this degree.
    fn slack(self, degree: usize) -> u64 {
        1 << (self.largest_degree / degree).ilog2()
    }

    /// The largest h0 of a CM subfield of this degree.
    pub fn cap(self, degree: usize) -> u64 {
        self.largest_h0 * self.slack(degree)
    }

    /// The field's h0, or `None` if no subfield of a wanted field can have that h0.
    pub fn allows(self, field: &Abelian, values: &LValues) -> Result<Option<u64>> {
        let h0 = field.k3_class_number_up_to(self.cap(field.degree()).into(), values)?;
        let is_allowed = |h0: &u64| h0 / h0.gcd(&self.slack(field.degree())) <= self.largest_h0;
        Ok(h0.and_then(|h0| h0.to_u64()).filter(is_allowed))
    }
}
