//! The explicit K3 surfaces of data/surfaces.csv, with their groups: see docs/proofs/surfaces.md.

use crate::field::CmField;
use num_bigint::BigUint;

const TABLE: &str = include_str!("../../../data/surfaces.csv");

pub(crate) struct Surface {
    pub equation: &'static str,
    pub defined_over: DefinedOver,
    /// The invariant factors of Br(X̄)^{G_E}.
    pub fixed_over_e: Vec<BigUint>,
}

pub(crate) enum DefinedOver {
    /// The surface is defined over Q, and Br(X̄)^{G_Q} has these invariant factors.
    Rationals { fixed: Vec<BigUint> },
    /// The surface is defined over E = Q(z), where z is a root of this polynomial.
    CmField { polynomial: &'static str },
}

/// The surfaces of the table with CM by the integers of this field.
pub(crate) fn with_cm_by(field: &CmField) -> Vec<Surface> {
    let start = format!("{field},");
    let rows = TABLE.lines().filter_map(|line| line.strip_prefix(&start));
    rows.map(|row| read(row).expect("a test reads every row of the table")).collect()
}

fn read(row: &'static str) -> Option<Surface> {
    let group = |text: &str| {
        text.split(' ').filter(|&n| n != "1").map(|n| n.parse().ok()).collect::<Option<Vec<_>>>()
    };
    let [equation, base, polynomial, over_e, over_q] = row.split(',').collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let defined_over = match base {
        "Q" => DefinedOver::Rationals { fixed: group(over_q)? },
        _ => DefinedOver::CmField { polynomial },
    };
    Some(Surface { equation, defined_over, fixed_over_e: group(over_e)? })
}
