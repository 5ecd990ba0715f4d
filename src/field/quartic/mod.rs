//! Quartic CM fields as F(√−α), with no class group and no GRH. The proofs are in
//! docs/l-values.md.

mod cycles;
pub(crate) mod invariants;
pub(crate) mod list;
mod places;
pub(crate) mod radicand;
mod real;
pub(super) mod series;
#[cfg(test)]
mod tests;
