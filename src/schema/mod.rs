//! The values that commands return. Their serde impls are the one definition of the JSON, for the
//! command line and for sweep files alike. An integer that can pass 2^53 is a string.

pub(crate) mod attained;
pub(crate) mod constants;
pub(crate) mod explanation;
pub(crate) mod field;
pub(crate) mod field_record;
pub(crate) mod listing;
pub(crate) mod over_k;
pub(crate) mod preview;
pub(crate) mod verification;
