//! Squares modulo an odd prime, from a table if the prime is small.

use super::integer::sqrt_mod;
use num_modular::ModularSymbols;
use std::sync::OnceLock;

/// Each prime below this bound gets a table when it is first needed. Together they take 8 MB.
const TABULATED: usize = 1 << 13;

static ROOTS: [OnceLock<Box<[u16]>>; TABULATED / 2] = [const { OnceLock::new() }; TABULATED / 2];

#[derive(Clone, Copy)]
pub(crate) struct Squares {
    p: u64,
    /// A square root of each residue, or zero for a residue that is no square.
    roots: Option<&'static [u16]>,
}

impl Squares {
    #[inline]
    pub fn modulo(p: u64) -> Self {
        let tabulate = || {
            let mut roots = vec![0; p as usize];
            (1..=p / 2).for_each(|root| roots[(root * root % p) as usize] = root as u16);
            roots.into()
        };
        Self { p, roots: ROOTS.get(p as usize / 2).map(|table| &**table.get_or_init(tabulate)) }
    }

    /// The Legendre symbol (n / p).
    #[inline]
    pub fn symbol(self, n: u64) -> i8 {
        match (self.roots, n % self.p) {
            (_, 0) => 0,
            (Some(roots), n) => 2 * i8::from(roots[n as usize] != 0) - 1,
            (None, n) => n.jacobi(&self.p),
        }
    }

    /// A square root modulo p of a number n whose symbol is 1.
    #[inline]
    pub fn root(self, n: u64) -> u64 {
        let n = n % self.p;
        self.roots.map_or_else(|| sqrt_mod(n, self.p), |roots| roots[n as usize].into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_agree_with_jacobi_symbols() {
        for p in [3, 5, 17, 8191, 8209] {
            let squares = Squares::modulo(p);
            for n in 0..2 * p {
                assert_eq!(squares.symbol(n), (n % p).jacobi(&p));
                assert!(squares.symbol(n) != 1 || squares.root(n).pow(2) % p == n % p);
            }
        }
    }
}
