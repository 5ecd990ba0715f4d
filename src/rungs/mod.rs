//! The rungs: each is one way to bound the Brauer group, from a field and what is known of k.
//!
//! `table.rs` defines them. `climb.rs` computes those of the ladder, and `cases.rs` those over k.

pub(crate) mod attained;
pub(crate) mod base;
pub(crate) mod cases;
pub(crate) mod class_field;
pub(crate) mod climb;
pub(crate) mod closed_form;
pub(crate) mod cm_order;
pub(crate) mod criterion;
pub(crate) mod descent;
pub(crate) mod json;
pub(crate) mod ladder;
pub(crate) mod over_k;
mod quadratic_order;
pub(crate) mod table;
pub(crate) mod uniform;

pub use attained::{Attained, AttainedBy};
pub(crate) use base::{Known, NumberField};
pub(crate) use class_field::{ClassFields, Composita, Kept};
pub use cm_order::CmOrder;
pub use descent::group::FixedGroup;
pub use ladder::{Bound, Ladder};
pub use over_k::{NoSurface, NotComputed, OverK};
#[cfg(feature = "report")]
pub(crate) use table::BrauerGroup;
pub use table::Rung;
pub use uniform::{BlockShape, UniformWitness};
pub use {base::Base, class_field::Obstacle, closed_form::Delta, criterion::Criterion};
pub(crate) use {descent::orbits::Orbits, json::BoundsRecord};
