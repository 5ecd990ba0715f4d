//! Every imaginary abelian field of one conductor.
//!
//! The characters modulo f are a product of cyclic groups, which are taken one at a time. By
//! Goursat's lemma, a subgroup of A × C is given by its image Y in A, its intersection K with C,
//! and a homomorphism from Y to C/K. So each group is met once.

use super::{
    character::{Character, Generator, TURN},
    field::Abelian,
    group::CharacterGroup,
};
use crate::{
    arith::{euler_phi, factor},
    run::Control,
    support::Result,
};
use itertools::Itertools;
use num_integer::Integer;
use std::ops::RangeInclusive;

/// The components at one generator, of the characters modulo f.
struct Cyclic {
    generator: Generator,
    order: u32,
    /// The conductor that some component must have, if this generator has to supply a factor of f.
    conductor: Option<u64>,
}

/// Generators of a group, each with the order of the group that it and those before it generate.
type Chain = [(Character, usize)];

struct Lister<'a, Found> {
    degrees: &'a RangeInclusive<usize>,
    control: &'a Control,
    found: Found,
}

/// The fields of this conductor whose degree is in the range, in order.
pub(crate) fn of_conductor(
    conductor: u64,
    degrees: &RangeInclusive<usize>,
    control: &Control,
) -> Result<Vec<Abelian>> {
    let mut fields = Vec::new();
    for_each_group(conductor, degrees, control, |group| fields.push(Abelian::new(group.clone())))?;
    Abelian::sort(&mut fields);
    Ok(fields)
}

pub(crate) fn count(
    conductor: u64,
    degrees: &RangeInclusive<usize>,
    control: &Control,
) -> Result<u64> {
    let mut count = 0;
    for_each_group(conductor, degrees, control, |_| count += 1)?;
    Ok(count)
}

fn for_each_group(
    conductor: u64,
    degrees: &RangeInclusive<usize>,
    control: &Control,
    found: impl FnMut(&CharacterGroup),
) -> Result<()> {
    Lister { degrees, control, found }.extend(&CharacterGroup::trivial(), &[], &factors(conductor))
}

fn factors(conductor: u64) -> Vec<Cyclic> {
    let cyclic = |(p, k): (u64, u32)| {
        let power = p.pow(k);
        Generator::at(p).into_iter().map(move |generator| {
            let (order, reaches) = match generator {
                Generator::MinusOne => (2, k <= 2),
                Generator::Five => (power.div_ceil(4), k > 2),
                Generator::Root { .. } => (euler_phi(power), true),
            };
            let order = order.gcd(&TURN.into()) as u32;
            Cyclic { generator, order, conductor: reaches.then_some(power) }
        })
    };
    factor(conductor).flat_map(cyclic).collect()
}

impl<Found: FnMut(&CharacterGroup)> Lister<'_, Found> {
    /// Finds the groups whose image, without these factors, is `image`.
    fn extend(&mut self, image: &CharacterGroup, chain: &Chain, factors: &[Cyclic]) -> Result<()> {
        let Some(Cyclic { generator, order, .. }) = factors.first() else {
            if self.degrees.contains(&image.order()) && image.odd().next().is_some() {
                (self.found)(image);
            }
            return self.control.check();
        };
        // An imaginary field has even degree.
        let fits = |k: &u32| (*k as usize * image.order()).lcm(&2) <= *self.degrees.end();
        for k in (1..=*self.degrees.end() as u32).filter(fits).filter(|k| order % k == 0) {
            let kernel = Character::new([(*generator, TURN / k)]);
            let step = TURN / order.gcd(&(k * image.order() as u32));
            let values = (0..TURN / k).step_by(step as usize).collect_vec();
            let group = CharacterGroup::cyclic(&kernel);
            let mut lifted = Vec::from_iter((k > 1).then_some((kernel, k as usize)));
            self.lift(&group, &mut lifted, chain, (k as usize, &values), factors)?;
        }
        Ok(())
    }

    /// Gives each generator in `rest` one of these values, in each way that keeps the kernel.
    fn lift(
        &mut self,
        group: &CharacterGroup,
        lifted: &mut Vec<(Character, usize)>,
        rest: &Chain,
        (kernel, values): (usize, &[u32]),
        factors: &[Cyclic],
    ) -> Result<()> {
        let Cyclic { generator, conductor, .. } = factors[0];
        let Some(((next, order), rest)) = rest.split_first() else {
            let reaches = |conductor| {
                let mut components = lifted.iter().flat_map(|(chi, _)| chi.components());
                components.any(|c| c.generator == generator && c.conductor() == conductor)
            };
            if conductor.is_none_or(reaches) {
                self.extend(group, lifted, &factors[1..])?;
            }
            return Ok(());
        };
        for &value in values {
            let character = next.times(&Character::new([(generator, value)]));
            if let Some(larger) = group.adjoin(&character, kernel * order, |_| true) {
                lifted.push((character, larger.order()));
                self.lift(&larger, lifted, rest, (kernel, values), factors)?;
                lifted.pop();
            }
        }
        Ok(())
    }
}
