//! What a sweep finds at each position.

use crate::{
    run::Failure,
    rungs::{Bound, CmOrder},
    support::{Dependencies, Dependency},
};
use num_bigint::BigUint;

/// What a sweep found in some blocks.
#[derive(Default)]
pub(crate) struct Visited {
    /// How many fields the blocks hold.
    pub attempted: u64,
    pub findings: Vec<Finding>,
    /// What the fields rest on, those with no row included. GRH has a finding of its own instead.
    pub used: Dependencies,
}

impl Visited {
    pub fn add(&mut self, findings: Vec<Finding>, used: Dependencies) {
        self.findings.extend(findings);
        self.used |= used.without(Dependency::Grh);
    }
}

/// What a sweep found at one position: a |D|, or an entry's number in its list.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub position: u64,
    pub kind: Outcome,
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Row(Row),
    Failed(Failure),
    /// This field is the first to assume GRH. It may have no row, having been ruled out under GRH.
    FirstGrh,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The field's name. A sweep that did without it finds it later, if the field leads.
    pub field: Option<String>,
    pub discriminant: BigUint,
    pub order: CmOrder,
    /// [E : Q].
    pub field_degree: usize,
    pub k3_class_number: BigUint,
    pub degree: u128,
    /// The bound of the sweep's rung. For a field with no name, it may be only a ceiling for that.
    pub bound: Bound,
    /// The bound of the rung `exact`.
    pub exact: Bound,
    /// The whole line, if it is to be kept.
    pub text: String,
}

impl Row {
    /// The |discriminant| of the row's own order, if it has one, and otherwise of its field.
    pub fn size(&self) -> BigUint {
        self.order.size().map_or_else(|| self.discriminant.clone(), Into::into)
    }
}
