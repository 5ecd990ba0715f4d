//! Which quartic field stands at a position.
//!
//! The fields of one discriminant are in the order of their reduced polynomials, as text. Only gp
//! can give those, so it is asked only for a discriminant that has a field worth searching.

use crate::{Options, error::Result, field::quartic::list::Listed};
use itertools::Itertools;

pub(super) struct Finder<'a> {
    fields: &'a [Listed],
    /// The largest h0 that is wanted, unless every field is.
    largest_h0: Option<u128>,
    options: &'a Options,
    /// The index of the first field of the last discriminant met, and the answer for each of them.
    last: (usize, Vec<Option<String>>),
}

impl<'a> Finder<'a> {
    pub fn new(fields: &'a [Listed], largest_h0: Option<u128>, options: &'a Options) -> Self {
        Self { fields, largest_h0, options, last: (0, Vec::new()) }
    }

    /// The reduced polynomial of the field, unless its h0 is too large.
    pub fn at(&mut self, position: u64) -> Result<Option<String>> {
        let index = position as usize - 1;
        if !(self.last.0..self.last.0 + self.last.1.len()).contains(&index) {
            let is_tied =
                |field: &&Listed| field.discriminant() == self.fields[index].discriminant();
            let start = index - self.fields[..index].iter().rev().take_while(is_tied).count();
            let end = index + self.fields[index..].iter().take_while(is_tied).count();
            self.last = (start, self.in_order(&self.fields[start..end])?);
        }
        Ok(self.last.1[index - self.last.0].clone())
    }

    fn in_order(&self, tied: &[Listed]) -> Result<Vec<Option<String>>> {
        let is_wanted = |field: &Listed| {
            self.largest_h0.map_or(Ok(true), |h0| field.has_h0_up_to(h0, self.options.handle()))
        };
        let wanted: Vec<bool> = tied.iter().map(is_wanted).try_collect()?;
        if !wanted.contains(&true) {
            return Ok(vec![None; tied.len()]);
        }
        let reduced = reduced_polynomials(tied, self.options)?.into_iter().zip(wanted).sorted();
        Ok(reduced.map(|(polynomial, is_wanted)| is_wanted.then_some(polynomial)).collect())
    }
}

pub(super) fn reduced_polynomials(fields: &[Listed], options: &Options) -> Result<Vec<String>> {
    options
        .pari
        .reduce_quartics(&fields.iter().map(|field| field.radicand().polynomial()).collect_vec())
}
