//! From what the user spelled to a field: natively if that can be done, and otherwise by gp.

use super::{CmField, Record, catalogue, quadratic};
use crate::{
    Options,
    arith::{
        integer::{is_square, squarefree_part},
        polynomial::Polynomial,
    },
    error::{Error, Result},
    input::Compositum,
    limits,
};
use num_traits::{Signed, ToPrimitive};

pub(crate) fn cm_field(spelled: &Compositum, options: &Options) -> Result<CmField> {
    let polynomial = single_polynomial(spelled, options)?;
    if polynomial.degree() % 2 == 1 {
        return Err(Error::OddDegree(polynomial.degree()));
    }
    if let Some(record) = without_gp(&polynomial)? {
        return CmField::new(record);
    }
    let reduced = options.pari.reduce_cm_polynomial(&polynomial)?;
    // A polynomial that was reduced already has been looked for.
    let known = if reduced == polynomial { None } else { without_gp(&reduced)? };
    CmField::new(match known {
        Some(record) => record,
        None => options.pari.record(&reduced, options.certification)?,
    })
}

/// A monic integral polynomial for any number field, shown to be irreducible.
pub(crate) fn number_field(spelled: &Compositum, options: &Options) -> Result<Polynomial> {
    let polynomial = single_polynomial(spelled, options)?;
    if polynomial.degree() == 1 {
        return Ok(Polynomial::x());
    }
    options.pari.reduce_polynomial(&polynomial)
}

fn single_polynomial(spelled: &Compositum, options: &Options) -> Result<Polynomial> {
    let product = |all: Polynomial, next: &Polynomial| {
        // The degree is usually the product. Far past the limit, gp would be slow to say so.
        limits::FIELD_DEGREE.check(all.degree() * next.degree() / 4)?;
        let compositum = options.pari.compositum(&all, &next.primitive())?;
        limits::FIELD_DEGREE.check(compositum.degree())?;
        Ok(compositum)
    };
    spelled.others.iter().try_fold(spelled.first.primitive(), product)
}

fn without_gp(polynomial: &Polynomial) -> Result<Option<Record>> {
    let [c, b, a] = polynomial.numerators() else {
        return Ok(catalogue::recognise(&polynomial.monic_integral()));
    };
    let discriminant = b * b - a * c * 4u8;
    if is_square(&discriminant) {
        let factor = Polynomial::integral([b - discriminant.sqrt(), a * 2u8]).primitive();
        return Err(Error::Reducible { factor: factor.to_string() });
    }
    if discriminant.is_positive() {
        return Err(Error::RealEmbedding);
    }
    let size =
        discriminant.magnitude().to_u64().map(|n| quadratic::discriminant_size(squarefree_part(n)));
    let native = size.filter(|&size| size <= limits::QUADRATIC_DISCRIMINANT.max);
    Ok(native.map(|size| quadratic::record(size as u64)))
}
