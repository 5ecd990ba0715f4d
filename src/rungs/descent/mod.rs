//! The rungs over k: the groups (O_E/J)^Γ of Theorems 1 and 2 in docs/proofs/descent.md.
//!
//! A `case` fixes Γ = Gal(kE/k) and [kE : E]. Then `orbits` cuts the places into `block`s, each a
//! Γ-orbit, and a group is a product of one `fixed` group for each block.

mod any_order;
mod block;
pub(crate) mod case;
mod ceiling;
pub(crate) mod fixed;
pub(crate) mod group;
mod groups;
pub(crate) mod kummer;
mod largest;
pub(crate) mod orbits;
pub(crate) mod subgroup;
pub(crate) mod surfaces;
#[cfg(test)]
mod tests;

pub(crate) use ceiling::ceiling;
pub(crate) use groups::groups;
pub(crate) use largest::largest;
