//! The class number of an imaginary quadratic field, by counting reduced forms: no GRH is needed.
//!
//! The forms (a, b, c) of discriminant D with −a < b ≤ a correspond to the roots x modulo a of
//! x² + δx + (δ − D)/4, where b = 2x + δ and δ is D modulo 2. The roots modulo each a up to
//! √(|D|/3) are built from those modulo prime powers, in about √|D| steps in all.

use crate::arith::{kronecker, primes_up_to, squares::Squares};
use num_modular::ModularUnaryOps;

/// The class number of the fundamental discriminant −size, for size up to 10^12.
pub(crate) fn class_number(size: u64) -> u64 {
    let forms = Forms { size, parity: size % 2, max_a: (size / 3).isqrt() };
    let primes: Vec<_> =
        primes_up_to(forms.max_a).into_iter().filter_map(|p| forms.roots_over(p)).collect();
    forms.count_multiples(1, &[0], &primes)
}

struct Forms {
    size: u64,
    parity: u64,
    max_a: u64,
}

/// A prime that is not inert, with a root modulo every power of it that can divide a.
struct PrimeRoot {
    p: u64,
    root: u64,
    ramified: bool,
}

impl Forms {
    fn value(&self, x: u64) -> u64 {
        x * x + self.parity * x + self.size.div_ceil(4)
    }

    fn roots_over(&self, p: u64) -> Option<PrimeRoot> {
        let ramified = self.size.is_multiple_of(p);
        let from_b = |b: u64| (b + p - self.parity) * p.div_ceil(2) % p;
        let squares = (p > 2).then(|| Squares::modulo(p));
        let minus_size = p - self.size % p;
        let symbol = squares.map_or_else(|| kronecker(self.size, p), |odd| odd.symbol(minus_size));
        let mut root = match (symbol, squares) {
            (-1, _) => return None,
            (_, None) => self.value(0) % 2,
            (0, _) => from_b(0),
            (_, Some(squares)) => from_b(squares.root(minus_size)),
        };
        // Hensel's lemma lifts the root to each power of p.
        let mut power = p * p;
        while !ramified && power <= self.max_a {
            let slope = (2 * root + self.parity).invm(&power)?;
            root = (root + (power - self.value(root) % power) * slope) % power;
            power *= p;
        }
        Some(PrimeRoot { p, root, ramified })
    }

    /// The number of reduced forms whose first coefficient is a times a product of these primes.
    fn count_multiples(&self, a: u64, roots: &[u64], primes: &[PrimeRoot]) -> u64 {
        let mut count = roots.iter().filter(|&&x| self.is_reduced(a, x)).count() as u64;
        let mut lifted = Vec::new();
        for (i, prime) in
            primes.iter().enumerate().take_while(|(_, prime)| a * prime.p <= self.max_a)
        {
            let mut power = prime.p;
            while a * power <= self.max_a && !(prime.ramified && power > prime.p) {
                let inverse = a.invm(&power).unwrap_or(0);
                let root = prime.root % power;
                let local = [root, (2 * power - root - self.parity) % power];
                lifted.clear();
                for y in &local[..if prime.ramified { 1 } else { 2 }] {
                    lifted.extend(
                        roots.iter().map(|x| x + a * ((y + power - x % power) * inverse % power)),
                    );
                }
                count += self.count_multiples(a * power, &lifted, &primes[i + 1..]);
                power *= prime.p;
            }
        }
        count
    }

    fn is_reduced(&self, a: u64, x: u64) -> bool {
        let b = 2 * x + self.parity;
        let (b, negative) = if b > a { (2 * a - b, true) } else { (b, false) };
        // 4ac = b² + |D|. A form is reduced if a < c, or if a = c and b ≥ 0.
        b * b + self.size >= 4 * a * a + u64::from(negative)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::is_fundamental_discriminant;

    fn by_trying_every_form(size: i64) -> u64 {
        let forms = (1..=size.isqrt()).flat_map(|a| (1 - a..=a).map(move |b| (a, b, b * b + size)));
        let reduced = |&(a, b, ac4): &(i64, i64, i64)| {
            ac4 % (4 * a) == 0 && (ac4 > 4 * a * a || (ac4 == 4 * a * a && b >= 0))
        };
        forms.filter(reduced).count() as u64
    }

    #[test]
    fn agrees_with_trying_every_form() {
        for size in (3..4000).chain(1_000_000..1_000_060) {
            if is_fundamental_discriminant(&(-size).into()) {
                assert_eq!(class_number(size as u64), by_trying_every_form(size), "D = -{size}");
            }
        }
    }
}
