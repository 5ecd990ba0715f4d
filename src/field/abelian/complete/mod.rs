//! Every imaginary abelian field with h0 ≤ N, whatever its conductor.
//!
//! Only the claim that no field is missing assumes GRH, for Dirichlet L-functions.

mod allowed;
mod candidates;
pub(crate) mod compose;
pub(crate) mod cyclic;
pub(super) mod weights;
