//! The distinct groups O_E/I, and those of a rung over k.

use crate::{
    commands::{Group, GroupsOverK, Selection},
    field::CmField,
    report::{Cell, Column, Output, Sheet, legend, sheet::Lines, words},
    run::Rows,
    rungs::{Base, BrauerGroup},
    support::Result,
};

const CANDIDATES: &str = "Br(X̄)^{G_K} is one of these groups, for K = kE, \
                          and Br X / Br_1 X is a subgroup of one of them.";
const FIXED_OVER_K: &str = "Br(X̄)^{G_k} is one of these groups.";
const FROM_THE_SURFACE: &str = "Br X / Br_1 X is a subgroup of one of these groups.";
const EACH_IS: &str =
    "Each is (O_E/J)^Γ, for a divisor J of its example and the Galois group Γ of kE over k.";
const NO_CLAIM: &str = "They are candidates: it is not claimed that each occurs.";

const COLUMNS: [Column; 3] =
    [Column::Left("group"), Column::Right("size"), Column::Left("example")];

pub(crate) fn list(out: &mut Output, selection: &Selection, rows: Rows<Group>) -> Result<()> {
    let table = words::table(
        &selection.field,
        words::selection(selection),
        COLUMNS.into(),
        rows.depends_on(),
    );
    let legend = out.format.is_for_reading().then(|| legend::of_list(&selection.field));
    let notes = Vec::from_iter(legend.into_iter().chain([CANDIDATES.into(), NO_CLAIM.into()]));
    let mut sheet = Sheet::new(out, table);
    sheet.add_all(rows, push)?;
    sheet.finish_list(selection, &notes)
}

pub(crate) fn over_k(
    out: &mut Output,
    field: &CmField,
    base: &Base,
    found: &GroupsOverK,
) -> Result<()> {
    let rung = found.rung.definition();
    let heading = vec![words::over(base), format!("Rung {}: {}", found.rung, rung.meaning)];
    let examples = found.groups.iter().map(|group| &group.example);
    let legend = legend::places(examples).filter(|_| out.format.is_for_reading());
    let mut sheet = Sheet::new(out, words::table(field, heading, COLUMNS.into(), found.depends_on));
    sheet.table.undecided = found.undecided;
    let mut text = String::new();
    found.groups.iter().for_each(|group| push(sheet.lines, group, &mut text));
    sheet.add(&text)?;
    let mut notes = match &found.no_surface {
        Some(why) => vec![words::none_exists(base), words::why_no_surface(why)],
        None if rung.bounds == BrauerGroup::FixedOverK => {
            vec![format!("{FIXED_OVER_K} {EACH_IS}"), NO_CLAIM.into()]
        }
        None => vec![format!("{FROM_THE_SURFACE} {EACH_IS}"), NO_CLAIM.into()],
    };
    notes.extend(legend);
    let instead = words::without_our_theorems(&found.valloni);
    notes.push(format!("The rung {} needs Theorems 1 and 2. {instead}", found.rung));
    sheet.finish(&notes)
}

fn push(lines: Lines, group: &Group, text: &mut String) {
    let Group { invariants, size, example, .. } = group;
    let cells =
        || [Cell::Group(invariants.into()), Cell::Natural(size.clone()), Cell::Ideal(example)];
    lines.push(group, cells, text);
}
