//! The command `field`: the invariants and the small places of a CM field.

use crate::{
    field::{CmField, FieldInvariants},
    ideal::{Formula, Place, PlaceSummary},
    support::Dependencies,
};
use num_bigint::BigUint;
use serde::Serialize;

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
    let (arithmetic, ramified) = (field.arithmetic(), field.arithmetic().ramified_places());
    let by_norm = (2..).map(|q| arithmetic.unramified_of_norm(q)).filter(|some| !some.is_empty());
    let places = ramified.iter().cloned().chain(by_norm.take(NORMS).flatten());
    let describe = |place: Place| FieldPlace {
        place: PlaceSummary::new(&place),
        ramification_index: place.ramification_index,
        different_exponent: place.different_exponent(),
        local_factor: place.local_factor(Formula::Exact, 1),
    };
    FieldDescription {
        invariants: FieldInvariants::new(field),
        depends_on: field.depends_on(),
        real_polynomial: field.integers().real_polynomial.to_string(),
        ramified_primes: ramified.len(),
        places: places.map(describe).collect(),
    }
}

/// What [`field`](crate::field()) returns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FieldDescription {
    /// The numbers that describe the field, such as its class number.
    #[serde(flatten)]
    pub invariants: FieldInvariants,
    /// What the invariants rest on.
    pub depends_on: Dependencies,
    /// A polynomial that defines the real subfield F.
    pub real_polynomial: String,
    /// The number t of primes of F that ramify in E.
    pub ramified_primes: usize,
    /// The ramified places, and then those of the eight least norms.
    pub places: Vec<FieldPlace>,
}

/// A place of a [`FieldDescription`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FieldPlace {
    /// The label, norm and kind of the place.
    #[serde(flatten)]
    pub place: PlaceSummary,
    /// The ramification index e(P|p) of a prime P of E above the place.
    pub ramification_index: u32,
    /// The exponent d of the place in the discriminant of E/F, if it is ramified.
    pub different_exponent: Option<u32>,
    /// What the place contributes to #G_I at exponent 1.
    #[serde(skip)]
    pub local_factor: BigUint,
}
