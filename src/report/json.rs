//! The JSON objects that scripts rely on.

use crate::{Base, CmField};
use serde_json::{Value, json};

pub(super) fn field(field: &CmField) -> Value {
    json!(field)
}

/// The keys that say what the base is.
pub(super) fn add_base(json: &mut Value, base: &Base) {
    json!(base)
        .as_object()
        .into_iter()
        .flatten()
        .for_each(|(key, value)| json[key] = value.clone());
}
