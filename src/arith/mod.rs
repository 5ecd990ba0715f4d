//! Elementary arithmetic, with no knowledge of CM fields.

pub(crate) mod integer;
pub(crate) mod mod_p;
pub(crate) mod polynomial;
pub(crate) mod sieve;
pub(crate) mod smith;
pub(crate) mod squares;
pub(crate) mod tower;

pub(crate) use integer::{
    divisors, euler_phi, factor, is_fundamental_discriminant, is_square, kronecker, ln,
    prime_power, push_decimal, squarefree_part,
};
pub(crate) use polynomial::Polynomial;
pub(crate) use sieve::{first_primes, odd_primes_in, primes_up_to};
