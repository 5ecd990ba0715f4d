//! A GP program that defines `columns`, `data`, `proof`, `depends_on` and, for one field, `polynomial`.

use super::{Writer, names, plain_lines, push_cells, push_joined, with_backslashes};
use crate::report::{Cell, Table};
use std::borrow::Cow;

const COMMENT: &str = "\\\\ ";

pub(super) fn cell(cell: &Cell, out: &mut String) {
    match cell {
        Cell::Text(text) | Cell::Verbatim(text) | Cell::Field(text) => {
            *out += &format!("\"{}\"", with_backslashes(text, "\"\\"))
        }
        Cell::Ideal(ideal) => *out += &format!("\"{ideal}\""),
        Cell::Group(invariants) => {
            out.push('[');
            push_joined(invariants, ", ", out);
            out.push(']');
        }
        Cell::Flag(flag) => out.push(if *flag { '1' } else { '0' }),
        Cell::None | Cell::Blank => *out += "[]",
        _ => cell.push_plain(out),
    }
}

pub fn row(cells: &[Cell], line: &mut String) {
    push_cells(cells, ["[", ", ", "]\n"], cell, line);
}

/// gp parses a statement on its stack, which is 8 MB unless the user raises it.
const BYTES_IN_STATEMENT: usize = 1 << 16;
/// The later rows are gathered on gp's heap, and then moved to `data` one at a time.
const BEGIN_GATHERING: &str = "]};
data_rows = List(data); data_before = [getstack(), default(debugmem)]; default(debugmem, 0);\n";
const GATHER: &str = "foreach({[";
/// Only in a file named on its command line does gp leave each statement on the stack. There
/// `allocatemem` clears it, silently while `debugmem` is 0. Inside `read` it would end the reading.
const GATHERED: &str = "]}, row, listput(~data_rows, row));
if(getstack() > data_before[1] + 2^20, allocatemem(default(parisize)));\n";
const MOVE: &str = "data = vector(#data_rows); for(i = 1, #data, data[i] = data_rows[i]);
default(debugmem, data_before[2]); kill(data_rows); kill(data_before);\n";

#[derive(Default)]
pub struct Gp {
    /// The total size of the rows in the open statement.
    bytes: usize,
    is_gathering: bool,
}

impl Writer for Gp {
    fn head(&mut self, table: &Table) -> String {
        format!(
            "{}{}proof = \"{}\";\ndepends_on = {};\ncolumns = {};\ndata = {{[",
            plain_lines(&table.heading, COMMENT),
            table.polynomial.as_ref().map(|f| format!("polynomial = {f};\n")).unwrap_or_default(),
            table.depends_on.proof(),
            serde_json::json!(table.depends_on),
            names(table, row).trim_end()
        )
    }

    fn rows<'a>(&mut self, _: &Table, lines: &'a str) -> Cow<'a, str> {
        let mut text = String::new();
        for line in lines.lines() {
            if self.bytes > BYTES_IN_STATEMENT {
                let end = if self.is_gathering { GATHERED } else { BEGIN_GATHERING };
                text.extend(["\n", end, GATHER]);
                *self = Self { bytes: 0, is_gathering: true };
            }
            text.extend([if self.bytes == 0 { "\n" } else { ",\n" }, line]);
            self.bytes += line.len();
        }
        text.into()
    }

    fn tail(&mut self, _: &Table, notes: &[String]) -> String {
        let end = if self.is_gathering { [GATHERED, MOVE].concat() } else { "]};\n".into() };
        format!("\n{end}{}", plain_lines(notes, COMMENT))
    }
}
