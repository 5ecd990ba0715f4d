//! Reading a list of fields.

use super::{
    census,
    claims::ReadField,
    decode,
    entry::{Claim, FieldList, ListEntry},
    ledger::Request,
};
use crate::{
    arith::Polynomial,
    field::{CmField, Identity, Options, Recognised, quartic::invariants::Quartic},
    run::Stage,
    spelling::{self, Spelled},
    support::{Limit, Reading, Result, Setting},
};

/// Finds the fields in the bytes of an LMFDB download, a script, a table or a plain list.
///
/// Whatever may be a field and cannot be taken is an entry too, whose [`field`](ListEntry::field)
/// fails. To see whether two columns agree, this may run gp on a few rows.
///
/// # Errors
///
/// If the bytes are not text, hold no field, or are more than 256 MiB once unzipped. If they can be
/// read in several ways, [`Error::Ambiguous`](crate::Error::Ambiguous) gives the choices.
///
/// ```
/// use k3brauer::{Options, read_list};
///
/// let options = Options::new();
/// let list = read_list("Name,Polynomial\nGauss,x^2+1\nreal,x^2-2\n", &options)?;
/// assert_eq!(list.entries[0].field(&options)?.to_string(), "Q(i)");
/// assert_eq!(list.entries[1].line, Some(3));
/// assert!(list.entries[1].field(&options).is_err());
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn read_list(bytes: impl Into<Vec<u8>>, options: &Options) -> Result<FieldList> {
    let (bytes, own) = (bytes.into(), options.unwatched());
    Limit::ListBytes.check(bytes.len())?;
    options.handle().begin(Stage::Read)?;
    let list = options.handle().parse(bytes.len(), move || {
        let judge = |entry: &ListEntry, claim: &Claim| {
            let spelled = &entry.read(own.caller).ok()?;
            let identity = &Recognised::new(spelled, &own).ok()?.identity(&own).ok()?;
            ReadField { spelled, identity }.judge(claim, &own).ok()?
        };
        let Options { reading, caller, ref columns, .. } = own;
        let text = decode::text(&bytes)?;
        drop(bytes);
        let list = super::read(&text, Request { reading, caller, columns, judge: &judge })?;
        Ok(FieldList { doubts: census::doubts(&text, &list, &own), ..list })
    });
    options.handle().check().and(list).map(|list| list.read_with(options))
}

impl FieldList {
    /// Makes an entry of each spelling, numbered from 1. None is taken for a header or a comment.
    ///
    /// ```
    /// use k3brauer::{FieldList, Options};
    ///
    /// let list = FieldList::of(["Q(i)", "# no comment"], &Options::new());
    /// assert!(list.entries[1].field(&Options::new()).is_err());
    /// ```
    pub fn of(spellings: impl IntoIterator<Item = impl Into<String>>, options: &Options) -> Self {
        let entry =
            |(line, text): (usize, _)| ListEntry::alone(Into::into(text), line, options.reading);
        Self { entries: (1..).zip(spellings).map(entry).collect(), ..Self::default() }
            .read_with(options)
    }

    /// Records whether the integers are orders, and warns once if they look it and are not read so.
    fn read_with(mut self, options: &Options) -> Self {
        let smaller_order = |entry: &ListEntry| {
            spelling::smaller_order(&entry.text, options.reading)
                .filter(|_| entry.read(options.caller).is_ok())
        };
        self.notes.extend(self.entries.iter().find_map(smaller_order).map(|d| {
            let flag = options.caller.writes(Setting::ReadAs(Reading::Order));
            format!("the list has discriminants of smaller orders, such as {d}, and each is read as its field: for the orders, use {flag}")
        }));
        Self { is_of_orders: options.reading == Some(Reading::Order), ..self }
    }
}

impl ListEntry {
    /// Reads the entry's field, in the reading that the caller chose or its column calls for.
    ///
    /// # Errors
    ///
    /// This fails where [`CmField::parse_with`] does. It also fails if the row has no field, or has
    /// a label, a degree or a discriminant that is not the field's.
    pub fn field(&self, options: &Options) -> Result<CmField> {
        self.recognised(&self.spelled_with(options)?, options)?.field(options)
    }

    /// Recognises the field, and checks every claim of its row.
    pub(crate) fn recognised(&self, spelled: &Spelled, options: &Options) -> Result<Recognised> {
        let field = Recognised::new(spelled, options)?;
        if !self.claims.is_empty() {
            ReadField { spelled, identity: &field.identity(options)? }.check(self, options)?;
        }
        Ok(field)
    }

    /// Recognises a quartic field without gp. Gives `None` for any other, or if a claim fails.
    pub(crate) fn quartic(
        &self,
        spelled: &Spelled,
        options: &Options,
    ) -> Option<(Polynomial, Quartic)> {
        let polynomial = spelled.lone_polynomial()?.monic_integral();
        let field = Quartic::of(&polynomial)?;
        let identity = Identity { polynomial, discriminant: field.discriminant() };
        ReadField { spelled, identity: &identity }.check(self, options).ok()?;
        Some((identity.polynomial, field))
    }

    pub(crate) fn spelled_with(&self, options: &Options) -> Result<Spelled> {
        let (entry, caller) = (self.clone(), options.caller);
        options.handle().parse(self.text.len(), move || entry.read(caller))
    }
}
