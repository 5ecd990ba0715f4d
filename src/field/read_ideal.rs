//! Reading ideals as they are printed (`r2^3*s101_2`, `[10, 5*a + 5]`), and rational integers.

use super::{CmField, factoring, generators::ROOT};
use crate::{
    arith::prime_power,
    ideal::{Factor, Ideal, Place},
    spelling::{
        number,
        pair::{self, Pair},
    },
    support::{Error, Limit, Result, excerpt},
};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

impl CmField {
    /// Reads an ideal: a rational integer, a product of places as [`Ideal`] prints it, or two
    /// generators `[m, α]`, with α in terms of a root `a` of [`polynomial`](Self::polynomial).
    ///
    /// # Errors
    ///
    /// If the text cannot be read, names a place that this field does not have, or gives an ideal
    /// that is not invariant under conjugation.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.ideal("6")?.to_string(), "r2^2*i3");
    /// assert_eq!(field.ideal("[10, 5*a + 5]")?.to_string(), "r2*s5");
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
        if ideal != read(right, field)? {
            return Err(Error::invalid("the two sides are different ideals"));
        }
        return Ok(ideal);
    }
    let lower = text.to_lowercase();
    let terms = match pair::read(text) {
        Some(pair) => vec![read_pair(&pair?, field)?],
        None if lower.contains(['r', 's', 'i']) => {
            lower.split('*').map(|term| read_term(term.trim(), field)).collect::<Result<_>>()?
        }
        None => vec![read_term(lower.trim(), field)?],
    };
    let (mut exponents, mut bits) = (BTreeMap::<Place, u32>::new(), 0);
    for (place, exponent) in terms.into_iter().flatten() {
        bits += (place.q.bits() - 1) * u64::from(place.norm_exponent(exponent));
        Limit::IdealBits.check(bits)?;
        *exponents.entry(place).or_default() += exponent;
    }
    let factors: Vec<Factor> =
        exponents.iter().map(|(place, &exponent)| Factor { place, exponent }).collect();
    Ok(Ideal::new(&factors, field.arithmetic().global()))
}

fn read_pair(pair: &Pair, field: &CmField) -> Result<Vec<(Place, u32)>> {
    // Another letter suggests the root of another polynomial: the one that was typed.
    if let Some(letter) = pair.letter.as_ref().filter(|letter| !letter.chars().eq([ROOT])) {
        let polynomial = field.integers().polynomial.in_variable(ROOT);
        return Err(Error::invalid(format!(
            "in [m, α], write α in terms of {ROOT}, where {polynomial} = 0, and not of {letter}"
        )));
    }
    factoring::of_pair(&pair.integer, &pair.element, field)
}

fn read_term(term: &str, field: &CmField) -> Result<Vec<(Place, u32)>> {
    let unreadable = || {
        Error::invalid(format!(
            "cannot read `{}` in an ideal: give a positive integer such as 10, or an ideal as `ideals` prints it, such as r2^2*s5 or [10, 5*a + 5]",
            excerpt(term)
        ))
    };
    let keep_limit = |error| if matches!(error, Error::Limit(_)) { error } else { unreadable() };
    let Some(rest) = term.strip_prefix(['r', 's', 'i']) else {
        let n = number::positive(term, Limit::Prime).map_err(keep_limit)?;
        let over = |(k, places): (u32, Vec<Place>)| {
            places.into_iter().map(move |place| (place.clone(), k * place.ramification_index))
        };
        return Ok(factoring::of_integer(&n.into(), field)?.into_iter().flat_map(over).collect());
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
            field.arithmetic().exceptional_places().iter().filter(|v| v.p == p).cloned().collect();
        if !exceptional.is_empty() {
            return Ok(exceptional);
        }
        Limit::Prime.check(&p)?;
        let prime = p.to_u64().and_then(prime_power);
        return Ok(prime.map_or_else(Vec::new, |(p, _)| field.arithmetic().places_over(p, None)));
    }
    Ok(Vec::new())
}
