//! The Kummer surfaces of data/kummer.csv, with their groups: see docs/proofs/surfaces.md.

use crate::field::CmField;
use itertools::Itertools;
use num_bigint::BigUint;
use std::{collections::HashMap, sync::LazyLock};

const TABLE: &str = include_str!("../../../data/kummer.csv");

/// The Kummer surface of two elliptic curves over the field k0 = Q\[x\]/(base).
pub(crate) struct Kummer {
    pub base: &'static str,
    /// \[k0 : Q\].
    pub degree: u128,
    /// The coefficients a4 and a6 of each curve. The other three are zero.
    curves: [[&'static str; 2]; 2],
    /// The order of the odd part of Br X / Br₁ X.
    pub odd_image: BigUint,
    /// The order of Br(X̄)^{G_k0}.
    pub fixed: BigUint,
}

/// The surfaces of the table with CM by the integers of this field.
pub(crate) fn with_cm_by(field: &CmField) -> &'static [Kummer] {
    static BY_DISCRIMINANT: LazyLock<HashMap<&str, Vec<Kummer>>> = LazyLock::new(|| {
        let rows = TABLE.lines().skip(1).filter_map(|line| line.splitn(3, ',').collect_tuple());
        let maximal = rows.filter(|(of_field, of_order, _)| of_field == of_order);
        maximal.map(|(d, _, row)| (d, read(row).expect("a test reads every row"))).into_group_map()
    });
    let found = BY_DISCRIMINANT.get(&*field.discriminant().to_string());
    found.filter(|_| field.degree() == 2).map_or(&[], Vec::as_slice)
}

fn read(row: &'static str) -> Option<Kummer> {
    let order =
        |group: &str| group.split(' ').map(|n| n.parse::<BigUint>().ok()).product::<Option<_>>();
    let curve = |text: &'static str| text.strip_prefix("0 0 0 ")?.split_once(' ').map(Into::into);
    let [base, first, second, odd_image, fixed] = row.split(',').collect::<Vec<_>>()[..] else {
        return None;
    };
    let degree =
        base.split(['+', '-']).next()?.strip_prefix("x^").map_or(Ok(1), str::parse).ok()?;
    Some(Kummer {
        base,
        degree,
        curves: [curve(first)?, curve(second)?],
        odd_image: order(odd_image)?,
        fixed: order(fixed)?,
    })
}

impl Kummer {
    /// The equations of the curves, in which z is a root of the base's polynomial.
    pub fn equations(&self) -> [String; 2] {
        let term = |coefficient: &str, monomial: &str| match coefficient.parse::<i64>() {
            Ok(0) => String::new(),
            Ok(n) => format!(" {} {}{monomial}", if n < 0 { '-' } else { '+' }, n.abs()),
            Err(_) => format!(" + ({}){monomial}", coefficient.replace('x', "z")),
        };
        self.curves.map(|[a4, a6]| format!("y^2 = x^3{}{}", term(a4, "*x"), term(a6, "")))
    }
}
