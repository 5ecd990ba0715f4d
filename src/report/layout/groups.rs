//! The distinct groups O_E/I.

use crate::report::{
    Output, json,
    layout::ideals::Query,
    sheet::Sheet,
    table::{Cell, Column, Table},
    words,
};
use crate::{
    error::Result,
    ideal::{
        factors::{self, Factor},
        group::invariant_factors,
    },
    query::selection::Order,
};
use num_bigint::BigUint;
use serde_json::json;
use std::collections::HashSet;

const CANDIDATES: &str = "Br(X̄)^{G_K} is one of these groups, for K = kE, and Br X / Br_1 X is a subgroup of one of them.";
const NO_CLAIM: &str = "They are candidates: it is not claimed that each occurs.";

pub(crate) fn list(out: &mut Output, query: &Query) -> Result<()> {
    let selection = query.select()?;
    let columns = vec![Column::Left("group"), Column::Right("size"), Column::Left("example")];
    let table = Table {
        heading: query.heading(),
        columns,
        proof: selection.proof,
        polynomial: Some(query.field.polynomial()),
    };
    let mut sheet = Sheet::new(out, table);
    let (rows, proof) = (sheet.lines(), selection.proof);

    let add = |batch: &mut Vec<(BigUint, Vec<BigUint>, String)>, ideal: &[Factor]| {
        let (size, group, mut line) =
            (factors::norm(ideal), invariant_factors(ideal), String::new());
        let json = json!({ "group": json::strings(&group), "name": crate::ideal::group::name(&group), "size": size.to_string(), "example": factors::label(ideal), "proof": proof });
        let example = crate::Ideal::new(ideal, query.field.global());
        rows.push(
            &json,
            || [Cell::Group(group.clone()), Cell::Natural(size.clone()), Cell::Ideal(&example)],
            &mut line,
        );
        batch.push((size, group, line));
    };
    // Equal groups have equal size, so only those of the present size need be remembered.
    let (mut present_size, mut seen) = (BigUint::ZERO, HashSet::new());
    selection.for_each_batch(Order::ByNorm, add, |batch| {
        let mut lines = String::new();
        for (size, group, line) in batch {
            if size != present_size {
                present_size = size;
                seen.clear();
            }
            if seen.insert(group) {
                lines += &line;
            }
        }
        sheet.add(&lines)
    })?;
    let notes = if sheet.is_empty() {
        vec![words::no_surface(&query.base)]
    } else {
        vec![CANDIDATES.into(), NO_CLAIM.into()]
    };
    sheet.finish(&notes)
}
