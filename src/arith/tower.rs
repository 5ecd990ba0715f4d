//! The algebra Q(√r₁, √r₂, …), where each radicand is made from the roots before it.
//!
//! The algebra need not be a field. But if an element's minimal polynomial is irreducible, that
//! polynomial is right for every choice of the roots.

use super::{integer::is_square, polynomial::Polynomial};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub(crate) const MOST_ROOTS: usize = 4;
const DIMENSION: usize = 1 << MOST_ROOTS;

/// The coefficient of each product of roots; bit i of its index says whether root i is a factor.
pub(crate) type Element = Vec<BigRational>;

#[derive(Default)]
pub(crate) struct Tower {
    radicands: Vec<Element>,
}

pub(crate) fn term(coefficient: BigRational, roots: usize) -> Element {
    let mut element = vec![BigRational::zero(); DIMENSION];
    element[roots] = coefficient;
    element
}

/// The sum a + scale·b.
pub(crate) fn add(a: &[BigRational], scale: &BigRational, b: &[BigRational]) -> Element {
    a.iter().zip(b).map(|(a, b)| a + scale * b).collect()
}

pub(crate) fn as_rational(element: &[BigRational]) -> Option<&BigRational> {
    element[1..].iter().all(Zero::is_zero).then(|| &element[0])
}

impl Tower {
    pub fn times(&self, x: &[BigRational], y: &[BigRational]) -> Element {
        if let Some((scale, other)) = as_rational(x).zip(Some(y)).or(as_rational(y).zip(Some(x))) {
            return other.iter().map(|c| c * scale).collect();
        }
        // With √r the last root, (a + b√r)(c + d√r) = (ac + bdr) + (ad + bc)√r.
        let (half, one) = (x.len() / 2, BigRational::one());
        let ((a, b), (c, d)) = (x.split_at(half), y.split_at(half));
        let mut low = self.times(a, c);
        if let Some(radicand) = self.radicands.get(half.ilog2() as usize) {
            low = add(&low, &one, &self.times(&self.times(b, d), &radicand[..half]));
        }
        [low, add(&self.times(a, d), &one, &self.times(b, c))].concat()
    }

    /// A square root (the principal one of a rational), or `None` if the tower has no room for it.
    pub fn square_root(&mut self, radicand: Element) -> Option<Element> {
        let from_rational_roots = |roots: usize| {
            let chosen = self.radicands.iter().enumerate().filter(|(i, _)| roots >> i & 1 == 1);
            let chosen: Vec<_> = chosen.map(|(_, r)| as_rational(r)).collect::<Option<_>>()?;
            let ratio = as_rational(&radicand)? / chosen.iter().copied().product::<BigRational>();
            let size = (is_square(ratio.numer()) && is_square(ratio.denom()))
                .then(|| BigRational::new(ratio.numer().sqrt(), ratio.denom().sqrt()))?;
            let powers_of_i = chosen.iter().filter(|r| r.is_negative()).count();
            Some(term(if powers_of_i % 4 < 2 { size } else { -size }, roots))
        };
        if let Some(root) = (0..1 << self.radicands.len()).find_map(from_rational_roots) {
            return Some(root);
        }
        let index =
            self.radicands.iter().position(|known| known == &radicand).unwrap_or_else(|| {
                self.radicands.push(radicand);
                self.radicands.len() - 1
            });
        (index < MOST_ROOTS).then(|| term(One::one(), 1 << index))
    }

    /// The minimal polynomial of an element, from the first linear relation between its powers.
    pub fn minimal_polynomial(&self, element: &Element) -> Polynomial {
        // Each reduced power is kept with its pivot, and as a polynomial in the element.
        let mut reduced: Vec<(usize, Element, Polynomial)> = Vec::new();
        let mut power = term(One::one(), 0);
        loop {
            let (mut rest, mut relation) =
                (power.clone(), Polynomial::monomial(One::one(), reduced.len()));
            for (pivot, earlier, polynomial) in &reduced {
                let scale = -&rest[*pivot] / &earlier[*pivot];
                rest = add(&rest, &scale, earlier);
                relation = &relation + &(polynomial * &Polynomial::monomial(scale, 0));
            }
            let Some(pivot) = rest.iter().position(|c| !c.is_zero()) else { return relation };
            reduced.push((pivot, rest, relation));
            power = self.times(&power, element);
        }
    }

    /// An element a + c·b that generates the same algebra as a and b together.
    pub fn primitive_element(&self, a: &Element, b: &Element) -> Element {
        // An embedding other than the identity fixes a + c·b for at most one c.
        let dimension = 1 << self.radicands.len();
        let mut best = (0, Vec::new());
        for c in 1..=dimension {
            let candidate = add(a, &BigRational::from_integer(c.into()), b);
            let degree = self.minimal_polynomial(&candidate).degree();
            if degree > best.0 {
                best = (degree, candidate);
            }
            if degree == dimension {
                break;
            }
        }
        best.1
    }
}
