//! A field's invariants and small places.

use crate::{
    commands::{FieldDescription, FieldPlace},
    field::CmField,
    ideal::PlaceSummary,
    report::{Cell, Facts, Output, Sheet, words},
    support::Result,
};

const PLACES: &str = "A place is a prime of F, of norm q, over p. It has ramification index e in E over Q, \
                      and exponent d in the discriminant of E/F.";

pub(crate) fn write(out: &mut Output, field: &CmField, found: &FieldDescription) -> Result<()> {
    let (mut facts, of) = (Facts::default(), &found.invariants);
    facts.show("name", Cell::Field(of.name.clone()), "E");
    facts.show("polynomial", Cell::Expression(of.polynomial.clone()), "defines E");
    if let Some(label) = &of.label {
        facts.show("label", Cell::text(label), "in the LMFDB");
    }
    let real = Cell::Expression(found.real_polynomial.clone());
    facts.show("real_polynomial", real, "defines F, the maximal totally real subfield");
    facts.number("degree", of.degree, "[E : Q]");
    facts.number("discriminant", &of.discriminant, "of E");
    facts.number("class_number", &of.class_number, "h_E");
    facts.number("real_class_number", &of.real_class_number, "h_F");
    facts.number("unit_index", of.unit_index, "Hasse's unit index");
    facts.number("roots_of_unity", of.roots_of_unity, "w");
    facts.number("ramified_primes", found.ramified_primes, "t, the primes of F that ramify in E");
    let least = "h0: there is no surface in a smaller degree";
    facts.number("k3_class_number", &of.k3_class_number, least);
    facts.number("m_squared", &of.m_squared, "M_E², for the constant in Monnet's formulae");
    for FieldPlace { place, ramification_index: e, different_exponent, local_factor } in
        &found.places
    {
        let (PlaceSummary { label, p, q, kind }, d) =
            (place, words::different(*different_exponent));
        let meaning = format!("{kind}, p = {p}, q = {q}, e = {e}{d}; local factor {local_factor}");
        facts.show("place", Cell::text(label), meaning);
    }
    let table = words::table(field, Vec::new(), Facts::columns(), found.depends_on);
    let note = out.format.is_for_reading().then(|| PLACES.into());
    Sheet::write(out, table, &facts.rows, note.as_slice(), found)
}
