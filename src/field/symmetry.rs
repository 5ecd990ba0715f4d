//! Aut(E), and how it permutes the primes of E.

use super::{
    CmField,
    dedekind::{self, AlikePlaces},
    options::Options,
    quadratic,
    record::{PrimeAction, Record, Symmetry},
};
use crate::{gp::Pari, ideal::Place, run::Stage, support::Result};
use itertools::Itertools;

/// Some places that Aut(E) permutes, with its action on their primes.
pub(crate) struct PermutedPlaces {
    pub places: Vec<Place>,
    pub primes: Vec<PrimeAction>,
}

pub(crate) fn from_gp(record: &Record, pari: &Pari) -> Result<Symmetry> {
    let places = record.places.iter().map(|v| format!("[{}, {}]", v.p, v.uniformiser)).join(", ");
    pari.call(&format!("symmetry({}, [{places}])", record.polynomial))
}

impl CmField {
    /// Only a field that is neither quadratic nor in the catalogue needs gp for this, and only once.
    pub(crate) fn symmetry(&self, options: &Options) -> Result<&Symmetry> {
        let record = self.record();
        if let Some(known) = record.symmetry.as_ref().or(self.0.symmetry.get()) {
            return Ok(known);
        }
        let found = match quadratic::symmetry(record) {
            Some(native) => native,
            None => {
                options.handle().begin(Stage::Field)?;
                from_gp(record, &options.pari)?
            }
        };
        Ok(self.0.symmetry.get_or_init(|| found))
    }

    /// The places that are like one which is not exceptional.
    pub(crate) fn permuted_regular_places(
        &self,
        symmetry: &Symmetry,
        like: &Place,
    ) -> PermutedPlaces {
        let AlikePlaces { p, factors } = AlikePlaces::new(self.record(), like);
        let automorphisms = symmetry.automorphisms.iter().map(|s| s.modulo(p)).collect_vec();
        let (primes, per_place) = (factors.concat(), factors[0].len());
        let action = |(i, prime): (usize, &Vec<u64>)| {
            let image = |s: &Vec<u64>| {
                dedekind::image(p, prime, s, &primes).expect("an automorphism keeps a prime's kind")
            };
            let images = automorphisms.iter().map(image).collect();
            PrimeAction { place: i / per_place, images, inertia: vec![0], wild: None }
        };
        let place = |ordinal| Place { ordinal: like.ordinal.and(Some(ordinal)), ..like.clone() };
        PermutedPlaces {
            places: (1..=factors.len() as u32).map(place).collect(),
            primes: primes.iter().enumerate().map(action).collect(),
        }
    }
}
