//! The rungs: each is one way to bound the Brauer group, from a field and what is known of k.
pub(crate) mod attained;
pub(crate) mod base;
pub(crate) mod class_field;
pub(crate) mod closed_form;
pub(crate) mod criterion;
pub(crate) mod descent;
pub(crate) mod ladder;
pub(crate) mod over_k;

pub use attained::{Attained, AttainedBy};
pub use descent::{
    group::FixedGroup,
    outcome::{NoSurface, NotComputed, OverK},
};
pub use ladder::{Bound, Ladder, Rung};
pub use {base::Base, class_field::Obstacle, closed_form::Delta, criterion::Criterion};
