//! One ideal: each term of the order formula, and the verdict of each criterion.

use crate::{
    commands::{ClassField, ClassGroup, Explanation, LocalTerms},
    field::{FieldInvariants, OrderTerms},
    ideal::PlaceSummary,
    report::{Cell, Facts, Output, Sheet, legend, words},
    support::{Proof, Result},
};

const FORMULA: &str = "Theorem 2.10: `#G_I = 2·h_E·φ_E(I) / (h_F·φ_F(J)·unit_ratio·e(E/F, J)·#H¹)`, \
                       where F is the real subfield of E, and J = I ∩ F.";

pub(crate) fn write(out: &mut Output, found: &Explanation) -> Result<()> {
    let (Explanation { ideal, field, base, .. }, mut facts) = (found, Facts::default());
    facts.show("ideal", Cell::Ideal(ideal), "I");
    facts.show("norm", Cell::Natural(ideal.norm().clone()), "Nm(I)");
    facts.show("group", Cell::Group(ideal.group().into()), "O_E/I");
    let saturated = Cell::Flag(ideal.is_saturated());
    facts.show("saturated", saturated, "each higher exponent has a larger factor");
    found.factors.iter().for_each(|terms| local_terms(terms, &mut facts));
    order_terms(&found.terms, &FieldInvariants::new(field), &mut facts);
    let order = Cell::Natural(ideal.order().clone());
    facts.show("order", order, "#G_I, the order of the K3 class group");
    found.class_group.iter().for_each(|group| class_group(group, &mut facts));
    for (criterion, &passes) in &found.verdicts {
        let rung = criterion.rung();
        facts.show(&format!("passes {rung}"), Cell::Flag(passes), rung.definition().meaning);
    }
    let heading = vec![words::over(base), format!("I = {}", words::ideal(ideal, field))];
    let mut notes = Vec::new();
    if out.format.is_for_reading() {
        notes.extend(legend::places([ideal]));
        notes.extend([legend::symbols(field), FORMULA.into()]);
    }
    let mut table = words::table(field, heading, Facts::columns(), found.depends_on);
    table.undecided = found.undecided;
    Sheet::write(out, table, &facts.rows, &notes, found)
}

fn local_terms(terms: &LocalTerms, facts: &mut Facts) {
    let LocalTerms { exponent, totient_ratio, fixed_subgroup_index, local_factor, .. } = terms;
    let PlaceSummary { label, q, kind, .. } = &terms.place;
    let d = words::different(terms.different_exponent);
    let meaning = format!(
        "{kind}, q = {q}{d}, exponent {exponent}: totient ratio {totient_ratio}, \
         fixed-subgroup index {fixed_subgroup_index}"
    );
    facts.show(&format!("local factor at {label}"), Cell::Natural(local_factor.clone()), meaning);
}

fn order_terms(terms: &OrderTerms, field: &FieldInvariants, facts: &mut Facts) {
    facts.number("class_number", &terms.class_number, "h_E");
    facts.number("real_class_number", &terms.real_class_number, "h_F");
    facts.number("totient", &terms.totient, "φ_E(I)");
    facts.number("real_totient", &terms.real_totient, "φ_F(J)");
    let against = format!("φ_E(I)/φ_F(J), against N·M_E; M_E² = {}", field.m_squared);
    facts.number("totient_ratio", &terms.totient_ratio, against);
    let roots = format!("how many of {} roots of unity are 1 mod I", field.roots_of_unity);
    facts.number("roots_fixed", terms.roots_fixed, roots);
    facts.number("unit_ratio", &terms.unit_ratio, "[O_E^× : O_E^I] / [O_F^× : N O_E^I]");
    facts.number("ramification", &terms.ramification, "e(E/F, J)");
    facts.number("h1", &terms.h1, "#H¹, the order of a Tate cohomology group");
    facts.number("h1_bound", &terms.h1_bound, "the bound on #H¹ (Lemma 3.3)");
    let bounded = "the formula with that bound: at most #G_I";
    facts.number("order_h1_bounded", &terms.order_h1_bounded, bounded);
}

fn class_group(group: &ClassGroup, facts: &mut Facts) {
    let invariants = Cell::Group(group.invariants.clone().into());
    facts.show("class_group", invariants, "G_I, from its definition");
    match &group.class_field {
        Ok(ClassField { polynomial, name, proof }) => {
            let name = name.as_ref().map(|name| format!(": {name}")).unwrap_or_default();
            let caveat = if *proof == Proof::Grh { " (built under GRH)" } else { "" };
            let meaning = format!("the K3 class field, over Q{name}{caveat}");
            facts.show("class_field", Cell::Expression(polynomial.clone()), meaning);
        }
        Err(why) => facts.show("class_field", Cell::Blank, format!("not built: {}", why.message)),
    }
}
