//! The explicit K3 surfaces of data/surfaces.csv, with their groups: see docs/proofs/surfaces.md.

use crate::field::CmField;
use itertools::Itertools;
use num_bigint::BigUint;
use std::{collections::HashMap, sync::LazyLock};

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
pub(crate) fn with_cm_by(field: &CmField) -> &'static [Surface] {
    static BY_NAME: LazyLock<HashMap<&str, Vec<Surface>>> = LazyLock::new(|| {
        let rows = TABLE.lines().skip(1).filter_map(|line| line.split_once(','));
        rows.map(|(name, row)| (name, read(row).expect("a test reads every row"))).into_group_map()
    });
    BY_NAME.get(&*field.to_string()).map_or(&[], Vec::as_slice)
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
