//! Every ideal that meets a condition, in parts of bounded size that threads can share.
//!
//! An ideal is built from its largest place down. Only the places over primes up to about the
//! square root of the budget are kept in a table. An ideal has at most one other place, with
//! exponent 1, and those are sieved a stretch at a time.

use super::{
    budget::{Condition, Relation},
    filter::Filter,
};
use crate::{
    arith::{odd_primes_in, primes_up_to},
    ideal::{Factor, Ideal, Place, factors},
    run::Control,
    support::{Limit, Result},
};
use num_traits::ToPrimitive;
use std::ops::{Deref, Range};

#[derive(Debug)]
pub(crate) struct Listing {
    pub(super) condition: Condition,
    pub(super) filter: Filter,
    /// The places that are kept in memory: the ramified ones first, and then by norm.
    pub(super) table: Vec<Place>,
    /// The primes whose places are left out of the table, unless they are exceptional.
    pub(super) large_primes: Range<u64>,
    /// The primes below `large_primes`.
    pub(super) small_primes: Vec<u64>,
    /// The least cost of a place outside the table. It is found only if the filter needs it.
    pub(super) cheapest_large: Option<u128>,
}

/// Some of the ideals of a listing.
#[derive(Clone, Debug)]
pub(crate) enum ListingPart {
    /// The ideals with these table indices and exponents, whose next largest place is in `next`.
    Small { chosen: Vec<(usize, u32)>, remaining: u128, next: Range<usize>, with_none: bool },
    /// The ideals with a place over one of these primes.
    Large(Range<u64>),
}

/// The parts of a listing that are still to come.
#[derive(Debug)]
struct Cursor {
    stack: Vec<ListingPart>,
    /// A part is cut off at about this much budget, which is near its number of ideals.
    size: u128,
}

impl Listing {
    /// The value of `done_with` for a finished listing.
    pub const WHOLE: u64 = 1 << 30;

    pub fn new(condition: Condition, filter: Filter, control: &Control) -> Result<Self> {
        let budget = Limit::ListingBudget.check(condition.budget)? as u64;
        let field = &condition.field;
        let (table, small_primes, large_primes) = match condition.relation {
            Relation::Divides => (condition.divisors_and_places(control)?.1, Vec::new(), 0..0),
            Relation::AtMost => {
                let split_point = budget.isqrt() + 2;
                let small_primes = primes_up_to(split_point);
                let mut table = field.exceptional_places().to_vec();
                for &p in &small_primes {
                    control.check()?;
                    table.extend(field.places_over(p, Some(budget + 1)));
                }
                table.retain(|place| condition.can_afford(place));
                table.sort();
                table.dedup();
                (table, small_primes, split_point + 1..budget + 2)
            }
        };
        let mut listing =
            Self { condition, filter, table, large_primes, small_primes, cheapest_large: None };
        if filter.maximal {
            listing.cheapest_large = listing.find_cheapest_large();
        }
        Ok(listing)
    }

    fn cursor(&self) -> Cursor {
        let (remaining, next) = (self.condition.budget, 0..self.table.len());
        let stack = vec![
            ListingPart::Large(self.large_primes.clone()),
            ListingPart::Small { chosen: vec![], remaining, next, with_none: true },
        ];
        // Each ramified place can double the number of ideals that a budget buys.
        let ramified = self.condition.field.ramified_places().len().min(9);
        Cursor { stack, size: 1 << (13 - ramified) }
    }

    /// The parts of a listing that is borrowed or shared.
    pub fn parts(listing: impl Deref<Target = Self>) -> impl Iterator<Item = ListingPart> {
        let mut cursor = listing.cursor();
        std::iter::from_fn(move || cursor.next(&listing))
    }

