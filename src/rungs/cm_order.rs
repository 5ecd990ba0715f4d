//! What is supposed of End_Hdg(T), the order of E by which the surface has CM.

use crate::{
    spelling::number,
    support::{Dependencies, Dependency, Error, Limit, Result, Text, excerpt},
};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// What is supposed of the order End_Hdg(T) of E. If in doubt, use [`ANY`](Self::ANY).
///
/// For any order but the maximal one, the rungs bound the orders of groups and name no group.
///
/// ```
/// use k3brauer::{Base, CmOrder, Options, bound};
///
/// let smallest = |order| {
///     let base = Base::degree(1)?.with_order(order);
///     bound(&"Q(sqrt(-3))".parse()?, &base, None, &Options::new()).map(|found| found.smallest())
/// };
/// assert_eq!(smallest(CmOrder::MAXIMAL)?.to_string(), "9");
/// assert_eq!(smallest(CmOrder::ANY)?.to_string(), "49");
/// assert_eq!(smallest(CmOrder::index(2)?)?.to_string(), "16");
/// assert_eq!(smallest(CmOrder::discriminant(-27)?)?.to_string(), "27");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Supposed")]
pub struct CmOrder(pub(crate) Supposed);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Supposed {
    #[default]
    Maximal,
    Any,
    /// The index of the order in O_E divides this.
    Index(#[serde(with = "Text")] u128),
    /// The order is imaginary quadratic, with this discriminant.
    Discriminant(#[serde(with = "Text")] i64),
}

impl CmOrder {
    /// The order is O_E.
    pub const MAXIMAL: Self = Self(Supposed::Maximal);
    /// Nothing is known of the order.
    pub const ANY: Self = Self(Supposed::Any);

    /// The index of the order in O_E divides this number.
    ///
    /// # Errors
    ///
    /// Unless the number is from 1 to 10^30.
    pub fn index(multiple: u128) -> Result<Self> {
        if multiple == 0 {
            return Err(Error::invalid("the index of an order is at least 1, and cannot be 0"));
        }
        Ok(Self(Supposed::Index(Limit::OrderIndex.check(multiple)?)))
    }

    /// The order is the imaginary quadratic one of discriminant D.
    ///
    /// D belongs to the primitive form. For a singular K3 surface with T = \[2a, b, 2c\], it is
    /// (b² − 4ac)/gcd(a, b, c)².
    ///
    /// # Errors
    ///
    /// Unless D is negative, 0 or 1 modulo 4, and at least −10^12.
    pub fn discriminant(d: impl Into<BigInt>) -> Result<Self> {
        let d: BigInt = d.into();
        if !d.is_negative() || !matches!((d.magnitude() % 4u8).to_u8(), Some(0 | 3)) {
            return Err(Error::invalid(format!(
                "{} is not the discriminant of an imaginary quadratic order, which is negative and 0 or 1 modulo 4",
                excerpt(&d.to_string())
            )));
        }
        let size = Limit::OrderDiscriminant.check(d.into_parts().1)?;
        Ok(Self(Supposed::Discriminant(-(size as i64))))
    }

    /// The order whose discriminant is written with or without its sign.
    pub(crate) fn of_size(n: &BigInt) -> Result<Self> {
        Self::discriminant(-n.abs())
    }

    /// |D|, if a discriminant names the order.
    pub(crate) fn size(self) -> Option<u64> {
        if let Supposed::Discriminant(d) = self.0 { Some(d.unsigned_abs()) } else { None }
    }

    pub(crate) fn is_maximal(&self) -> bool {
        *self == Self::MAXIMAL
    }

    /// The order, unless it is the maximal one, which tables and files leave unsaid.
    pub(crate) fn unless_maximal(self) -> Option<Self> {
        (!self.is_maximal()).then_some(self)
    }

    pub(crate) fn theorems(self) -> Dependencies {
        self.unless_maximal().map(|_| Dependency::Orders).into()
    }

    /// Gives an error for a result that names groups or ideals, unless the order is O_E.
    pub(crate) fn expect_maximal(self) -> Result<()> {
        self.unless_maximal().map_or(Ok(()), |_| {
            Err(Error::invalid(
                "groups and ideals are known only for CM by O_E: for another order the theorems \
                 bound the size of the Brauer group and not its structure, so use `bound`",
            ))
        })
    }
}

impl TryFrom<Supposed> for CmOrder {
    type Error = Error;

    fn try_from(supposed: Supposed) -> Result<Self> {
        match supposed {
            Supposed::Index(multiple) => Self::index(multiple),
            Supposed::Discriminant(d) => Self::discriminant(d),
            _ => Ok(Self(supposed)),
        }
    }
}

/// An order prints as it stands in CSV: `maximal`, `any`, `index 6` or `discriminant -27`.
impl fmt::Display for CmOrder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Supposed::Maximal => f.pad("maximal"),
            Supposed::Any => f.pad("any"),
            Supposed::Index(multiple) => f.pad(&format!("index {multiple}")),
            Supposed::Discriminant(d) => f.pad(&format!("discriminant {d}")),
        }
    }
}

/// Reads an order as it prints, or a bare discriminant.
impl FromStr for CmOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_lowercase();
        let integer = |text: &str| {
            let number = number::rational(text).ok().filter(|number| number.is_integer());
            number.map(|number| number.to_integer())
        };
        match (&*lower, lower.strip_prefix("index ")) {
            ("maximal", _) => Ok(Self::MAXIMAL),
            ("any", _) => Ok(Self::ANY),
            (_, Some(multiple)) => match integer(multiple).filter(|n| !n.is_negative()) {
                Some(multiple) => Self::index(Limit::OrderIndex.check(multiple.into_parts().1)?),
                None => Err(Error::invalid("the index of an order is a whole number from 1 up")),
            },
            _ => match integer(lower.trim_start_matches("discriminant ")) {
                Some(d) => Self::discriminant(d),
                None => Err(Error::invalid(
                    "an order is `maximal`, `any`, or a discriminant such as -27",
                )),
            },
        }
    }
}
