//! Arithmetic expressions in one letter, evaluated as they are read.

use super::tokens::{Token, Tokens};
use crate::{
    arith::Polynomial,
    support::{Error, Limit, Result},
};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub(super) struct Evaluator<'a> {
    pub tokens: &'a mut Tokens,
    /// The letter that has been read, if any, with its subscript.
    pub variable: Option<String>,
    depth: usize,
    /// A measure of the arithmetic so far, which bounds the time that any text can take.
    work: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(tokens: &'a mut Tokens) -> Self {
        Self { tokens, variable: None, depth: 0, work: 0 }
    }

    pub fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = self.product()?;
        while matches!(self.tokens.peek(), Some(Token::Symbol('+' | '-'))) {
            let term = self.product()?;
            sum = self.checked(&sum + &term)?;
        }
        Ok(sum)
    }

    /// Reads an expression with `part`, and fails if it has a letter in it.
    pub fn constant(&mut self, part: fn(&mut Self) -> Result<Polynomial>) -> Result<BigRational> {
        let position = self.tokens.position();
        let outer = self.variable.take();
        let value = part(self)?.as_constant().filter(|_| self.variable.is_none());
        self.variable = outer;
        value.ok_or_else(|| Error::syntax(position, "expected a number"))
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        loop {
            let next = self.tokens.peek();
            let is_implied =
                matches!(next, Some(Token::Symbol('(') | Token::Letter(_) | Token::Frac));
            let may_be_a_note = next == Some(&Token::Symbol('('))
                && self.tokens.previous() != Some(&Token::Symbol(')'));
            let position = self.tokens.position();
            let factor = if self.tokens.eat_symbol('/') {
                self.reciprocal(Self::power)?
            } else if is_implied || self.tokens.eat_symbol('*') {
                self.power()?
            } else {
                return Ok(product);
            };
            if may_be_a_note && factor.degree() == 0 {
                let problem = "a number in brackets may be a note: remove it, or write * before it";
                return Err(Error::syntax(position, problem));
            }
            product = self.times(&product, &factor)?;
        }
    }

    fn reciprocal(&mut self, part: fn(&mut Self) -> Result<Polynomial>) -> Result<Polynomial> {
        let position = self.tokens.position();
        let divisor = self.constant(part)?;
        if divisor.is_zero() {
            return Err(Error::syntax(position, "division by zero"));
        }
        Ok(Polynomial::monomial(divisor.recip(), 0))
    }

    /// Reads any signs, an atom, and perhaps an exponent.
    fn power(&mut self) -> Result<Polynomial> {
        let negative = self.tokens.signs();
        let mut value = self.atom()?;
        if self.tokens.eat_symbol('^') {
            let position = self.tokens.position();
            // A plain exponent, as in x^2, is no level of nesting.
            let is_plain = matches!(self.tokens.peek(), Some(Token::Number(_)))
                && self.tokens.peek_at(1) != Some(&Token::Symbol('^'));
            let read = |this: &mut Self| this.constant(Self::power);
            let exponent = if is_plain { read(self) } else { self.nested(read) }?;
            let invertible = value.as_constant().filter(|base| !base.is_zero());
            if !exponent.is_integer() || (exponent.is_negative() && invertible.is_none()) {
                let problem = "this exponent must be a whole number, and not negative";
                return Err(Error::syntax(position, problem));
            }
            if let Some(base) = invertible.filter(|_| exponent.is_negative()) {
                value = Polynomial::monomial(base.recip(), 0);
            }
            let (base, exponent) = (value, exponent.to_integer().abs());
            Limit::FieldDegree.check(&exponent * base.degree())?;
            value = Polynomial::constant(1);
            for bit in (0..exponent.bits()).rev() {
                value = self.times(&value, &value)?;
                if exponent.bit(bit) {
                    value = self.times(&value, &base)?;
                }
            }
        }
        Ok(if negative { -&value } else { value })
    }

    pub fn atom(&mut self) -> Result<Polynomial> {
        match self.tokens.peek().cloned() {
            Some(Token::Number(number)) => {
                self.tokens.advance();
                Ok(Polynomial::monomial(number, 0))
            }
            Some(Token::Letter(letter)) => {
                let (position, mut name) = (self.tokens.position(), letter.to_string());
                self.tokens.advance();
                // With no sum, as in `C_2^2`, this is a group.
                if self.tokens.peek() == Some(&Token::Symbol('_'))
                    && self.tokens.any_later(1, |token| matches!(token, Token::Symbol('+' | '-')))
                {
                    name += &self.tokens.subscript("a subscript")?.to_string();
                }
                let variable = self.variable.get_or_insert_with(|| name.clone());
                if *variable != name {
                    return Err(Error::syntax(position, format!("a polynomial has one variable, but here are `{variable}` and `{name}`")));
                }
                Ok(Polynomial::x())
            }
            Some(Token::Symbol('(')) => {
                self.tokens.advance();
                let inner = self.nested(Self::sum)?;
                self.tokens.expect(')')?;
                Ok(inner)
            }
            Some(Token::Frac) => {
                self.tokens.advance();
                let (above, below) = self.nested(|this| Ok((this.atom()?, this.reciprocal(Self::atom)?)))?;
                self.times(&above, &below)
            }
            Some(Token::Root(_) | Token::Zeta) => {
                Err(self.tokens.error("a root may only be a generator by itself, as in Q(sqrt(-5)); else give a polynomial"))
            }
            _ => Err(self.tokens.error("expected a number, a letter or `(`")),
        }
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        Limit::Nesting.check(self.depth)?;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        Limit::FieldDegree.check(a.degree() + b.degree())?;
        self.checked(a * b)
    }

    fn checked(&mut self, value: Polynomial) -> Result<Polynomial> {
        let words = Limit::NumberBits.check(value.bits())? as u64 / 64 + 1;
        self.work += (value.degree() as u64 + 1) * (words * words * 16 + 32);
        Limit::Expansion.check(self.work)?;
        Ok(value)
    }
}
