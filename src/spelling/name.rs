//! Fields named by generators: `Q(i)`, `Qsqrt-5`, `Q(zeta_7)`, `Q(i, sqrt(5))`, `Q(2^(1/4))`.

use super::{
    Compositum,
    expression::Evaluator,
    nested,
    tokens::{Token, Tokens},
};
use crate::{
    arith::{Polynomial, euler_phi, is_square},
    support::{Error, Limit, Result},
};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

const Q: Token = Token::Letter('q');

/// Takes the `Q` that starts a name. In `q^2 + 1` it is a variable, and is left.
pub(super) fn eat_rationals(tokens: &mut Tokens) -> bool {
    let length = match [0, 1, 2].map(|ahead| tokens.peek_at(ahead)) {
        [Some(Token::Symbol('(')), Some(&Q), Some(Token::Symbol(')'))] => 3,
        [Some(&Q), Some(&Q), _] => 2,
        [Some(&Q), ..] => 1,
        _ => return false,
    };
    let is_name =
        !matches!(tokens.peek_at(length), Some(Token::Symbol('+' | '-' | '*' | '/' | '^')));
    (0..if is_name { length } else { 0 }).for_each(|_| tokens.advance());
    is_name
}

/// Reads what follows the `Q`.
pub(super) fn read(tokens: &mut Tokens) -> Result<Compositum> {
    let start = tokens.clone();
    let error = match read_plain(tokens) {
        Err(error @ Error::Syntax { .. }) => error,
        outcome => return outcome,
    };
    *tokens = start;
    let has_root = tokens.any_later(0, |token| matches!(token, Token::Root(2)));
    let Some(close) = opening(tokens).filter(|_| has_root) else { return Err(error) };
    let polynomial = nested::read(tokens)?;
    tokens.expect(close).map(|()| polynomial.into())
}

/// Takes an opening bracket, and gives the one that closes it.
fn opening(tokens: &mut Tokens) -> Option<char> {
    let brackets = [('(', ')'), ('[', ']')];
    brackets.into_iter().find_map(|(open, close)| tokens.eat_symbol(open).then_some(close))
}

/// Reads generators that are each a root of a rational number or a root of unity.
fn read_plain(tokens: &mut Tokens) -> Result<Compositum> {
    let mut generators = Generators { conductor: 1, squares: Vec::new(), radical: None };
    let closing = opening(tokens);
    let mut evaluator = Evaluator::new(tokens);
    if let Some(close) = closing {
        generators.read_one(&mut evaluator)?;
        while evaluator.tokens.eat_symbol(',') {
            generators.read_one(&mut evaluator)?;
        }
        if !evaluator.tokens.eat_symbol(close) {
            return Err(evaluator.tokens.error(format!(
                "expected `,` or `{close}`; for other generators give a polynomial"
            )));
        }
    } else if evaluator.tokens.peek().is_some() {
        generators.read_one(&mut evaluator)?;
    }
    generators.compositum()
}

/// The polynomial x² − d.
pub(super) fn square_root(d: &BigInt) -> Polynomial {
    Polynomial::integral([-d, BigInt::zero(), BigInt::one()])
}

/// The polynomial x⁴ + ax² + b.
pub(super) fn biquadratic(a: BigInt, b: BigInt) -> Polynomial {
    Polynomial::integral([b, BigInt::zero(), a, BigInt::zero(), BigInt::one()])
}

/// The cyclotomic polynomial of Q(ζ_n), if its degree is within the limit.
pub(super) fn cyclotomic(n: &BigInt) -> Result<Polynomial> {
    Ok(Polynomial::cyclotomic(conductor(n)?))
}

fn conductor(n: &BigInt) -> Result<u64> {
    if n.is_zero() {
        return Err(Error::invalid("a root of unity has order at least 1"));
    }
    let n = n.to_u64().ok_or_else(|| Limit::FieldDegree.exceeded())?;
    Limit::FieldDegree.check(euler_phi(n))?;
    Ok(if n % 4 == 2 { n / 2 } else { n })
}

