//! Lists in lines: plain, with bullets, delimited, aligned with spaces, or in Markdown.

use super::{
    cell::{self, comment_marks, starts_comment, unquoted},
    columns::CUT_NUMBER,
    delimited::Splitter,
    entry::Omission,
    heading,
    ledger::Ledger,
    numeral,
    row::{Row, SAMPLE},
    shape::{Shape, has_field},
    size, table, words,
};
use crate::{
    spelling::printed,
    support::{Limit, Reading, Result},
};
use itertools::Itertools;
use std::borrow::Cow;

/// A quoted cell, or a field that another system printed, may run over this many lines.
const LINES_IN_RECORD: usize = 20;

/// A line that starts with `MARKUP`, or contains `PREAMBLE`, belongs to a document or a program.
const MARKUP: [&str; 6] = ["```", "\\begin{", "\\end{", "\\hline", "using ", "import "];
const PREAMBLE: [&str; 6] =
    ["PolynomialRing(", "polynomial_ring(", "polygen(", "QQ[", "ZZ[", "-element Vector"];

/// One line, or several that belong together, with the number of the first.
type LogicalLine<'a> = (usize, Cow<'a, str>);

enum Separator {
    Delimiter(Box<Splitter>),
    Spaces,
}

pub(super) fn read(text: &str, ledger: &mut Ledger) -> Result<()> {
    let mut records = records(text);
    Limit::ListItems
        .check(records.iter().map(|(_, record)| size::cuts(record)).max().unwrap_or(0))?;
    let is_rule = |(_, record): &LogicalLine| is_markdown_rule(record) && record.contains('|');
    let has_bar = |(_, record): &&LogicalLine| record.trim_start().starts_with('|');
    if records.iter().any(is_rule) || records.iter().take(SAMPLE).filter(has_bar).count() > 1 {
        return markdown(&records, ledger);
    }
    // Excel names the delimiter in a first line such as `sep=;`.
    let declared = records.first().and_then(|(_, first)| {
        let start = first.trim_matches('"').get(..5)?.to_lowercase();
        start.strip_prefix("sep=")?.bytes().next().filter(u8::is_ascii)
    });
    for (line, record) in records.drain(..usize::from(declared.is_some())) {
        ledger.leave_out(line, &record, Omission::Syntax);
    }
    let mut separator = declared.map_or_else(
        || separator(&records),
        |byte| Separator::Delimiter(Splitter::new(byte).into()),
    );
    let mut rows: Vec<Row> = records
        .iter()
        .filter_map(|(line, record)| row(*line, record, &mut separator, ledger))
        .collect();
    if matches!(separator, Separator::Spaces) {
        split_header(&mut rows);
    }
    rows.shrink_to_fit();
    table::with_headers(rows, false, ledger)
}

fn records(text: &str) -> Vec<LogicalLine<'_>> {
    let (lines, mut records, mut next) = (text.lines().collect_vec(), Vec::new(), 0);
    while let Some(&line) = lines.get(next) {
        let later = &lines[next + 1..lines.len().min(next + 1 + LINES_IN_RECORD)];
        let more = lines_in_quotes(line, later)
            .or_else(|| lines_of_printed_field(line, later))
            .unwrap_or(0);
        if more > 0 {
            records.push((next + 1, lines[next..=next + more].join(" ").into()));
        } else if !line.trim().is_empty() {
            records.push((next + 1, line.into()));
        }
        next += more + 1;
    }
    records
}

/// How many more lines a quoted cell takes. A quote that does not close a cell is a stray one.
fn lines_in_quotes(line: &str, later: &[&str]) -> Option<usize> {
    let has_odd_quotes = |line: &str| line.matches('"').count() % 2 == 1;
    let touches = |line: &str, marks: [&str; 3]| marks.iter().any(|mark| line.contains(mark));
    let is_open = has_odd_quotes(cell::without_comment(line))
        && (line.starts_with('"') || touches(line, [",\"", ";\"", "\t\""]));
    let (index, last) =
        later.iter().take_while(|_| is_open).find_position(|line| has_odd_quotes(line))?;
    (last.ends_with('"') || touches(last, ["\",", "\";", "\"\t"])).then_some(index + 1)
}

/// How many more lines a printed field takes: Oscar and Magma both break it across lines.
fn lines_of_printed_field(line: &str, later: &[&str]) -> Option<usize> {
    let is_end = |line: &str| {
        let last = line.trim_end_matches([' ', ',']).rsplit(' ').next().unwrap_or_default();
        ["field", "qq"].iter().any(|word| last.eq_ignore_ascii_case(word))
    };
    if !printed::is_printed(line.trim_start_matches(['[', ' ']))
        || (is_end(line) && line.contains(" over "))
    {
        return None;
    }
    let own = later.iter().take_while(|line| !line.trim().is_empty() && !printed::is_printed(line));
    own.take_while(|line| comment_marks(line).next().is_none())
        .position(|line| is_end(line))
        .map(|index| index + 1)
}

