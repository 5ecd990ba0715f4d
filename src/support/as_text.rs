//! Serde adapters that store a value as the string it prints as: JSON numbers lose digits past 2^53.

use serde_with::{As, DisplayFromStr};

pub(crate) type Text = As<DisplayFromStr>;
pub(crate) type Texts = As<Vec<DisplayFromStr>>;
pub(crate) type OptionalText = As<Option<DisplayFromStr>>;
