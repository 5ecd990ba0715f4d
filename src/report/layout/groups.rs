//! The distinct groups O_E/I, and those of a rung over k.

use crate::{
    Base, CmField, Group, GroupsOverK, Rows, Rung, Selection,
    error::Result,
    report::{
        Output,
        sheet::{Lines, Sheet},
        table::{Cell, Column},
        words,
    },
};

const CANDIDATES: &str = "Br(X̄)^{G_K} is one of these groups, for K = kE, \
                          and Br X / Br_1 X is a subgroup of one of them.";
const FIXED_OVER_K: &str =
    "Br(X̄)^{G_k} is one of these groups. Each is (O_E/J)^Γ, for a divisor J of its example.";
const FROM_THE_SURFACE: &str = "Br X / Br_1 X is a subgroup of one of these groups. \
                                Each is (O_E/J)^Γ, for a divisor J of its example.";
const NO_CLAIM: &str = "They are candidates: it is not claimed that each occurs.";

const COLUMNS: [Column; 3] =
    [Column::Left("group"), Column::Right("size"), Column::Left("example")];

pub(crate) fn list(out: &mut Output, selection: &Selection, rows: Rows<Group>) -> Result<()> {
    let table =
        words::table(&selection.field, words::selection(selection), COLUMNS.into(), rows.proof());
    let mut sheet = Sheet::new(out, table);
    sheet.add_all(rows, push)?;
    let notes = if sheet.is_empty() {
        vec![words::no_surface(&selection.base)]
    } else {
        vec![CANDIDATES.into(), NO_CLAIM.into()]
    };
    sheet.finish(&notes)
}

pub(crate) fn over_k(
    out: &mut Output,
    field: &CmField,
    base: &Base,
    found: &GroupsOverK,
) -> Result<()> {
    let heading =
        format!("Over {}; rung {}: {}", words::base(base), found.rung, words::meaning(found.rung));
    let mut sheet =
        Sheet::new(out, words::table(field, vec![heading], COLUMNS.into(), found.proof));
    sheet.table.undecided = found.undecided;
    let mut text = String::new();
    found.groups.iter().for_each(|group| push(sheet.lines(), group, &mut text));
    sheet.add(&text)?;
    let mut notes = match &found.no_surface {
        Some(why) => vec![words::none_exists(base), words::why_no_surface(why)],
        None if found.rung == Rung::Descent => vec![FIXED_OVER_K.into(), NO_CLAIM.into()],
        None => vec![FROM_THE_SURFACE.into(), NO_CLAIM.into()],
    };
    notes.push(words::rests_on(&format!("Valloni's bound is {}.", found.valloni)));
    sheet.finish(&notes)
}

fn push(lines: Lines, group: &Group, text: &mut String) {
    let Group { invariants, size, example, .. } = group;
    let cells =
        || [Cell::Group(invariants.into()), Cell::Natural(size.clone()), Cell::Ideal(example)];
    lines.push(group, cells, text);
}
