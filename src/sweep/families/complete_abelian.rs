//! Every imaginary abelian field that can have a surface, under GRH, numbered from 1.

use super::{
    abelian::{self, FieldDegrees},
    kind::{Blocks, Completeness, FamilyKind, Fields},
};
use crate::{
    field::abelian::{bernoulli::LValues, complete::compose},
    run::Control,
    support::{Dependencies, Limit, Result},
};
use serde::{Deserialize, Serialize};

/// A Galois group of such an order is abelian, if it has a central element of order 2.
const ALWAYS_ABELIAN: [usize; 6] = [2, 4, 6, 10, 14, 18];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CompleteAbelian {
    pub field_degrees: FieldDegrees,
}

impl FamilyKind for CompleteAbelian {
    fn scope(&self, last_degree: u128) -> String {
        format!("Imaginary abelian fields of {} with h0 ≤ {last_degree}", self.field_degrees)
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(self.field_degrees.depends_on())
    }

    fn fields(&self, last_degree: u128, _: bool, control: &Control) -> Result<Fields<'_>> {
        let all = compose::fields(last_degree as u64, &self.field_degrees.range(), control)?;
        let values = LValues::default();
        Ok(Fields::new(Blocks::one_for_each(all.len()), move |blocks, visit| {
            let add =
                |position: u64| abelian::add(position, &all[position as usize - 1], &values, visit);
            blocks.iter().cloned().flatten().try_for_each(add)
        }))
    }

    fn format_version(&self) -> u32 {
        3
    }

    fn has_conductors(&self) -> bool {
        true
    }

    fn completeness(&self, first_degree: u128) -> Option<Completeness> {
        let is_searched = |degree| self.field_degrees.range().contains(degree);
        let theorem = if first_degree == 1 && ALWAYS_ABELIAN.iter().any(is_searched) {
            theorem!(
                "abelian field of the degrees searched",
                " Over Q the field E must be Galois, so in degrees 2, 4, 6, 10, 14 and 18 it is \
                 abelian: in those of them that were searched, the bound over Q covers every CM field. \
                 Left out are the non-abelian Galois fields of degrees 8, 12, 16 and 20, and over a \
                 larger k all non-abelian fields. The command uniform covers those too."
            )
        } else {
            theorem!(
                "abelian field of the degrees searched",
                " Non-abelian fields are left out. The command uniform covers those too."
            )
        };
        Some(Completeness { limit: Limit::CompleteAbelian, theorem })
    }
}
