//! What is known of the number field k over which the surface is defined, and of its CM order.

use super::cm_order::{CmOrder, Supposed};
use crate::{
    arith::Polynomial,
    field::{Arithmetic, Options, quadratic::order::QuadraticOrder, resolve},
    support::{Error, Limit, OptionalText, Result, Text},
};
use serde::{Deserialize, Serialize, Serializer};
use std::ops::RangeInclusive;

/// The base field k: its degree, the degree of kE over E, or k itself.
///
/// The more is known, the more rungs the [`Ladder`](crate::Ladder) has.
///
/// ```
/// use k3brauer::{Base, CmField};
///
/// let field: CmField = "Q(i)".parse()?;
/// assert_eq!(field.ladder(&Base::degree(2)?)?.sharpest().to_string(), "100");
/// assert_eq!(field.ladder(&Base::field("Q(sqrt(2))")?)?.sharpest().to_string(), "64");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Base(pub(crate) Known, pub(crate) CmOrder);

#[derive(Clone, Debug)]
pub(crate) enum Known {
    Degree(u128),
    RelativeDegree(u32),
    Field(NumberField),
}

/// How much a base says of k, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Knowledge {
    Degree,
    RelativeDegree,
    Field,
}

#[derive(Clone, Debug)]
pub(crate) struct NumberField {
    /// A monic, integral and irreducible polynomial that defines k.
    pub polynomial: Polynomial,
    pub options: Options,
}

impl Base {
    /// A base for questions whose answer is the same in every degree.
    #[cfg(feature = "report")]
    pub(crate) const ANY_DEGREE: Self = Self(Known::Degree(1), CmOrder::MAXIMAL);

    /// Any number field with \[k : Q\] = `degree`.
    ///
    /// # Errors
    ///
    /// Unless the degree is from 1 to 10^30.
    ///
    /// ```
    /// assert!(k3brauer::Base::degree(12).is_ok());
    /// assert!(k3brauer::Base::degree(0).is_err());
    /// ```
    pub fn degree(degree: u128) -> Result<Self> {
        Ok(Self(Known::Degree(Limit::Degree.check(positive(degree)?)?), CmOrder::MAXIMAL))
    }

    /// Any number field with \[kE : E\] = `degree`.
    ///
    /// # Errors
    ///
    /// Unless the degree is from 1 to 10^9.
    ///
    /// ```
    /// use k3brauer::{Base, CmField};
    ///
    /// let ladder = "Q(sqrt(-23))".parse::<CmField>()?.ladder(&Base::relative_degree(4)?)?;
    /// assert_eq!(ladder.sharpest(), &k3brauer::Bound::NoSurface); // 3 must divide it
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn relative_degree(degree: u128) -> Result<Self> {
        Ok(Self(
            Known::RelativeDegree(Limit::RelativeDegree.check(positive(degree)?)? as u32),
            CmOrder::MAXIMAL,
        ))
    }

    /// The number field k itself, spelled as a [`CmField`](crate::CmField) is. Any k but Q needs PARI/GP.
    ///
    /// # Errors
    ///
    /// If the text cannot be read or defines no field, or if gp is needed and fails.
    ///
    /// ```
    /// assert!(k3brauer::Base::field("Q(2^(1/4))").is_ok());
    /// assert!(k3brauer::Base::field("x^2 - 4").is_err());
    /// ```
    pub fn field(text: &str) -> Result<Self> {
        Self::field_with(text, &Options::new())
    }

    /// The number field k itself, read with these options. They also govern the methods of
    /// [`CmField`](crate::CmField) that take this base. A function that takes options uses its own.
    ///
    /// # Errors
    ///
    /// As for [`field`](Self::field).
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Options};
    ///
    /// let base = Base::field_with("x^2 - 5", &Options::new().certify())?;
    /// assert_eq!("Q(i)".parse::<CmField>()?.ladder(&base)?.sharpest().to_string(), "100");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn field_with(text: &str, options: &Options) -> Result<Self> {
        let polynomial = resolve::number_field(text, options)?;
        Ok(Self(
            Known::Field(NumberField { polynomial, options: options.clone() }),
            CmOrder::MAXIMAL,
        ))
    }

    /// The same base, for surfaces with CM by this order in place of O_E.
    #[must_use]
    pub fn with_order(self, order: CmOrder) -> Self {
        Self(self.0, order)
    }

    /// What is supposed of the order by which the surface has CM.
    pub fn order(&self) -> CmOrder {
        self.1
    }

    /// The order, if a discriminant names it. It is an error if that is no order of this field.
    pub(crate) fn quadratic_order(&self, field: &Arithmetic) -> Result<Option<QuadraticOrder>> {
        self.order().size().map(|size| QuadraticOrder::within(field, size)).transpose()
    }

    /// A multiple of the index of the order in O_E, if one is known.
    pub(crate) fn index(&self, field: &Arithmetic) -> Result<Option<u128>> {
        Ok(match self.order().0 {
            Supposed::Maximal => Some(1),
            Supposed::Any => None,
            Supposed::Index(multiple) => Some(multiple),
            Supposed::Discriminant(_) => {
                self.quadratic_order(field)?.map(|order| order.conductor.into())
            }
        })
    }

    /// The options for a method that takes this base and none of its own.
    pub(crate) fn options(&self) -> Options {
        match &self.0 {
            Known::Field(k) => k.options.clone(),
            _ => Options::new(),
        }
    }

    pub(crate) fn knowledge(&self) -> Knowledge {
        match self.0 {
            Known::Degree(_) => Knowledge::Degree,
            Known::RelativeDegree(_) => Knowledge::RelativeDegree,
            Known::Field(_) => Knowledge::Field,
        }
    }

    /// The N of the paper's bounds.
    pub(crate) fn n(&self) -> u128 {
        match &self.0 {
            Known::Degree(degree) => *degree,
            Known::RelativeDegree(degree) => (*degree).into(),
            Known::Field(k) => k.polynomial.degree() as u128,
        }
    }
}

/// How many degrees a range holds. An empty range, or one with an invalid degree, is an error.
pub(crate) fn count_degrees(degrees: &RangeInclusive<u128>, how_many: Limit) -> Result<u64> {
    let (first, last) = (positive(*degrees.start())?, Limit::Degree.check(*degrees.end())?);
    if degrees.is_empty() {
        return Err(Error::invalid(format!("the range {first}..{last} is empty")));
    }
    Ok(how_many.check(last - first + 1)? as u64)
}

fn positive(degree: u128) -> Result<u128> {
    if degree == 0 { Err(Error::invalid("a degree must be at least 1")) } else { Ok(degree) }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct BaseRecord {
    #[serde(with = "Text")]
    pub degree: u128,
    #[serde(default, with = "OptionalText", skip_serializing_if = "Option::is_none")]
    relative_degree: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over: Option<String>,
    /// A row of a sweep file leaves this out if the order is maximal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cm_order: Option<CmOrder>,
}

impl BaseRecord {
    pub fn new(base: &Base) -> Self {
        let (relative_degree, over) = match &base.0 {
            Known::Degree(_) => (None, None),
            Known::RelativeDegree(degree) => (Some(*degree), None),
            Known::Field(k) => (None, Some(k.polynomial.to_string())),
        };
        Self { degree: base.n(), relative_degree, over, cm_order: Some(base.order()) }
    }
}

impl Serialize for Base {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BaseRecord::new(self).serialize(serializer)
    }
}
