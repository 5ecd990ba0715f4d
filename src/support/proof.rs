//! Whether a result assumes GRH.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Whether a result assumes GRH. Its [`Dependencies`](crate::Dependencies) say all that it rests on.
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
