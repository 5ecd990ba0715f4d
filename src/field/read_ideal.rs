//! Ideals as they are printed (`r2^3*s101_2`), and rational integers.

use super::CmField;
use crate::{
    Ideal,
    arith::integer::factor,
    error::{Error, Result, excerpt},
    ideal::{factors::Factor, place::Place},
    input::number,
    limits::Limit,
};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

impl CmField {
    /// Reads an ideal: a rational integer, or a product of places as [`Ideal`] prints it.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or names a place that this field does not have.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.ideal("6")?.to_string(), "r2^2*i3");
    /// assert!(field.ideal("s3").is_err());
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn ideal(&self, text: &str) -> Result<Ideal> {
        read(text, self)
    }
}

fn read(text: &str, field: &CmField) -> Result<Ideal> {
    Limit::Text.check(text.len())?;
    // The ladder prints `r2^2*s5 = (10)`; both sides must then agree.
    if let Some((left, right)) = text.split_once('=').filter(|(_, right)| !right.contains('=')) {
        let ideal = read(left, field)?;
        let agree = ideal == read(right, field)?;
        return if agree {
            Ok(ideal)
        } else {
            Err(Error::invalid("the two sides are different ideals"))
        };
    }
    let text = text.to_lowercase();
    let terms: Vec<&str> =
        if text.contains(['r', 's', 'i']) { text.split('*').collect() } else { vec![&text] };
    let (mut exponents, mut bits) = (BTreeMap::<Place, u32>::new(), 0);
    for term in terms {
        for (place, exponent) in read_term(term.trim(), field)? {
            bits += (place.q.bits() - 1) * u64::from(place.norm_exponent(exponent));
            Limit::IdealBits.check(bits)?;
            *exponents.entry(place).or_default() += exponent;
        }
    }
    let factors: Vec<Factor> =
        exponents.iter().map(|(place, &exponent)| Factor { place, exponent }).collect();
    Ok(Ideal::new(&factors, field.global()))
}

fn read_term(term: &str, field: &CmField) -> Result<Vec<(Place, u32)>> {
    let unreadable = || {
        Error::invalid(format!(
            "cannot read `{}` in an ideal: give a positive integer such as 10, or places as `ideals` prints them, such as r2^2*s5",
            excerpt(term)
        ))
    };
    let keep_limit = |error| if matches!(error, Error::Limit(_)) { error } else { unreadable() };
    let Some(rest) = term.strip_prefix(['r', 's', 'i']) else {
        let n = number::positive(term, Limit::Prime).map_err(keep_limit)?;
        let over = |(p, k): (u64, u32)| {
            field.places_over(p, None).into_iter().map(move |v| (k * v.ramification_index, v))
        };
        return Ok(factor(n as u64)
            .flat_map(over)
            .map(|(exponent, place)| (place, exponent))
            .collect());
    };
    let exponent = match rest.split_once('^') {
        Some((_, exponent)) => {
            number::positive(exponent, Limit::IdealBits).map_err(keep_limit)? as u32
        }
        None => 1,
    };
    let label = term.split('^').next().unwrap_or(term).trim_end();
    let digits = label[1..].split('_').next().unwrap_or_default();
    Limit::NumberBits.check(3 * digits.len())?;
    let candidates = places_beside(&digits.parse().map_err(|_| unreadable())?, field)?;
    if let Some(place) = candidates.iter().find(|place| place.to_string() == label) {
        return Ok(vec![(place.clone(), exponent)]);
    }
    let known: Vec<String> = candidates.iter().map(Place::to_string).collect();
    let hint = if known.is_empty() {
        "a place's number is a prime power".into()
    } else {
        format!("over that prime it has {}", known.join(", "))
    };
    Err(Error::invalid(format!("{field} has no place {}: {hint}", excerpt(label))))
}

/// The places over the prime of which q is a power, if it is one.
fn places_beside(q: &BigUint, field: &CmField) -> Result<Vec<Place>> {
    for f in (1..=field.degree() as u32 / 2).rev() {
        let p = q.nth_root(f);
        if &p.pow(f) != q {
            continue;
        }
        let exceptional: Vec<Place> =
            field.exceptional_places().iter().filter(|v| v.p == p).cloned().collect();
        if !exceptional.is_empty() {
            return Ok(exceptional);
        }
        Limit::Prime.check(&p)?;
        let primes: Vec<_> = p.to_u64().filter(|&p| p > 1).into_iter().flat_map(factor).collect();
        return Ok(if let [(p, _)] = primes[..] { field.places_over(p, None) } else { Vec::new() });
    }
    Ok(Vec::new())
}
