//! From ASCII, Unicode or LaTeX to one stream of tokens, each with its position.

use crate::support::{Error, Limit, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A number with no sign.
    Number(BigRational),
    /// A letter, in lower case.
    Letter(char),
    /// One of `+ - * / ^ ( ) [ ] , _`.
    Symbol(char),
    /// The sign of a square, cube or fourth root, with its degree.
    Root(u32),
    Zeta,
    Frac,
}

/// Whether `2e-1` is a number. In a polynomial it is 2·e − 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SignedExponents {
    Allowed,
    Forbidden,
}

/// A character, and where it stood in the user's text, from 1.
type Placed = (char, usize);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The words that make one token, or none if they only decorate. Each comes before its prefixes.
const WORDS: &[(&str, Option<Token>)] = &[
    ("\\sqrt[3]", Some(Token::Root(3))),
    ("\\sqrt[4]", Some(Token::Root(4))),
    ("\\sqrt", Some(Token::Root(2))),
    ("sqrt", Some(Token::Root(2))),
    ("√", Some(Token::Root(2))),
    ("cbrt", Some(Token::Root(3))),
    ("∛", Some(Token::Root(3))),
    ("∜", Some(Token::Root(4))),
    ("\\zeta", Some(Token::Zeta)),
    ("zeta", Some(Token::Zeta)),
    ("ζ", Some(Token::Zeta)),
    ("polcyclo", Some(Token::Zeta)),
    ("cyclotomicfield", Some(Token::Zeta)),
    ("\\frac", Some(Token::Frac)),
    ("\\tfrac", Some(Token::Frac)),
    ("\\cdot", Some(Token::Symbol('*'))),
    ("\\times", Some(Token::Symbol('*'))),
    ("**", Some(Token::Symbol('^'))),
    // This is Julia's exact division.
    ("//", Some(Token::Symbol('/'))),
    ("\\q", Some(Token::Letter('q'))),
    // The variable that Magma and Oscar print when it has no name.
    ("$.1", Some(Token::Letter('x'))),
    ("_$", Some(Token::Letter('x'))),
    ("\\(", None),
    ("\\)", None),
    ("\\[", None),
    ("\\]", None),
    ("\\displaystyle", None),
    ("\\mathbb", None),
    ("\\mathbf", None),
    ("\\mathrm", None),
    ("\\left", None),
    ("\\right", None),
    ("\\bigl", None),
    ("\\bigr", None),
    ("\\biggl", None),
    ("\\biggr", None),
    ("\\bigg", None),
    ("\\big", None),
    ("\\bbb", None),
    ("\\;", None),
    ("\\,", None),
    ("\\!", None),
    ("$", None),
];

/// The Greek letters that people spell out, with or without a backslash.
const GREEK: [(&str, char); 7] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("theta", 'θ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("omega", 'ω'),
];

#[derive(Clone)]
pub(super) struct Tokens {
    tokens: Vec<(Token, usize)>,
    next: usize,
    end: usize,
}

impl Tokens {
    pub fn new(text: &str, signed_exponents: SignedExponents) -> Result<Self> {
        Limit::Text.check(text.len())?;
        let characters = normalise(text)?;
        let (mut rest, mut tokens) = (&characters[..], Vec::new());
        while let Some(&(character, position)) = rest.first() {
            let has = |word: &str, from: usize| {
                (from..).zip(word.chars()).all(|(i, c)| rest.get(i).is_some_and(|at| at.0 == c))
            };
            let backslash = usize::from(character == '\\');
            let token = if starts_number(rest) {
                Some(Token::Number(number(&mut rest, signed_exponents)?))
            } else if SUPERSCRIPTS.contains(character) {
                let lowered = |&(c, at): &Placed| Some((digit_in(SUPERSCRIPTS, c)?, at));
                let digits: Vec<Placed> = rest.iter().map_while(lowered).collect();
                rest = &rest[digits.len()..];
                tokens.push((Token::Symbol('^'), position));
                Some(Token::Number(number(&mut &digits[..], signed_exponents)?))
            } else if let Some((word, token)) = WORDS.iter().find(|(word, _)| has(word, 0)) {
                rest = &rest[word.chars().count()..];
                token.clone()
            } else if let Some((word, letter)) = GREEK.iter().find(|(word, _)| has(word, backslash))
            {
                rest = &rest[backslash + word.len()..];
                Some(Token::Letter(*letter))
            } else {
                rest = &rest[1..];
                Some(match character {
                    c if "+-*/^()[],_".contains(c) => Token::Symbol(c),
                    c if c.is_alphabetic() => Token::Letter(c),
                    c => {
                        return Err(Error::syntax(position, format!("unexpected character {c:?}")));
                    }
                })
            };
            tokens.extend(token.map(|token| (token, position)));
        }
        Ok(Self { tokens, next: 0, end: text.chars().count() + 1 })
    }

    pub fn peek(&self) -> Option<&Token> {
        self.peek_at(0)
    }

    pub fn peek_at(&self, ahead: usize) -> Option<&Token> {
        self.tokens.get(self.next + ahead).map(|(token, _)| token)
    }

    /// Whether any token from index `from` on, taken or not, passes the test.
    pub fn any_later(&self, from: usize, test: impl Fn(&Token) -> bool) -> bool {
        self.tokens.iter().skip(from).any(|(token, _)| test(token))
    }

    pub fn previous(&self) -> Option<&Token> {
        self.tokens.get(self.next.checked_sub(1)?).map(|(token, _)| token)
    }

