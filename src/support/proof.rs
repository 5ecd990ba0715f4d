//! Whether a result assumes GRH.

use serde::{Deserialize, Serialize};
use std::fmt;

/// What a result assumes, beyond the theorems of Valloni and Monnet.
///
/// ```
/// use k3brauer::{CmField, Proof};
///
/// assert_eq!("Q(zeta5)".parse::<CmField>()?.proof(), Proof::Unconditional);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Proof {
    /// Class groups and units were computed exactly, or certified.
    Unconditional,
    /// Class groups and units are right if the generalised Riemann hypothesis holds.
    Grh,
}

impl Proof {
    /// The assumption of a result that rests on two others: GRH if either needs it.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Unconditional { other } else { self }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Unconditional => "unconditional",
            Self::Grh => "grh",
        }
    }
}

/// A proof prints as `unconditional` or `grh`, as in the JSON.
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.key())
    }
}
