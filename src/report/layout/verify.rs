//! What `verify` found.

use crate::{
    Mismatch, Verification,
    base::Kind,
    error::Result,
    report::{
        Output,
        sheet::Sheet,
        table::{Cell, Facts},
        words,
    },
};

pub(crate) fn write(out: &mut Output, found: &Verification) -> Result<()> {
    let Verification { field, base, checked, .. } = found;
    let mut facts = Facts::default();
    facts.number("checked", checked, "orders #G_I recomputed from ray class groups");
    facts.number("permissible", found.permissible, "of them permissible: this tries soundness");
    facts.number(
        "minimal_impermissible",
        found.minimal_impermissible,
        "of them minimal among the rest: this tries completeness",
    );
    facts.number("skipped", found.skipped.len(), "too large for gp, or past its time-out");
    facts.number("mismatches", found.mismatches.len(), "differ from the order formula");
    for ideal in &found.skipped {
        facts.show(
            "skipped ideal",
            Cell::Text(ideal.to_string()),
            format!("of norm {}", ideal.norm()),
        );
    }
    for Mismatch { ideal, formula, definition, norm_in_gp } in &found.mismatches {
        let meaning = format!(
            "order {formula} and norm {} here, but {definition} and {norm_in_gp} in gp",
            ideal.norm()
        );
        facts.show("mismatch", Cell::Text(ideal.to_string()), meaning);
    }
    let verdict = match found.mismatches.len() {
        0 => format!("The formula agrees with the definition on all {checked} ideals checked."),
        count => format!(
            "MISMATCH on {count} of {checked} ideals. Do not rely on the bounds for this field, and please report it."
        ),
    };
    let mut heading = vec![words::criterion(base, found.criterion)];
    if matches!(base.0, Kind::Field(_)) {
        heading.push("Only orders are checked here, not which class fields lie in kE".into());
    }
    let table = words::table(field, heading, Facts::columns(), found.proof);
    Sheet::write(out, table, &facts.rows, &[verdict], found)
}
