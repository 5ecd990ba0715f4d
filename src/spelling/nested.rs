//! Generators that are expressions in square roots, such as `sqrt(-(5 + 2*sqrt(5)))`.

use super::tokens::{Token, Tokens};
use crate::{
    arith::{
        Polynomial,
        tower::{self, Element, Tower},
    },
    support::{Error, Limit, Result},
};
use num_rational::BigRational;
use num_traits::{One, Zero};

/// These three limits keep every text quick to read.
const MOST_BITS: u64 = 64;
const MOST_GENERATORS: usize = tower::MOST_ROOTS;
const MOST_TOKENS: usize = 400;

/// Reads generators up to the closing bracket, and gives a polynomial for their field.
pub(super) fn read(tokens: &mut Tokens) -> Result<Polynomial> {
    if tokens.peek_at(MOST_TOKENS).is_some() {
        return Err(too_large());
    }
    let mut reader = Reader { tokens, tower: Tower::default(), depth: 0 };
    let mut generators = vec![reader.sum()?];
    while reader.tokens.eat_symbol(',') {
        generators.push(reader.sum()?);
    }
    if generators.len() > MOST_GENERATORS {
        return Err(too_large());
    }
    let (tower, first) = (reader.tower, generators.swap_remove(0));
    let generator = generators.iter().fold(first, |all, next| tower.primitive_element(&all, next));
    Ok(tower.minimal_polynomial(&generator))
}

fn too_large() -> Error {
    Error::invalid(
        "nested roots may use four square roots, and numbers of 64 bits: give a polynomial",
    )
}

struct Reader<'a> {
    tokens: &'a mut Tokens,
    tower: Tower,
    depth: usize,
}

impl Reader<'_> {
    fn sum(&mut self) -> Result<Element> {
        let mut sum = self.product()?;
        while matches!(self.tokens.peek(), Some(Token::Symbol('+' | '-'))) {
            sum = small(tower::add(&sum, &One::one(), &self.product()?))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Element> {
        let mut product = self.signed()?;
        loop {
            let next = self.tokens.peek();
            let is_implied = matches!(
                next,
                Some(Token::Symbol('(') | Token::Letter(_) | Token::Root(_) | Token::Frac)
            );
            let factor = if self.tokens.eat_symbol('/') {
                self.reciprocal()?
            } else if is_implied || self.tokens.eat_symbol('*') {
                self.signed()?
            } else {
                return Ok(product);
            };
            product = small(self.tower.times(&product, &factor))?;
        }
    }

    fn reciprocal(&mut self) -> Result<Element> {
        let refusal = self.tokens.error("here one may divide only by a nonzero rational number");
        let divisor = tower::as_rational(&self.signed()?).filter(|d| !d.is_zero()).cloned();
        Ok(tower::term(divisor.ok_or(refusal)?.recip(), 0))
    }

    fn signed(&mut self) -> Result<Element> {
        let sign = if self.tokens.signs() { -BigRational::one() } else { One::one() };
        self.depth += 1;
        Limit::Nesting.check(self.depth)?;
        let atom = self.atom()?;
        self.depth -= 1;
        small(self.tower.times(&atom, &tower::term(sign, 0)))
    }

    fn atom(&mut self) -> Result<Element> {
        let unexpected = self
            .tokens
            .error("expected a number, i or sqrt(…); for other generators give a polynomial");
        let token = self.tokens.peek().cloned();
        self.tokens.advance();
        let radicand = match token {
            Some(Token::Number(number)) => return Ok(tower::term(number, 0)),
            Some(Token::Symbol('(')) => {
                let inner = self.sum()?;
                return self.tokens.expect(')').map(|()| inner);
            }
            Some(Token::Frac) => {
                let (above, below) = (self.signed()?, self.reciprocal()?);
                return Ok(self.tower.times(&above, &below));
            }
            Some(Token::Letter('i')) => tower::term(-BigRational::one(), 0),
            Some(Token::Root(2)) => self.signed()?,
            _ => return Err(unexpected),
        };
        // The bar of √-3·5 may or may not reach over the 5. In 1/2 + √-3/2 it plainly does not.
        let is_sum = self.tokens.any_later(0, |token| *token == Token::Symbol('+'));
        if let [Some(Token::Number(_)), Some(&Token::Symbol(sign)), Some(Token::Number(_))] =
            [self.tokens.previous(), self.tokens.peek(), self.tokens.peek_at(1)]
            && (sign == '*' || (sign == '/' && !is_sum))
        {
            return Err(self.tokens.error("put brackets around what is under the root"));
        }
        self.tower.square_root(radicand).ok_or_else(too_large)
    }
}

fn small(element: Element) -> Result<Element> {
    let is_small = |c: &BigRational| c.numer().bits().max(c.denom().bits()) <= MOST_BITS;
    if element.iter().all(is_small) { Ok(element) } else { Err(too_large()) }
}
