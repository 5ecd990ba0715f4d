//! Factoring a squarefree polynomial modulo a prime p < 2^60, in degree at most 64.
//!
//! The method is that of Cantor and Zassenhaus. The limits let a product be summed in 128 bits and
//! reduced once. A polynomial is its coefficients, constant term first, with no zero at the end.

use num_modular::{ModularCoreOps, ModularUnaryOps};

/// The ring F_p[x] / (modulus), for a monic modulus.
#[derive(Clone, Copy)]
pub(crate) struct Quotient<'a> {
    pub p: u64,
    pub modulus: &'a [u64],
}

impl Quotient<'_> {
    fn degree(self) -> usize {
        self.modulus.len() - 1
    }

    /// Divides by the modulus in place, leaving the remainder and then the quotient in `wide`.
    fn divide(self, wide: &mut [u128]) {
        let degree = self.degree();
        // For most primes the sums fit a word, and dividing a word is several times quicker.
        let reduce = |n: u128| {
            u64::try_from(n).map_or_else(|_| (n % u128::from(self.p)) as u64, |n| n % self.p)
        };
        for top in (degree..wide.len()).rev() {
            let leading = reduce(wide[top]);
            wide[top] = leading.into();
            for (slot, &c) in wide[top - degree..top].iter_mut().zip(self.modulus) {
                *slot += u128::from(self.p - leading) * u128::from(c);
            }
        }
        wide.iter_mut().take(degree).for_each(|slot| *slot = reduce(*slot).into());
    }

    fn div_rem(self, a: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let mut wide: Vec<u128> = a.iter().map(|&c| c.into()).collect();
        self.divide(&mut wide);
        let (remainder, quotient) = wide.split_at(self.degree().min(wide.len()));
        (narrow(quotient), narrow(remainder))
    }

    pub fn reduce(self, a: &[u64]) -> Vec<u64> {
        self.div_rem(a).1
    }

    /// Multiplies a by b, or squares a if there is no b. `wide` is scratch space.
    fn multiply(self, a: &mut Vec<u64>, b: Option<&[u64]>, wide: &mut Vec<u128>) {
        let b = b.unwrap_or(a);
        wide.clear();
        wide.resize((a.len() + b.len()).saturating_sub(1), 0);
        for (i, &x) in a.iter().enumerate() {
            for (slot, &y) in wide[i..].iter_mut().zip(b) {
                *slot += u128::from(x) * u128::from(y);
            }
        }
        self.divide(wide);
        a.clear();
        a.extend(wide.iter().take(self.degree()).map(|&c| c as u64));
    }

    fn pow(self, base: &[u64], exponent: u64) -> Vec<u64> {
        let (mut power, mut wide) = (vec![1], Vec::with_capacity(2 * self.degree()));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            self.multiply(&mut power, None, &mut wide);
            if exponent >> bit & 1 == 1 {
                self.multiply(&mut power, Some(base), &mut wide);
            }
        }
        trimmed(power)
    }

    /// The sum a + scale·b.
    fn add(self, a: &[u64], scale: u64, b: &[u64]) -> Vec<u64> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), 0);
        for (slot, &c) in sum.iter_mut().zip(b) {
            *slot = slot.addm(c.mulm(scale, &self.p), &self.p);
        }
        trimmed(sum)
    }

    /// The composition outer(inner(x)) in the ring, by Horner's rule.
    pub fn compose(self, outer: &[u64], inner: &[u64]) -> Vec<u64> {
        let inner = self.reduce(inner);
        outer.iter().rev().fold(vec![], |mut value, &c| {
            self.multiply(&mut value, Some(&inner), &mut Vec::new());
            self.add(&value, c, &[1])
        })
    }

    /// The monic gcd of a and the modulus.
    fn gcd(self, a: &[u64]) -> Vec<u64> {
        let (mut monic, mut rest) = (self.modulus.to_vec(), self.reduce(a));
        while let Some(inverse) = rest.last().and_then(|leading| leading.invm(&self.p)) {
            let next = self.add(&[], inverse, &rest);
            rest = Quotient { p: self.p, modulus: &next }.reduce(&monic);
            monic = next;
        }
        monic
    }

    /// For f = 1, 2, … up to `max_degree`, the product of the irreducible factors of degree f.
    pub fn distinct_degree_factors(self, max_degree: usize) -> Vec<Vec<u64>> {
        let x = [0, 1];
        let mut products = vec![vec![1]; max_degree];
        let (mut rest, mut frobenius) = (self.modulus.to_vec(), x.to_vec());
        for f in 1..=max_degree {
            let ring = Quotient { p: self.p, modulus: &rest };
            if ring.degree() < 2 * f {
                // What is left has no room for two factors.
                if (1..=max_degree).contains(&ring.degree()) {
                    products[ring.degree() - 1].clone_from(&rest);
                }
                break;
            }
            frobenius = ring.pow(&ring.reduce(&frobenius), self.p);
            products[f - 1] = ring.gcd(&ring.add(&frobenius, self.p - 1, &x));
            rest = Quotient { p: self.p, modulus: &products[f - 1] }.div_rem(&rest).0;
        }
        products
    }

    /// The irreducible factors of the modulus, given that all of them have degree f.
    pub fn equal_degree_factors(self, f: usize) -> Vec<Vec<u64>> {
        if self.degree() <= f {
            return if self.degree() == 0 { vec![] } else { vec![self.modulus.to_vec()] };
        }
        let mut state = self.p;
        loop {
            let mut random = || {
                state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
                ((u128::from(state) * u128::from(self.p)) >> 64) as u64
            };
            let mut conjugate = trimmed((0..self.degree()).map(|_| random()).collect());
            let mut trace = conjugate.clone();
            for _ in 1..f {
                conjugate = self.pow(&conjugate, self.p);
                trace = self.add(&trace, 1, &conjugate);
            }
            // The trace t is in F_p modulo each factor, so about half of them divide t^⌊p/2⌋ − 1.
            let part = self.gcd(&self.add(&self.pow(&trace, self.p / 2), self.p - 1, &[1]));
            if part.len() > 1 && part.len() < self.modulus.len() {
                let other = Quotient { p: self.p, modulus: &part }.div_rem(self.modulus).0;
                let split =
                    |modulus: &[u64]| Quotient { p: self.p, modulus }.equal_degree_factors(f);
                return [split(&part), split(&other)].concat();
            }
        }
    }
}

fn narrow(wide: &[u128]) -> Vec<u64> {
    trimmed(wide.iter().map(|&c| c as u64).collect())
}

fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Polynomial;

    #[test]
    fn cyclotomic_factors_have_the_order_of_p_as_degree_and_multiply_back() {
        let phi = Polynomial::cyclotomic(85);
        for p in [2, 3, 13, 1021, 999_999_999_999_999_989u64] {
            let order =
                (1..=64).find(|&k| num_modular::ModularPow::powm(p, k, &85) == 1).unwrap() as usize;
            let modulus = phi.modulo(p);
            let products = Quotient { p, modulus: &modulus }.distinct_degree_factors(64);
            assert_eq!(products[order - 1], modulus);
            let factors = Quotient { p, modulus: &modulus }.equal_degree_factors(order);
            assert_eq!(factors.len(), 64 / order);
            let product = factors
                .into_iter()
                .fold(Polynomial::constant(1), |all, g| &all * &Polynomial::integral(g));
            assert_eq!(product.modulo(p), modulus);
        }
    }
}