    /// About how much of `WHOLE` is done with this part. Parts come by their largest place, and
    /// the share of ideals with none above B^(1/u) is near Dickman's ρ(u).
    pub fn done_with(&self, part: &ListingPart) -> u64 {
        let largest = match part {
            ListingPart::Large(primes) => Some(primes.end),
            ListingPart::Small { chosen, next, .. } => {
                let index = chosen.first().map_or(next.end.saturating_sub(1), |&(i, _)| i);
                let place = self.table.get(index).filter(|place| !place.is_ramified());
                place.and_then(|place| place.q.to_u64())
            }
        };
        let u = largest.map_or(f64::INFINITY, |q| (self.condition.budget as f64).log(q as f64));
        let share = (1.0 - u.clamp(1.0, 2.0).ln()) * (-1.9 * (u - 2.0).max(0.0)).exp();
        (share * Self::WHOLE as f64) as u64
    }

    /// The places of a part that are not in the table. `visit` borrows them.
    pub(super) fn large_places(&self, part: &ListingPart, control: &Control) -> Result<Vec<Place>> {
        let ListingPart::Large(range) = part else { return Ok(Vec::new()) };
        let mut places = Vec::new();
        for p in odd_primes_in(range.clone(), &self.small_primes) {
            control.check()?;
            let over_p = self.condition.field.regular_places_of_norm(p).over(p, 1);
            places.extend(over_p.filter(|place| !self.needs_predecessor(place)));
        }
        Ok(places)
    }

