//! The parts of a question as people type them, for the command, the Python package and the page.

use crate::{
    field::Options,
    rungs::{CmOrder, base::count_degrees, cm_order::Supposed},
    spelling::{self, number},
    support::{Error, Limit, Reading, Result},
};
use num_bigint::BigInt;
use num_traits::Signed;
use std::ops::RangeInclusive;

/// The spelling of the field and the order that a user means. A discriminant names both.
///
/// # Errors
///
/// If no field is named, or if under [`Reading::Order`] an integer is no discriminant.
pub fn field_and_order(
    text: Option<&str>,
    order: CmOrder,
    options: &Options,
) -> Result<(String, CmOrder)> {
    // As a name, the field draws no warning that an integer was not read as an order.
    let name = |d: &BigInt| format!("Q(sqrt({d}))");
    match (text, order.0, text.and_then(spelling::integer)) {
        (_, Supposed::Maximal, Some(n)) if options.reading == Some(Reading::Order) => {
            Ok((name(&-n.abs()), CmOrder::of_size(&n)?))
        }
        (_, Supposed::Discriminant(_), Some(n)) if n.is_negative() => Ok((name(&n), order)),
        (Some(text), ..) => Ok((text.into(), order)),
        (None, Supposed::Discriminant(d), _) => Ok((name(&d.into()), order)),
        (None, ..) => Err(Error::invalid(
            "no field is given, and only the discriminant of an order can stand for one",
        )),
    }
}

/// Reads one degree, or a range `A..B` that includes both ends.
///
/// # Errors
///
/// Unless the range has from 1 to 10^6 whole numbers, each from 1 to 10^30.
///
/// ```
/// assert_eq!(k3brauer::read_degrees("2..1e3")?, 2..=1000);
/// assert!(k3brauer::read_degrees("2-5").unwrap_err().to_string().contains("2..5"));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn read_degrees(text: &str) -> Result<RangeInclusive<u128>> {
    range(text, Limit::Degree, Limit::Degrees)
}

pub(crate) fn range(text: &str, largest: Limit, how_many: Limit) -> Result<RangeInclusive<u128>> {
    let advice = |range| Error::invalid(format!("a range is written {range}"));
    let range =
        number::range(text, largest).map_err(|error| meant_range(text).map_or(error, advice))?;
    count_degrees(&range, how_many).map(|_| range)
}

/// The range that a mistyped one means: `1..5` for `1-5`, `1:5` and the like.
fn meant_range(text: &str) -> Option<String> {
    ["...", "…", "--", "-", "–", "—", ":", "to", "~"].into_iter().find_map(|between| {
        let (first, last) = text.split_once(between)?;
        let range = format!("{}..{}", first.trim(), last.trim());
        number::range(&range, Limit::Degree).is_ok_and(|range| !range.is_empty()).then_some(range)
    })
}
