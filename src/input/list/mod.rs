//! Lists of fields as people save them: LMFDB downloads, scripts, spreadsheets and plain lines.
//!
//! This only finds the text of each field; `spelling` reads it. A row that cannot be read is still
//! an entry, so that it is reported and counted.

mod cell;
mod columns;
mod decode;
mod entry;
mod script;
mod table;
#[cfg(test)]
mod tests;

use super::Reading;
use crate::error::{Error, Result};

pub use entry::{FieldList, ListEntry};

pub(crate) fn read(bytes: &[u8], reading: Option<Reading>) -> Result<FieldList> {
    let text = decode::text(bytes)?;
    let list = script::read(&text, reading).unwrap_or_else(|| table::read(&text, reading));
    if list.entries.is_empty() {
        return Err(Error::invalid("the list holds no field"));
    }
    Ok(list)
}
