//! Quartic CM fields as F(√−α), with no class group and no GRH. The proofs are in
//! docs/l-values.md.

pub(crate) mod list;
mod places;
pub(crate) mod radicand;
mod real;
#[cfg(test)]
mod tests;
