//! One ideal: each term of the order formula, and the verdict of each criterion.

use crate::report::{
    Output, json,
    sheet::Sheet,
    table::{Cell, Facts, Table},
    words,
};
use crate::{
    Base, CmField, Criterion, Ideal, Options, Proof,
    base::Kind,
    class_field::{ClassFields, Composita, NotBuilt},
    error::Result,
    field::catalogue,
    field::terms::Terms,
    ideal::{
        factors::{self, Factor},
        place::Formula,
    },
    query::criteria,
};
use serde_json::{Map, Value};

const FORMULA: &str =
    "Theorem 2.10: #G_I = 2·h_E·φ_E(I) / (h_F·φ_F(J)·unit_ratio·e(E/F, J)·#H¹), with J = I ∩ F.";

/// With `class_fields`, gp is asked for the structure of G_I and for its class field.
pub(crate) fn write(
    out: &mut Output,
    field: &CmField,
    ideal: &Ideal,
    base: &Base,
    class_fields: bool,
    options: &Options,
    wording: fn(&NotBuilt) -> String,
) -> Result<()> {
    let factors = ideal.factors();
    let mut json = json::ideal(&factors, field);
    let mut facts = Facts::default();
    facts.show("ideal", Cell::Ideal(ideal), "I");
    facts.show("norm", Cell::Natural(ideal.norm().clone()), "Nm(I)");
    facts.show("group", Cell::Group(ideal.group()), "O_E/I");
    facts.show(
        "saturated",
        Cell::Flag(ideal.is_saturated()),
        "whether raising any exponent raises its local factor",
    );
    for (i, factor) in factors.iter().enumerate() {
        local_terms(factor, &mut facts, &mut json["factors"][i]);
    }
    global_terms(field, &factors, &mut facts);
    facts.show(
        "order",
        Cell::Natural(ideal.order().clone()),
        "#G_I, the order of the K3 class group",
    );

    let mut proof = field.proof();
    if class_fields {
        proof =
            class_field(&ClassFields::new(field, options), ideal, &mut facts, &mut json, wording)?;
    }
    let mut verdicts = Map::new();
    for &criterion in base.criteria() {
        let (passes, needs) = verdict(field, ideal, base, criterion, options)?;
        proof = proof.and(needs);
        let rung = criterion.rung();
        verdicts.insert(rung.key().into(), passes.into());
        facts.show(&format!("passes {rung}"), Cell::Flag(passes), words::meaning(rung));
    }
    json["terms"] = facts.json.into();
    json["verdicts"] = verdicts.into();
    json["field"] = json::field(field);
    json::add_base(&mut json, base);
    json["proof"] = proof.key().into();

    let heading = vec![
        words::field(field),
        format!(
            "I = {}, over {}, so N = {}",
            words::ideal(ideal, field),
            words::base(base),
            base.n()
        ),
    ];
    let notes = if out.format.is_for_reading() { vec![FORMULA.into()] } else { Vec::new() };
    let table =
        Table { heading, columns: Facts::columns(), proof, polynomial: Some(field.polynomial()) };
    Sheet::write(out, table, &facts.rows, &notes, &json)
}

fn local_terms(&Factor { place, exponent }: &Factor, facts: &mut Facts, json: &mut Value) {
    let [ratio, bounded, exact] = [Formula::TotientRatio, Formula::BoundedH1, Formula::Exact]
        .map(|f| place.local_factor(f, exponent));
    let index = place.fixed_subgroup_index(exponent);
    let different = place.different_exponent().map(|d| format!(", d = {d}")).unwrap_or_default();
    let meaning = format!(
        "{}, q = {}{different}, exponent {exponent}: totient ratio {ratio}, fixed-subgroup index {index}",
        place.splitting.name(),
        place.q
    );
    let named = [
        ("totient_ratio", &ratio),
        ("fixed_subgroup_index", &index),
        ("local_factor_h1_bounded", &bounded),
        ("local_factor", &exact),
    ];
    for (key, value) in named {
        json[key] = value.to_string().into();
    }
    facts.show(&format!("local factor at {place}"), Cell::Natural(exact), meaning);
}

fn global_terms(field: &CmField, ideal: &[Factor], facts: &mut Facts) {
    let (terms, record) = (Terms::new(ideal, field), field.record());
    facts.number("class_number", &record.class_number, "h_E");
    facts.number("real_class_number", &record.real_class_number, "h_F");
    facts.number("totient", &terms.totient, "φ_E(I)");
    facts.number("real_totient", &terms.real_totient, "φ_F(J)");
    let ratio = factors::local_product(ideal, Formula::TotientRatio);
    facts.number(
        "totient_ratio",
        ratio,
        format!("φ_E(I)/φ_F(J), to set against N·M_E; M_E² = {}", field.m_squared()),
    );
    facts.number(
        "roots_fixed",
        terms.roots_fixed,
        format!("#μ_I: those of the {} roots of unity that are 1 mod I", record.roots_of_unity),
    );
    facts.number("unit_ratio", &terms.unit_ratio, "[O_E^× : O_E^I] / [O_F^× : N O_E^I]");
    facts.number("ramification", &terms.ramification, "e(E/F, J)");
    facts.number("h1", &terms.h1, "#H¹, the order of the Tate cohomology group");
    facts.number("h1_bound", &terms.h1_bound, "the bound on #H¹ (Lemma 3.3)");
    facts.number(
        "order_h1_bounded",
        terms.order_with(&terms.h1_bound, field),
        "the formula with that bound: at most #G_I",
    );
}

fn class_field(
    class_fields: &ClassFields,
    ideal: &Ideal,
    facts: &mut Facts,
    json: &mut Value,
    wording: fn(&NotBuilt) -> String,
) -> Result<Proof> {
    let (group, mut proof) = (class_fields.class_group(ideal)?, class_fields.proof()?);
    let invariants = group.invariants.clone();
    json["class_group"] = json::strings(&invariants);
    facts.show("class_group", Cell::Group(invariants), "G_I, from its definition");
    match class_fields.class_field(ideal, &group)? {
        Ok((polynomial, needs)) => {
            proof = proof.and(needs);
            let caveat = if needs == Proof::Grh { " (built under GRH)" } else { "" };
            let known = catalogue::recognise(&polynomial).map(CmField::new).transpose()?;
            let name = known.map(|field| format!(": {field}")).filter(|name| name.contains('Q'));
            let meaning = format!("the K3 class field, over Q{}{caveat}", name.unwrap_or_default());
            json["class_field"] = polynomial.to_string().into();
            facts.show("class_field", Cell::Expression(polynomial.to_string()), meaning);
        }
        Err(reason) => {
            let reason = wording(&reason);
            json["class_field"] = Value::Null;
            json["class_field_not_built"] = reason.to_string().into();
            facts.show("class_field", Cell::Blank, format!("not built: {reason}"));
        }
    }
    Ok(proof)
}

fn verdict(
    field: &CmField,
    ideal: &Ideal,
    base: &Base,
    criterion: Criterion,
    options: &Options,
) -> Result<(bool, Proof)> {
    match (&base.0, criterion) {
        (Kind::Field(k), Criterion::Divides | Criterion::ClassField) => {
            Composita::new(field, k, options)?.admits(ideal, criterion)
        }
        _ => Ok((
            criteria::condition(field, base, criterion)?.holds_for(&ideal.factors()),
            field.proof(),
        )),
    }
}
