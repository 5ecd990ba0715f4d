//! Aut(E), and how it permutes the primes of E.

use super::{Record, record::Symmetry};
use crate::{error::Result, pari::Pari};
use itertools::Itertools;

pub(crate) fn from_gp(record: &Record, pari: &Pari) -> Result<Symmetry> {
    let places = record.places.iter().map(|v| format!("[{}, {}]", v.p, v.uniformiser)).join(", ");
    pari.call(&format!("symmetry({}, [{places}])", record.polynomial))
}
