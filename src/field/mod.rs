//! CM fields: their records, where those come from, and their places.

pub(crate) mod catalogue;
pub(crate) mod claims;
pub(crate) mod class_number;
mod dedekind;
mod early_exit;
mod factoring;
pub(crate) mod generators;
mod isomorphism;
mod places;
pub(crate) mod quadratic;
pub(crate) mod quartic;
mod read_ideal;
pub(crate) mod record;
pub(crate) mod resolve;
pub(crate) mod ring;
mod splitting;
pub(crate) mod symmetry;
pub(crate) mod terms;
#[cfg(test)]
mod tests;

pub(crate) use record::Record;

use crate::{
    Ideal, Proof,
    error::{Error, Result},
    ideal::{
        factors::{self, GlobalData},
        place::Place,
    },
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{ToPrimitive, Zero};
use splitting::SplittingLaw;
use std::{
    fmt,
    sync::{Arc, OnceLock},
};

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
pub struct CmField(Arc<Invariants>);

#[derive(Debug)]
struct Invariants {
    record: Record,
    global: GlobalData,
    law: SplittingLaw,
    /// In the record's order.
    exceptional: Vec<Place>,
    /// Those that fit a word, ascending.
    exceptional_primes: Vec<u64>,
    ramified: Vec<Place>,
    /// For a record that has none.
    symmetry: OnceLock<record::Symmetry>,
}

impl CmField {
    pub(crate) fn new(record: Record) -> Result<Self> {
        let exceptional = record::exceptional_places(&record);
        let mut exceptional_primes: Vec<u64> =
            exceptional.iter().filter_map(|v| v.p.to_u64()).collect();
        exceptional_primes.sort_unstable();
        exceptional_primes.dedup();
        let mut ramified: Vec<Place> =
            exceptional.iter().filter(|v| v.is_ramified()).cloned().collect();
        ramified.sort();

        // h0 = 2·h_E / (h_F · Q · 2^t).
        let denominator = (&record.real_class_number * record.unit_index) << ramified.len();
        let doubled = &record.class_number * 2u8;
        if denominator.is_zero() || doubled.is_zero() || !doubled.is_multiple_of(&denominator) {
            return Err(Error::GpFailed(format!(
                "the class numbers of {} are inconsistent",
                record.polynomial
            )));
        }
        let law = SplittingLaw::new(&record);
        let over_two = if exceptional_primes.contains(&2) {
            exceptional.clone()
        } else {
            law.places_of_degree(&record, 2, 1).over(2, 1).collect()
        };
        let free_places = over_two.into_iter().filter(|place| !place.is_saturated(0)).collect();
        let global = GlobalData {
            k3_class_number: doubled / denominator,
            roots_of_unity: record.roots_of_unity,
            free_places,
        };
        Ok(Self(Arc::new(Invariants {
            record,
            global,
            law,
            exceptional,
            exceptional_primes,
            ramified,
            symmetry: OnceLock::new(),
        })))
    }

    /// [E : Q].
    ///
    /// ```
    /// assert_eq!("Q(zeta33)".parse::<k3brauer::CmField>()?.degree(), 20);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.record().polynomial.degree()
    }

    /// The discriminant of E.
    ///
    /// ```
    /// assert_eq!("Q(sqrt(-5))".parse::<k3brauer::CmField>()?.discriminant().to_string(), "-20");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn discriminant(&self) -> &BigInt {
        &self.record().discriminant
    }

    /// The reduced defining polynomial, in `x`.
    ///
    /// ```
    /// assert_eq!("x^2 + 7".parse::<k3brauer::CmField>()?.polynomial(), "x^2 - x + 2");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn polynomial(&self) -> String {
        self.record().polynomial.to_string()
    }

    /// The order of the K3 class group modulo (1). Over a field of smaller degree there is no surface.
    ///
    /// ```
    /// assert_eq!("Q(sqrt(-23))".parse::<k3brauer::CmField>()?.k3_class_number().to_string(), "3");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn k3_class_number(&self) -> &BigUint {
        &self.0.global.k3_class_number
    }

    /// Whether the class numbers, and so every bound for a degree, assume GRH.
    ///
    /// ```
    /// assert_eq!("Q(i)".parse::<k3brauer::CmField>()?.proof(), k3brauer::Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.record().proof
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

    pub(crate) fn record(&self) -> &Record {
        &self.0.record
    }

    pub(crate) fn global(&self) -> &GlobalData {
        &self.0.global
    }

    pub(crate) fn roots_of_unity(&self) -> u32 {
        self.record().roots_of_unity
    }

    /// M_E² = (w/h0)² · ∏ 4·q^d over the wild places. M_E itself is often irrational.
    pub(crate) fn m_squared(&self) -> Ratio<BigUint> {
        let wild =
            |place: &Place| Some(place.q.pow(place.different_exponent().filter(|&d| d > 1)?) * 4u8);
        let product: BigUint = self.ramified_places().iter().filter_map(wild).product();
        Ratio::new(product * self.roots_of_unity().pow(2), self.k3_class_number().pow(2))
    }
}

/// The field's name if it is quadratic or cyclotomic, and otherwise its polynomial.
impl fmt::Display for CmField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (discriminant, w) = (self.discriminant(), self.roots_of_unity());
        f.pad(&match (self.degree(), &self.0.law) {
            (2, _) if w == 4 => "Q(i)".into(),
            (2, _) if discriminant.is_even() => format!("Q(sqrt({}))", discriminant / 4),
            (2, _) => format!("Q(sqrt({discriminant}))"),
            (_, SplittingLaw::Cyclotomic(_)) => {
                format!("Q(zeta{})", if w % 4 == 2 { w / 2 } else { w })
            }
            _ => self.polynomial(),
        })
    }
}
