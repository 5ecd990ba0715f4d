//! The distinct groups O_E/I.

use crate::{
    Group, Rows, Selection,
    error::Result,
    report::{
        Output,
        sheet::Sheet,
        table::{Cell, Column},
        words,
    },
};

const CANDIDATES: &str = "Br(X̄)^{G_K} is one of these groups, for K = kE, \
                          and Br X / Br_1 X is a subgroup of one of them.";
const NO_CLAIM: &str = "They are candidates: it is not claimed that each occurs.";

pub(crate) fn list(out: &mut Output, selection: &Selection, rows: Rows<Group>) -> Result<()> {
    let columns = vec![Column::Left("group"), Column::Right("size"), Column::Left("example")];
    let table = words::table(&selection.field, words::selection(selection), columns, rows.proof());
    let mut sheet = Sheet::new(out, table);
    sheet.add_all(rows, |lines, group, text| {
        let Group { invariants, size, example, .. } = group;
        let cells =
            || [Cell::Group(invariants.clone()), Cell::Natural(size.clone()), Cell::Ideal(example)];
        lines.push(group, cells, text);
    })?;
    let notes = if sheet.is_empty() {
        vec![words::no_surface(&selection.base)]
    } else {
        vec![CANDIDATES.into(), NO_CLAIM.into()]
    };
    sheet.finish(&notes)
}
