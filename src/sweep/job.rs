//! What a sweep is: all that decides its rows. Two runs with the same job give the same file.

use super::row::Columns;
use crate::{
    rungs::{Rung, base},
    spelling::number,
    support::{Error, Limit, Result, SweepSetting, Text},
};
use serde::{Deserialize, Serialize};
use std::{fmt, ops::RangeInclusive, path::Path, str::FromStr};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Job {
    #[serde(flatten)]
    pub family: FamilyName,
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
}

fn default_rung() -> Rung {
    Rung::Exact
}

fn is_default(rung: &Rung) -> bool {
    *rung == Rung::Exact
}

/// A list is known by the SHA-256 digest of its entries.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "family", rename_all = "snake_case")]
pub(crate) enum FamilyName {
    Quadratic { max_disc: u64 },
    Quartic { max_disc: u64 },
    Abelian { max_conductor: u64, field_degrees: FieldDegrees },
    CompleteQuadratic,
    CompleteAbelian { field_degrees: FieldDegrees },
    Cyclotomic,
    Catalogue { digest: String },
    File { digest: String },
}

/// The first and the last [E : Q] of a family. Both are even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FieldDegrees(usize, usize);

impl FieldDegrees {
    pub fn new(range: RangeInclusive<usize>) -> Result<Self> {
        Limit::AbelianDegree.check(*range.end())?;
        let mut even = range.filter(|&degree| degree > 0 && degree % 2 == 0);
        let first = even.next().ok_or_else(|| {
            Error::invalid("a CM field has even degree, and the range of field degrees holds none")
        })?;
        Ok(Self(first, even.next_back().unwrap_or(first)))
    }

    pub fn range(self) -> RangeInclusive<usize> {
        self.0..=self.1
    }
}

impl fmt::Display for FieldDegrees {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self(first, last) if first == last => write!(f, "degree {first}"),
            Self(2, last) => write!(f, "degree ≤ {last}"),
            Self(first, last) => write!(f, "degree {first} to {last}"),
        }
    }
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

    /// An error unless the job is one that can be run.
    pub fn check(&self) -> Result<()> {
        base::count_degrees(&self.degrees(), Limit::SweepDegrees)?;
        if self.rung.is_over_k() {
            Limit::DegreeOverK.check(self.last_degree)?;
        } else if !is_default(&self.rung) {
            return Err(Error::invalid("a sweep follows the rung exact, descent or image"));
        }
        if let Some(limit) = self.limit_of_complete_list() {
            limit.check(self.last_degree)?;
            if self.certify {
                return Err(Error::invalid(
                    "a complete list cannot be certified: only GRH shows that no field is missing",
                ));
            }
        }
        self.shard.map_or(Ok(()), |Shard { index, count }| Shard::new(index, count).map(drop))
    }

    fn limit_of_complete_list(&self) -> Option<Limit> {
        match self.family {
            FamilyName::CompleteQuadratic => Some(Limit::CompleteQuadratic),
            FamilyName::CompleteAbelian { .. } => Some(Limit::CompleteAbelian),
            _ => None,
        }
    }

    pub fn has_complete_list(&self) -> bool {
        self.limit_of_complete_list().is_some()
    }

    pub fn columns(&self) -> Columns {
        let abelian =
            matches!(self.family, FamilyName::Abelian { .. } | FamilyName::CompleteAbelian { .. });
        Columns { over_k: self.rung.is_over_k(), abelian }
    }

    /// That of its file: the least whose readers know its family, and do not ignore its rung.
    pub fn format_version(&self) -> u32 {
        match self.columns() {
            Columns { abelian, .. } if abelian || self.has_complete_list() => 3,
            Columns { over_k: true, .. } => 2,
            _ => 1,
        }
    }

    pub fn rests_on(&self) -> Option<&'static str> {
        self.rung.definition().rests_on
    }

    /// The fields that it covers, in words.
    pub fn scope(&self) -> String {
        let fields = match &self.family {
            FamilyName::Quadratic { max_disc } => {
                format!("Imaginary quadratic fields with |D| ≤ {max_disc}")
            }
            FamilyName::Quartic { max_disc } => {
                format!("Quartic CM fields of discriminant ≤ {max_disc}")
            }
            FamilyName::Abelian { max_conductor, field_degrees } => {
                format!(
                    "Imaginary abelian fields of {field_degrees} and conductor ≤ {max_conductor}"
                )
            }
            FamilyName::CompleteQuadratic => {
                format!("Imaginary quadratic fields with h0 ≤ {}", self.last_degree)
            }
            FamilyName::CompleteAbelian { field_degrees } => {
                format!(
                    "Imaginary abelian fields of {field_degrees} with h0 ≤ {}",
                    self.last_degree
                )
            }
            FamilyName::Cyclotomic => "Cyclotomic fields of degree ≤ 20".into(),
            FamilyName::Catalogue { .. } => "Fields of the catalogue".into(),
            FamilyName::File { .. } => "Fields of the list".into(),
        };
        fields + &self.shard.map(|shard| format!(", shard {shard} only")).unwrap_or_default()
    }

    /// An error unless the job that was read from a file is this one.
    pub fn expect(&self, read: &Self, file: &Path, merged_with: Option<&Path>) -> Result<()> {
        let differences = [
            (self.family != read.family, SweepSetting::Family),
            (self.degrees() != read.degrees(), SweepSetting::Degrees),
            (self.all != read.all, SweepSetting::All),
            (self.certify != read.certify, SweepSetting::Certify),
            (self.shard != read.shard, SweepSetting::Shard),
            (self.rung != read.rung, SweepSetting::Rung),
        ];
        let rung =
            if self.rung == read.rung { String::new() } else { format!("; rung {}", read.rung) };
        differences.into_iter().find(|&(differs, _)| differs).map_or(Ok(()), |(_, setting)| {
            Err(Error::DifferentSweep {
                file: file.into(),
                merged_with: merged_with.map(Path::to_owned),
                setting,
                found: format!(
                    "{}; degrees {}..{}{rung}",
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
