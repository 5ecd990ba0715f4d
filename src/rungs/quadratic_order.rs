//! The bounds for CM by one imaginary quadratic order O, of discriminant Δ.
//!
//! By Theorem 7 of docs/proofs/orders.md, Br(X̄)^{G_K} is dual to O/𝔞. The ideal 𝔞 takes at most one
//! row of a local table at each prime, and h_Δ · ∏ cost · #μ_𝔞 / w_O divides M = [K : E].

use super::{
    descent::{case::is_large, subgroup::Subgroup},
    table::BrauerGroup,
};
use crate::{
    arith::{factor, ln},
    field::quadratic::order::QuadraticOrder,
    ideal::{Factor, Formula, Place, Splitting, factors, roots_fixed},
    run::Control,
    search::{
        Condition,
        knapsack::{self, Choice},
        largest::{Local, branch_and_bound},
    },
    support::Result,
};
use itertools::Itertools;
use num_bigint::BigUint;

/// A row of the local table at a prime ℓ, for an ideal 𝔞 other than (1).
#[derive(Clone, Copy)]
struct Row {
    prime: u64,
    cost: u128,
    /// The exponents of ℓ in the columns "over K" and "over k".
    over_compositum: u32,
    over_k: u32,
    /// #μ_𝔞, if 𝔞 is (1) at every other prime.
    roots: u32,
}

/// The rows within the budget at a prime with ℓ^v ∥ Δ, where v ≥ 1, by increasing cost.
fn rows_at_divisor(size: u64, (prime, v): (u64, u32), condition: &Condition) -> Vec<Row> {
    let row =
        |cost, over_compositum, over_k, roots| Row { prime, cost, over_compositum, over_k, roots };
    let powers = (0..).map_while(|j| {
        Some((j, u128::from(prime).checked_pow(j).filter(|&n| n <= condition.budget)?))
    });
    let mut rows = Vec::new();
    if prime > 2 {
        // These ideals are (ℓ^j·√Δ). Only √−3 divides 1 − ζ for a root of unity ζ.
        let roots = |j| if (size, j) == (3, 0) { 3 } else { 1 };
        rows.extend(powers.map(|(j, power)| row(2 * power, 2 * j + v, j + v, roots(j))));
    } else {
        // Here D = Δ/4, and 2^s ∥ D. The first two ideals are the maximal one and (2).
        let s = v - 2;
        let kappa = if size / 4 % 4 == 1 || s >= 3 { 2 } else { 1 };
        rows.extend([row(1, 1, 1, condition.field.roots_of_unity()), row(kappa, 2, 2, 2)]);
        if s >= 3 {
            // These ideals are (m + √D), for m = 2 and m = 2^(s−1).
            rows.extend([row(2, 2, 2, 1), row(2, s, s, 1)]);
        }
        // The other ideals are (2^j·√D), from j = 1 if D is even and from j = 2 if it is odd.
        let deeper = powers.skip(1).map(|(i, power)| (i + u32::from(s == 0), kappa * power));
        rows.extend(deeper.map(|(j, cost)| row(cost, 2 * j + s, j + s + 1, 1)));
    }
    rows.retain(|row| condition.spend(condition.budget, row.cost).is_some());
    rows
}

/// The row of the ideal (ℓ^a), at a prime that does not divide Δ. It is that of the maximal order.
fn row_elsewhere(factor: Factor, w: u32) -> Option<Row> {
    let (Factor { place, exponent: a }, roots) = (factor, roots_fixed(&[factor], w));
    let (prime, cost) = (u64::try_from(&place.p).ok()?, place.cost(Formula::Exact, a)?);
    Some(Row { prime, cost, over_compositum: 2 * a, over_k: a, roots })
}

/// Whether what the costs leave of the budget can pay for #μ_𝔞.
fn passes(rows: &[Row], remaining: u128, condition: &Condition) -> bool {
    let roots = match rows {
        [] => condition.field.roots_of_unity(),
        [only] => only.roots,
        _ => 1,
    };
    condition.spend(remaining, roots.into()).is_some()
}

impl QuadraticOrder {
    /// The rung `exact`: the largest #O/𝔞 whose K3 class group has order at most N.
    pub(super) fn exact(self, degree: u128, control: &Control) -> Result<Option<BigUint>> {
        let condition =
            &Condition::at_most(&self.away_from_discriminant(), Formula::Exact, degree)?;
        let norm = |row: &Row| BigUint::from(row.prime).pow(row.over_compositum);
        let choices = |divisor| {
            let rows = rows_at_divisor(self.size, divisor, condition).into_iter();
            let locals = rows.map(|row| Local {
                label: Some(row),
                cost: row.cost,
                log_norm: ln(&norm(&row)),
            });
            locals.chain([Local { label: None, cost: 1, log_norm: 0.0 }]).collect()
        };
        let (w, mut best) = (condition.field.roots_of_unity(), None);
        let judge = |at_divisors: &[Option<Row>], elsewhere: &[Factor], remaining| {
            let at_divisors = at_divisors.iter().flatten().copied();
            let found = at_divisors.clone().map(|row| norm(&row)).product::<BigUint>()
                * factors::norm(elsewhere);
            let rows =
                at_divisors.chain(elsewhere.iter().filter_map(|&factor| row_elsewhere(factor, w)));
            let found = passes(&rows.collect_vec(), remaining, condition).then_some(found);
            best = best.take().max(found.clone());
            found
        };
        branch_and_bound(condition, factor(self.size).map(choices).collect(), control, judge)?;
        Ok(best)
    }

    /// The largest bound on a group, over the 𝔞 whose K3 class group has order dividing M.
    pub(super) fn dividing(
        self,
        (gamma, relative_degree): (Subgroup, u32),
        group: BrauerGroup,
        control: &Control,
    ) -> Result<Option<BigUint>> {
        let condition = &Condition::divides(&self.away_from_discriminant(), relative_degree);
        let (divisors, places) = condition.divisors_and_places(control)?;
        let w = condition.field.roots_of_unity();
        let elsewhere = places.iter().map(|place| {
            let exponents = condition.exponents(place, condition.budget);
            exponents
                .filter_map(|(exponent, _)| row_elsewhere(Factor { place, exponent }, w))
                .collect()
        });
        let primes = factor(self.size).collect_vec();
        let at_divisors =
            primes.iter().map(|&divisor| rows_at_divisor(self.size, divisor, condition));
        let choice = |row: Row| {
            let is_over_compositum =
                gamma == Subgroup::TRIVIAL || group == BrauerGroup::FixedOverCompositum;
            let length = if is_over_compositum { row.over_compositum } else { row.over_k };
            // Theorem 7 treats a prime that divides Δ as Theorem 2 treats a ramified one.
            let is_large = || {
                let place = Place::new(row.prime.into(), 1, 2, Splitting::Ramified { d: 1 });
                is_large(&place, relative_degree, 2)
            };
            let lowering = match primes.iter().find(|(prime, _)| *prime == row.prime) {
                Some(&(_, v)) if group == BrauerGroup::Transcendental && is_large() => v,
                _ => 0,
            };
            Choice {
                cost: row.cost as u64,
                value: BigUint::from(row.prime).pow(length - lowering),
                label: row,
            }
        };
        let items = at_divisors.chain(elsewhere).map(|rows| rows.into_iter().map(choice).collect());
        let passes = |rows: &[Row], left: u64| passes(rows, left.into(), condition);
        Ok(knapsack::best(&divisors, &items.collect_vec(), passes, control)?
            .map(|(value, _)| value))
    }
}
