//! Cutting one record into cells at a delimiter.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use std::borrow::Cow;

/// A list of coefficients has at most 65 pieces; a bracket that is not closed by then stays as it is.
const PIECES_IN_CELL: usize = 100;

/// Making a CSV reader is slow, so one serves every record.
pub(super) struct Splitter {
    pub delimiter: u8,
    reader: Reader,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self { delimiter, reader: ReaderBuilder::new().delimiter(delimiter).build() }
    }

    /// Cuts a record as CSV does, and rejoins the cells where a delimiter stood inside brackets.
    pub fn cells<'a>(&mut self, record: &'a str) -> Vec<Cow<'a, str>> {
        let pieces: Vec<Cow<str>> = if record.contains('"') {
            self.quoted(record)
        } else {
            record.split(char::from(self.delimiter)).map(Cow::from).collect()
        };
        let depth = |text: &str| -> i64 {
            text.bytes()
                .map(|b| i64::from(b"[({".contains(&b)) - i64::from(b"])}".contains(&b)))
                .sum()
        };
        let (mut cells, mut next) = (Vec::with_capacity(pieces.len()), 0);
        while next < pieces.len() {
            let mut open = 0;
            let closes = |&i: &usize| {
                open += depth(&pieces[i]);
                open <= 0
            };
            let last = (next..pieces.len()).take(PIECES_IN_CELL).find(closes).unwrap_or(next);
            cells.push(match &pieces[next..=last] {
                [Cow::Borrowed(piece)] => piece.trim().into(),
                several => several.join(",").trim().to_owned().into(),
            });
            next = last + 1;
        }
        cells.shrink_to_fit();
        cells
    }

    fn quoted<'a>(&mut self, record: &'a str) -> Vec<Cow<'a, str>> {
        self.reader.reset();
        let (mut rest, mut output, mut length, mut pieces) =
            (record, vec![0; record.len() + 1], 0, Vec::new());
        let mut start = rest;
        loop {
            let (result, read, written) =
                self.reader.read_field(rest.as_bytes(), &mut output[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::Field { .. } => {
                    let piece = String::from_utf8_lossy(&output[..std::mem::take(&mut length)]);
                    // Most cells stand in the record as they are, and need no memory of their own.
                    let inside = start.strip_prefix('"').unwrap_or(start).get(..piece.len());
                    let same = inside.filter(|&inside| inside == piece);
                    pieces.push(same.map_or_else(|| piece.into_owned().into(), Cow::from));
                    start = rest;
                }
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::End | ReadFieldResult::OutputFull => return pieces,
            }
        }
    }
}
