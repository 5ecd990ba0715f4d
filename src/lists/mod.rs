//! Reading lists of fields in the formats that people keep them in.
//!
//! A *container* (`json`, `latex`, `brackets` or `lines`) cuts the file into rows of cells. Then
//! `table` and `choice` decide which cells are the fields, whatever the container. All write to one
//! `ledger`, where each piece of the file ends as an entry, an error, or text that is left out for
//! a stated reason. A file is refused if two readings of it give different fields. Afterwards
//! the `census` compares the raw text with what was read.

mod brackets;
mod cell;
mod census;
mod choice;
pub(crate) mod claims;
mod columns;
mod decode;
mod delimited;
pub(crate) mod entry;
pub(crate) mod fields;
mod group;
mod heading;
mod json;
mod latex;
pub(crate) mod ledger;
mod lines;
mod numeral;
#[cfg(test)]
mod round_trip;
mod row;
mod session;
mod shape;
mod size;
mod table;
#[cfg(test)]
mod tests;
mod words;

use crate::support::{Limit, Result};
use ledger::{Ledger, Request};

pub use entry::{Doubt, FieldList, LeftOut, ListEntry, Omission};
pub use fields::read_list;

fn read(text: &str, request: Request) -> Result<FieldList> {
    let mut ledger = Ledger::new(request);
    Limit::ListCells.check(size::cuts(text))?;
    let text = &session::without_prompts(text, &mut ledger);
    // A container gives `None`, and writes nothing, unless the text is in its format.
    if let Some(outcome) = json::read(text, &mut ledger) {
        return outcome.and_then(|()| ledger.finish());
    }
    // Indented JSON has a line for each coefficient, so only the other containers count lines.
    Limit::ListLines.check(text.lines().count())?;
    let containers = [latex::read, brackets::read];
    match containers.iter().find_map(|read| read(text, &mut ledger)) {
        Some(outcome) => outcome?,
        None => lines::read(text, &mut ledger)?,
    }
    ledger.finish()
}