/// The separator that divides the most records. Fields may hold spaces, so spaces need a majority.
fn separator(records: &[LogicalLine]) -> Separator {
    let lines =
        records.iter().filter_map(|(_, record)| data(record, None).ok()).map(cell::without_comment);
    let sample = lines.filter(|line| !line.trim().is_empty()).take(SAMPLE).collect_vec();
    let divided = |mut splitter: Splitter| {
        (sample.iter().filter(|line| splitter.cells(line).len() > 1).count(), splitter)
    };
    let delimiters = [b'|', b'&', b',', b';', b'\t'].map(Splitter::new).map(divided);
    let (most, splitter) = delimiters
        .into_iter()
        .max_by_key(|(count, splitter)| (*count, splitter.delimiter == b',' && *count == 0))
        .expect("there are five");
    let spaced = sample.iter().filter(|line| words::cells(line).len() > 1).count();
    let with_numbers =
        sample.iter().filter(|line| line.contains(|c: char| c.is_ascii_digit())).count();
    let has_header = sample
        .first()
        .is_some_and(|line| heading::names_a_field(&line.split_whitespace().collect_vec(), &[]));
    if spaced > most && (spaced > 1 || has_header) && 2 * spaced > with_numbers {
        return Separator::Spaces;
    }
    Separator::Delimiter(splitter.into())
}

/// The part of a record that can hold fields, or why none can.
fn data(record: &str, reading: Option<Reading>) -> Result<&str, Omission> {
    let line = record.trim();
    // The OEIS's own format has its terms on the lines %S, %T and %U, or with signs %V, %W and %X.
    if let Some((tag, rest)) = line.strip_prefix('%').and_then(|rest| rest.split_once(" A"))
        && tag.len() == 1
    {
        return match rest.split_once(' ') {
            Some((number, terms)) if numeral::is_digits(number) && "STUVWX".contains(tag) => {
                Ok(terms)
            }
            _ => Err(Omission::Comment),
        };
    }
    let is_syntax = || {
        ["\\[", "\\]", "$$"].contains(&line)
            || (MARKUP.iter().any(|mark| line.starts_with(mark))
                || PREAMBLE.iter().any(|word| line.contains(word)))
                && !has_field(line, &[',', ';', '\t'])
    };
    if is_markdown_rule(line) || (!line.starts_with(['#', '/']) && is_syntax()) {
        return Err(Omission::Syntax);
    }
    if line.strip_prefix('%').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit())) {
        return Err(Omission::Comment);
    }
    if let Some(words) = cell::without_bullet(line).strip_suffix(':')
        && words.starts_with(char::is_alphabetic)
        && !Shape::of(words).is_field()
        && !heading::names_a_field(&[words], &[])
        && !words.contains([',', ';', '\t'])
    {
        return Err(Omission::Title);
    }
    // `#2 x^2 + 1` is numbered, and no comment.
    let numbered = line.strip_prefix('#').and_then(|rest| rest.split_once(' '));
    if let Some((number, rest)) = numbered
        && numeral::is_digits(number.trim_end_matches([':', '.', ')']))
        && Shape::of(rest).is_field()
    {
        return Ok(rest.trim_start());
    }
    // Here a bullet read as a sign gives the same field. It stays, since sweep digests include it.
    let is_sign = match line.split_once(' ') {
        Some(("+", _)) => Shape::of(line) == Shape::Polynomial,
        Some(("-", size)) => {
            matches!(reading, Some(Reading::Discriminant | Reading::Order))
                && numeral::is_digits(size)
        }
        _ => false,
    };
    Ok(if is_sign { record } else { without_caption(cell::without_bullet(record)) })
}

/// Drops the caption from `K2: x^2 + 1` or `class number one: -43 -67`.
fn without_caption(line: &str) -> &str {
    let is_caption = |(caption, rest): &(&str, &str)| {
        let first = rest.split([',', ';', '\t']).next().unwrap_or_default();
        let fields = || words::fields(cell::without_comment(first).trim());
        !caption.contains([',', ';', '\t', '"', '#', '\\', '/'])
            && caption.contains(char::is_alphabetic)
            && !Shape::of(caption).is_field()
            && (Shape::of(fields()[0]).is_field()
                || (Shape::of(fields()[0]).is_number()
                    && (fields().len() > 1 || first.len() < rest.len() || caption.contains('='))))
    };
    line.split_once(": ").filter(is_caption).map_or(line, |(_, rest)| rest.trim_start())
}

fn is_markdown_rule(line: &str) -> bool {
    line.chars().all(|c| "-=+|: \t".contains(c))
        && (line.contains("--")
            || line.contains("==")
            || (line.contains('-') && line.contains('|')))
}

