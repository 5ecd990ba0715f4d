//! The families of fields, as numbered positions cut into blocks.

use super::{
    abelian::AbelianFields,
    job::{FamilyName, FieldDegrees},
};
use crate::{
    field::{
        abelian::complete::cyclic,
        catalogue,
        quadratic::sieve::Sieve,
        quartic::{self, list::Listed},
    },
    lists::{FieldList, ListEntry},
    run::Control,
    support::{Limit, Result},
};
use sha2::{Digest, Sha256};
use std::{
    borrow::Cow,
    ops::{Range, RangeInclusive},
};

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
pub struct Family(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Quadratic { max_disc: u64 },
    Quartic { max_disc: u64 },
    Abelian { max_conductor: u64, field_degrees: FieldDegrees },
    CompleteQuadratic,
    CompleteAbelian { field_degrees: FieldDegrees },
    Cyclotomic,
    Catalogue,
    File(Vec<ListEntry>),
}

/// The fields of a family. A position is a |D|, or a number in the list from 1.
pub(super) enum Fields<'a> {
    Quadratic {
        max_disc: u64,
        sieve: Sieve,
    },
    /// Their |D|, ascending.
    CompleteQuadratic(Vec<u64>),
    Quartic(Vec<Listed>),
    Abelian {
        fields: AbelianFields,
        block_ends: Vec<u64>,
    },
    List(Cow<'a, [ListEntry]>),
}

impl Family {
    /// Every imaginary quadratic field with |D| at most `max_disc`.
    ///
    /// # Errors
    ///
    /// If that is above 10^12.
    pub fn quadratic(max_disc: u64) -> Result<Self> {
        Limit::QuadraticDiscriminant.check(max_disc).map(|_| Self(Kind::Quadratic { max_disc }))
    }

    /// Every quartic CM field of discriminant at most `max_disc`. Naming them needs gp.
    ///
    /// # Errors
    ///
    /// If that is above 10^10.
    pub fn quartic(max_disc: u64) -> Result<Self> {
        Limit::QuarticDiscriminant.check(max_disc).map(|_| Self(Kind::Quartic { max_disc }))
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
        Ok(Self(Kind::Abelian { max_conductor, field_degrees: FieldDegrees::new(field_degrees)? }))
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
        Self(Kind::CompleteQuadratic)
    }

    /// Every imaginary abelian field whose degree is in the range, with a permissible ideal at the
    /// sweep's last degree, which may be at most [`Limit::CompleteAbelian`]. That none is missing
    /// assumes GRH. Naming them needs gp.
    ///
    /// # Errors
    ///
    /// If the range passes 20 or has no even degree.
    pub fn complete_abelian(field_degrees: RangeInclusive<usize>) -> Result<Self> {
        Ok(Self(Kind::CompleteAbelian { field_degrees: FieldDegrees::new(field_degrees)? }))
    }

    /// The 26 cyclotomic fields of degree at most 20.
    pub fn cyclotomic() -> Self {
        Self(Kind::Cyclotomic)
    }

    /// The fields that are built in.
    pub fn catalogue() -> Self {
        Self(Kind::Catalogue)
    }

    /// The entries of a list.
    pub fn list(list: FieldList) -> Self {
        Self(Kind::File(list.entries))
    }

    pub(super) fn name(&self, control: &Control) -> Result<FamilyName> {
        Ok(match &self.0 {
            &Kind::Quadratic { max_disc } => FamilyName::Quadratic { max_disc },
            &Kind::Quartic { max_disc } => FamilyName::Quartic { max_disc },
            &Kind::Abelian { max_conductor, field_degrees } => {
                FamilyName::Abelian { max_conductor, field_degrees }
            }
            Kind::CompleteQuadratic => FamilyName::CompleteQuadratic,
            &Kind::CompleteAbelian { field_degrees } => {
                FamilyName::CompleteAbelian { field_degrees }
            }
            Kind::Cyclotomic => FamilyName::Cyclotomic,
            Kind::Catalogue => {
                FamilyName::Catalogue { digest: digest(&catalogue_entries(), control)? }
            }
            Kind::File(entries) => FamilyName::File { digest: digest(entries, control)? },
        })
    }

