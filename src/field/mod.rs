//! A CM field has three layers, and a value of each is always whole.
//!
//! An `Arithmetic` is what a search needs. A `Ring` adds the ring of integers and its automorphisms.
//! The public `CmField` adds the class numbers and a name.

pub(crate) mod abelian;
pub(crate) mod arithmetic;
pub(crate) mod catalogue;
mod dedekind;
mod early_exit;
mod factoring;
pub(crate) mod generators;
pub(crate) mod isomorphism;
pub(crate) mod json;
pub(crate) mod maximal_order;
pub(crate) mod options;
pub(crate) mod place_table;
pub(crate) mod quadratic;
pub(crate) mod quartic;
mod read_ideal;
pub(crate) mod record;
pub(crate) mod resolve;
pub(crate) mod ring;
mod splitting;
pub(crate) mod terms;
#[cfg(test)]
mod tests;

pub(crate) use resolve::{Identity, Recognised};
pub(crate) use {
    arithmetic::Arithmetic,
    record::{ClassNumbers, Integers, Record},
    ring::Ring,
};
pub(crate) use {generators::GeneratorFinder, json::FieldRecord, maximal_order::MaximalOrder};
pub use {json::FieldInvariants, options::Options, terms::OrderTerms};

use crate::{
    ideal::{Ideal, Splitting, factors},
    support::{Dependencies, Error, Proof, Result},
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use record::ExceptionalPlace;
use std::{fmt, sync::Arc};

/// A CM field E, with the invariants that the search needs. Cloning is cheap.
///
/// It is read from a name, a polynomial, a list of coefficients or an LMFDB label. Imaginary
/// quadratic fields and those of the catalogue need nothing else; any other needs PARI/GP.
///
/// ```
/// use k3brauer::CmField;
///
/// for spelling in ["Q(zeta5)", "x^4 + 5x^2 + 5", "[1, 1, 1, 1, 1]", "4.0.125.1"] {
///     assert_eq!(spelling.parse::<CmField>()?.to_string(), "Q(zeta5)");
/// }
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CmField {
    pub(crate) ring: Arc<Ring>,
    pub(crate) class_numbers: Arc<ClassNumbers>,
    pub(crate) label: Option<Arc<str>>,
    note: Option<Arc<str>>,
}

impl CmField {
    pub(crate) fn new(record: Record) -> Result<Self> {
        let Record { integers, label, class_numbers, roots_of_unity, proof, source, symmetry } =
            record;
        let is_ramified = |v: &&ExceptionalPlace| matches!(v.splitting, Splitting::Ramified { .. });
        let t = integers.places.iter().filter(is_ramified).count();
        let h0 = class_numbers.k3_class_number(t).ok_or_else(|| {
            let polynomial = &integers.polynomial;
            Error::GpFailed(format!("the class numbers of {polynomial} are inconsistent"))
        })?;
        let ring = Ring::new(integers, h0, roots_of_unity, source | proof, symmetry).into();
        Ok(Self {
            ring,
            class_numbers: class_numbers.into(),
            label: label.map(Into::into),
            note: None,
        })
    }

    /// A warning, if the field was spelled by the discriminant of a smaller order, such as −27.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// [E : Q].
    ///
    /// ```
    /// assert_eq!("Q(zeta33)".parse::<k3brauer::CmField>()?.degree(), 20);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.integers().polynomial.degree()
    }

    /// The discriminant of E.
    ///
    /// ```
    /// assert_eq!("Q(sqrt(-5))".parse::<k3brauer::CmField>()?.discriminant().to_string(), "-20");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn discriminant(&self) -> &BigInt {
        &self.integers().discriminant
    }

    /// The reduced defining polynomial, in `x`.
    ///
    /// ```
    /// assert_eq!("x^2 + 7".parse::<k3brauer::CmField>()?.polynomial(), "x^2 - x + 2");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn polynomial(&self) -> String {
        self.integers().polynomial.to_string()
    }

    /// The order of the K3 class group modulo (1). Over a field of smaller degree there is no surface.
    ///
    /// ```
    /// assert_eq!("Q(sqrt(-23))".parse::<k3brauer::CmField>()?.k3_class_number().to_string(), "3");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn k3_class_number(&self) -> &BigUint {
        self.arithmetic().k3_class_number()
    }

    /// Whether the class numbers, and so every bound for a degree, assume GRH.
    ///
    /// ```
    /// assert_eq!("Q(i)".parse::<k3brauer::CmField>()?.proof(), k3brauer::Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.depends_on().proof()
    }

    /// What the invariants of the field rest on.
    pub fn depends_on(&self) -> Dependencies {
        self.arithmetic().depends_on()
    }

    /// The positive integer m with I = (m), if there is one.
    ///
    /// ```
    /// let field: k3brauer::CmField = "Q(i)".parse()?;
    /// assert_eq!(field.rational_generator(&field.ideal("r2^2*s5")?), Some(10u32.into()));
    /// assert_eq!(field.rational_generator(&field.ideal("r2")?), None);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn rational_generator(&self, ideal: &Ideal) -> Option<BigUint> {
        factors::rational_generator(&ideal.factors(), self.degree())
    }

    pub(crate) fn integers(&self) -> &Integers {
        &self.ring.integers
    }

    pub(crate) fn arithmetic(&self) -> &Arithmetic {
        &self.ring.arithmetic
    }
}

/// The field's name if it is quadratic or cyclotomic, and otherwise its polynomial.
impl fmt::Display for CmField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (discriminant, w) = (self.discriminant(), self.arithmetic().roots_of_unity());
        f.pad(&match self.degree() {
            2 if w == 4 => "Q(i)".into(),
            2 if discriminant.is_even() => format!("Q(sqrt({}))", discriminant / 4),
            2 => format!("Q(sqrt({discriminant}))"),
            _ if self.integers().is_cyclotomic(w) => {
                format!("Q(zeta{})", if w % 4 == 2 { w / 2 } else { w })
            }
            _ => self.polynomial(),
        })
    }
}
