//! The one parser for every spelling of a field.

use super::{
    Compositum,
    expression::Evaluator,
    name::{self, biquadratic, square_root},
    printed::{self, Inside},
    tokens::{SignedExponents, Token, Tokens},
};
use crate::{
    arith::{Polynomial, is_fundamental_discriminant, is_square},
    support::{Caller, Error, Limit, Reading, Result, excerpt},
};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// What kind of spelling a text is, before it is given a meaning.
#[derive(Debug)]
pub(crate) enum Spelling {
    Label(String),
    Name(Compositum),
    Polynomial(Polynomial),
    Number(BigRational),
    List(Vec<BigRational>),
}

/// What a spelling stands for.
#[derive(Debug, PartialEq)]
pub(crate) enum Spelled {
    Compositum(Compositum),
    /// An LMFDB label, which takes the catalogue to resolve.
    Label(String),
}

impl Spelled {
    /// The polynomial of a field that was spelled by just one.
    pub fn lone_polynomial(&self) -> Option<&Polynomial> {
        match self {
            Self::Compositum(typed) if typed.others.is_empty() => Some(&typed.first),
            _ => None,
        }
    }
}

/// The context that decides what an ambiguous text means, and how errors are worded.
#[derive(Clone, Copy, Default)]
pub(crate) struct Intent {
    pub reading: Option<Reading>,
    pub caller: Caller,
    /// Whether the text spells a base field, which need not be imaginary.
    pub may_be_real: bool,
}

impl Intent {
    fn ambiguous(self, readings: String) -> Error {
        let hint = if self.may_be_real { ". A real field is spelled like Q(sqrt(5))" } else { "" };
        Error::Ambiguous(readings + hint)
    }
}

pub(crate) fn read(text: &str, intent: Intent) -> Result<Spelled> {
    interpret(parse(text)?, intent)
}

/// The integer that a text spells, if that is all that it is.
pub(crate) fn integer(text: &str) -> Option<BigInt> {
    // A long list has many polynomials, which need not be parsed for this.
    let may_be = !text.contains(['[', 'x']) || text.contains('=');
    let Some(Ok(Spelling::Number(number))) = may_be.then(|| parse(text)) else { return None };
    number.is_integer().then(|| number.to_integer())
}

/// The discriminant of an order that is not maximal, if the text is one and is read as its field.
pub(crate) fn smaller_order(text: &str, reading: Option<Reading>) -> Option<BigInt> {
    let d = match (integer(text)?, reading) {
        (_, Some(Reading::Order)) => return None,
        (n, Some(Reading::Discriminant)) => -n.abs(),
        (n, _) => n,
    };
    let size = u64::try_from(-&d).ok().filter(|size| *size > 0 && matches!(size % 4, 0 | 3));
    size.and(Some(d)).filter(|d| !is_fundamental_discriminant(d))
}

pub(crate) fn interpret(spelling: Spelling, intent: Intent) -> Result<Spelled> {
    Ok(Spelled::Compositum(match spelling {
        Spelling::Label(label) => return Ok(Spelled::Label(label)),
        Spelling::Name(compositum) => compositum,
        Spelling::Polynomial(f) if f.degree() == 0 => return Err(constant_polynomial()),
        Spelling::Polynomial(polynomial) => polynomial.into(),
        Spelling::Number(number) => from_number(&number, intent)?.into(),
        Spelling::List(list) => from_list(&list, intent)?.into(),
    }))
}

pub(crate) fn parse(text: &str) -> Result<Spelling> {
    Limit::Text.check(text.len())?;
    let (inside, inner) = printed::unwrap(text)?;
    let spelling = parse_bare(inner).map_err(|error| match error {
        Error::Syntax { position, problem } => {
            let before = inner.as_ptr().addr() - text.as_ptr().addr();
            Error::syntax(position + text[..before].chars().count(), problem)
        }
        _ => error,
    })?;
    Ok(match (inside, spelling) {
        (Inside::Spelling, spelling) => spelling,
        (Inside::Radicand, Spelling::Number(d)) => {
            Spelling::Name(square_root(&(d.numer() * d.denom())).into())
        }
        (Inside::Conductor, Spelling::Number(n)) if n.is_integer() && !n.is_negative() => {
            Spelling::Name(name::cyclotomic(&n.to_integer())?.into())
        }
        (Inside::Ascending, Spelling::List(list)) => Spelling::Polynomial(polynomial(list.iter())),
        (Inside::Descending, Spelling::List(list)) => {
            Spelling::Polynomial(polynomial(list.iter().rev()))
        }
        (Inside::Ascending | Inside::Descending, spelling @ Spelling::Polynomial(_)) => spelling,
        (Inside::Ascending | Inside::Descending, _) => return Err(constant_polynomial()),
        _ => return Err(Error::invalid("a quadratic or cyclotomic field is given by one integer")),
    })
}

fn parse_bare(text: &str) -> Result<Spelling> {
    if is_label(text) {
        return Ok(Spelling::Label(text.replace(char::is_whitespace, "")));
    }
    let mut tokens = Tokens::new(text, SignedExponents::Forbidden)?;
    let spelling = match tokens.peek().cloned() {
        None => {
            return Err(Error::invalid("no field is given: try Q(i), x^4 + 5x^2 + 5 or 2.0.4.1"));
        }
        Some(Token::Symbol('[')) => Spelling::List(list(&mut tokens)?),
        Some(Token::Zeta | Token::Root(_)) => Spelling::Name(name::read(&mut tokens)?),
        _ if name::eat_rationals(&mut tokens) => Spelling::Name(name::read(&mut tokens)?),
        _ => expression(&mut tokens)?,
    };
    tokens.expect_end()?;
    Ok(spelling)
}