    /// For a sweep up to this degree, which is within the family's limit.
    pub(super) fn fields(&self, last_degree: u128, control: &Control) -> Result<Fields<'_>> {
        let abelian =
            |fields: AbelianFields| Fields::Abelian { block_ends: fields.block_ends(), fields };
        Ok(match &self.0 {
            &Kind::Quadratic { max_disc } => {
                Fields::Quadratic { max_disc, sieve: Sieve::new(max_disc) }
            }
            &Kind::Quartic { max_disc } => {
                Fields::Quartic(quartic::list::up_to(max_disc, control)?)
            }
            &Kind::Abelian { max_conductor, field_degrees } => {
                abelian(AbelianFields::up_to(max_conductor, field_degrees.range(), control)?)
            }
            Kind::CompleteQuadratic => {
                Fields::CompleteQuadratic(cyclic::quadratic(last_degree as u64, control)?)
            }
            Kind::CompleteAbelian { field_degrees } => abelian(AbelianFields::complete(
                last_degree as u64,
                field_degrees.range(),
                control,
            )?),
            Kind::Cyclotomic => {
                let name = |n| ListEntry::spelled(format!("Q(zeta{n})"));
                Fields::List(catalogue::cyclotomic_conductors().into_iter().map(name).collect())
            }
            Kind::Catalogue => Fields::List(catalogue_entries().into()),
            Kind::File(entries) => Fields::List(entries.into()),
        })
    }
}

fn catalogue_entries() -> Vec<ListEntry> {
    catalogue::polynomials().map(ListEntry::spelled).collect()
}

fn digest(entries: &[ListEntry], control: &Control) -> Result<String> {
    let mut hasher = Sha256::new();
    for entry in entries {
        control.check()?;
        hasher.update(entry.fingerprint());
    }
    Ok(format!("{:x}", hasher.finalize()))
}

impl Fields<'_> {
    pub fn last_position(&self) -> u64 {
        match self {
            Self::Quadratic { max_disc, .. } => *max_disc,
            Self::CompleteQuadratic(ends) | Self::Abelian { block_ends: ends, .. } => {
                ends.last().copied().unwrap_or(0)
            }
            Self::Quartic(fields) => fields.len() as u64,
            Self::List(entries) => entries.len() as u64,
        }
    }

    /// The blocks of positions, in order. Shards take them in turn, so they are part of the file
    /// format. Those of |D| start small, where rows are dense, and grow to a size that fits in cache.
    pub fn blocks(&self, all_rows: bool) -> Box<dyn Iterator<Item = Range<u64>> + '_> {
        let end = self.last_position() + 1;
        let widest = match self {
            Self::Quadratic { .. } if all_rows => 255,
            Self::Quadratic { .. } => (1 << 15) - 1,
            Self::Quartic(_) | Self::List(_) => 1,
            Self::CompleteQuadratic(ends) | Self::Abelian { block_ends: ends, .. } => {
                return Box::new(
                    [&0].into_iter()
                        .chain(ends)
                        .zip(ends)
                        .map(|(before, last)| before + 1..last + 1),
                );
            }
        };
        // An odd width keeps each shard from always meeting the same residues.
        let block = move |start: u64| {
            (start < end).then(|| start..end.min(start + ((start / 256) | 15).min(widest)))
        };
        Box::new(std::iter::successors(block(1), move |previous| block(previous.end)))
    }

    /// How many blocks make one task for a thread, and how many tasks may wait for an earlier one.
    pub fn pace(&self) -> (usize, usize) {
        match self {
            Self::Quadratic { .. } => (1, 16),
            Self::CompleteQuadratic(_) => (16, 16),
            Self::Quartic(_) => (128, 64),
            // One slow field should not leave the other threads idle.
            Self::List(_) | Self::Abelian { .. } => (1, 256),
        }
    }

    /// How many fields a block holds.
    pub fn count(&self, block: Range<u64>) -> u64 {
        match self {
            Self::Quadratic { sieve, .. } => sieve.discriminants(block).count() as u64,
            Self::CompleteQuadratic(_) => 1,
            _ => block.end - block.start,
        }
    }
}
