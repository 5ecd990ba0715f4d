//! What every other layer shares: errors, limits, and text that is safe to show.

pub(crate) mod as_text;
pub(crate) mod caller;
pub(crate) mod dependencies;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod printable;
pub(crate) mod proof;
pub(crate) mod reading;

pub(crate) use as_text::{OptionalText, Text, Texts};
pub use caller::Caller;
pub(crate) use caller::Setting;
pub(crate) use error::{Result, excerpt};
pub(crate) use limits::K3_DEGREE;
pub use reading::{Column, Reading};
pub use {
    dependencies::{Dependencies, Dependency},
    error::{Error, SweepSetting},
    limits::Limit,
    proof::Proof,
};
