//! What a sweep is: all that decides its rows. Two runs with the same job give the same file.

use super::{
    families::{NamedFamily, kind::Completeness},
    row::{Columns, SweepRow},
};
use crate::{
    rungs::{CmOrder, Rung, base},
    spelling::number,
    support::{Dependencies, Dependency, Error, Limit, Proof, Result, SweepSetting, Text},
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::{fmt, ops::RangeInclusive, path::Path, str::FromStr};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    #[serde(flatten)]
    pub family: NamedFamily,
    #[serde(with = "Text")]
    pub first_degree: u128,
    #[serde(with = "Text")]
    pub last_degree: u128,
    /// Whether a field and degree with no permissible ideal has a row.
    pub all: bool,
    pub certify: bool,
    pub shard: Option<Shard>,
    #[serde(default = "default_rung", skip_serializing_if = "is_default")]
    pub rung: Rung,
    #[serde(default, skip_serializing_if = "CmOrder::is_maximal")]
    pub cm_order: CmOrder,
}

fn default_rung() -> Rung {
    Rung::Exact
}

fn is_default(rung: &Rung) -> bool {
    *rung == Rung::Exact
}

/// One of several parts of a sweep, which [`merge`](crate::merge) joins. It is written `I/N`.
///
/// ```
/// use k3brauer::Shard;
///
/// assert_eq!("2/3".parse::<Shard>()?, Shard::new(2, 3)?);
/// assert!(Shard::new(0, 3).is_err());
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shard {
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// The part numbered `index` out of `count`.
    ///
    /// # Errors
    ///
    /// Unless 1 ≤ `index` ≤ `count` ≤ 10^6.
    pub fn new(index: u32, count: u32) -> Result<Self> {
        Limit::Shards.check(count)?;
        if (1..=count).contains(&index) { Ok(Self { index, count }) } else { Err(malformed()) }
    }
}

fn malformed() -> Error {
    Error::invalid("a shard is I/N, with I from 1 to N")
}

impl Job {
    pub fn degrees(&self) -> RangeInclusive<u128> {
        self.first_degree..=self.last_degree
    }

    /// Gives an error unless the job can be run.
    pub fn check(&self) -> Result<()> {
        base::count_degrees(&self.degrees(), Limit::SweepDegrees)?;
        if self.rung.is_over_k() {
            Limit::DegreeOverK.check(self.last_degree)?;
        } else if !is_default(&self.rung) {
            return Err(Error::invalid("a sweep follows the rung exact, descent or image"));
        }
        if self.cm_order.size().is_some() {
            return Err(Error::invalid(
                "one discriminant cannot be the order of each field of a sweep: sweep the family `orders`, or a list of orders",
            ));
        }
        if self.family.is_of_orders() && !self.cm_order.is_maximal() {
            return Err(Error::invalid(
                "this sweep is over orders already, so it takes no other order",
            ));
        }
        if let Some(Completeness { limit, .. }) = self.completeness() {
            limit.check(self.last_degree)?;
            if self.certify {
                return Err(Error::invalid(
                    "a complete list cannot be certified: only GRH shows that no field is missing",
                ));
            }
        }
        self.shard.map_or(Ok(()), |Shard { index, count }| Shard::new(index, count).map(drop))
    }

    pub fn completeness(&self) -> Option<Completeness> {
        self.family.completeness(self.first_degree)
    }

    /// The order that every row has, or `None` if each has its own.
    pub fn common_order(&self) -> Option<CmOrder> {
        (!self.family.is_of_orders()).then_some(self.cm_order)
    }

    pub fn is_maximal(&self) -> bool {
        self.common_order() == Some(CmOrder::MAXIMAL)
    }

    pub fn columns(&self) -> Columns {
        let (over_k, abelian) = (self.rung.is_over_k(), self.family.has_conductors());
        Columns { over_k, abelian, order: !self.is_maximal() }
    }

    /// The least version of the format whose readers know the family, and ignore no setting.
    pub fn format_version(&self) -> u32 {
        let of_rung = if self.rung.is_over_k() { 2 } else { 1 };
        if self.is_maximal() { self.family.format_version().max(of_rung) } else { 4 }
    }

    /// What the sweep is known to rest on before it begins. If it is complete, GRH is still to add.
    pub fn depends_on(&self) -> Dependencies {
        self.rung.theorems()
            | self.family.depends_on()
            | (!self.is_maximal()).then_some(Dependency::Orders)
    }

    /// What one row rests on. A file does not store that, so for a list it is told from the field:
    /// one that is quartic and needs no GRH went through the series, unless it was certified.
    pub fn row_depends_on(&self, row: &SweepRow) -> Dependencies {
        let is_native = u128::try_from(-&row.discriminant)
            .is_ok_and(|size| size <= Limit::QuadraticDiscriminant.maximum());
        let of_field = match row.degree_of_field() {
            2 if is_native => Dependencies::NONE,
            4 if row.proof == Proof::Unconditional && !self.certify => {
                Dependencies::L_VALUES_AND_PARI
            }
            _ => Dependency::Pari.into(),
        };
        self.depends_on() | of_field | row.proof
    }

    /// The fields that the sweep covers, in words.
    pub fn scope(&self) -> String {
        let shard = self.shard.map(|shard| format!(", shard {shard} only")).unwrap_or_default();
        self.family.scope(self.last_degree) + &shard
    }

    /// An error unless the job that was read from a file is this one.
    pub fn expect(&self, read: &Self, file: &Path, merged_with: Option<&Path>) -> Result<()> {
        let differences = [
            (
                json!(self.family) != json!(read.family.with_doubts(self.family.doubts())),
                SweepSetting::Family,
            ),
            (self.degrees() != read.degrees(), SweepSetting::Degrees),
            (self.all != read.all, SweepSetting::All),
            (self.certify != read.certify, SweepSetting::Certify),
            (self.shard != read.shard, SweepSetting::Shard),
            (self.rung != read.rung, SweepSetting::Rung),
            (self.cm_order != read.cm_order, SweepSetting::Order),
        ];
        let rung =
            if self.rung == read.rung { String::new() } else { format!("; rung {}", read.rung) };
        let order = (self.cm_order != read.cm_order).then(|| format!("; order {}", read.cm_order));
        let order = order.unwrap_or_default();
        differences.into_iter().find(|&(differs, _)| differs).map_or(Ok(()), |(_, setting)| {
            Err(Error::DifferentSweep {
                file: file.into(),
                merged_with: merged_with.map(Path::to_owned),
                setting,
                found: format!(
                    "{}; degrees {}..{}{rung}{order}",
                    read.scope(),
                    read.first_degree,
                    read.last_degree
                ),
            })
        })
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (index, count) = text.split_once('/').ok_or_else(malformed)?;
        let count = number::positive(count, Limit::Shards)? as u32;
        Self::new(number::positive(index, Limit::Shards).map_err(|_| malformed())? as u32, count)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
