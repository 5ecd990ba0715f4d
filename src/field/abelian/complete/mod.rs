//! Every imaginary abelian field with h0 ≤ N, whatever its conductor.
//!
//! That none is missing assumes GRH for Dirichlet L-functions. Nothing else does.

mod allowed;
mod candidates;
pub(crate) mod compose;
pub(crate) mod cyclic;
pub(super) mod weights;