    /// Takes the 5 of `_5`, `_{5}` or `(5)`.
    pub fn subscript(&mut self, what: &str) -> Result<BigInt> {
        self.eat_symbol('_');
        let is_bracketed = self.eat_symbol('(');
        let number = self.whole_number(what)?;
        if is_bracketed { self.expect(')').map(|()| number) } else { Ok(number) }
    }

    pub fn advance(&mut self) {
        self.next += 1;
    }

    pub fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    pub fn eat_symbol(&mut self, symbol: char) -> bool {
        self.eat(&Token::Symbol(symbol))
    }

    /// Takes any signs, and says whether they come to a minus.
    pub fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(&Token::Symbol(sign @ ('+' | '-'))) = self.peek() {
            negative ^= sign == '-';
            self.advance();
        }
        negative
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat_symbol(symbol) {
            Ok(())
        } else {
            Err(self.error(format!("expected `{symbol}`")))
        }
    }

    pub fn expect_end(&self) -> Result<()> {
        if self.peek().is_none() {
            Ok(())
        } else {
            Err(self.error("expected an operator or the end"))
        }
    }

    /// Takes a whole number written out in one token.
    pub fn whole_number(&mut self, what: &str) -> Result<BigInt> {
        match self.peek() {
            Some(Token::Number(number)) if number.is_integer() => {
                let number = number.to_integer();
                self.advance();
                Ok(number)
            }
            _ => Err(self.error(format!("expected {what}"))),
        }
    }

    /// The position of the next token, or one past the end.
    pub fn position(&self) -> usize {
        self.tokens.get(self.next).map_or(self.end, |&(_, position)| position)
    }

    pub fn error(&self, problem: impl Into<String>) -> Error {
        Error::syntax(self.position(), problem)
    }
}

fn digit_in(digits: &str, character: char) -> Option<char> {
    char::from_digit(digits.chars().position(|c| c == character)? as u32, 10)
}

/// Puts a text in lower case, with one spelling for each sign and no spaces.
fn normalise(text: &str) -> Result<Vec<Placed>> {
    let mut characters: Vec<Placed> = Vec::new();
    for (character, position) in text.chars().zip(1..) {
        let plain = match character {
            c if c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}' => continue,
            '−' | '–' | '‐' | '‑' => '-',
            '·' | '⋅' | '×' => '*',
            '{' => '(',
            '}' => ')',
            'ℚ' | '𝐐' => 'q',
            'ⅈ' | '𝑖' => 'i',
            '𝑥' => 'x',
            '𝜁' => 'ζ',
            c => digit_in(SUBSCRIPTS, c).or_else(|| c.to_lowercase().next()).unwrap_or(c),
        };
        let is_digit = |c: char| c.is_ascii_digit() || c == '.';
        let is_raised = |c: char| SUPERSCRIPTS.contains(c);
        if let Some(&(last, at)) = characters.last()
            && at + 1 < position
            && ((is_digit(last) && is_digit(plain)) || (is_raised(last) && is_raised(plain)))
        {
            let problem = "a space cannot join two numbers; is an operator missing?";
            return Err(Error::syntax(position, problem));
        }
        characters.push((plain, position));
    }
    Ok(characters)
}

fn starts_number(text: &[Placed]) -> bool {
    matches!(text, [('0'..='9', _), ..] | [('.', _), ('0'..='9', _), ..])
}

/// Takes digits, with `_` allowed between them.
fn digits(text: &mut &[Placed]) -> String {
    let mut digits = String::new();
    loop {
        match *text {
            [(digit @ '0'..='9', _), ..] => digits.push(*digit),
            [('_', _), ('0'..='9', _), ..] if !digits.is_empty() => {}
            _ => return digits,
        }
        *text = &text[1..];
    }
}

/// Takes `12`, `1_000`, `0.5` or `1e6`, exactly.
fn number(text: &mut &[Placed], signed_exponents: SignedExponents) -> Result<BigRational> {
    let (mut mantissa, mut exponent) = (digits(text), 0i64);
    if let [('.', _), ('0'..='9', _), ..] = *text {
        *text = &text[1..];
        let decimals = digits(text);
        exponent -= decimals.len() as i64;
        mantissa += &decimals;
    }
    let (skipped, sign) = match *text {
        [('e', _), ('0'..='9', _), ..] => (1, 1),
        [('e', _), (sign @ ('+' | '-'), _), ('0'..='9', _), ..]
            if signed_exponents == SignedExponents::Allowed =>
        {
            (2, if *sign == '-' { -1 } else { 1 })
        }
        _ => (0, 0),
    };
    if skipped > 0 {
        *text = &text[skipped..];
        exponent += sign
            * i64::from(digits(text).parse::<u32>().map_err(|_| Limit::NumberBits.exceeded())?);
    }
    // A digit is over 3 bits, so this refuses before any long arithmetic.
    Limit::NumberBits.check(3 * exponent.unsigned_abs().max(mantissa.len() as u64))?;
    let mantissa = BigInt::parse_bytes(mantissa.as_bytes(), 10).unwrap_or_default();
    let scale = BigInt::from(10).pow(exponent.unsigned_abs());
    let value = if exponent < 0 {
        BigRational::new(mantissa, scale)
    } else {
        BigRational::from(mantissa * scale)
    };
    Limit::NumberBits.check(value.numer().bits().max(value.denom().bits()))?;
    Ok(value)
}
