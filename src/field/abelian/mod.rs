//! Imaginary abelian fields as groups of Dirichlet characters, with h0 exact and no class group.
//! The proofs are in docs/proofs/abelian.md.

pub(crate) mod bernoulli;
mod character;
pub(crate) mod complete;
pub(crate) mod field;
mod group;
pub(crate) mod in_gp;
pub(crate) mod list;
#[cfg(test)]
mod tests;
