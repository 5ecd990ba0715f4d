//! A table with a heading and notes, written as its rows arrive.
//!
//! Rows are made as lines of text, on any thread. Only the joining of lines happens here.

use super::{
    Format, Output,
    cell::{Cell, one_line},
    words,
};
use crate::{Proof, error::Result};
use serde_json::Value;

/// LaTeX cannot break a `tabular` across pages, so a long table is written as several.
const LATEX_ROWS: usize = 40;
const ALIGNED_BYTES: usize = 1 << 18;

#[derive(Clone, Copy)]
pub(super) enum Column {
    Left(&'static str),
    Right(&'static str),
    /// Sentences, which LaTeX must be allowed to wrap.
    Prose(&'static str),
}

impl Column {
    fn name(self) -> &'static str {
        let (Self::Left(name) | Self::Right(name) | Self::Prose(name)) = self;
        name
    }
}

/// All of a table but its rows.
pub(super) struct Layout {
    pub heading: Vec<String>,
    pub columns: Vec<Column>,
    pub proof: Proof,
    /// The field's polynomial, for the `gp` format to define.
    pub polynomial: Option<String>,
}

/// Turns cells into lines.
#[derive(Clone, Copy)]
pub(super) struct Rows {
    pub format: Format,
    pub proof: Proof,
}

impl Rows {
    pub fn push(self, cells: &[Cell], lines: &mut String) {
        let (start, between, end) = match self.format {
            Format::Csv => ("", ",", ","),
            Format::Markdown => ("| ", " | ", " |"),
            Format::Latex => ("", " & ", r" \\"),
            Format::Gp => ("[", ", ", "]"),
            _ => ("", "\t", ""),
        };
        for (i, cell) in cells.iter().enumerate() {
            *lines += if i == 0 { start } else { between };
            cell.push(self.format, lines);
        }
        *lines += end;
        if self.format == Format::Csv {
            *lines += self.proof.key();
        }
        lines.push('\n');
    }

    pub fn push_json(value: &Value, lines: &mut String) {
        *lines += &value.to_string();
        lines.push('\n');
    }
}

pub(super) struct Sheet<'a> {
    out: &'a mut Output,
    layout: Layout,
    rows_written: usize,
    /// Of the text columns. They widen if later rows need it.
    widths: Vec<usize>,
    /// Text rows wait here, so that many are aligned together.
    waiting: String,
}

impl<'a> Sheet<'a> {
    /// Nothing is written until the first row, so an early error leaves no half of a table.
    pub fn new(out: &'a mut Output, layout: Layout) -> Self {
        let widths = layout.columns.iter().map(|column| column.name().len()).collect();
        Self { out, layout, rows_written: 0, widths, waiting: String::new() }
    }

    /// A whole result: `json` in the JSON formats, and the table in the others.
    pub fn write(
        out: &mut Output,
        layout: Layout,
        rows: &[Vec<Cell>],
        notes: &[String],
        json: &Value,
    ) -> Result<()> {
        match out.format {
            Format::Json => out.write(&format!("{json:#}\n")),
            Format::Jsonl => out.write(&format!("{json}\n")),
            _ => {
                let (mut sheet, mut lines) = (Sheet::new(out, layout), String::new());
                rows.iter().for_each(|cells| sheet.rows().push(cells, &mut lines));
                sheet.add(&lines)?;
                sheet.finish(notes)
            }
        }
    }

    pub fn rows(&self) -> Rows {
        Rows { format: self.out.format, proof: self.layout.proof }
    }

    pub fn is_empty(&self) -> bool {
        self.rows_written == 0 && self.waiting.is_empty()
    }

    pub fn add(&mut self, lines: &str) -> Result<()> {
        if self.out.format != Format::Text {
            return self.write_rows(lines);
        }
        self.waiting += lines;
        if self.waiting.len() > ALIGNED_BYTES { self.write_waiting() } else { Ok(()) }
    }

    fn write_waiting(&mut self) -> Result<()> {
        let lines = std::mem::take(&mut self.waiting);
        for line in lines.lines() {
            for (width, cell) in self.widths.iter_mut().zip(line.split('\t')) {
                *width = cell.chars().count().max(*width);
            }
        }
        self.write_rows(&lines)
    }

    fn write_rows(&mut self, lines: &str) -> Result<()> {
        let format = self.out.format;
        if self.is_empty() && !lines.is_empty() {
            self.out.write(&(self.heading() + &self.table_head()))?;
        }
        if matches!(format, Format::Csv | Format::Jsonl | Format::Markdown) {
            // These need nothing between rows, and no count but whether there are any.
            self.rows_written += usize::from(!lines.is_empty());
            return self.out.write(lines);
        }
        for line in lines.lines() {
            let text = match format {
                Format::Text => self.aligned(line.split('\t')),
                Format::Latex
                    if !self.is_empty() && self.rows_written.is_multiple_of(LATEX_ROWS) =>
                {
                    format!("{}\n{}{line}\n", self.table_foot(), self.table_head())
                }
                Format::Latex => format!("{line}\n"),
                _ => format!("{}\n{line}", if self.is_empty() { "" } else { "," }),
            };
            self.out.write(&text)?;
            self.rows_written += 1;
        }
        Ok(())
    }

