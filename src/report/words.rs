//! Sentences that several reports share.

use super::table::{Column, Table};
use crate::{
    Base, CmField, Criterion, Ideal, NoSurface, NotComputed, OverK, Proof, Rung, Selection,
    base::Kind,
};

/// Stands on both sides of a field's name or a polynomial in a sentence, for LaTeX and Markdown to set.
pub(super) const FORMULA: char = '`';

pub(super) fn formula(text: impl std::fmt::Display) -> String {
    format!("{FORMULA}{text}{FORMULA}")
}

pub(super) fn assumption(proof: Proof) -> &'static str {
    match proof {
        Proof::Unconditional => "The computation is unconditional.",
        Proof::Grh => {
            "The computation assumes GRH, for a class group; use --certify to avoid that."
        }
    }
}

/// A table about one field, whose heading starts by naming it.
pub(super) fn table(
    about: &CmField,
    mut heading: Vec<String>,
    columns: Vec<Column>,
    proof: Proof,
) -> Table {
    heading.insert(0, field(about));
    Table { polynomial: Some(about.polynomial()), ..Table::new(heading, columns, proof) }
}

pub(super) fn different(exponent: Option<u32>) -> String {
    exponent.map(|d| format!(", d = {d}")).unwrap_or_default()
}

fn field(field: &CmField) -> String {
    let (name, polynomial) = (formula(field), formula(field.polynomial()));
    let named = if name == polynomial {
        format!("E is defined by {name}")
    } else {
        format!("E = {name}, defined by {polynomial}")
    };
    format!("{named}, of discriminant {}", field.discriminant())
}

/// What k is.
pub(super) fn base(base: &Base) -> String {
    match &base.0 {
        Kind::Degree(n) => format!("a number field k of degree {n}"),
        Kind::RelativeDegree(m) => format!("a number field k with [kE : E] = {m}"),
        Kind::Field(k) if k.polynomial.degree() == 1 => "k = Q".into(),
        Kind::Field(k) => format!("the field k defined by {}", formula(&k.polynomial)),
    }
}

pub(super) fn no_surface(over: &Base) -> String {
    format!("No permissible ideal: no K3 surface with CM by O_E exists over {}.", base(over))
}

pub(super) fn none_exists(over: &Base) -> String {
    format!("No K3 surface with CM by O_E exists over {}.", base(over))
}

pub(super) fn why_no_surface(why: &NoSurface) -> String {
    format!("Why there is no surface: {why}.")
}

pub(super) fn undecided(count: usize) -> Option<String> {
    let which = if count == 1 { "1 ideal is".into() } else { format!("{count} ideals are") };
    (count > 0).then(|| format!(
        "The result is valid but may not be sharp: {which} kept because gp was too slow, or failed, \
         to decide whether the K3 class field lies in kE. A larger --timeout may help."
    ))
}

pub(super) fn not_computed(why: &NotComputed) -> String {
    format!("descent and image are not computed: {why}.")
}

/// The caveat of the rungs over k. `instead` says where the bound without them is.
pub(super) fn rests_on(instead: &str) -> String {
    format!("descent and image rest on {}. {instead}", OverK::RESTS_ON)
}

pub(super) fn criterion(over: &Base, criterion: Criterion) -> String {
    let rung = criterion.rung();
    format!("Over {}; criterion {rung}: {}", base(over), meaning(rung))
}

/// The heading of a list of ideals or groups.
pub(super) fn selection(selection: &Selection) -> Vec<String> {
    let mut heading = vec![criterion(&selection.base, selection.criterion)];
    heading.extend(selection.saturated.then(|| "Saturated ideals only".into()));
    heading.extend(
        selection.maximal.then(|| "Only the ideals that divide no other in the list".into()),
    );
    heading
}

pub(super) fn meaning(rung: Rung) -> &'static str {
    match rung {
        Rung::Simple => "closed form in N and M_E (Theorem 1.2)",
        Rung::Asymptotic => "closed form for the given δ (Corollary 1.6)",
        Rung::ClosedForm => "finer closed form (Theorem 1.3)",
        Rung::Totient => "totient ratio ≤ N·M_E (Corollary 3.11)",
        Rung::Valloni => "order ≤ N, H¹ only bounded (Lemma 3.3)",
        Rung::Exact => "order #G_I ≤ N, H¹ exact (Theorem 2.10)",
        Rung::Divides => "#G_I dividing [kE : E] (Theorem 2.8)",
        Rung::ClassField => "K3 class field inside kE (Theorem 2.8)",
        Rung::Descent => "Br(X̄)^{G_k}, the classes fixed over k",
        Rung::Image => "Br X / Br_1 X, the classes that come from X",
    }
}

/// `r2^2*s5 = (10)`, or the label alone if no rational integer generates the ideal.
pub(super) fn ideal(ideal: &Ideal, field: &CmField) -> String {
    match field.rational_generator(ideal) {
        Some(m) if !ideal.factors().is_empty() => format!("{ideal} = ({m})"),
        _ => ideal.to_string(),
    }
}
