//! The order of the K3 class group as Monnet's Theorem 2.10 writes it, term by term.

use super::{CmField, record::ClassNumbers};
use crate::{
    ideal::{Factor, Place, Splitting, roots_fixed},
    support::Text,
};
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::One;
use serde::Serialize;

/// The terms of the order formula in an [`Explanation`](crate::Explanation), with J = I ∩ F:
///
/// #G_I = 2·h_E·φ_E(I) / (h_F·φ_F(J)·`unit_ratio`·e(E/F, J)·#H¹).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct OrderTerms {
    /// h_E.
    #[serde(with = "Text")]
    pub class_number: BigUint,
    /// h_F.
    #[serde(with = "Text")]
    pub real_class_number: BigUint,
    /// φ_E(I).
    #[serde(with = "Text")]
    pub totient: BigUint,
    /// φ_F(J).
    #[serde(with = "Text")]
    pub real_totient: BigUint,
    /// φ_E(I)/φ_F(J).
    #[serde(with = "Text")]
    pub totient_ratio: BigUint,
    /// #μ_I: how many roots of unity are 1 modulo I.
    #[serde(with = "Text")]
    pub roots_fixed: u32,
    /// \[O_E^× : O_E^I\] / \[O_F^× : N O_E^I\].
    #[serde(with = "Text")]
    pub unit_ratio: Ratio<BigUint>,
    /// e(E/F, J).
    #[serde(with = "Text")]
    pub ramification: BigUint,
    /// #H¹.
    #[serde(with = "Text")]
    pub h1: BigUint,
    /// The bound on #H¹ of Lemma 3.3.
    #[serde(with = "Text")]
    pub h1_bound: BigUint,
    /// The formula with Lemma 3.3's bound in place of #H¹. Its value is at most #G_I.
    #[serde(with = "Text")]
    pub order_h1_bounded: Ratio<BigUint>,
}

impl OrderTerms {
    pub(crate) fn new(factors: &[Factor], field: &CmField) -> Self {
        let phi = |norm: &BigUint, a: u32| norm.pow(a - 1) * (norm - 1u8);
        let (mut totient, mut real_totient) = (BigUint::one(), BigUint::one());
        for &Factor { place: Place { q, splitting, .. }, exponent: a } in factors {
            let (above, below) = match splitting {
                Splitting::Split => (phi(q, a).pow(2), phi(q, a)),
                Splitting::Inert => (phi(&(q * q), a), phi(q, a)),
                Splitting::Ramified { .. } => (phi(q, a), phi(q, a.div_ceil(2))),
            };
            totient *= above;
            real_totient *= below;
        }
        let ClassNumbers { class_number, real_class_number, unit_index } =
            (*field.class_numbers).clone();
        let (n, w) = (field.degree() / 2, field.arithmetic().roots_of_unity());
        let roots_fixed = roots_fixed(factors, w);
        // Each index of units needs fundamental units, but their ratio does not.
        let unit_ratio = Ratio::new((w / roots_fixed * unit_index).into(), BigUint::one() << n);
        // Each ramified place that is prime to J gives a factor 2, and so does each infinite place.
        let in_ideal = factors.iter().filter(|factor| factor.place.is_ramified()).count();
        let ramification =
            BigUint::one() << (n + field.arithmetic().ramified_places().len() - in_ideal);
        let h1_bound = factors.iter().map(|f| f.place.tate_cohomology_bound(f.exponent)).product();
        let below = &real_class_number * &real_totient * &ramification * &h1_bound;
        Self {
            order_h1_bounded: Ratio::new(&class_number * &totient * 2u8, below) / &unit_ratio,
            totient_ratio: &totient / &real_totient,
            h1: factors.iter().map(|f| f.place.tate_cohomology(f.exponent)).product(),
            class_number,
            real_class_number,
            totient,
            real_totient,
            roots_fixed,
            unit_ratio,
            ramification,
            h1_bound,
        }
    }

    /// The right side of Theorem 2.10, with the true #H¹.
    #[cfg(test)]
    pub(crate) fn order(&self) -> Ratio<BigUint> {
        &self.order_h1_bounded * &self.h1_bound / &self.h1
    }
}
