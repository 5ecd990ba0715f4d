//! Rungs that are known to be sharp.

use super::table::Rung;
use crate::support::Proof;
use serde::Serialize;

/// A rung whose bound is the order of its group for some surface over some k that the base allows.
///
/// That group is Br(X̄)^{G_k} for [`Rung::Descent`], and Br(X̄)^{G_K} for the rungs before it.
/// Nothing is claimed of Br X / Br₁ X.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Attained {
    /// The rung.
    pub rung: Rung,
    /// The surface.
    #[serde(flatten)]
    pub by: AttainedBy,
    /// What the claim assumes, beside the manual's page on surfaces. No bound depends on it.
    pub proof: Proof,
}

/// What shows a rung to be [`Attained`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
#[non_exhaustive]
pub enum AttainedBy {
    /// A surface of the built-in table.
    #[non_exhaustive]
    Surface {
        /// The surface is the minimal model of this affine equation in x, y and t.
        equation: &'static str,
        /// If it is defined over E = Q(z) and not over Q, the polynomial of z.
        z_is_a_root_of: Option<&'static str>,
    },
    /// Some twist of such a surface, over a field that contains E and the rung's K3 class field.
    Twist,
}
