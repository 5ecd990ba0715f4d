//! A criterion at one degree, as a budget that the local factors use up.
//!
//! By the order formula, #G_I = h0 · ∏ c · #μ_I / w. So #G_I ≤ N says that ∏ c · #μ_I is at most
//! ⌊N·w/h0⌋, and #G_I | M says that it divides M·w/h0. Under Monnet's Corollary 3.11 the budget is
//! ⌊N·M_E⌋, and the costs are the totient ratios.

use crate::{
    arith::divisors,
    field::Arithmetic,
    ideal::{Factor, Formula, Place, roots_fixed},
    run::Control,
    support::{Limit, Result},
};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Divides,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub field: Arithmetic,
    pub formula: Formula,
    pub relation: Relation,
    /// The bound on the product of the costs, which is zero if no ideal can pass.
    pub budget: u128,
}

impl Condition {
    pub fn at_most(field: &Arithmetic, formula: Formula, degree: u128) -> Result<Self> {
        let degree = BigUint::from(degree);
        let budget = match formula {
            Formula::TotientRatio => {
                let (above, below) = field.m_squared().into_raw();
                (degree.pow(2) * above / below).sqrt()
            }
            _ => degree * field.roots_of_unity() / field.k3_class_number(),
        };
        let budget = Limit::SearchBudget.check(budget)?;
        Ok(Self { field: field.clone(), formula, relation: Relation::AtMost, budget })
    }

    pub fn divides(field: &Arithmetic, relative_degree: u32) -> Self {
        // G_I maps onto G_1, so h0 divides every order.
        let h0 = field.k3_class_number().to_u32().filter(|h0| relative_degree.is_multiple_of(*h0));
        let budget = h0
            .map_or(0, |h0| u128::from(relative_degree / h0) * u128::from(field.roots_of_unity()));
        Self { field: field.clone(), formula: Formula::Exact, relation: Relation::Divides, budget }
    }

    /// What is left of `remaining` after paying `cost`, if it can be paid.
    #[inline]
    pub fn spend(&self, remaining: u128, cost: u128) -> Option<u128> {
        if cost > remaining {
            return None;
        }
        let (left, excess) = remaining.div_rem(&cost);
        (excess == 0 || self.relation == Relation::AtMost).then_some(left)
    }

    /// Each exponent from 1 up that `remaining` can pay for at this place, with the budget left.
    pub fn exponents<'a>(
        &'a self,
        place: &'a Place,
        remaining: u128,
    ) -> impl Iterator<Item = (u32, u128)> + 'a {
        (1..).map_while(move |a| Some((a, self.spend(remaining, place.cost(self.formula, a)?)?)))
    }

    /// Whether an ideal passes, given what its local factors have left of the budget.
    pub fn admits(&self, factors: &[Factor], remaining: u128) -> bool {
        let roots = match self.formula {
            Formula::TotientRatio => 1,
            _ => roots_fixed(factors, self.field.roots_of_unity()),
        };
        if roots == 1 { remaining > 0 } else { self.spend(remaining, roots.into()).is_some() }
    }

    /// What the local factors of an ideal leave of the budget, if it can pay for them.
    pub fn remaining_after(&self, factors: &[Factor]) -> Option<u128> {
        let pay = |left, f: &Factor| self.spend(left, f.place.cost(self.formula, f.exponent)?);
        factors.iter().try_fold(self.budget, pay)
    }

    pub fn holds_for(&self, factors: &[Factor]) -> bool {
        self.remaining_after(factors).is_some_and(|left| self.admits(factors, left))
    }

    pub fn can_afford(&self, place: &Place) -> bool {
        self.exponents(place, self.budget).next().is_some()
    }

    /// The divisors of the budget under `Divides`, and the places that it can pay for, in order.
    pub fn divisors_and_places(&self, control: &Control) -> Result<(Vec<u64>, Vec<Place>)> {
        let divisors =
            self.budget.to_u64().filter(|&budget| budget > 0).map_or_else(Vec::new, divisors);
        let mut norms: Vec<u64> = divisors.iter().flat_map(|&c| [c - 1, c + 1]).collect();
        norms.sort_unstable();
        norms.dedup();
        let mut places = self.field.ramified_places().to_vec();
        for q in norms {
            control.check()?;
            places.extend(self.field.unramified_of_norm(q));
        }
        places.retain(|place| self.can_afford(place));
        Ok((divisors, places))
    }
}
