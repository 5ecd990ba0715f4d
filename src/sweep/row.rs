//! A row of a sweep file.

use crate::{
    rungs::{Bound, BoundsRecord, CmOrder, Rung},
    support::{OptionalText, Proof, Text},
};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Deserializer, Serialize};
use std::sync::LazyLock;

/// One field at one degree: the columns of a CSV sweep file, which a JSON Lines one holds too.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SweepRow {
    /// |D| for a family of quadratic fields or orders, and otherwise the field's number in its list, from 1.
    pub position: u64,
    /// The field's name.
    pub field: String,
    /// The field's reduced polynomial.
    pub polynomial: String,
    /// The field's discriminant.
    #[serde(with = "Text")]
    pub discriminant: BigInt,
    /// The field's K3 class number h0.
    #[serde(with = "Text")]
    pub k3_class_number: BigUint,
    /// The degree \[k : Q\] of the base.
    #[serde(with = "Text")]
    pub degree: u128,
    simple: Bound,
    closed_form: Bound,
    totient: Bound,
    valloni: Bound,
    exact: Bound,
    /// An ideal that reaches the sharpest bound, as it prints.
    pub ideal: Option<String>,
    /// What the row assumes.
    pub proof: Proof,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    descent: Option<Bound>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    image: Option<Bound>,
    /// In a sweep of abelian fields, the least n with E in Q(ζ_n).
    #[serde(default, with = "OptionalText", skip_serializing_if = "Option::is_none")]
    pub conductor: Option<u128>,
    /// The degree \[E : Q\], in a sweep of abelian fields.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field_degree: Option<usize>,
    /// What the row supposes of the order by which the surface has CM, unless that is maximal.
    #[serde(default, with = "OptionalText", skip_serializing_if = "Option::is_none")]
    pub cm_order: Option<CmOrder>,
}

/// Which of the last columns the rows of a sweep have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    pub over_k: bool,
    pub abelian: bool,
    pub order: bool,
}

impl Columns {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|i| Self { over_k: i & 1 > 0, abelian: i & 2 > 0, order: i & 4 > 0 })
    }

    /// The first line of a CSV file.
    pub fn names(self) -> String {
        let first = "position,field,polynomial,discriminant,k3_class_number,degree,\
                     simple,closed_form,totient,valloni,exact,ideal,proof";
        let last = [
            (self.over_k, ",descent,image"),
            (self.abelian, ",conductor,field_degree"),
            (self.order, ",cm_order"),
        ];
        last.iter()
            .filter(|(is_there, _)| *is_there)
            .fold(first.into(), |all, (_, names)| all + names)
    }

    /// The names as a reader of CSV takes them. They are made once, and not for each row.
    pub fn record(self) -> &'static csv::StringRecord {
        static RECORDS: LazyLock<Vec<csv::StringRecord>> = LazyLock::new(|| {
            Columns::all().map(|some| some.names().split(',').collect()).collect()
        });
        &RECORDS
            [usize::from(self.over_k) + 2 * usize::from(self.abelian) + 4 * usize::from(self.order)]
    }

    pub fn are_those_of(self, row: &SweepRow) -> bool {
        [row.descent.is_some(), row.image.is_some()] == [self.over_k; 2]
            && [row.conductor.is_some(), row.field_degree.is_some()] == [self.abelian; 2]
            && row.cm_order.is_some() == self.order
    }
}

/// A column that is there but empty says that there is no surface.
fn present<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Bound>, D::Error> {
    Bound::deserialize(from).map(Some)
}

impl SweepRow {
    /// The columns of a record, if it is a row of a sweep.
    pub(crate) fn new(mut record: BoundsRecord) -> Option<Self> {
        let mut take = |rung| record.bounds.remove(&rung);
        Some(Self {
            position: record.position?,
            simple: take(Rung::Simple)?,
            closed_form: take(Rung::ClosedForm)?,
            totient: take(Rung::Totient)?,
            valloni: take(Rung::Valloni)?,
            exact: take(Rung::Exact)?,
            field: record.field.name,
            polynomial: record.field.polynomial,
            discriminant: record.field.discriminant,
            k3_class_number: record.field.k3_class_number,
            degree: record.base.degree,
            ideal: record.witnesses.remove(&Rung::Exact)?.map(|witness| witness.head.ideal),
            proof: record.proof,
            descent: record.over_k.bound(Rung::Descent),
            image: record.over_k.bound(Rung::Image),
            conductor: record.field.conductor,
            field_degree: record.field.conductor.and(Some(record.field.degree)),
            cm_order: record.base.cm_order,
        })
    }

    /// \[E : Q\], which is the exponent of the first term of the polynomial.
    pub(crate) fn degree_of_field(&self) -> usize {
        let first_term = self.polynomial.split(' ').next().unwrap_or_default();
        first_term.rsplit('^').next().and_then(|exponent| exponent.parse().ok()).unwrap_or(1)
    }

    /// The bound of one rung, if the file has it.
    pub fn bound(&self, rung: Rung) -> Option<&Bound> {
        match rung {
            Rung::Simple => Some(&self.simple),
            Rung::ClosedForm => Some(&self.closed_form),
            Rung::Totient => Some(&self.totient),
            Rung::Valloni => Some(&self.valloni),
            Rung::Exact => Some(&self.exact),
            Rung::Descent => self.descent.as_ref(),
            Rung::Image => self.image.as_ref(),
            _ => None,
        }
    }

    /// The bound that [`Ladder::sharpest`](crate::Ladder::sharpest) gives.
    pub fn sharpest(&self) -> &Bound {
        &self.exact
    }
}