    /// Calls `found` with the factors of each ideal of the part, in order of their places.
    pub(super) fn visit<'a>(
        &'a self,
        part: &ListingPart,
        large: &'a [Place],
        found: &mut dyn FnMut(&[Factor<'a>]),
    ) {
        let mut ideal = Vec::new();
        if let ListingPart::Small { chosen, remaining, next, with_none } = part {
            let factor = |&(i, exponent): &(usize, u32)| Factor { place: &self.table[i], exponent };
            ideal.extend(chosen.iter().rev().map(factor));
            if *with_none {
                self.report(&ideal, *remaining, found);
            }
            self.extend(&mut ideal, *remaining, &self.table[..next.end], next.start, found);
        }
        for place in large {
            self.extend_by(&mut ideal, self.condition.budget, place, &self.table, found);
        }
    }

    /// Visits the multiples of `ideal` by these places that use at least one from index `from` on.
    fn extend<'a>(
        &self,
        ideal: &mut Vec<Factor<'a>>,
        remaining: u128,
        places: &'a [Place],
        from: usize,
        found: &mut dyn FnMut(&[Factor<'a>]),
    ) {
        for (i, place) in places.iter().enumerate().skip(from) {
            if place.is_past(remaining) {
                break;
            }
            self.extend_by(ideal, remaining, place, &places[..i], found);
        }
    }

    fn extend_by<'a>(
        &self,
        ideal: &mut Vec<Factor<'a>>,
        remaining: u128,
        place: &'a Place,
        smaller: &'a [Place],
        found: &mut dyn FnMut(&[Factor<'a>]),
    ) {
        for (exponent, left) in self.condition.exponents(place, remaining) {
            let factor = Factor { place, exponent };
            if !self.filter.allows(place, exponent)
                || !self.may_precede(Some(&factor), ideal.first())
            {
                continue;
            }
            ideal.insert(0, factor);
            self.report(ideal, left, found);
            self.extend(ideal, left, smaller, 0, found);
            ideal.remove(0);
        }
    }

    fn report<'a>(
        &self,
        ideal: &[Factor<'a>],
        remaining: u128,
        found: &mut dyn FnMut(&[Factor<'a>]),
    ) {
        let is_representative =
            || (0..ideal.len()).all(|i| self.may_precede(ideal[..i].last(), ideal.get(i)));
        if (!self.filter.representatives || is_representative())
            && self.keeps(ideal, remaining)
            && !(self.filter.maximal && self.has_multiple(ideal, remaining))
        {
            found(ideal);
        }
    }

    /// Whether a representative needs the place before this one. Places that are alike are
    /// interchangeable, unless their prime is exceptional.
    #[inline]
    fn needs_predecessor(&self, place: &Place) -> bool {
        self.filter.representatives
            && place.index_among_alike() > 0
            && place.p.to_u64().is_some_and(|p| !self.condition.field.is_exceptional(p))
    }

    /// A representative uses the first of the interchangeable places, with exponents that ascend.
    #[inline]
    fn may_precede(&self, earlier: Option<&Factor>, later: Option<&Factor>) -> bool {
        let Some(later) = later.filter(|later| self.needs_predecessor(later.place)) else {
            return true;
        };
        earlier.is_some_and(|&Factor { place, exponent }| {
            (&place.q, place.splitting) == (&later.place.q, later.place.splitting)
                && place.index_among_alike() + 1 == later.place.index_among_alike()
                && exponent <= later.exponent
        })
    }

    /// Whether the ideal is in the list, maximality aside.
    pub(super) fn keeps(&self, ideal: &[Factor], remaining: u128) -> bool {
        self.condition.admits(ideal, remaining)
            && (!self.filter.saturated
                || factors::is_saturated(ideal, self.condition.field.global()))
    }

    pub fn for_each_in(
        &self,
        part: &ListingPart,
        control: &Control,
        found: &mut dyn FnMut(&[Factor]),
    ) -> Result<()> {
        let large = self.large_places(part, control)?;
        self.visit(part, &large, &mut |ideal| found(ideal));
        control.check()
    }

    pub fn ideals_in(&self, part: &ListingPart, control: &Control) -> Result<Vec<Ideal>> {
        let (mut ideals, global) = (Vec::new(), self.condition.field.global());
        self.for_each_in(part, control, &mut |ideal| ideals.push(Ideal::in_order(ideal, global)))?;
        Ok(ideals)
    }

    /// All the ideals, for a listing that is known to be short.
    pub fn ideals(&self, control: &Control) -> Result<Vec<Ideal>> {
        let mut ideals = Vec::new();
        for part in Self::parts(self) {
            ideals.extend(self.ideals_in(&part, control)?);
        }
        Ok(ideals)
    }
}

impl Cursor {
    fn next(&mut self, listing: &Listing) -> Option<ListingPart> {
        let condition = &listing.condition;
        loop {
            match self.stack.pop()? {
                ListingPart::Large(primes) if primes.is_empty() => {}
                ListingPart::Large(Range { start, end }) => {
                    // About one number in 16 is prime, and each place over p leaves budget / p.
                    let width =
                        (16 * self.size * u128::from(start) / condition.budget).clamp(16, 1 << 17);
                    let middle = end.min(start + width as u64);
                    self.stack.push(ListingPart::Large(middle..end));
                    return Some(ListingPart::Large(start..middle));
                }
                ListingPart::Small { chosen, remaining, next, with_none } => {
                    let places = &listing.table[next.clone()];
                    let places =
                        &places[..places.partition_point(|place| !place.is_past(remaining))];
                    let mut load = 0;
                    let fits = |place: &&Place| {
                        let exponents = condition.exponents(place, remaining);
                        load += exponents.map(|(_, left)| left).sum::<u128>();
                        load <= self.size
                    };
                    // Take either some places whose subtrees are small together, or one to be cut
                    // up.
                    let middle = next.start + places.iter().take_while(fits).count();
                    let rest = middle.max(next.start + 1)..next.start + places.len();
                    if !rest.is_empty() {
                        self.stack.push(ListingPart::Small {
                            chosen: chosen.clone(),
                            remaining,
                            next: rest,
                            with_none: false,
                        });
                    }
                    if let Some(place) = places.first().filter(|_| middle == next.start) {
                        let allowed = condition
                            .exponents(place, remaining)
                            .filter(|&(a, _)| listing.filter.allows(place, a));
                        self.stack.extend(allowed.map(|(a, remaining)| {
                            let chosen = [&chosen[..], &[(middle, a)]].concat();
                            let next = 0..middle;
                            ListingPart::Small { chosen, remaining, next, with_none: true }
                        }));
                    }
                    if with_none || middle > next.start {
                        let next = next.start..middle;
                        return Some(ListingPart::Small { chosen, remaining, next, with_none });
                    }
                }
            }
        }
    }
}
