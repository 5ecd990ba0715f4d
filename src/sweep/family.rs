//! The families of fields, as numbered positions cut into blocks.

use super::{job::FamilyName, quadratic::Sieve};
use crate::{
    Options, Stage, arith::integer::is_fundamental_discriminant, error::Result, field::catalogue,
    input::list::Entry, parallel,
};
use sha2::{Digest, Sha256};
use std::ops::Range;

pub(crate) enum Family {
    Quadratic { max_disc: u64 },
    Quartic { max_disc: u64 },
    Cyclotomic,
    Catalogue,
    File(Vec<Entry>),
}

/// The fields of a family. A position is a |D|, or a number in the list from 1.
pub(super) enum Fields {
    Quadratic { max_disc: u64, sieve: Sieve },
    List(Vec<Entry>),
}

impl Family {
    pub fn name(&self) -> FamilyName {
        match self {
            &Self::Quadratic { max_disc } => FamilyName::Quadratic { max_disc },
            &Self::Quartic { max_disc } => FamilyName::Quartic { max_disc },
            Self::Cyclotomic => FamilyName::Cyclotomic,
            Self::Catalogue => FamilyName::Catalogue { digest: digest(&catalogue_entries()) },
            Self::File(entries) => FamilyName::File { digest: digest(entries) },
        }
    }

    pub(super) fn fields(self, options: &Options) -> Result<Fields> {
        Ok(Fields::List(match self {
            Self::Quadratic { max_disc } => {
                return Ok(Fields::Quadratic { max_disc, sieve: Sieve::new(max_disc) });
            }
            Self::Quartic { max_disc } => {
                quartic_cm_fields(max_disc, options)?.into_iter().map(Entry::spelled).collect()
            }
            Self::Cyclotomic => catalogue::cyclotomic_conductors()
                .iter()
                .map(|n| Entry::spelled(format!("Q(zeta{n})")))
                .collect(),
            Self::Catalogue => catalogue_entries(),
            Self::File(entries) => entries,
        }))
    }
}

fn catalogue_entries() -> Vec<Entry> {
    catalogue::polynomials().map(Entry::spelled).collect()
}

fn digest(entries: &[Entry]) -> String {
    let mut hasher = Sha256::new();
    entries.iter().for_each(|entry| hasher.update(entry.fingerprint()));
    format!("{:x}", hasher.finalize())
}

/// The polynomial of every quartic CM field up to a discriminant, by discriminant.
pub(super) fn quartic_cm_fields(max_disc: u64, options: &Options) -> Result<Vec<String>> {
    // The time-out is for one field, and this lists thousands.
    let pari = options.pari.with_timeout(None);
    // The discriminant of E is a multiple of the square of that of F.
    let real_discriminants =
        (5..=max_disc.isqrt()).filter(|&d| is_fundamental_discriminant(&d.into()));
    // Each request has a weight, about its time, for the estimate of what is left.
    let dihedral =
        |d: u64| (format!("dihedral_quartic_cm({max_disc}, {d})"), max_disc / (d * d) + 20);
    let galois = (format!("galois_quartic_cm({max_disc})"), 4 * max_disc.isqrt());
    let requests: Vec<(String, u64)> =
        [galois].into_iter().chain(real_discriminants.map(dihedral)).collect();
    let (mut done, total) = (0, requests.iter().map(|(_, weight)| weight).sum());
    let (control, mut fields) = (options.handle(), Vec::<(u64, String)>::new());
    control.advance(Stage::Family, done, total)?;
    let ask = |(request, weight): (String, u64)| Ok((pari.call::<Vec<_>>(&request)?, weight));
    parallel::in_order(control, requests.into_iter(), 1024, ask, |(found, weight)| {
        fields.extend(found);
        done += weight;
        control.advance(Stage::Family, done, total)
    })?;
    fields.sort();
    Ok(fields.into_iter().map(|(_, polynomial)| polynomial).collect())
}

impl Fields {
    /// The blocks of positions, in order. Shards take them in turn, so they are part of the file
    /// format. They start small, where rows are dense, and grow to a size that fits in cache.
    pub fn blocks(&self, all_rows: bool) -> impl Iterator<Item = Range<u64>> + Clone + use<> {
        let (end, widest) = match self {
            Self::Quadratic { max_disc, .. } => {
                (max_disc + 1, if all_rows { 255 } else { (1 << 15) - 1 })
            }
            Self::List(entries) => (entries.len() as u64 + 1, 1),
        };
        // An odd width keeps each shard from always meeting the same residues.
        let block = move |start: u64| {
            (start < end).then(|| start..end.min(start + ((start / 256) | 15).min(widest)))
        };
        std::iter::successors(block(1), move |previous| block(previous.end))
    }

    /// How many fields a block holds.
    pub fn count(&self, block: Range<u64>) -> u64 {
        match self {
            Self::Quadratic { sieve, .. } => sieve.discriminants(block).count() as u64,
            Self::List(_) => block.end - block.start,
        }
    }
}