/// Cuts a record into a row, or gives `None` if it is empty or the ledger has it as something else.
fn row<'a>(
    line: usize,
    record: &'a str,
    separator: &mut Separator,
    ledger: &mut Ledger,
) -> Option<Row<'a>> {
    let text = data(record, ledger.request.reading)
        .map_err(|reason| ledger.leave_out(line, record, reason))
        .ok()?;
    let (text, comment) = text.split_at(comment_start(text, separator).unwrap_or(text.len()));
    if !comment.is_empty() {
        ledger.leave_out(line, comment, Omission::Comment);
    }
    if has_comma_in_number(text) {
        ledger.fail(line, text, CUT_NUMBER);
        return None;
    }
    let mut cells = separator.cells(text);
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    // A spreadsheet quotes a comment that has a comma in it.
    if cells.len() == 1 && starts_comment(&cells[0], 0) {
        ledger.leave_out(line, &cells[0], Omission::Comment);
        return None;
    }
    Some(Row { line, cells })
}

/// The offset of a comment. One starts a line or follows a field; elsewhere its mark is in a cell.
fn comment_start(text: &str, separator: &mut Separator) -> Option<usize> {
    comment_marks(text).take(SAMPLE).find(|&at| {
        let (before, rest) = text.split_at(at);
        let is_count = rest.starts_with('#')
            && !rest[1..]
                .starts_with(|c: char| c.is_alphabetic() || "#[".contains(c) || c.is_whitespace());
        let has_more_cells = |separator: &mut Separator| separator.cells(rest).len() > 1;
        if is_count
            && has_more_cells(separator)
            && (!before.trim().is_empty()
                || Shape::of(&separator.cells(rest)[0][1..]) <= Shape::Integer)
        {
            return false;
        }
        let own_cell = separator.cells(before).pop().unwrap_or_default();
        let is_after_field = Shape::of(words::fields(&own_cell)[0]) != Shape::Text;
        before.trim().is_empty()
            || is_after_field
            || (own_cell.is_empty() && before.ends_with(' '))
            || !has_more_cells(separator)
    })
}

/// Whether the line is like `163, 1,555`: its other commas have a space after them.
fn has_comma_in_number(text: &str) -> bool {
    let is_cut = |piece: &str| {
        piece.trim().split(',').tuple_windows().any(|(a, b)| numeral::may_be_one_number(a, b))
    };
    text.contains(", ") && !text.contains(['[', '"']) && text.split(", ").any(is_cut)
}

impl Separator {
    fn cells<'a>(&mut self, text: &'a str) -> Vec<Cow<'a, str>> {
        match self {
            Self::Delimiter(splitter) => splitter.cells(text),
            Self::Spaces => {
                words::cells(text).into_iter().map(|cell| unquoted(cell).into()).collect()
            }
        }
    }
}

/// Cuts the header at single spaces, if that gives one name for each column below it.
fn split_header(rows: &mut [Row]) {
    let Some(first) = rows.iter().position(|row| !row.is_words()).filter(|&first| first > 0) else {
        return;
    };
    let (width, header) = (rows[first].cells.len(), &mut rows[first - 1].cells);
    let words = header.iter().flat_map(|cell| cell.split_whitespace());
    let names = words.map(|name| name.to_owned().into()).collect_vec();
    let is_glued = names.len() == width + 1 && heading::names_a_field(&names[1..], &[]);
    if header.len() < width.max(2) && (names.len() == width || is_glued) {
        *header = names;
    }
}

/// Reads Markdown: each run of lines with bars is a table, and the rest is prose.
fn markdown(records: &[LogicalLine], ledger: &mut Ledger) -> Result<()> {
    let is_in_table = |record: &LogicalLine| record.1.contains('|') && !record.1.starts_with("# ");
    for run in records.chunk_by(|a, b| is_in_table(a) && is_in_table(b) && a.0 + 1 == b.0) {
        let mut rows = Vec::new();
        for (line, record) in run {
            let text = record.trim();
            if is_markdown_rule(text) {
                ledger.leave_out(*line, text, Omission::Syntax);
            } else if is_in_table(&run[0]) && (run.len() > 1 || text.starts_with('|')) {
                rows.push(Row { line: *line, cells: markdown_cells(text) });
            } else if starts_comment(text, 0) {
                ledger.leave_out(*line, text, Omission::Comment);
            } else {
                let prose = unquoted(without_caption(cell::without_bullet(text)));
                ledger.outside(*line, prose, Omission::Title);
            }
        }
        let has_header = run.get(1).is_some_and(|(_, second)| is_markdown_rule(second));
        table::with_headers(rows, has_header, ledger)?;
    }
    Ok(())
}

fn markdown_cells(line: &str) -> Vec<Cow<'_, str>> {
    let inner = line.strip_prefix('|').unwrap_or(line);
    let (inner, mut previous) = (inner.strip_suffix('|').unwrap_or(inner), ' ');
    let is_bar = move |c: char| std::mem::replace(&mut previous, c) != '\\' && c == '|';
    let plain = |cell| {
        let cell = unquoted(str::trim(cell).trim_matches('*'));
        let link = cell.strip_prefix('[').and_then(|link| link.strip_suffix(')')?.split_once("]("));
        link.map_or(cell, |(shown, _)| shown).into()
    };
    inner.split(is_bar).map(plain).collect()
}
