//! The families of fields, as numbered positions cut into blocks.

use super::{job::FamilyName, quadratic::Sieve};
use crate::{
    Control, FieldList, Limit, Options,
    error::Result,
    field::{
        catalogue,
        quartic::{self, list::Listed},
    },
    input::list::ListEntry,
};
use sha2::{Digest, Sha256};
use std::{borrow::Cow, ops::Range};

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
    Cyclotomic,
    Catalogue,
    File(Vec<ListEntry>),
}

/// The fields of a family. A position is a |D|, or a number in the list from 1.
pub(super) enum Fields<'a> {
    Quadratic { max_disc: u64, sieve: Sieve },
    Quartic(Vec<Listed>),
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

    /// Every quartic CM field of discriminant at most `max_disc`. Sweeping them needs gp.
    ///
    /// # Errors
    ///
    /// If that is above 10^10.
    pub fn quartic(max_disc: u64) -> Result<Self> {
        Limit::QuarticDiscriminant.check(max_disc).map(|_| Self(Kind::Quartic { max_disc }))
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
            Kind::Cyclotomic => FamilyName::Cyclotomic,
            Kind::Catalogue => {
                FamilyName::Catalogue { digest: digest(&catalogue_entries(), control)? }
            }
            Kind::File(entries) => FamilyName::File { digest: digest(entries, control)? },
        })
    }

    pub(super) fn fields(&self, options: &Options) -> Result<Fields<'_>> {
        Ok(Fields::List(match &self.0 {
            &Kind::Quadratic { max_disc } => {
                return Ok(Fields::Quadratic { max_disc, sieve: Sieve::new(max_disc) });
            }
            &Kind::Quartic { max_disc } => {
                return Ok(Fields::Quartic(quartic::list::up_to(max_disc, options.handle())?));
            }
            Kind::Cyclotomic => catalogue::cyclotomic_conductors()
                .iter()
                .map(|n| ListEntry::spelled(format!("Q(zeta{n})")))
                .collect(),
            Kind::Catalogue => catalogue_entries().into(),
            Kind::File(entries) => entries.into(),
        }))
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
            Self::Quartic(fields) => fields.len() as u64,
            Self::List(entries) => entries.len() as u64,
        }
    }

    /// The blocks of positions, in order. Shards take them in turn, so they are part of the file
    /// format. They start small, where rows are dense, and grow to a size that fits in cache.
    pub fn blocks(&self, all_rows: bool) -> impl Iterator<Item = Range<u64>> + use<> {
        let end = self.last_position() + 1;
        let widest = match self {
            Self::Quadratic { .. } if all_rows => 255,
            Self::Quadratic { .. } => (1 << 15) - 1,
            Self::Quartic(_) | Self::List(_) => 1,
        };
        // An odd width keeps each shard from always meeting the same residues.
        let block = move |start: u64| {
            (start < end).then(|| start..end.min(start + ((start / 256) | 15).min(widest)))
        };
        std::iter::successors(block(1), move |previous| block(previous.end))
    }

    /// How many blocks make one task for a thread, and how many tasks may wait for an earlier one.
    pub fn pace(&self) -> (usize, usize) {
        match self {
            Self::Quadratic { .. } => (1, 16),
            Self::Quartic(_) => (128, 64),
            // One slow field should not leave the other threads idle.
            Self::List(_) => (1, 256),
        }
    }

    /// How many fields a block holds.
    pub fn count(&self, block: Range<u64>) -> u64 {
        match self {
            Self::Quadratic { sieve, .. } => sieve.discriminants(block).count() as u64,
            Self::Quartic(_) | Self::List(_) => block.end - block.start,
        }
    }
}
