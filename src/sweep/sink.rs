//! Where the findings of a running sweep go, beside its tally.

use super::{
    file::{
        export::Export,
        line::{Marker, Syntax},
        store::Store,
    },
    finding::Finding,
};
use crate::support::Result;

pub(super) enum Sink<'a> {
    Nothing,
    Store(&'a mut Store),
    Export(&'a mut Export),
}

impl Sink<'_> {
    /// That of the lines which it takes.
    pub fn syntax(&self) -> Option<Syntax> {
        match self {
            Self::Nothing => None,
            Self::Store(store) => Some(store.syntax),
            Self::Export(_) => Some(Syntax::Csv),
        }
    }

    pub fn add(&mut self, findings: &[Finding], progress: &Marker) -> Result<()> {
        match self {
            Self::Nothing => Ok(()),
            Self::Store(store) => store.add(findings, progress),
            Self::Export(export) => {
                findings.iter().try_for_each(|one| export.add(one, Syntax::Csv))
            }
        }
    }
}
