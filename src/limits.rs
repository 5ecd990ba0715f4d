//! The sizes past which the answer is a quick refusal.

use crate::error::{Error, Result};

/// An upper limit, and how to state it.
pub(crate) struct Limit {
    pub max: u128,
    statement: &'static str,
}

impl Limit {
    pub fn check(&self, value: impl TryInto<u128>) -> Result<u128> {
        value.try_into().ok().filter(|&value| value <= self.max).ok_or_else(|| self.exceeded())
    }

    pub fn exceeded(&self) -> Error {
        Error::Limit(self.statement.into())
    }
}

const fn limit(max: u128, statement: &'static str) -> Limit {
    Limit { max, statement }
}

const fn ten_to(exponent: u32) -> u128 {
    10u128.pow(exponent)
}

/// The largest degree of the CM field of a K3 surface.
pub(crate) const K3_DEGREE: usize = 20;

pub(crate) const FIELD_DEGREE: Limit = limit(64, "a field may have degree at most 64");
pub(crate) const TEXT: Limit =
    limit(64 * 1024, "the text of one field or ideal may be at most 64 KiB");
pub(crate) const NESTING: Limit = limit(64, "brackets and powers may be nested at most 64 deep");
pub(crate) const NUMBER_BITS: Limit =
    limit(4096, "a number may have at most 4096 bits (1233 digits)");
pub(crate) const EXPANSION: Limit =
    limit(ten_to(8), "expanding a polynomial may take at most 10^8 steps; give it expanded");
pub(crate) const DEGREE: Limit = limit(ten_to(30), "--degree may be at most 10^30");
pub(crate) const DEGREES: Limit =
    limit(ten_to(6), "a range of degrees may have at most 10^6 values");
pub(crate) const SWEEP_DEGREES: Limit = limit(1000, "a sweep may have at most 1000 degrees");
pub(crate) const RELATIVE_DEGREE: Limit = limit(ten_to(9), "--relative-degree may be at most 10^9");
pub(crate) const LISTING_DEGREE: Limit =
    limit(ten_to(9), "--degree may be at most 10^9 for listing or counting; `bound` goes to 10^30");
pub(crate) const LISTING_BUDGET: Limit = limit(
    ten_to(12),
    "listing or counting may need the primes up to 10^12 at most; lower the degree",
);
pub(crate) const SEARCH_BUDGET: Limit =
    limit(ten_to(38), "the degree times M_E may be at most 10^38; lower the degree");
pub(crate) const SORTED_ROWS: Limit = limit(
    ten_to(7),
    "at most 10^7 ideals can be sorted; use `ideals` with --unsorted or --count, or lower the degree",
);
pub(crate) const VERIFIED_IDEALS: Limit = limit(
    ten_to(5),
    "`verify` takes at most 10^5 permissible ideals, and as many minimal others; lower the degree",
);
pub(crate) const PRIME: Limit =
    limit(ten_to(18), "an unramified prime, or an ideal given as an integer, may be at most 10^18");
pub(crate) const IDEAL_BITS: Limit =
    limit(1 << 16, "the norm of an ideal may have at most 65536 bits");
pub(crate) const DELTA: Limit = limit(ten_to(9), "--delta must lie between 10^-9 and 10^9");
pub(crate) const QUADRATIC_DISCRIMINANT: Limit =
    limit(ten_to(12), "--max-disc may be at most 10^12 for quadratic fields");
pub(crate) const QUARTIC_DISCRIMINANT: Limit =
    limit(ten_to(7), "--max-disc may be at most 10^7 for quartic fields");
pub(crate) const LIST_BYTES: Limit = limit(1 << 28, "a list of fields may be at most 256 MiB");
pub(crate) const THREADS: Limit = limit(1024, "--threads may be at most 1024");
pub(crate) const SHARDS: Limit = limit(ten_to(6), "a sweep may have at most 10^6 shards");
