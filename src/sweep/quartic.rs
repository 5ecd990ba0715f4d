//! Which quartic field stands at a position.
//!
//! The fields of one discriminant are in the order of their reduced polynomials, as text. Only gp
//! can give those, so it is asked only for a discriminant that has a field worth searching.

use crate::{
    arith::Polynomial,
    field::{
        Arithmetic, ClassNumbers, Options,
        quartic::list::{Listed, reduced_polynomials},
    },
    support::Result,
};
use itertools::Itertools;
use std::ops::Range;

/// A field with its reduced polynomial.
type Named = (Polynomial, (Arithmetic, ClassNumbers));

pub(super) struct Finder<'a> {
    fields: &'a [Listed],
    largest_h0: u128,
    options: &'a Options,
    /// The index of the first field of the last discriminant met, and the answer for each of them.
    last: (usize, Vec<Option<Named>>),
}

impl<'a> Finder<'a> {
    pub fn new(fields: &'a [Listed], largest_h0: u128, options: &'a Options) -> Self {
        Self { fields, largest_h0, options, last: (0, Vec::new()) }
    }

    /// The field, unless its h0 is too large.
    pub fn at(&mut self, position: u64) -> Result<Option<Named>> {
        let index = position as usize - 1;
        if !(self.last.0..self.last.0 + self.last.1.len()).contains(&index) {
            let tied = tied_with(position, self.fields);
            let indices = tied.start as usize - 1..tied.end as usize - 1;
            self.last = (indices.start, self.in_order(&self.fields[indices])?);
        }
        Ok(self.last.1[index - self.last.0].clone())
    }

    fn in_order(&self, tied: &[Listed]) -> Result<Vec<Option<Named>>> {
        let sketch =
            |field: &Listed| field.arithmetic_up_to(self.largest_h0, self.options.handle());
        let sketches: Vec<Option<_>> = tied.iter().map(sketch).try_collect()?;
        if sketches.iter().all(Option::is_none) {
            return Ok(vec![None; tied.len()]);
        }
        let named = reduced_polynomials(tied, self.options)?.into_iter().zip(sketches);
        let named = named.sorted_by_cached_key(|(reduced, _)| reduced.to_string());
        Ok(named.map(|(reduced, sketch)| Some(reduced).zip(sketch)).collect())
    }
}

/// The positions of the fields that have the same discriminant as this one.
pub(super) fn tied_with(position: u64, fields: &[Listed]) -> Range<u64> {
    let (before, from) = fields.split_at(position as usize - 1);
    let is_tied = |field: &&Listed| field.discriminant() == from[0].discriminant();
    position - before.iter().rev().take_while(is_tied).count() as u64
        ..position + from.iter().take_while(is_tied).count() as u64
}
