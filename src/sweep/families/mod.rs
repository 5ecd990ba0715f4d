//! The families of fields. Each implements `FamilyKind` in a file of its own, and is listed here.

#[macro_use]
pub(crate) mod kind;

mod abelian;
mod complete_abelian;
mod complete_quadratic;
mod list;
mod orders;
mod quadratic;
mod quartic;
pub(crate) mod visit;

use crate::{
    lists::FieldList,
    run::Control,
    support::{Limit, Result},
};
use abelian::{AbelianFields, FieldDegrees};
use complete_abelian::CompleteAbelian;
use complete_quadratic::CompleteQuadratic;
use kind::FamilyKind;
use list::{Catalogue, Cyclotomic, Doubts, UsersList};
use orders::{CompleteOrders, Orders};
use quadratic::Quadratic;
use quartic::QuarticFields;
use serde::{Deserialize, Serialize};
use std::ops::{Deref, RangeInclusive};

/// The fields of a [`Sweep`](crate::Sweep).
///
/// ```
/// use k3brauer::{Family, Options, Sweep, read_list, sweep};
///
/// let options = Options::new();
/// let mine = Family::list(read_list("Q(i)\nQ(zeta7)\n", &options)?);
/// assert_eq!(sweep(&Sweep::new(mine, 1..=1), &options)?.degrees[0].largest.to_string(), "448");
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Family(Unnamed);

#[derive(Clone, Debug)]
enum Unnamed {
    Ready(NamedFamily),
    /// The digest of a long list takes time, so it is made where that can be cancelled.
    List(UsersList),
}

/// A family, which serde writes as the header of a sweep file names it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "family", rename_all = "snake_case")]
pub(crate) enum NamedFamily {
    Quadratic(Quadratic),
    Quartic(QuarticFields),
    Abelian(AbelianFields),
    CompleteQuadratic(CompleteQuadratic),
    CompleteAbelian(CompleteAbelian),
    Cyclotomic(Cyclotomic),
    Catalogue(Catalogue),
    File(UsersList),
    Orders(Orders),
    CompleteOrders(CompleteOrders),
}

impl NamedFamily {
    pub fn doubts(&self) -> Doubts {
        if let Self::File(list) = self { list.doubts.clone() } else { Doubts::default() }
    }

    /// The same family. Doubts are no part of what it is, since a later release may have others.
    pub fn with_doubts(&self, doubts: Doubts) -> Self {
        match self.clone() {
            Self::File(list) => Self::File(UsersList { doubts, ..list }),
            other => other,
        }
    }
}

impl Deref for NamedFamily {
    type Target = dyn FamilyKind;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Quadratic(family) => family,
            Self::Quartic(family) => family,
            Self::Abelian(family) => family,
            Self::CompleteQuadratic(family) => family,
            Self::CompleteAbelian(family) => family,
            Self::Cyclotomic(family) => family,
            Self::Catalogue(family) => family,
            Self::File(family) => family,
            Self::Orders(family) => family,
            Self::CompleteOrders(family) => family,
        }
    }
}

impl Family {
    fn new(family: NamedFamily) -> Self {
        Self(Unnamed::Ready(family))
    }

    /// Every imaginary quadratic field with |D| at most `max_disc`.
    ///
    /// # Errors
    ///
    /// If that is above 10^12.
    pub fn quadratic(max_disc: u64) -> Result<Self> {
        Limit::QuadraticDiscriminant.check(max_disc)?;
        Ok(Self::new(NamedFamily::Quadratic(Quadratic { max_disc })))
    }

    /// Every quartic CM field of discriminant at most `max_disc`. Naming a large one needs gp.
    ///
    /// # Errors
    ///
    /// If that is above 10^10.
    pub fn quartic(max_disc: u64) -> Result<Self> {
        Limit::QuarticDiscriminant.check(max_disc)?;
        Ok(Self::new(NamedFamily::Quartic(QuarticFields { max_disc })))
    }

    /// Every imaginary abelian field of conductor at most `max_conductor` whose degree is in the
    /// range, such as `2..=20`. Naming them needs gp.
    ///
    /// # Errors
    ///
    /// If the conductor is above [`Limit::AbelianConductor`], or the range passes 20 or has no even
    /// degree.
    ///
    /// ```
    /// use k3brauer::{Family, Options, Sweep, sweep};
    ///
    /// let summary = sweep(&Sweep::new(Family::abelian(100, 6..=6)?, 1..=1), &Options::new())?;
    /// assert_eq!((summary.fields, summary.degrees[0].permissible_fields), (39, 27));
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn abelian(max_conductor: u64, field_degrees: RangeInclusive<usize>) -> Result<Self> {
        Limit::AbelianConductor.check(max_conductor)?;
        let field_degrees = FieldDegrees::new(field_degrees)?;
        Ok(Self::new(NamedFamily::Abelian(AbelianFields { max_conductor, field_degrees })))
    }

    /// Every imaginary quadratic field with a permissible ideal at the sweep's last degree, which may
    /// be at most [`Limit::CompleteQuadratic`]. That none is missing assumes GRH.
    ///
    /// ```
    /// use k3brauer::{Family, Options, Proof, Sweep, sweep};
    ///
    /// let summary = sweep(&Sweep::new(Family::complete_quadratic(), 1..=1), &Options::new())?;
    /// assert_eq!((summary.fields, summary.complete, summary.proof), (65, true, Proof::Grh));
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn complete_quadratic() -> Self {
        Self::new(NamedFamily::CompleteQuadratic(CompleteQuadratic {}))
    }

    /// Every imaginary abelian field whose degree is in the range, with a permissible ideal at the
    /// sweep's last degree, which may be at most [`Limit::CompleteAbelian`]. That none is missing
    /// assumes GRH. Naming them needs gp.
    ///
    /// # Errors
    ///
    /// If the range passes 20 or has no even degree.
    pub fn complete_abelian(field_degrees: RangeInclusive<usize>) -> Result<Self> {
        let field_degrees = FieldDegrees::new(field_degrees)?;
        Ok(Self::new(NamedFamily::CompleteAbelian(CompleteAbelian { field_degrees })))
    }

    /// The 26 cyclotomic fields of degree at most 20.
    pub fn cyclotomic() -> Self {
        Self::new(NamedFamily::Cyclotomic(Cyclotomic {}))
    }

    /// The fields that are built in.
    pub fn catalogue() -> Self {
        Self::new(NamedFamily::Catalogue(Catalogue::new()))
    }

    /// The entries of a list.
    pub fn list(list: FieldList) -> Self {
        Self(Unnamed::List(UsersList::without_digest(list)))
    }

    /// Every imaginary quadratic order with |D| ≤ `max_disc`, maximal or not.
    ///
    /// # Errors
    ///
    /// If `max_disc` is above 10^12.
    pub fn orders(max_disc: u64) -> Result<Self> {
        Limit::QuadraticDiscriminant.check(max_disc)?;
        Ok(Self::new(NamedFamily::Orders(Orders { max_disc })))
    }

    /// Every imaginary quadratic order that has a permissible ideal at the last degree of the
    /// sweep, which may be at most 80. That none is missing assumes GRH.
    pub fn complete_orders() -> Self {
        Self::new(NamedFamily::CompleteOrders(CompleteOrders {}))
    }

    pub(super) fn named(&self, control: &Control) -> Result<NamedFamily> {
        Ok(match self.0.clone() {
            Unnamed::Ready(family) => family,
            Unnamed::List(list) => NamedFamily::File(UsersList {
                digest: list::digest(&list.entries, control)?,
                ..list
            }),
        })
    }
}
