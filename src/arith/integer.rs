//! Small facts about integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_modular::{ModularCoreOps, ModularPow, ModularSymbols};
use num_prime::nt_funcs::factorize64;
use num_traits::ToPrimitive;

/// The primes that divide n ≥ 1, ascending, with their exponents.
pub(crate) fn factor(n: u64) -> impl Iterator<Item = (u64, u32)> {
    factorize64(n).into_iter().map(|(p, k)| (p, k as u32))
}

/// The divisors of n ≥ 1, ascending.
pub(crate) fn divisors(n: u64) -> Vec<u64> {
    let mut all = vec![1];
    for (p, k) in factor(n) {
        all = (0..=k).flat_map(|i| all.iter().map(move |d| d * p.pow(i))).collect();
    }
    all.sort_unstable();
    all
}

pub(crate) fn euler_phi(n: u64) -> u64 {
    factor(n).map(|(p, k)| p.pow(k - 1) * (p - 1)).product()
}

/// The pair (p, f) with n = p^f, if n is a power of a prime.
pub(crate) fn prime_power(n: u64) -> Option<(u64, u32)> {
    let mut primes = factor(n.max(1));
    primes.next().filter(|_| primes.next().is_none())
}

/// The quotient of n ≥ 1 by its largest square factor.
pub(crate) fn squarefree_part(n: u64) -> u64 {
    factor(n).filter(|(_, k)| k % 2 == 1).map(|(p, _)| p).product()
}

/// Whether d is the discriminant of a quadratic field.
pub(crate) fn is_fundamental_discriminant(d: &BigInt) -> bool {
    let Some(size) = d.magnitude().to_u64() else { return false };
    match residue(d, 16) {
        1 | 5 | 9 | 13 => size > 1 && squarefree_part(size) == size,
        8 | 12 => squarefree_part(size / 4) == size / 4,
        _ => false,
    }
}

pub(crate) fn is_square(n: &BigInt) -> bool {
    n.to_biguint().is_some_and(|n| n.sqrt().pow(2) == n)
}

/// The residue of n modulo m, from 0 to m − 1.
pub(crate) fn residue(n: &BigInt, m: u64) -> u64 {
    n.mod_floor(&m.into()).iter_u64_digits().next().unwrap_or(0)
}

/// The Kronecker symbol (−size / p) of a negative discriminant at a prime.
pub(crate) fn kronecker(size: u64, p: u64) -> i8 {
    match (p, size % 8) {
        (2, 7) => 1,
        (2, 3) => -1,
        (2, _) => 0,
        _ => (p - size % p).jacobi(&p),
    }
}

/// A square root of the nonzero square n modulo the odd prime p (Tonelli and Shanks).
pub(crate) fn sqrt_mod(n: u64, p: u64) -> u64 {
    let mut twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let (mut root, mut error) = (n.powm(odd.div_ceil(2), &p), n.powm(odd, &p));
    if error == 1 {
        return root;
    }
    let mut generator = (2..p).find(|z| z.jacobi(&p) == -1).unwrap_or(1).powm(odd, &p);
    // Throughout, root² = n·error, and `error` has a smaller 2-power order than `generator`.
    while error != 1 {
        twos -= 1;
        let square = generator.mulm(generator, &p);
        if error.powm(1 << (twos - 1), &p) != 1 {
            root = root.mulm(generator, &p);
            error = error.mulm(square, &p);
        }
        generator = square;
    }
    root
}

/// The natural logarithm of n ≥ 1, with a relative error near 2^-52.
pub(crate) fn ln(n: &BigUint) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    let leading = n.to_u64().or_else(|| (n >> dropped).to_u64()).unwrap_or(0);
    (leading as f64).ln() + dropped as f64 * std::f64::consts::LN_2
}

/// Appends n in decimal. Most numbers fit a word, and then nothing is allocated.
#[inline]
pub(crate) fn push_decimal(out: &mut String, n: &BigUint) {
    let digit = |n: u64| char::from(b'0' + n as u8);
    match n.to_u64() {
        Some(small @ ..10) => out.push(digit(small)),
        Some(small @ ..100) => out.extend([digit(small / 10), digit(small % 10)]),
        Some(small) => out.push_str(itoa::Buffer::new().format(small)),
        None => out.push_str(&n.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_and_symbols_agree_with_squaring() {
        for p in primal::Primes::all().skip(1).take(60).map(|p| p as u64) {
            for n in 1..p {
                let is_square = (1..p).any(|x| x * x % p == n);
                assert_eq!(kronecker(p - n, p) == 1, is_square);
                assert!(!is_square || sqrt_mod(n, p).pow(2) % p == n);
            }
        }
    }

    #[test]
    fn multiplicative_functions_agree_with_their_definitions() {
        for n in 1..300u64 {
            assert_eq!(divisors(n), (1..=n).filter(|d| n % d == 0).collect::<Vec<_>>());
            assert_eq!(euler_phi(n), (1..=n).filter(|k| k.gcd(&n) == 1).count() as u64);
        }
        let fundamental: Vec<i32> =
            (-12..14).filter(|&d| is_fundamental_discriminant(&d.into())).collect();
        assert_eq!(fundamental, [-11, -8, -7, -4, -3, 5, 8, 12, 13]);
    }
}
