//! Checking a field against the label, degree or discriminant that its row gives.

use super::entry::{About, Claim, ListEntry};
use crate::{
    arith::{Polynomial, is_square},
    field::{Identity, Options, Recognised, isomorphism},
    spelling::Spelled,
    support::{Error, Result, excerpt},
};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// Up to this degree the reduced polynomial is canonical.
const CANONICAL_DEGREE: usize = 12;

/// The field that an entry was read as.
pub(crate) struct ReadField<'a> {
    pub spelled: &'a Spelled,
    pub identity: &'a Identity,
}

impl ReadField<'_> {
    /// Fails at the first claim of the entry's row that is false.
    pub fn check(&self, entry: &ListEntry, options: &Options) -> Result<()> {
        for claim in &entry.claims {
            if self.judge(claim, options)? == Some(false) {
                let what = match claim.about {
                    About::Label => "the label",
                    About::Degree => "the degree",
                    About::Discriminant => "the discriminant",
                    About::Field => "the field",
                };
                return Err(Error::invalid(format!(
                    "mismatch: its row gives {what} {}, but this is a field of degree {} and discriminant {}",
                    excerpt(&claim.text),
                    self.identity.polynomial.degree(),
                    self.identity.discriminant
                )));
            }
        }
        Ok(())
    }

    /// Whether a claim is true of the field, or `None` if its cell is unreadable, as `n/a` is.
    pub fn judge(&self, claim: &Claim, options: &Options) -> Result<Option<bool>> {
        let Identity { polynomial, discriminant } = self.identity;
        let degree = polynomial.degree();
        let identify = |other: Spelled| Recognised::new(&other, options)?.identity(options);
        Ok(match claim.about {
            About::Degree => claim.integer().map(|n| n == degree.into()),
            About::Discriminant => claim.integer().map(|n| self.has_discriminant(&n)),
            About::Label => claim.label().map(|(n, real_places, size)| {
                (n, real_places) == (degree, 0)
                    && size.is_none_or(|size| &size == discriminant.magnitude())
            }),
            About::Field => match claim.spelled().and_then(identify) {
                Ok(other) => Some(
                    (&other.discriminant, other.polynomial.degree()) == (discriminant, degree)
                        && (degree > CANONICAL_DEGREE || &other.polynomial == polynomial),
                ),
                Err(Error::Syntax { .. } | Error::Ambiguous(_)) => None,
                Err(error) if error.is_bad_input() => Some(false),
                Err(error) => return Err(error),
            },
        })
    }

    /// Whether n is the discriminant, loosely: people drop the sign, give the d of Q(√d), or give
    /// the discriminant of their polynomial.
    fn has_discriminant(&self, n: &BigInt) -> bool {
        let Identity { polynomial, discriminant } = self.identity;
        let is = |d: &BigInt| n == d || (d.is_negative() && n == &-d);
        let of_polynomial =
            |typed: &Polynomial| is(&isomorphism::discriminant(&typed.monic_integral()));
        is(discriminant)
            || (polynomial.degree() == 2 && !n.is_zero() && is_square(&(n * discriminant)))
            || self.spelled.lone_polynomial().is_some_and(of_polynomial)
    }
}
