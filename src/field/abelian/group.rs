//! Finite groups of characters.

use super::character::Character;

/// A group, as the list of its members. The members of each group that it grew from come first.
#[derive(Clone, Debug)]
pub(super) struct CharacterGroup(Vec<Character>);

impl CharacterGroup {
    pub fn trivial() -> Self {
        Self(vec![Character::default()])
    }

    pub fn cyclic(generator: &Character) -> Self {
        Self((0..generator.order()).map(|j| generator.power(j)).collect())
    }

    pub fn members(&self) -> &[Character] {
        &self.0
    }

    pub fn order(&self) -> usize {
        self.0.len()
    }

    pub fn odd(&self) -> impl Iterator<Item = &Character> + Clone {
        self.0.iter().filter(|member| member.is_odd())
    }

    /// The group with one more generator; `None` if its order passes `most` or a member is refused.
    pub fn adjoin(
        &self,
        generator: &Character,
        most: usize,
        admits: impl Fn(&Character) -> bool,
    ) -> Option<Self> {
        let (mut new, mut power) = (Vec::new(), generator.clone());
        while !self.0.contains(&power) {
            if new.len() + 2 * self.order() > most {
                return None;
            }
            for member in &self.0 {
                new.push(Some(member.times(&power)).filter(&admits)?);
            }
            power = power.times(generator);
        }
        new.splice(..0, self.0.iter().cloned());
        Some(Self(new))
    }
}
