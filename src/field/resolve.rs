//! From what the user spelled to a field: natively if that can be done, and otherwise by gp.

use super::{
    CmField, catalogue, maximal_order::MaximalOrder, options::Options, quadratic, record::Record,
};
use crate::{
    arith::{Polynomial, is_fundamental_discriminant, is_square, squarefree_part},
    run::Stage,
    spelling::{self, Intent, Spelled},
    support::{Error, Limit, Result, Setting, excerpt},
};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use std::str::FromStr;

impl CmField {
    /// Reads a field, with a choice of gp, time-out, certification or reading.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, is ambiguous or is not a CM field; or if gp is needed and fails.
    ///
    /// ```
    /// use k3brauer::{CmField, Options, Reading};
    ///
    /// let field = CmField::parse_with("7", &Options::new().read_as(Reading::Conductor))?;
    /// assert_eq!(field.to_string(), "Q(zeta7)");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn parse_with(text: &str, options: &Options) -> Result<Self> {
        Self::parse_within(text, Limit::FieldDegree, options)
    }

    /// Reads a field, and tests a limit on its degree before the slow work on it.
    pub(crate) fn parse_within(text: &str, limit: Limit, options: &Options) -> Result<Self> {
        let polynomial = single_polynomial(&spelled(text, false, options)?, options)?;
        limit.check(polynomial.degree())?;
        let field =
            Recognised::new(&Spelled::Compositum(polynomial.into()), options)?.field(options)?;
        let note = spelling::smaller_order(text, options.reading).map(|d| {
            let flag = options.caller.writes(Setting::Order(d.to_string()));
            format!("{d} is read as a field, and not as its smaller order of that discriminant: for that order, use {flag}").into()
        });
        Ok(CmField { note, ..field })
    }
}

impl FromStr for CmField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Options::new())
    }
}

fn spelled(text: &str, may_be_real: bool, options: &Options) -> Result<Spelled> {
    let (text, intent) =
        (text.to_owned(), Intent { reading: options.reading, caller: options.caller, may_be_real });
    options.handle().parse(text.len(), move || spelling::read(&text, intent))
}

/// A CM field whose class numbers, which are the slow part, may still have to be computed.
pub(crate) enum Recognised {
    /// The field has the discriminant −size.
    Quadratic {
        size: u64,
    },
    InCatalogue(Box<Record>),
    /// The field has this reduced polynomial, and all else takes gp.
    Reduced(Polynomial),
}

/// What tells a CM field from the others.
pub(crate) struct Identity {
    /// The reduced polynomial.
    pub polynomial: Polynomial,
    pub discriminant: BigInt,
}

impl Recognised {
    pub fn new(spelled: &Spelled, options: &Options) -> Result<Self> {
        let polynomial = single_polynomial(spelled, options)?;
        if polynomial.degree() % 2 == 1 {
            return Err(Error::OddDegree(polynomial.degree()));
        }
        if let Some(found) = without_gp(&polynomial)? {
            return Ok(found);
        }
        options.handle().begin(Stage::Field)?;
        let reduced = options.pari.reduce_cm_polynomial(&polynomial)?;
        // A polynomial that was reduced already has been looked for.
        let known = if reduced == polynomial { None } else { without_gp(&reduced)? };
        Ok(known.unwrap_or(Self::Reduced(reduced)))
    }

    pub fn polynomial(&self) -> Polynomial {
        match self {
            Self::Quadratic { size } => quadratic::polynomial(*size),
            Self::InCatalogue(record) => record.integers.polynomial.clone(),
            Self::Reduced(polynomial) => polynomial.clone(),
        }
    }

    pub fn identity(&self, options: &Options) -> Result<Identity> {
        let discriminant = match self {
            Self::Quadratic { size } => -BigInt::from(*size),
            Self::InCatalogue(record) => record.integers.discriminant.clone(),
            Self::Reduced(polynomial) => options.pari.discriminant(polynomial)?,
        };
        Ok(Identity { polynomial: self.polynomial(), discriminant })
    }

    pub fn field(self, options: &Options) -> Result<CmField> {
        CmField::new(match self {
            Self::Quadratic { size } => quadratic::record(size),
            Self::InCatalogue(record) => *record,
            Self::Reduced(reduced) => {
                MaximalOrder::new(&reduced, &options.pari)?.record(options)?
            }
        })
    }

    /// The field, or `None` if a proof that h0 is above `degree` spares its class group.
    pub fn field_up_to(self, degree: u128, options: &Options) -> Result<Option<CmField>> {
        let Self::Reduced(reduced) = &self else { return self.field(options).map(Some) };
        let order = MaximalOrder::new(reduced, &options.pari)?;
        (!order.proves_h0_above(degree)).then(|| CmField::new(order.record(options)?)).transpose()
    }
}

/// A monic integral polynomial for any number field, shown to be irreducible.
pub(crate) fn number_field(text: &str, options: &Options) -> Result<Polynomial> {
    let polynomial = single_polynomial(&spelled(text, true, options)?, options)?;
    if polynomial.degree() == 1 {
        return Ok(Polynomial::x());
    }
    options.handle().begin(Stage::Field)?;
    options.pari.reduce_polynomial(&polynomial)
}

fn single_polynomial(spelled: &Spelled, options: &Options) -> Result<Polynomial> {
    let compositum = match spelled {
        Spelled::Compositum(compositum) => compositum,
        Spelled::Label(label) => return from_label(label),
    };
    let product = |all: Polynomial, next: &Polynomial| {
        // The degree is usually the product. Far past the limit, gp would be slow to say so.
        Limit::FieldDegree.check(all.degree() * next.degree() / 4)?;
        let compositum = options.pari.compositum(&all, &next.primitive())?;
        Limit::FieldDegree.check(compositum.degree())?;
        Ok(compositum)
    };
    compositum.others.iter().try_fold(compositum.first.primitive(), product)
}

fn without_gp(polynomial: &Polynomial) -> Result<Option<Recognised>> {
    let [c, b, a] = polynomial.numerators() else {
        return Ok(catalogue::recognise(&polynomial.monic_integral())
            .map(|record| Recognised::InCatalogue(record.into())));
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
    let native = size.filter(|&size| size <= Limit::QuadraticDiscriminant.maximum());
    Ok(native.map(|size| Recognised::Quadratic { size: size as u64 }))
}

/// A label is degree.real_places.|discriminant|.index. A discriminant fixes a quadratic field.
fn from_label(label: &str) -> Result<Polynomial> {
    let parts: Vec<&str> = label.split('.').collect();
    match parts[..] {
        ["1", "1", "1", "1"] => Ok(Polynomial::x()),
        ["2", signature, size, index] => {
            let size: u64 = size.parse().map_err(|_| unknown_label(label))?;
            let discriminant = if signature == "0" { -BigInt::from(size) } else { size.into() };
            if matches!((signature, index), ("0" | "2", "1"))
                && is_fundamental_discriminant(&discriminant)
            {
                return Ok(Polynomial::integral([-discriminant, 0.into(), 1.into()]));
            }
            Err(Error::invalid(format!(
                "no field has the label {}: a quadratic label is 2.0.|D|.1 or 2.2.D.1, with D a fundamental discriminant",
                excerpt(label)
            )))
        }
        _ => catalogue::by_label(label)
            .map(|record| record.integers.polynomial)
            .ok_or_else(|| unknown_label(label)),
    }
}

fn unknown_label(label: &str) -> Error {
    Error::invalid(format!(
        "the LMFDB label {} cannot be resolved offline with certainty: give the field's polynomial",
        excerpt(label)
    ))
}
