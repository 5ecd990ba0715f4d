//! Integers as spreadsheets and people write them.

use crate::{arith::squarefree_part, spelling::printed::without_math_mode};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;

/// The discriminant of Q(ζ₅), which is the least of any quartic CM field.
const LEAST_QUARTIC_DISCRIMINANT: u64 = 125;

/// Splits a numeral into whether it is negative, and its digits with any marks among them.
pub(super) fn split(text: &str) -> Option<(bool, &str)> {
    let text = without_math_mode(text).trim();
    let unsigned = text.strip_prefix(['-', '−', '–']);
    let body = unsigned.or(text.strip_prefix('+')).unwrap_or(text);
    let (mantissa, exponent) = body.split_once(['e', 'E']).unwrap_or((body, "0"));
    let decimal_marks = if mantissa.len() < body.len() { ['.', ','] } else { ['.'; 2] };
    let is_plain = mantissa
        .split_once(decimal_marks)
        .map_or(is_digits(mantissa), |(a, b)| is_digits(a) && is_digits(b));
    let is_number =
        (is_plain && is_digits(exponent.trim_start_matches('+'))) || is_grouped(body, ',');
    is_number.then_some((unsigned.is_some(), body))
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_three_digits(text: &str) -> bool {
    text.len() == 3 && is_digits(text)
}

/// Whether the text starts with three digits, as the second half of 1,555 does.
pub(super) fn starts_with_group(text: &str) -> bool {
    text.split(char::is_whitespace).next().is_some_and(is_three_digits)
}

/// Whether two cells could be one number, such as -1,555, that was cut at its comma.
pub(super) fn may_be_one_number(first: &str, second: &str) -> bool {
    starts_with_group(second) && split(first).is_some_and(|(_, digits)| digits.len() <= 3)
}

fn is_grouped(body: &str, mark: char) -> bool {
    body.split_once(mark).is_some_and(|(first, rest)| {
        is_digits(first) && first.len() <= 3 && rest.split(mark).all(is_three_digits)
    })
}

/// Rewrites a numeral in plain digits, or says why they are in doubt. Other cells are unchanged.
pub(super) fn plain(cell: &str) -> Result<Cow<'_, str>, &'static str> {
    let Some((negative, body)) = split(cell) else { return Ok(cell.into()) };
    let signed = |digits: String| Ok(if negative { format!("-{digits}") } else { digits }.into());
    if is_grouped(body, ',') {
        return signed(body.replace(',', ""));
    }
    if is_grouped(body, '.') {
        return Err("this point may mark thousands or decimals: write the integer in plain digits");
    }
    let Some((mantissa, exponent)) = body.split_once(['e', 'E']) else { return Ok(cell.into()) };
    let (whole, decimals) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let places = exponent.parse().ok().and_then(|places| decimals.split_at_checked(places));
    match places {
        Some((digits, rest)) if exponent.starts_with('+') && rest.bytes().all(|b| b == b'0') => {
            signed(format!("{whole}{digits}"))
        }
        None if !decimals.is_empty() || exponent.starts_with('+') => {
            Err("a spreadsheet may have rounded this number: save it with all its digits")
        }
        _ => Ok(cell.into()),
    }
}

/// Whether d can be the discriminant of a CM field of degree above 2. The square of the
/// discriminant of the real subfield would divide d.
pub(super) fn may_be_of_higher_degree(d: &BigInt) -> bool {
    // A totally real field of degree above 1 has discriminant ≥ 5, and ≥ 49 if the degree is odd.
    let least: u64 = if d.is_negative() { 49 } else { 5 };
    let may_be = |n| n >= LEAST_QUARTIC_DISCRIMINANT && n / squarefree_part(n) >= least * least;
    d.magnitude().to_u64().is_none_or(may_be)
}
