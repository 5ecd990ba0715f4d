//! The constants of a δ.

use crate::{Delta, Proof, support::Text};
use serde::Serialize;

/// What [`constants`](crate::constants) returns. Each decimal has 12 places, and is rounded up.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Constants {
    /// δ.
    #[serde(with = "Text")]
    pub delta: Delta,
    /// L_δ of Theorem 1.5.
    pub l_delta: i64,
    /// Ψ(L_δ).
    pub psi: String,
    /// η = log₂(1 + δ).
    pub eta: String,
    /// The constant of Example 1.8.
    pub constant: String,
    /// What they assume: nothing.
    pub proof: Proof,
}
