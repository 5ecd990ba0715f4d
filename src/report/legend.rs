//! What the symbols mean, for a reader who knows only the abstract of Monnet's paper.

use crate::{
    field::CmField,
    ideal::{Ideal, Place, Splitting},
};
use itertools::Itertools;

/// The legend of a list, whose places are not yet known when the legend is made.
pub(super) const ANY_PLACES: &str = "In an ideal, r, s and i mark a ramified prime, a split pair \
                                     and an inert prime, with the norm of the prime below it in the real subfield.";

pub(super) fn symbols(field: &CmField) -> String {
    let square = field.arithmetic().m_squared();
    let root = num_rational::Ratio::new(square.numer().sqrt(), square.denom().sqrt());
    let m = if &root * &root == square { root.to_string() } else { format!("sqrt({square})") };
    format!(
        "G_I is the K3 class group modulo an ideal I, and M_E = {m} is a constant of E: \
         see Monnet, arXiv:2502.08723."
    )
}

pub(super) fn of_list(field: &CmField) -> String {
    format!("{} {ANY_PLACES}", symbols(field))
}

/// Spells out the first place of each kind that divides one of the ideals.
pub(super) fn places<'a>(ideals: impl IntoIterator<Item = &'a Ideal>) -> Option<String> {
    let places = ideals.into_iter().flat_map(Ideal::factors).map(|factor| factor.place);
    let first = places.sorted().unique_by(|place| place.splitting.letter());
    let described = first.map(describe).join("; ");
    (!described.is_empty()).then(|| format!("In E, {described}."))
}

fn describe(place: &Place) -> String {
    let q = &place.q;
    match place.splitting {
        Splitting::Ramified { .. } => format!("{place} is a ramified prime of norm {q}"),
        Splitting::Split => format!("{place} is a split pair, each of norm {q}"),
        Splitting::Inert => format!("{place} is an inert prime of norm {}", q * q),
    }
}
