//! The order of the K3 class group as Theorem 2.10 writes it, term by term.

use super::CmField;
use crate::ideal::{Factor, Splitting, roots_fixed};
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::One;

/// The terms that depend on I, with J = I ∩ F.
pub(crate) struct Terms {
    /// φ_E(I).
    pub totient: BigUint,
    /// φ_F(J).
    pub real_totient: BigUint,
    /// #μ_I.
    pub roots_fixed: u32,
    /// [O_E^× : O_E^I] / [O_F^× : N O_E^I]. Each index needs fundamental units; their ratio does not.
    pub unit_ratio: Ratio<BigUint>,
    /// e(E/F, J): a factor 2 for each ramified place prime to J, the infinite ones included.
    pub ramification: BigUint,
    pub h1: BigUint,
    /// The bound of Lemma 3.3.
    pub h1_bound: BigUint,
}

impl Terms {
    pub fn new(factors: &[Factor], field: &CmField) -> Self {
        let totient = |norm: &BigUint, a: u32| norm.pow(a - 1) * (norm - 1u8);
        let (mut phi_e, mut phi_f) = (BigUint::one(), BigUint::one());
        for &Factor { place, exponent: a } in factors {
            let q = &place.q;
            let (above, below) = match place.splitting {
                Splitting::Split => (totient(q, a).pow(2), totient(q, a)),
                Splitting::Inert => (totient(&(q * q), a), totient(q, a)),
                Splitting::Ramified { .. } => (totient(q, a), totient(q, a.div_ceil(2))),
            };
            phi_e *= above;
            phi_f *= below;
        }
        let (n, w) = (field.degree() / 2, field.arithmetic().roots_of_unity());
        let roots_fixed = roots_fixed(factors, w);
        let ramified_in_ideal = factors.iter().filter(|factor| factor.place.is_ramified()).count();
        Self {
            totient: phi_e,
            real_totient: phi_f,
            roots_fixed,
            unit_ratio: Ratio::new(
                (w / roots_fixed * field.class_numbers.unit_index).into(),
                BigUint::one() << n,
            ),
            ramification: BigUint::one()
                << (n + field.arithmetic().ramified_places().len() - ramified_in_ideal),
            h1: factors.iter().map(|f| f.place.tate_cohomology(f.exponent)).product(),
            h1_bound: factors.iter().map(|f| f.place.tate_cohomology_bound(f.exponent)).product(),
        }
    }

    /// The right side of Theorem 2.10, with the given value for #H¹.
    pub fn order_with(&self, h1: &BigUint, field: &CmField) -> Ratio<BigUint> {
        let numbers = &field.class_numbers;
        let above = &numbers.class_number * &self.totient * 2u8;
        let below = &numbers.real_class_number * &self.real_totient * &self.ramification * h1;
        Ratio::new(above, below) / &self.unit_ratio
    }
}