struct Generators {
    /// The roots of unity together generate Q(ζ_conductor).
    conductor: u64,
    /// Integers whose square roots are adjoined, independent modulo squares.
    squares: Vec<BigInt>,
    /// The polynomial xⁿ − a of the one root that is no square root.
    radical: Option<Polynomial>,
}

impl Generators {
    fn read_one(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        let token = evaluator.tokens.peek().cloned();
        if matches!(token, Some(Token::Letter('i' | 'μ') | Token::Zeta | Token::Root(_))) {
            evaluator.tokens.advance();
        }
        match token {
            Some(Token::Letter('i')) => self.add_root(2, -BigRational::one()),
            Some(Token::Zeta | Token::Letter('μ')) => self
                .add_root_of_unity(&evaluator.tokens.subscript("the order of the root of unity")?),
            Some(Token::Root(degree)) => {
                let negative = evaluator.tokens.signs();
                let size = evaluator.constant(Evaluator::atom)?;
                self.add_root(degree as usize, if negative { -size } else { size })
            }
            Some(Token::Number(_) | Token::Symbol('(')) => {
                let radicand = evaluator.constant(Evaluator::atom)?;
                if !evaluator.tokens.eat_symbol('^') {
                    return Err(evaluator.tokens.error(
                        "a number alone generates nothing: write sqrt(-5), zeta5 or 2^(1/4)",
                    ));
                }
                let not_a_root = evaluator.tokens.error("expected an exponent such as (1/4)");
                let exponent = evaluator.constant(Evaluator::atom)?;
                if !exponent.numer().is_one() {
                    return Err(not_a_root);
                }
                // Mathematica writes ζ_2n as (-1)^(1/n).
                if radicand == -BigRational::one() {
                    return self.add_root_of_unity(&(exponent.denom() * 2));
                }
                self.add_root(Limit::FieldDegree.check(exponent.denom())? as usize, radicand)
            }
            _ => {
                Err(evaluator.tokens.error("expected a generator: i, sqrt(d), zeta(n) or a^(1/n)"))
            }
        }
    }

    fn add_root_of_unity(&mut self, order: &BigInt) -> Result<()> {
        self.conductor = conductor(&self.conductor.lcm(&conductor(order)?).into())?;
        Ok(())
    }

    fn add_root(&mut self, degree: usize, radicand: BigRational) -> Result<()> {
        if degree == 2 {
            let square = radicand.numer() * radicand.denom();
            let mut subsets = self.squares.iter().powerset();
            if !subsets.any(|subset| is_square(&(subset.into_iter().product::<BigInt>() * &square)))
            {
                self.squares.push(square);
                Limit::FieldDegree.check(1 << self.squares.len())?;
            }
        } else if self.radical.is_none() {
            let power = Polynomial::monomial(One::one(), degree);
            self.radical = Some(&power - &Polynomial::monomial(radicand, 0));
        } else {
            return Err(Error::invalid(
                "with two higher roots the field can depend on which are meant: give a polynomial",
            ));
        }
        Ok(())
    }

    /// Merges generators into one polynomial wherever a formula does so, to spare a call to gp.
    fn compositum(mut self) -> Result<Compositum> {
        for (square, order) in [(-1, 4), (-3, 3)] {
            if self.conductor > 1
                && let Some(i) = self.squares.iter().position(|d| is_square(&(d * square)))
            {
                self.squares.remove(i);
                self.conductor = conductor(&self.conductor.lcm(&order).into())?;
            }
        }
        if let 3 | 4 = self.conductor {
            let square = if self.conductor == 3 { -3 } else { -1 };
            self.add_root(2, BigInt::from(square).into())?;
            self.conductor = 1;
        }
        let of_roots = self.squares.chunks(2).map(|pair| match pair {
            [a, b] => biquadratic((a + b) * -2, (a - b).pow(2)),
            _ => square_root(&pair[0]),
        });
        let cyclotomic = (self.conductor > 1).then(|| Polynomial::cyclotomic(self.conductor));
        let mut polynomials = self.radical.into_iter().chain(cyclotomic).chain(of_roots);
        Ok(Compositum {
            first: polynomials.next().unwrap_or_else(Polynomial::x),
            others: polynomials.collect(),
        })
    }
}