    /// Ends the table. Formats with no room for prose have the notes on standard error.
    pub fn finish(mut self, notes: &[String]) -> Result<()> {
        self.write_waiting()?;
        let format = self.out.format;
        let mut text = match (self.is_empty(), format.is_for_reading()) {
            (true, true) => self.heading(),
            (true, false) => self.heading() + &self.table_head() + &self.table_foot(),
            (false, true) => self.table_foot() + "\n",
            (false, false) => self.table_foot(),
        };
        if format.is_json() || format == Format::Csv {
            notes.iter().for_each(|note| self.out.note(note));
            // Otherwise each row says it.
            if self.is_empty() {
                self.out.note_assumption(self.layout.proof);
            }
        } else {
            text += &self.prose(&[notes, &[words::assumption(self.layout.proof).into()]].concat());
        }
        self.out.write(&text)
    }

    fn prose(&self, lines: &[String]) -> String {
        let mut text = String::new();
        for (i, line) in lines.iter().enumerate() {
            match self.out.format {
                Format::Gp => {
                    text += &format!("\\\\ {}", one_line(line).replace(words::FORMULA, ""))
                }
                Format::Text => text += &one_line(line).replace(words::FORMULA, ""),
                format => {
                    text += if i > 0 { "\n" } else { "" };
                    for (piece, is_formula) in
                        line.split(words::FORMULA).zip([false, true].into_iter().cycle())
                    {
                        let cell =
                            if is_formula { Cell::Field(piece.into()) } else { Cell::text(piece) };
                        cell.push(format, &mut text);
                    }
                }
            }
            text.push('\n');
        }
        text
    }

    fn heading(&self) -> String {
        match self.out.format {
            format if format.is_for_reading() => self.prose(&self.layout.heading) + "\n",
            Format::Gp => {
                let polynomial = self
                    .layout
                    .polynomial
                    .as_ref()
                    .map(|f| format!("polynomial = {f};\n"))
                    .unwrap_or_default();
                format!(
                    "{}{polynomial}proof = \"{}\";\n",
                    self.prose(&self.layout.heading),
                    self.layout.proof.key()
                )
            }
            _ => String::new(),
        }
    }

    fn table_head(&self) -> String {
        let columns = &self.layout.columns;
        let names = || columns.iter().map(|column| column.name());
        let sides = |left, right, prose| {
            let side = |column: &Column| match column {
                Column::Left(_) => left,
                Column::Right(_) => right,
                Column::Prose(_) => prose,
            };
            columns.iter().map(side).collect::<String>()
        };
        let mut row = String::new();
        self.rows().push(&names().map(Cell::text).collect::<Vec<_>>(), &mut row);
        match self.out.format {
            Format::Text => self.aligned(names()),
            Format::Csv => names().chain(["proof"]).collect::<Vec<_>>().join(",") + "\n",
            Format::Markdown => format!("{row}|{}\n", sides("---|", "--:|", "---|")),
            Format::Latex => {
                format!(
                    "\\begin{{tabular}}{{{}}}\n\\hline\n{row}\\hline\n",
                    sides("l", "r", r"p{0.42\linewidth}")
                )
            }
            Format::Gp => format!("columns = {};\ndata = {{[", row.trim_end()),
            Format::Json => "[".into(),
            Format::Jsonl => String::new(),
        }
    }

    fn table_foot(&self) -> String {
        match self.out.format {
            Format::Latex => "\\hline\n\\end{tabular}\\smallskip\n",
            Format::Gp => "\n]};\n",
            Format::Json if self.is_empty() => "]\n",
            Format::Json => "\n]\n",
            _ => "",
        }
        .into()
    }

    fn aligned<'b>(&self, cells: impl Iterator<Item = &'b str>) -> String {
        let mut line = String::new();
        for ((cell, column), width) in cells.zip(&self.layout.columns).zip(&self.widths) {
            let padding = std::iter::repeat_n(' ', width - cell.chars().count());
            match column {
                Column::Left(_) | Column::Prose(_) => line.extend(cell.chars().chain(padding)),
                Column::Right(_) => line.extend(padding.chain(cell.chars())),
            }
            line += "  ";
        }
        line.truncate(line.trim_end().len());
        line + "\n"
    }
}

/// Named values, each with its meaning: a table of three columns, or the keys of a JSON object.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    pub json: serde_json::Map<String, Value>,
}

impl<'a> Facts<'a> {
    /// Adds a row to the table only.
    pub fn show(&mut self, key: &str, value: Cell<'a>, meaning: impl Into<String>) {
        self.rows.push(vec![Cell::text(key), value, Cell::text(meaning)]);
    }

    /// Adds a number to the table, and to the JSON as a string.
    pub fn number(&mut self, key: &str, value: impl ToString, meaning: impl Into<String>) {
        self.json.insert(key.into(), value.to_string().into());
        self.show(key, Cell::number(value), meaning);
    }

    pub fn columns() -> Vec<Column> {
        vec![Column::Left("quantity"), Column::Left("value"), Column::Prose("meaning")]
    }
}
