//! K3 class groups and class fields, computed by PARI from their definition.

mod composita;
mod containment;
mod in_gp;

pub(crate) use composita::{Composita, Kept, stabilisers};
pub(crate) use in_gp::ClassFields;
pub use in_gp::Obstacle;
