//! The fields of a complete list, as composita of its cyclic ones.
//!
//! The odd characters generate a field's group. Each step adjoins the earliest cyclic subfield that
//! is still missing, so a field is reached once, through CM subfields (docs/proofs/abelian.md).

use super::{allowed::Wanted, cyclic};
use crate::{
    field::{
        abelian::{
            bernoulli::LValues, character::Character, field::Abelian, group::CharacterGroup,
        },
        quadratic,
    },
    run::{Control, Stage, parallel},
    support::Result,
};
use itertools::Itertools;
use std::{collections::HashMap, ops::RangeInclusive};

/// A cyclic field that can be a subfield of a wanted field.
struct Cyclic {
    generator: Character,
    h0: u64,
    quadratic: Option<Quadratic>,
}

/// The data of a quadratic field that bound the h0 of a biquadratic field from below.
struct Quadratic {
    /// 6·L(0, χ) = 6·h0·2^t / w.
    l_value: u64,
    primes: Vec<u64>,
}

struct Composer<'a> {
    wanted: Wanted,
    /// The allowed cyclic fields, by descending degree.
    cyclic: Vec<Cyclic>,
    /// The index of the field of each odd character.
    indices: HashMap<Character, usize>,
    values: LValues,
    control: &'a Control,
}

/// Every field with h0 ≤ `largest_h0` and its degree in the range, in order.
pub(crate) fn fields(
    largest_h0: u64,
    degrees: &RangeInclusive<usize>,
    control: &Control,
) -> Result<Vec<Abelian>> {
    let composer = Composer::new(Wanted { largest_h0, largest_degree: *degrees.end() }, control)?;
    let (total, mut fields) = (composer.cyclic.len(), Vec::new());
    let work = |first: usize| {
        let (Cyclic { generator, h0, .. }, mut found) = (&composer.cyclic[first], Vec::new());
        let field = Abelian::new(CharacterGroup::cyclic(generator));
        // A power of the generator has a smaller order, and so comes later.
        let mut later = (first + 1..total).filter(|&other| composer.may_go_together(first, other));
        composer.grow(field, *h0, &mut later, &mut found).map(|()| (first, found))
    };
    parallel::in_order(control, 0..total, 64, work, |(first, found)| {
        fields.extend(found.into_iter().filter(|field| degrees.contains(&field.degree())));
        control.advance(Stage::Family, first as u64 + 1, total as u64)
    })?;
    Abelian::sort(&mut fields);
    Ok(fields)
}

impl<'a> Composer<'a> {
    fn new(wanted: Wanted, control: &'a Control) -> Result<Self> {
        let (mut cyclic, mut indices) = (Vec::new(), HashMap::new());
        for m in (1..=wanted.largest_degree / 2).rev().map(|n| 2 * n) {
            cyclic::allowed(m, wanted, control, |generator, h0| {
                let powers = (1..m as u32).map(|j| generator.power(j));
                let conjugates = powers.filter(|power| power.order() == m as u32);
                indices.extend(conjugates.map(|conjugate| (conjugate, cyclic.len())));
                let quadratic = (m == 2).then(|| {
                    let primes = generator.local_conductors().map(|(p, _)| p).collect_vec();
                    let w = quadratic::roots_of_unity(generator.conductor() as u64);
                    Quadratic { l_value: ((6 * h0) << primes.len()) / u64::from(w), primes }
                });
                cyclic.push(Cyclic { generator, h0, quadratic });
            })?;
        }
        Ok(Self { wanted, cyclic, indices, values: LValues::default(), control })
    }

    /// A biquadratic field has h0 ≥ L(0, χ)·L(0, χ′) / 4^k, if k primes divide both conductors.
    fn may_go_together(&self, first: usize, second: usize) -> bool {
        let (Some(a), Some(b)) = (&self.cyclic[first].quadratic, &self.cyclic[second].quadratic)
        else {
            return true;
        };
        let fits = |k: usize| a.l_value * b.l_value <= (36 * self.wanted.cap(4)) << (2 * k);
        self.wanted.largest_degree >= 4
            && fits(a.primes.len().min(b.primes.len()))
            && fits(a.primes.iter().filter(|p| b.primes.contains(p)).count())
    }

    /// Records an allowed field, and all that grow from it by the cyclic fields with these indices.
    fn grow(
        &self,
        field: Abelian,
        h0: u64,
        later: &mut dyn Iterator<Item = usize>,
        found: &mut Vec<Abelian>,
    ) -> Result<()> {
        self.control.check()?;
        if 2 * field.degree() <= self.wanted.largest_degree {
            // A cyclic field that cannot join this field cannot join a larger one either.
            let joined: Vec<_> =
                later.map(|index| self.join(&field, index)).flatten_ok().try_collect()?;
            let joining = joined.iter().map(|&(index, ..)| index).collect_vec();
            for (i, (index, larger, h0)) in joined.into_iter().enumerate() {
                let new = &larger.group.members()[field.degree()..];
                if new.iter().filter_map(|chi| self.indices.get(chi)).all(|&other| other >= index) {
                    self.grow(larger, h0, &mut joining[i + 1..].iter().copied(), found)?;
                }
            }
        }
        found.extend((h0 <= self.wanted.largest_h0).then_some(field));
        Ok(())
    }

    /// The index, the compositum and its h0, if the compositum is a larger field and is allowed.
    fn join(&self, field: &Abelian, index: usize) -> Result<Option<(usize, Abelian, u64)>> {
        let admits = |new: &Character| !new.is_odd() || self.indices.contains_key(new);
        let group =
            field.group.adjoin(&self.cyclic[index].generator, self.wanted.largest_degree, admits);
        let Some(larger) = group.filter(|group| group.order() > field.degree()).map(Abelian::new)
        else {
            return Ok(None);
        };
        Ok(self.wanted.allows(&larger, &self.values)?.map(|h0| (index, larger, h0)))
    }
}
