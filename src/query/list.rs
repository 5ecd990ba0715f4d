//! Reading a list of fields.

use crate::{
    CmField, FieldList, Limit, ListEntry, Options, Stage, error::Result, field::resolve,
    input::list,
};

/// Finds the fields in the bytes of an LMFDB download, a script, a spreadsheet or a plain list.
///
/// A row that holds no readable field is an entry too, whose [`field`](ListEntry::field) fails.
///
/// # Errors
///
/// If the bytes are not text, hold no field, or are more than 256 MiB.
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
    let (bytes, reading) = (bytes.into(), options.reading);
    Limit::ListBytes.check(bytes.len())?;
    options.handle().begin(Stage::Read)?;
    options.handle().parse(bytes.len(), move || list::read(&bytes, reading))
}

impl ListEntry {
    /// The field, in the reading that the list was read with or that its columns call for.
    ///
    /// # Errors
    ///
    /// As for [`CmField::parse_with`], or if the row has no field.
    pub fn field(&self, options: &Options) -> Result<CmField> {
        let entry = self.clone();
        let spelled = options.handle().parse(self.text.len(), move || entry.read())?;
        resolve::cm_field(&spelled, options)
    }
}
