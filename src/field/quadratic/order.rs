//! An imaginary quadratic order, and the number h_Δ of its classes in each genus.
//!
//! For Δ = f²·d we have h(Δ) = h(d)·f·∏ (1 − χ(p)/p)·w_O/w over the p that divide f, and
//! h_Δ = h(Δ)/2^(t−1), where 2^(t−1) is the number of genera (Gauss).

use super::roots_of_unity;
use crate::{
    arith::{factor, kronecker},
    field::{Arithmetic, splitting::NativePlaces},
    ideal::{Place, Splitting},
    support::{Error, Result},
};
use num_traits::ToPrimitive;

#[derive(Clone, Copy, Debug)]
pub(crate) struct QuadraticOrder {
    /// |Δ|.
    pub size: u64,
    /// The index f of the order in O_E.
    pub conductor: u64,
    /// h_Δ, which is h0 if the order is maximal.
    pub classes_in_genus: u64,
}

impl QuadraticOrder {
    /// The order of this conductor in the field of discriminant −`field_size`, whose h0 is given.
    pub fn new(field_size: u64, h0: u64, conductor: u64) -> Self {
        let size = field_size * conductor * conductor;
        let local = |(p, a): (u64, u32)| {
            p.pow(a - 1) * (p as i64 - i64::from(kronecker(field_size, p))) as u64
        };
        let units = u64::from(roots_of_unity(field_size) / roots_of_unity(size));
        let classes =
            h0 * genera(field_size) * factor(conductor).map(local).product::<u64>() / units;
        Self { size, conductor, classes_in_genus: classes / genera(size) }
    }

    /// The order of discriminant −size, or an error if it does not lie in this field.
    pub fn within(field: &Arithmetic, size: u64) -> Result<Self> {
        let found = || {
            let field_size =
                field.discriminant().magnitude().to_u64().filter(|_| field.degree() == 2)?;
            let (conductor, h0) = ((size / field_size).isqrt(), field.k3_class_number().to_u64()?);
            (field_size * conductor * conductor == size)
                .then(|| Self::new(field_size, h0, conductor))
        };
        found().ok_or_else(|| {
            Error::invalid(format!(
                "the order of discriminant -{size} does not belong to the field, which has degree {} and discriminant {}",
                field.degree(),
                field.discriminant()
            ))
        })
    }

    /// The order as a search sees it: with h_Δ for h0, its own w, and no place over a divisor of Δ.
    pub fn away_from_discriminant(self) -> Arithmetic {
        let (h, w) = (self.classes_in_genus.into(), roots_of_unity(self.size));
        Arithmetic::native(2, (-(self.size as i64)).into(), h, w, self, std::iter::empty())
    }
}

impl NativePlaces for QuadraticOrder {
    fn automorphisms(&self) -> u32 {
        2
    }

    fn places_over(&self, p: u64) -> Vec<Place> {
        let splitting = match kronecker(self.size, p) {
            0 => return Vec::new(),
            1 => Splitting::Split,
            _ => Splitting::Inert,
        };
        vec![Place::new(p.into(), 1, 1, splitting)]
    }
}

/// The number of genera of the discriminant −size.
fn genera(size: u64) -> u64 {
    let at_two = match size % 32 {
        0 => 2,
        rest if rest % 2 == 1 || rest % 16 == 12 => 0,
        _ => 1,
    };
    1 << (factor(size).filter(|&(p, _)| p > 2).count() + at_two - 1)
}
