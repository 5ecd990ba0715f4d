//! What `verify` found.

use crate::report::{
    Output, json,
    sheet::Sheet,
    table::{Cell, Facts, Table},
    words,
};
use crate::{
    Base, CmField, Ideal, Proof,
    base::Kind,
    error::Result,
    query::verify::{Mismatch, Verification, criterion},
};
use serde_json::json;

pub(crate) fn write(
    out: &mut Output,
    field: &CmField,
    base: &Base,
    found: &Verification,
    proof: Proof,
) -> Result<()> {
    let checked = found.permissible + found.minimal_impermissible;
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
    for Mismatch { ideal, by_formula, by_definition, norm_in_gp } in &found.mismatches {
        let meaning = format!(
            "order {by_formula} and norm {} here, but {by_definition} and {norm_in_gp} in gp",
            ideal.norm()
        );
        facts.show("mismatch", Cell::Text(ideal.to_string()), meaning);
    }
    let mismatch = |m: &Mismatch| json!({ "ideal": m.ideal.to_string(), "formula": m.by_formula.to_string(), "definition": m.by_definition.to_string() });
    let mut json = json!({
        "field": json::field(field),
        "criterion": criterion(base).rung().key(),
        "checked": checked,
        "permissible": found.permissible,
        "minimal_impermissible": found.minimal_impermissible,
        "skipped": found.skipped.iter().map(Ideal::to_string).collect::<Vec<_>>(),
        "mismatches": found.mismatches.iter().map(mismatch).collect::<Vec<_>>(),
        "proof": proof,
    });
    json::add_base(&mut json, base);
    let verdict = match found.mismatches.len() {
        0 => format!("The formula agrees with the definition on all {checked} ideals checked."),
        count => format!(
            "MISMATCH on {count} of {checked} ideals. Do not rely on the bounds for this field, and please report it."
        ),
    };
    let mut heading = vec![words::field(field), words::criterion(base, criterion(base))];
    if matches!(base.0, Kind::Field(_)) {
        heading.push("Only orders are checked here, not which class fields lie in kE".into());
    }
    let table =
        Table { heading, columns: Facts::columns(), proof, polynomial: Some(field.polynomial()) };
    Sheet::write(out, table, &facts.rows, &[verdict], &json)
}
