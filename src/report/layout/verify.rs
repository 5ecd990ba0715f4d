//! What `verify` found.

use crate::{
    commands::{Mismatch, RungCheck, Verification},
    report::{Cell, Facts, Output, Sheet, legend, words},
    rungs::Known,
    support::Result,
};

const DO_NOT_RELY: &str = "Do not rely on the bounds for this field, and please report it.";

pub(crate) fn write(out: &mut Output, found: &Verification) -> Result<()> {
    let Verification { field, base, checked, .. } = found;
    let mut facts = Facts::default();
    facts.number("checked", checked, "orders #G_I recomputed from ray class groups");
    facts.number("permissible", found.permissible, "of them permissible: this tries soundness");
    let minimal = "of them minimal among the rest: this tries completeness";
    facts.number("minimal_impermissible", found.minimal_impermissible, minimal);
    facts.number("skipped", found.skipped.len(), "too large for gp, or past its time-out");
    facts.number("mismatches", found.mismatches.len(), "differ from the order formula");
    for check @ RungCheck { rung, bound, plain, groups, differing_groups } in &found.over_k {
        let verdict = if check.agrees() { "as here".into() } else { format!("but {bound} here") };
        let how = if base.order().is_maximal() {
            "groups by linear algebra"
        } else {
            "values by plain listing"
        };
        let meaning = format!("largest of {groups} {how} in gp, {verdict}");
        facts.show(rung.key(), Cell::bound(plain), meaning);
        for group in differing_groups {
            let meaning = format!("is in only one list for {rung}");
            facts.show("mismatch", Cell::Group(group.into()), meaning);
        }
    }
    for ideal in &found.skipped {
        let meaning = format!("of norm {}", ideal.norm());
        facts.show("skipped ideal", Cell::Text(ideal.to_string()), meaning);
    }
    for Mismatch { ideal, formula, definition, norm_in_gp } in &found.mismatches {
        let meaning = format!(
            "order {formula} and norm {} here, but {definition} and {norm_in_gp} in gp",
            ideal.norm()
        );
        facts.show("mismatch", Cell::Text(ideal.to_string()), meaning);
    }
    let mut notes = Vec::from_iter(out.format.is_for_reading().then(|| legend::symbols(field)));
    notes.push(match found.mismatches.len() {
        0 => format!("The formula agrees with the definition on all {checked} ideals checked."),
        count => format!("MISMATCH on {count} of {checked} ideals. {DO_NOT_RELY}"),
    });
    notes.push(match &found.over_k_not_checked {
        Some(why) => format!("{} are not checked: {why}.", words::rungs_over_k()),
        None if found.over_k.iter().all(RungCheck::agrees) => {
            format!(
                "{} agree with a plain computation, which does not test their theorems.",
                words::rungs_over_k()
            )
        }
        None => format!("MISMATCH in a rung. {DO_NOT_RELY}"),
    });
    let mut heading = words::criterion(base, found.criterion);
    heading.extend(words::order(base.order()));
    if matches!(base.0, Known::Field(_)) {
        heading.push("Which class fields lie in kE is not checked here".into());
    }
    let table = words::table(field, heading, Facts::columns(), found.depends_on);
    Sheet::write(out, table, &facts.rows, &notes, found)
}
