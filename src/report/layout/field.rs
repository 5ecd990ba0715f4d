//! A field's invariants and small places.

use crate::report::{
    Output, json,
    sheet::Sheet,
    table::{Cell, Facts, Table},
    words,
};
use crate::{
    CmField,
    error::Result,
    ideal::place::{Formula, Place},
};

/// The places of this many norms are shown, beside the ramified ones.
const NORMS_SHOWN: usize = 8;

pub(crate) fn write(out: &mut Output, field: &CmField) -> Result<()> {
    let record = field.record();
    let mut facts = Facts::default();
    facts.show("name", Cell::Field(field.to_string()), "E");
    facts.show("polynomial", Cell::Expression(field.polynomial()), "defines E");
    if let Some(label) = &record.label {
        facts.show("label", Cell::text(label), "in the LMFDB");
    }
    facts.show(
        "real_polynomial",
        Cell::Expression(record.real_polynomial.to_string()),
        "defines F, the maximal totally real subfield",
    );
    facts.number("degree", field.degree(), "[E : Q]");
    facts.number("discriminant", field.discriminant(), "of E");
    facts.number("class_number", &record.class_number, "h_E");
    facts.number("real_class_number", &record.real_class_number, "h_F");
    facts.number("unit_index", record.unit_index, "Hasse's Q");
    facts.number("roots_of_unity", record.roots_of_unity, "w");
    facts.number(
        "ramified_primes",
        field.ramified_places().len(),
        "t, the primes of F that ramify in E",
    );
    facts.number(
        "k3_class_number",
        field.k3_class_number(),
        "h0 = #G_I for I = (1): no surface exists in a smaller degree",
    );
    facts.number("m_squared", field.m_squared(), "M_E², from the closed forms");

    let unramified = (2..).map(|q| field.unramified_of_norm(q)).filter(|places| !places.is_empty());
    let places: Vec<Place> = field
        .ramified_places()
        .iter()
        .cloned()
        .chain(unramified.take(NORMS_SHOWN).flatten())
        .collect();
    for place in &places {
        let different =
            place.different_exponent().map(|d| format!(", d = {d}")).unwrap_or_default();
        let (kind, cost) = (place.splitting.name(), place.local_factor(Formula::Exact, 1));
        let meaning = format!(
            "{kind}, p = {}, q = {}, e = {}{different}; local factor {cost}",
            place.p, place.q, place.ramification_index
        );
        facts.show("place", Cell::Text(place.to_string()), meaning);
    }
    let detailed = |place: &Place| {
        let mut json = json::place(place);
        json["ramification_index"] = place.ramification_index.into();
        json["different_exponent"] = place.different_exponent().into();
        json
    };
    let mut json = json::field(field);
    json["real_polynomial"] = record.real_polynomial.to_string().into();
    json["ramified_primes"] = field.ramified_places().len().into();
    json["places"] = places.iter().map(detailed).collect();
    let table = Table {
        heading: vec![words::field(field)],
        columns: Facts::columns(),
        proof: field.proof(),
        polynomial: Some(field.polynomial()),
    };
    Sheet::write(out, table, &facts.rows, &[], &json)
}
