//! The JSON objects that scripts rely on.

use crate::{Base, CmField, Ideal, ideal::factors::Factor};
use num_bigint::BigUint;
use serde_json::{Value, json};

pub(super) fn strings(numbers: &[BigUint]) -> Value {
    numbers.iter().map(BigUint::to_string).collect()
}

pub(super) fn field(field: &CmField) -> Value {
    json!(field)
}

pub(super) fn ideal(ideal: &[Factor], field: &CmField) -> Value {
    json!(Ideal::new(ideal, field.global()))
}

/// The keys that say what the base is.
pub(super) fn add_base(json: &mut Value, base: &Base) {
    json!(base)
        .as_object()
        .into_iter()
        .flatten()
        .for_each(|(key, value)| json[key] = value.clone());
}
