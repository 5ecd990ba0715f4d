//! Quartic CM fields as F(√−α), with no class group and no GRH. The proofs are in
//! docs/proofs/l-values.md.

pub(crate) mod arithmetic;
mod cycles;
pub(crate) mod invariants;
pub(crate) mod list;
mod places;
pub(crate) mod radicand;
mod real;
mod reduced;
mod resolvent;
pub(super) mod series;
#[cfg(test)]
mod tests;
