//! The public API, as a Rust user meets it. None of it needs the feature `cli`.

mod control;
mod errors;
mod orders;
mod values;
