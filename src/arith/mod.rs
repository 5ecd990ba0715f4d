//! Elementary arithmetic, with no knowledge of CM fields.

pub(crate) mod integer;
pub(crate) mod mod_p;
pub(crate) mod polynomial;
pub(crate) mod sieve;
pub(crate) mod smith;
pub(crate) mod squares;
pub(crate) mod tower;

pub(crate) use polynomial::Polynomial;
