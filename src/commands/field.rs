//! Describing a field.

use crate::{
    CmField, FieldDescription, FieldInvariants, FieldPlace, PlaceSummary,
    ideal::place::{Formula, Place},
};

/// The places of this many norms are given, beside the ramified ones.
const NORMS: usize = 8;

/// A field's invariants and small places.
///
/// ```
/// let found = k3brauer::field(&"Q(sqrt(-23))".parse()?);
/// assert_eq!(found.invariants.class_number, 3u32.into());
/// assert_eq!([&found.places[0].place.label, &found.places[1].place.label], ["r23", "s2"]);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn field(field: &CmField) -> FieldDescription {
    let unramified =
        (2..).map(|q| field.arithmetic().unramified_of_norm(q)).filter(|places| !places.is_empty());
    let places = field
        .arithmetic()
        .ramified_places()
        .iter()
        .cloned()
        .chain(unramified.take(NORMS).flatten());
    let describe = |place: Place| FieldPlace {
        place: PlaceSummary::new(&place),
        ramification_index: place.ramification_index,
        different_exponent: place.different_exponent(),
        local_factor: place.local_factor(Formula::Exact, 1),
    };
    FieldDescription {
        invariants: FieldInvariants::new(field),
        real_polynomial: field.record().real_polynomial.to_string(),
        ramified_primes: field.arithmetic().ramified_places().len(),
        places: places.map(describe).collect(),
    }
}
