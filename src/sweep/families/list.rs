//! The families that are lists of spellings, numbered from 1: a user's list, and our own two.

use super::{
    kind::{Blocks, FamilyKind, Fields},
    quartic,
    visit::{Member, Need},
};
use crate::{
    field::{Options, catalogue},
    lists::{Doubt, FieldList, ListEntry},
    run::Control,
    rungs::CmOrder,
    spelling,
    support::{Error, Result},
};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::sync::Arc;

/// A user's list. A sweep file knows it only by the digest of its entries.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UsersList {
    pub digest: String,
    /// Whether each entry is the discriminant of an order.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub of_orders: bool,
    #[serde(default, skip_serializing_if = "Doubts::is_empty")]
    pub doubts: Doubts,
    #[serde(skip)]
    pub entries: Arc<Vec<ListEntry>>,
}

/// The first doubts about a list, and the number of the rest.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Doubts {
    pub first: Vec<Doubt>,
    pub more: usize,
}

impl Doubts {
    const MOST: usize = 1000;

    pub fn is_empty(&self) -> bool {
        self.first.is_empty()
    }
}

impl UsersList {
    pub fn without_digest(FieldList { entries, mut doubts, is_of_orders, .. }: FieldList) -> Self {
        let more = doubts.drain(doubts.len().min(Doubts::MOST)..).count();
        let doubts = Doubts { first: doubts, more };
        Self { digest: String::new(), of_orders: is_of_orders, doubts, entries: entries.into() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Catalogue {
    digest: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cyclotomic {}

impl FamilyKind for UsersList {
    fn scope(&self, _: u128) -> String {
        if self.of_orders { "Orders of the list" } else { "Fields of the list" }.into()
    }

    fn is_of_orders(&self) -> bool {
        self.of_orders
    }

    fn fields(&self, _: u128, _: bool, _: &Control) -> Result<Fields<'_>> {
        Ok(fields(Arc::clone(&self.entries), if self.of_orders { order } else { member }))
    }
}

impl FamilyKind for Catalogue {
    fn scope(&self, _: u128) -> String {
        "Fields of the catalogue".into()
    }

    fn fields(&self, _: u128, _: bool, _: &Control) -> Result<Fields<'_>> {
        Ok(fields(Self::entries().into(), member))
    }
}

impl FamilyKind for Cyclotomic {
    fn scope(&self, _: u128) -> String {
        "Cyclotomic fields of degree ≤ 20".into()
    }

    /// They all have class number 1.
    fn gives_each_field_a_row(&self) -> bool {
        true
    }

    fn fields(&self, _: u128, _: bool, _: &Control) -> Result<Fields<'_>> {
        let name = |n| ListEntry::spelled(format!("Q(zeta{n})"));
        Ok(fields(
            Arc::new(catalogue::cyclotomic_conductors().into_iter().map(name).collect()),
            member,
        ))
    }
}

impl Catalogue {
    pub fn new() -> Self {
        Self { digest: digest(&Self::entries(), &Control::new()).expect("no one can cancel it") }
    }

    fn entries() -> Vec<ListEntry> {
        catalogue::polynomials().map(ListEntry::spelled).collect()
    }
}

pub(super) fn digest(entries: &[ListEntry], control: &Control) -> Result<String> {
    let mut hasher = Sha256::new();
    for entry in entries {
        control.check()?;
        hasher.update(entry.fingerprint());
    }
    Ok(format!("{:x}", hasher.finalize()))
}

/// Makes an entry's member, given the largest h0 that has a row.
type Find = fn(&ListEntry, u128, Need, &Options) -> Result<Option<Member>>;

fn fields(entries: Arc<Vec<ListEntry>>, find: Find) -> Fields<'static> {
    Fields::new(Blocks::one_for_each(entries.len()), move |blocks, visit| {
        let (largest_h0, need) = (visit.largest_h0, visit.need);
        blocks.iter().cloned().flatten().try_for_each(|position| {
            let entry = &entries[position as usize - 1];
            visit.try_to_add(position, entry, |options| find(entry, largest_h0, need, options))
        })
    })
}

/// The order whose discriminant an entry is.
fn order(entry: &ListEntry, _: u128, _: Need, options: &Options) -> Result<Option<Member>> {
    let spelled = &entry.spelled_with(options)?;
    let no_integer =
        || Error::invalid("in a list of orders each entry is a discriminant, such as -27");
    let n = spelling::integer(&entry.text).ok_or_else(no_integer)?;
    let size = CmOrder::of_size(&n)?.size().ok_or_else(no_integer)?;
    Member::whole(entry.recognised(spelled, options)?.field(options)?).with_order(size).map(Some)
}

/// The field of an entry, unless its h0 is proved to be too large.
fn member(
    entry: &ListEntry,
    largest_h0: u128,
    need: Need,
    options: &Options,
) -> Result<Option<Member>> {
    let spelled = &entry.spelled_with(options)?;
    let quartic = (!options.certifies()).then(|| entry.quartic(spelled, options)).flatten();
    let Some((polynomial, field)) = quartic else {
        let field = entry.recognised(spelled, options)?.field_up_to(largest_h0, options)?;
        return Ok(field.map(Member::whole));
    };
    let reduce = |_| field.reduced_polynomial(options);
    let found = field.clone().arithmetic_up_to(largest_h0, options.handle())?;
    found.map(|found| quartic::member(found, polynomial, reduce, need, options)).transpose()
}
