//! Polynomials in one variable over Q.

use super::integer::{divisors, residue};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::{fmt, ops, str::FromStr};

/// Integer coefficients, constant term first, over one positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    fn new(mut numerators: Vec<BigInt>, mut denominator: BigInt) -> Self {
        while numerators.last().is_some_and(Zero::is_zero) {
            numerators.pop();
        }
        let common = common_factor(&numerators, denominator.clone());
        if !common.is_one() {
            numerators.iter_mut().for_each(|c| *c /= &common);
            denominator /= common;
        }
        Self { numerators, denominator }
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn integral<T: Into<BigInt>>(coefficients: impl IntoIterator<Item = T>) -> Self {
        Self::new(coefficients.into_iter().map(Into::into).collect(), BigInt::one())
    }

    pub fn monomial(coefficient: BigRational, degree: usize) -> Self {
        let (numerator, denominator) = coefficient.into_raw();
        let mut numerators = vec![BigInt::zero(); degree];
        numerators.push(numerator);
        Self::new(numerators, denominator)
    }

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::integral([value])
    }

    pub fn x() -> Self {
        Self::integral([0, 1])
    }

    /// The cyclotomic polynomial Φ_n, from x^n − 1 = ∏ Φ_d over the divisors d of n.
    pub fn cyclotomic(n: u64) -> Self {
        let whole = &Self::monomial(One::one(), n as usize) - &Self::constant(1);
        let proper = divisors(n).into_iter().filter(|&d| d < n);
        proper.fold(whole, |rest, d| rest.div_rem(&Self::cyclotomic(d)).0)
    }

    /// The degree, which is 0 for every constant, zero included.
    pub fn degree(&self) -> usize {
        self.numerators.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// The coefficients times their common denominator.
    pub fn numerators(&self) -> &[BigInt] {
        &self.numerators
    }

    pub fn coefficient(&self, degree: usize) -> BigRational {
        let numerator = self.numerators.get(degree).cloned().unwrap_or_default();
        BigRational::new(numerator, self.denominator.clone())
    }

    pub fn as_constant(&self) -> Option<BigRational> {
        (self.degree() == 0).then(|| self.coefficient(0))
    }

    /// The number of bits in the largest numerator or the denominator.
    pub fn bits(&self) -> u64 {
        self.numerators.iter().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The multiple with coprime integer coefficients and a positive leading one.
    pub fn primitive(&self) -> Self {
        let Some(leading) = self.numerators.last() else { return self.clone() };
        let content = common_factor(&self.numerators, leading.abs()) * leading.signum();
        Self::integral(self.numerators.iter().map(|c| c / &content))
    }

    /// A monic integral polynomial for a·θ, where θ is a root and a leads the primitive multiple.
    pub fn monic_integral(&self) -> Self {
        let mut coefficients = self.primitive().numerators;
        let leading = coefficients.pop().unwrap_or_default();
        let mut scale = BigInt::one();
        for coefficient in coefficients.iter_mut().rev() {
            *coefficient *= &scale;
            scale *= &leading;
        }
        coefficients.push(BigInt::one());
        Self::integral(coefficients)
    }

    pub fn derivative(&self) -> Self {
        let terms = self.numerators.iter().enumerate().skip(1).map(|(k, c)| c * k);
        Self::new(terms.collect(), self.denominator.clone())
    }

    /// Quotient and remainder on division by a monic integral polynomial.
    pub fn div_rem(&self, monic: &Self) -> (Self, Self) {
        let degree = monic.degree();
        let mut rest = self.numerators.clone();
        for top in (degree..rest.len()).rev() {
            let leading = rest[top].clone();
            for (slot, c) in rest[top - degree..top].iter_mut().zip(&monic.numerators) {
                *slot -= &leading * c;
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (Self::new(quotient, self.denominator.clone()), Self::new(rest, self.denominator.clone()))
    }

    /// The product modulo a monic integral polynomial.
    pub fn mul_mod(&self, other: &Self, monic: &Self) -> Self {
        (self * other).div_rem(monic).1
    }

    /// The norm of this element of Q\[x\]/(`monic`), or `None` if the element is not integral.
    ///
    /// Newton's identities give the characteristic polynomial from the traces of the powers.
    pub fn integral_norm(&self, monic: &Self) -> Option<BigInt> {
        let (n, mut root_sums) = (monic.degree(), vec![BigInt::from(monic.degree())]);
        let dot = |a: &[BigInt], b: &[BigInt]| a.iter().zip(b).map(|(a, b)| a * b).sum::<BigInt>();
        for k in 1..n {
            let earlier = dot(&monic.numerators[n - k + 1..n], &root_sums[1..]);
            root_sums.push(-earlier - &monic.numerators[n - k] * k);
        }
        let exactly = |a: BigInt, b: &BigInt| a.is_multiple_of(b).then(|| a / b);
        let (mut power, mut traces) = (Self::constant(1), Vec::new());
        let mut coefficients = vec![BigInt::one()];
        for k in 1..=n {
            power = power.mul_mod(self, monic);
            traces.push(exactly(dot(&power.numerators, &root_sums), &power.denominator)?);
            coefficients.insert(0, exactly(-dot(&coefficients, &traces), &k.into())?);
        }
        Some(&coefficients[0] * if n % 2 == 0 { 1 } else { -1 })
    }

    /// The polynomial that is congruent modulo m·Z\[x\] and has coefficients from −m/2 to m/2.
    pub fn centred(&self, m: &BigInt) -> Self {
        let modulus = m * &self.denominator;
        let half: BigInt = (&modulus - 1) / 2;
        let centred = self.numerators.iter().map(|c| (c + &half).mod_floor(&modulus) - &half);
        Self::new(centred.collect(), self.denominator.clone())
    }

    /// The coefficients modulo a prime that does not divide the denominator.
    pub fn modulo(&self, p: u64) -> Vec<u64> {
        use num_modular::{ModularCoreOps, ModularUnaryOps};
        let residues = self.numerators.iter().map(|c| residue(c, p));
        if self.denominator.is_one() {
            return residues.collect();
        }
        let inverse = residue(&self.denominator, p).invm(&p).unwrap_or(0);
        residues.map(|c| c.mulm(inverse, &p)).collect()
    }

    /// Writes the polynomial in the given variable, in a form that GP, Sage and Magma all read.
    pub fn in_variable(&self, variable: char) -> String {
        let mut text = String::new();
        for k in (0..self.numerators.len()).rev().filter(|&k| !self.numerators[k].is_zero()) {
            let coefficient = self.coefficient(k);
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            match (k, coefficient.abs()) {
                (0, size) => text += &size.to_string(),
                (_, size) if size.is_one() => text.push(variable),
                (_, size) => text += &format!("{size}*{variable}"),
            }
            if k > 1 {
                text += &format!("^{k}");
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

fn common_factor(numbers: &[BigInt], mut common: BigInt) -> BigInt {
    for number in numbers {
        if common.is_one() {
            break;
        }
        common = (number % &common).gcd(&common);
    }
    common
}

impl ops::Add for &Polynomial {
    type Output = Polynomial;
    #[expect(
        clippy::suspicious_arithmetic_impl,
        reason = "fractions are added by cross-multiplying"
    )]
    fn add(self, other: Self) -> Polynomial {
        let mut sum = vec![BigInt::zero(); self.numerators.len().max(other.numerators.len())];
        for (term, scale) in [(self, &other.denominator), (other, &self.denominator)] {
            sum.iter_mut().zip(&term.numerators).for_each(|(slot, c)| *slot += c * scale);
        }
        Polynomial::new(sum, &self.denominator * &other.denominator)
    }
}

impl ops::Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        let numerators = self.numerators.iter().map(|c| -c).collect();
        Polynomial { numerators, denominator: self.denominator.clone() }
    }
}

impl ops::Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl ops::Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let mut product = vec![BigInt::zero(); self.numerators.len() + other.numerators.len()];
        for (i, a) in self.numerators.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(&other.numerators).for_each(|(slot, b)| *slot += a * b);
        }
        Polynomial::new(product, &self.denominator * &other.denominator)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.in_variable('x'))
    }
}

