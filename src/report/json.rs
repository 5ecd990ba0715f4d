//! The JSON objects that scripts rely on. Integers that can pass 2^53 are strings.

use crate::{
    Base, CmField, Ladder,
    base::Kind,
    ideal::{
        factors::{self, Factor},
        group::invariant_factors,
        place::Place,
    },
};
use num_bigint::BigUint;
use serde_json::{Map, Value, json};

pub(super) fn strings(numbers: &[BigUint]) -> Value {
    numbers.iter().map(BigUint::to_string).collect()
}

pub(super) fn field(field: &CmField) -> Value {
    let record = field.record();
    json!({
        "name": field.to_string(),
        "polynomial": field.polynomial(),
        "degree": field.degree(),
        "discriminant": record.discriminant.to_string(),
        "class_number": record.class_number.to_string(),
        "real_class_number": record.real_class_number.to_string(),
        "unit_index": record.unit_index,
        "roots_of_unity": record.roots_of_unity,
        "k3_class_number": field.k3_class_number().to_string(),
        "m_squared": field.m_squared().to_string(),
        "label": record.label,
        "proof": field.proof(),
    })
}

pub(super) fn place(place: &Place) -> Value {
    json!({ "place": place.to_string(), "p": place.p.to_string(), "q": place.q.to_string(), "kind": place.splitting.name() })
}

pub(super) fn ideal(ideal: &[Factor], field: &CmField) -> Value {
    let factor = |factor: &Factor| {
        let mut json = place(factor.place);
        json["exponent"] = factor.exponent.into();
        json
    };
    let mut json = json!({
        "ideal": factors::label(ideal),
        "norm": factors::norm(ideal).to_string(),
        "order": factors::order(ideal, field.global()).to_string(),
        "saturated": factors::is_saturated(ideal, field.global()),
    });
    json["group"] = strings(&invariant_factors(ideal));
    json["factors"] = ideal.iter().map(factor).collect();
    json
}

/// The keys that say what the base is.
pub(super) fn add_base(json: &mut Value, base: &Base) {
    json["degree"] = base.n().to_string().into();
    match &base.0 {
        Kind::Degree(_) => {}
        Kind::RelativeDegree(m) => json["relative_degree"] = m.to_string().into(),
        Kind::Field(k) => json["over"] = k.polynomial.to_string().into(),
    }
}

pub(crate) fn bound(e: &CmField, base: &Base, ladder: &Ladder) -> Value {
    let (mut bounds, mut witnesses) = (Map::new(), Map::new());
    for step in &ladder.steps {
        bounds.insert(step.rung.key().into(), step.bound.value().map(BigUint::to_string).into());
        if step.rung.is_searched() {
            witnesses.insert(
                step.rung.key().into(),
                step.witness.as_ref().map(|witness| ideal(&witness.factors(), e)).into(),
            );
        }
    }
    let mut json = Value::Null;
    json["field"] = field(e);
    add_base(&mut json, base);
    if !ladder.relative_degrees.is_empty() {
        json["relative_degrees"] = ladder.relative_degrees.clone().into();
    }
    json["bounds"] = bounds.into();
    json["witnesses"] = witnesses.into();
    json["proof"] = ladder.proof().key().into();
    json
}
