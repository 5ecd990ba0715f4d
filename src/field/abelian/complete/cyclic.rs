//! The cyclic fields of a complete list: the `candidates` whose exact h0 is small enough.

use super::{allowed::Wanted, candidates::Candidates};
use crate::{
    field::abelian::{
        bernoulli::LValues, character::Character, field::Abelian, group::CharacterGroup,
    },
    run::{Control, Stage, parallel},
    support::Result,
};
use itertools::Itertools;

const CANDIDATES_IN_TASK: usize = 64;

/// |D| and h0 for every imaginary quadratic field with h0 ≤ `largest_h0`, ascending.
pub(crate) fn quadratic(largest_h0: u64, control: &Control) -> Result<Vec<(u64, u64)>> {
    let mut sizes = Vec::new();
    allowed(2, Wanted { largest_h0, largest_degree: 2 }, control, |character, h0| {
        sizes.push((character.conductor() as u64, h0))
    })?;
    sizes.sort_unstable();
    Ok(sizes)
}

/// Gives a generator and the h0 of each cyclic field of degree m that can lie in a wanted one.
pub(super) fn allowed(
    m: usize,
    wanted: Wanted,
    control: &Control,
    mut found: impl FnMut(Character, u64),
) -> Result<()> {
    control.begin(Stage::Family)?;
    let tasks = Candidates::new(m as u32, wanted.cap(m), control)?.chunks(CANDIDATES_IN_TASK);
    let decide = |character: Character| {
        control.check()?;
        // Few L-values would be used twice, so no cache is shared.
        let h0 = wanted
            .allows(&Abelian::new(CharacterGroup::cyclic(&character)), &LValues::default())?;
        Ok(h0.map(|h0| (character, h0)))
    };
    let work = |task: Vec<Character>| {
        task.into_iter().map(decide).flatten_ok().collect::<Result<Vec<_>>>()
    };
    parallel::in_order(control, tasks.into_iter().map(Vec::from_iter), 16, work, |kept| {
        kept.into_iter().for_each(|(character, h0)| found(character, h0));
        Ok(())
    })
}