/// Reads only what `Display` and gp write. Users' text goes through `spelling`.
impl FromStr for Polynomial {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let term = |term: &str| -> Option<Self> {
            let (coefficient, degree) = match term.split_once('x') {
                None => (term, 0),
                Some((coefficient, "")) => (coefficient, 1),
                Some((coefficient, power)) => {
                    (coefficient, power.strip_prefix('^')?.parse::<u16>().ok()?)
                }
            };
            let coefficient = match coefficient.trim_end_matches('*') {
                "" => BigRational::one(),
                "-" => -BigRational::one(),
                number => number.parse().ok()?,
            };
            Some(Self::monomial(coefficient, degree.into()))
        };
        let signed = text.replace(" - ", " + -");
        let sum = signed.split(" + ").try_fold(Self::constant(0), |sum, t| Some(&sum + &term(t)?));
        sum.ok_or_else(|| format!("not a polynomial: {text}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printing_and_reading_are_inverse() {
        for text in ["0", "-x", "x^4 - x^2 + 1", "-1/2*x^3 + 3*x - 7/4"] {
            assert_eq!(text.parse::<Polynomial>().unwrap().to_string(), text);
        }
    }

    #[test]
    fn only_an_integer_has_an_integral_norm() {
        let norm = |element: &str, field: &str| {
            let [element, field] = [element, field].map(|text| text.parse::<Polynomial>().unwrap());
            element.integral_norm(&field).map(|norm| norm.to_string())
        };
        assert_eq!(norm("1/2*x + 1/2", "x^2 + 23").unwrap(), "6");
        assert_eq!(norm("x - 1", "x^3 + 2*x^2 - 5*x + 9").unwrap(), "-7");
        assert_eq!((norm("1/2*x + 1/2", "x^2 + 1"), norm("4/5*x + 3/5", "x^2 + 1")), (None, None));
    }

    #[test]
    fn cyclotomic_polynomials_and_scaling() {
        assert_eq!(Polynomial::cyclotomic(12).to_string(), "x^4 - x^2 + 1");
        assert_eq!(Polynomial::cyclotomic(105).coefficient(7), BigRational::from(BigInt::from(-2)));
        let scaled = "-3/2*x^2 - x - 1/2".parse::<Polynomial>().unwrap().monic_integral();
        assert_eq!(scaled.to_string(), "x^2 + 2*x + 3");
    }
}
