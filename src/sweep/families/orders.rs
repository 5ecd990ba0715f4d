//! The imaginary quadratic orders: those up to a discriminant, or under GRH all that can have a
//! surface. The position of each is its |Δ|.
//!
//! The number h_Δ is a multiple of h0, and of h_Δ for each order above (docs/proofs/orders.md).

use super::{
    kind::{Blocks, Completeness, FamilyKind, Fields},
    visit::{Member, Visit},
};
use crate::{
    arith::first_primes,
    field::{
        CmField,
        abelian::complete::cyclic,
        quadratic::{self, order::QuadraticOrder, sieve::Sieve},
    },
    run::Control,
    support::{Dependencies, Dependency, Limit, Result},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::Range};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Orders {
    pub max_disc: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CompleteOrders {}

impl FamilyKind for Orders {
    fn scope(&self, _: u128) -> String {
        format!("Imaginary quadratic orders with |D| ≤ {}", self.max_disc)
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(Dependencies::NONE)
    }

    fn fields(&self, _: u128, all_rows: bool, _: &Control) -> Result<Fields<'_>> {
        let sieve = Sieve::new(self.max_disc);
        let fields = Fields::new(Blocks::sieved(self.max_disc, all_rows), move |blocks, visit| {
            for block in blocks {
                let fields = in_fields_not_ruled_out(block, &sieve, visit.largest_h0);
                for size in sizes(block.clone()) {
                    match fields.get(&size) {
                        Some(&field) => add(size, field, visit)?,
                        None => visit.count()?,
                    }
                }
            }
            Ok(())
        });
        Ok(Fields {
            count: Box::new(|block| sizes(block).count() as u64),
            tasks_ahead: 16,
            ..fields
        })
    }

    fn is_of_orders(&self) -> bool {
        true
    }
}

impl FamilyKind for CompleteOrders {
    fn scope(&self, last_degree: u128) -> String {
        format!("Imaginary quadratic orders with class number per genus ≤ {last_degree}")
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(Dependency::LValues.into())
    }

    fn fields(&self, last_degree: u128, _: bool, control: &Control) -> Result<Fields<'_>> {
        let all = complete(last_degree as u64, control)?;
        let fields =
            Fields::new(Blocks::Ending(all.keys().copied().collect()), move |blocks, visit| {
                let mut within = blocks.iter().flat_map(|block| all.range(block.clone()));
                within.try_for_each(|(&size, &field)| add(size, field, visit))
            });
        Ok(Fields { count: Box::new(|_| 1), blocks_in_task: 16, tasks_ahead: 16, ..fields })
    }

    fn is_of_orders(&self) -> bool {
        true
    }

    fn completeness(&self, _: u128) -> Option<Completeness> {
        let theorem = theorem!(
            "quadratic order",
            " So they hold for every singular K3 surface. For fields of higher degree, see the command uniform."
        );
        Some(Completeness { limit: Limit::CompleteQuadratic, theorem })
    }
}

/// The |Δ| of the orders in a range.
fn sizes(range: Range<u64>) -> impl Iterator<Item = u64> {
    range.filter(|size| matches!(size % 4, 0 | 3))
}

/// Maps |Δ| to the |d| of its field, for the orders Δ = f²·d in a range whose field may have h0 ≤ N.
fn in_fields_not_ruled_out(range: &Range<u64>, sieve: &Sieve, degree: u128) -> BTreeMap<u64, u64> {
    let (mut found, mut scratch) = (BTreeMap::new(), Vec::new());
    for square in (1..).map(|f| f * f).take_while(|square| 3 * square < range.end) {
        let quotients = range.start.div_ceil(square)..range.end.div_ceil(square);
        if !quotients.is_empty() {
            let kept = sieve
                .discriminants(quotients)
                .filter(|&d| !sieve.proves_h0_above(d, degree, &mut scratch));
            found.extend(kept.map(|d| (d.size * square, d.size)));
        }
    }
    found
}

/// Maps |Δ| to the |d| of its field, for every order with h_Δ ≤ N. The list of fields assumes GRH.
fn complete(degree: u64, control: &Control) -> Result<BTreeMap<u64, u64>> {
    let mut found = BTreeMap::new();
    for (field, h0) in cyclic::quadratic(degree, control)? {
        control.check()?;
        let mut conductors = vec![1];
        while let Some(conductor) = conductors.pop() {
            let QuadraticOrder { size, classes_in_genus: h, .. } =
                QuadraticOrder::new(field, h0, conductor);
            if h <= degree && found.insert(size, field).is_none() {
                // An odd ℓ multiplies h_Δ by at least (ℓ − 1)/w, where w is at most 6.
                let primes =
                    first_primes().map(|p| p as u64).take_while(|&p| p <= 6 * degree / h + 1);
                conductors.extend(primes.map(|p| conductor * p));
            }
        }
    }
    Ok(found)
}

/// Searches the order of discriminant −size, in the field of discriminant −`field`.
fn add(size: u64, field: u64, visit: &mut Visit) -> Result<()> {
    visit.add(size, &Member::whole(CmField::new(quadratic::record(field))?).with_order(size)?)
}
