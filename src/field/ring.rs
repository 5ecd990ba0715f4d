//! The second layer of a field: its arithmetic, with the ring of integers and the automorphisms.
//!
//! Class fields, generators and the rungs over k need this much. They need no class number but h0.

use super::{
    arithmetic::Arithmetic,
    dedekind::{self, AlikePlaces},
    options::Options,
    record::{ExceptionalPlace, Integers, PrimeAction, Symmetry},
    splitting::SplittingLaw,
};
use crate::{
    gp::Pari,
    ideal::Place,
    run::Stage,
    support::{Dependencies, Result},
};
use itertools::Itertools;
use num_bigint::BigUint;
use std::sync::OnceLock;

#[derive(Debug)]
pub(crate) struct Ring {
    pub arithmetic: Arithmetic,
    pub integers: Integers,
    symmetry: OnceLock<Symmetry>,
}

/// Some places that Aut(E) permutes, with its action on their primes.
pub(crate) struct PermutedPlaces {
    pub places: Vec<Place>,
    pub primes: Vec<PrimeAction>,
}

pub(crate) fn symmetry_from_gp(integers: &Integers, pari: &Pari) -> Result<Symmetry> {
    let places = integers.places.iter().map(|v| format!("[{}, {}]", v.p, v.uniformiser)).join(", ");
    pari.call(&format!("symmetry({}, [{places}])", integers.polynomial))
}

impl Ring {
    pub(super) fn new(
        integers: Integers,
        h0: BigUint,
        w: u32,
        depends_on: Dependencies,
        symmetry: Option<Symmetry>,
    ) -> Self {
        let place = |v: &ExceptionalPlace| {
            Place::new(v.p.clone(), v.residue_degree, v.ramification_index, v.splitting)
        };
        let places = Place::numbered(integers.places.iter().map(place).collect());
        let (degree, discriminant) = (integers.polynomial.degree(), integers.discriminant.clone());
        let law = SplittingLaw::new(&integers, w);
        let arithmetic = Arithmetic::new(degree, discriminant, h0, w, depends_on, law, places);
        Self { arithmetic, integers, symmetry: symmetry.map(OnceLock::from).unwrap_or_default() }
    }

    /// Aut(E). Only a field that is neither quadratic nor in the catalogue needs gp for it, once.
    pub fn symmetry(&self, options: &Options) -> Result<&Symmetry> {
        if let Some(known) = self.symmetry.get() {
            return Ok(known);
        }
        options.handle().begin(Stage::Field)?;
        let found = symmetry_from_gp(&self.integers, &options.pari)?;
        Ok(self.symmetry.get_or_init(|| found))
    }

    /// The places with the norm and splitting of a non-exceptional place, as Aut(E) permutes them.
    pub fn permuted_regular_places(&self, symmetry: &Symmetry, like: &Place) -> PermutedPlaces {
        let AlikePlaces { p, factors } = AlikePlaces::new(&self.integers, like);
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
