//! The search as Valloni and Monnet describe it: prime by prime, pruned by the totient bound.
//!
//! An ideal I is permissible in degree N when #G_I ≤ N. Every such ideal has
//!
//! ```text
//! φ_E(I) / φ_F(I ∩ F) ≤ N·M_E        (Monnet, Corollary 3.11)
//! ```
//!
//! The left side is a product of one totient ratio for each place. So it is enough to build every
//! ideal within that bound, and to put each to the test. The other searches give the same answers
//! far faster, and both the tests and `verify` check them against this one.

use crate::{
    field::Arithmetic,
    ideal::{Factor, Formula, Ideal, Place},
};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The totient bound N·M_E, rounded up. `None` means that it does not fit a word.
pub(crate) fn totient_bound(field: &Arithmetic, degree: u128) -> Option<u64> {
    let square = field.m_squared() * BigUint::from(degree).pow(2);
    (square.to_integer().sqrt() + 1u8).to_u64()
}

/// The ideals within a totient bound that pass a test, by increasing norm.
pub(crate) fn ideals(
    field: &Arithmetic,
    totient_bound: u64,
    passes: impl Fn(&Ideal) -> bool,
) -> Vec<Ideal> {
    // A ramified place has ratio 1 at first, whatever its norm q. Any other has at least q − 1.
    let mut places = field.ramified_places().to_vec();
    places.extend((2..=totient_bound + 1).flat_map(|q| field.unramified_of_norm(q)));

    let mut found = Vec::new();
    visit_multiples(&mut Vec::new(), &places, totient_bound.into(), &mut |factors| {
        let ideal = Ideal::new(factors, field.global());
        if passes(&ideal) {
            found.push(ideal);
        }
    });
    found.sort_by(Ideal::by_norm);
    found
}

/// Visits an ideal, and each multiple of it by these places that adds a ratio of at most `room`.
fn visit_multiples<'a>(
    ideal: &mut Vec<Factor<'a>>,
    places: &'a [Place],
    room: u128,
    visit: &mut dyn FnMut(&[Factor]),
) {
    visit(ideal);
    for (i, place) in places.iter().enumerate() {
        // The ratio never falls as the exponent rises.
        for exponent in 1.. {
            let ratio = place.cost(Formula::TotientRatio, exponent);
            let Some(ratio) = ratio.filter(|&ratio| ratio <= room) else { break };
            ideal.push(Factor { place, exponent });
            visit_multiples(ideal, &places[i + 1..], room / ratio, visit);
            ideal.pop();
        }
    }
}