fn expression(tokens: &mut Tokens) -> Result<Spelling> {
    let polynomial = Evaluator::new(tokens).sum()?;
    match polynomial.as_constant() {
        None => Ok(Spelling::Polynomial(polynomial)),
        Some(_) if tokens.any_later(0, |token| matches!(token, Token::Letter(_))) => {
            Err(constant_polynomial())
        }
        // `-3 -4` is more likely two fields than Q(√−7).
        Some(_) if tokens.any_later(1, |token| matches!(token, Token::Symbol('+' | '-'))) => {
            Err(Error::invalid("a sum of numbers is not read as a field: give one integer"))
        }
        Some(number) => Ok(Spelling::Number(number)),
    }
}

pub(crate) fn is_label(text: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_digit() || "e_".contains(c))
    };
    text.split('.').map(str::trim).all(is_part) && text.matches('.').count() == 3
}

fn constant_polynomial() -> Error {
    Error::invalid("a constant polynomial defines no field")
}

fn list(tokens: &mut Tokens) -> Result<Vec<BigRational>> {
    tokens.expect('[')?;
    let (mut evaluator, mut list) = (Evaluator::new(tokens), Vec::new());
    loop {
        list.push(evaluator.constant(Evaluator::sum)?);
        Limit::FieldDegree.check(list.len() - 1)?;
        if !evaluator.tokens.eat_symbol(',') || evaluator.tokens.peek() == Some(&Token::Symbol(']'))
        {
            return evaluator.tokens.expect(']').map(|()| list);
        }
    }
}

fn from_number(number: &BigRational, intent: Intent) -> Result<Polynomial> {
    let n = number.to_integer();
    match intent.reading {
        _ if !number.is_integer() || n.is_zero() => {
            Err(Error::invalid(format!("the number {number} names no field")))
        }
        _ if n.is_negative() => Ok(square_root(&n)),
        Some(Reading::Discriminant | Reading::Order) => Ok(square_root(&-n)),
        Some(Reading::Conductor) => name::cyclotomic(&n),
        _ => {
            let [discriminant, conductor, ..] = intent.caller.readings();
            Err(intent.ambiguous(format!("`{n}` is ambiguous: it is Q(sqrt(-{n})) with {discriminant}, and Q(zeta{n}) with {conductor}")))
        }
    }
}

fn polynomial<'a>(ascending: impl Iterator<Item = &'a BigRational>) -> Polynomial {
    let terms = ascending.enumerate().map(|(k, c)| Polynomial::monomial(c.clone(), k));
    terms.fold(Polynomial::constant(0), |sum, term| &sum + &term)
}

fn from_list(list: &[BigRational], intent: Intent) -> Result<Polynomial> {
    let as_coefficients = polynomial(list.iter());
    let ends_in_one = list.last().is_some_and(One::is_one);
    let written = || format!("[{}]", excerpt(&list.iter().join(", ")));
    let [_, _, as_triple, as_listed, _] = intent.caller.readings();
    match (intent.reading, triple(list)) {
        (Some(Reading::Triple), Err(why)) if list.len() == 3 => {
            Err(Error::invalid(format!("{} is not a triple [D, A, B]: {why}", written())))
        }
        (Some(Reading::Triple), Ok(quartic)) => Ok(quartic),
        (_, Err(_)) if as_coefficients.degree() == 0 => Err(constant_polynomial()),
        (Some(Reading::Coefficients), _) => Ok(as_coefficients),
        (_, Ok(quartic)) if ends_in_one => Err(intent.ambiguous(format!(
            "{} is ambiguous: it is {quartic} with {as_triple}, and {as_coefficients} with {as_listed}",
            written()
        ))),
        (_, Ok(quartic)) => Ok(quartic),
        (_, Err(why)) if list.len() == 3 && !ends_in_one => Err(intent.ambiguous(format!(
            "{} is neither a triple [D, A, B], as {why}, nor a monic polynomial. Correct it for \
             {as_triple}, or use {as_listed} to mean {as_coefficients}",
            written()
        ))),
        (_, Err(_)) => Ok(as_coefficients),
    }
}

/// The polynomial x⁴ + Ax² + B of a triple [D, A, B], or the reason why the list is no triple.
pub(crate) fn triple(list: &[BigRational]) -> Result<Polynomial, &'static str> {
    let integers: Vec<BigInt> =
        list.iter().filter(|n| n.is_integer()).map(BigRational::to_integer).collect();
    let ([d, a, b], 3) = (&integers[..], list.len()) else {
        return Err("it is not three integers");
    };
    if !d.is_positive() || !is_fundamental_discriminant(d) {
        return Err("D is not a fundamental discriminant above 1");
    }
    if !a.is_positive() || !b.is_positive() {
        return Err("A and B are not both positive");
    }
    let (quotient, remainder) = (a * a - b * 4u8).div_rem(d);
    if !remainder.is_zero() || quotient.is_zero() || !is_square(&quotient) {
        return Err("(A^2 - 4B)/D is not a nonzero square");
    }
    Ok(biquadratic(a.clone(), b.clone()))
}
