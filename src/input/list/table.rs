//! Lists in lines: one field on each, or cells with commas, semicolons or tabs between them.

use super::{
    cell::{self, Content, starts_comment, without_comment},
    columns,
    entry::{FieldList, ListEntry, Role, Row},
};
use crate::{Reading, error::excerpt};

/// A header is looked for among this many rows.
const HEADER_WITHIN: usize = 30;
/// A quoted cell may run over this many lines. Past that, the quote is taken for a stray one.
const LINES_IN_CELL: usize = 20;

pub(super) fn read(text: &str, reading: Option<Reading>) -> FieldList {
    let mut records = records(text);
    // Excel's way to name the delimiter.
    let declared = records.first().and_then(|(_, first)| {
        first.trim_matches('"').to_lowercase().strip_prefix("sep=")?.bytes().next()
    });
    records.drain(..usize::from(declared.is_some()));
    let delimiter = declared.unwrap_or_else(|| delimiter(&records));
    let split =
        |(line, record): &(usize, String)| Row { line: *line, cells: cells(record, delimiter) };
    let is_data = |row: &Row| {
        row.cells
            .iter()
            .find(|cell| !cell.is_empty())
            .is_some_and(|first| !starts_comment(first, 0))
    };
    let mut rows: Vec<Row> = records.iter().map(split).filter(is_data).collect();

    let mut list =
        FieldList { notes: rows_taken_for_comments(text, delimiter), ..FieldList::default() };
    let header = header(&rows);
    let titles = header.unwrap_or_else(|| rows.iter().take_while(|row| is_title(row)).count());
    for title in rows.drain(..titles) {
        let text = excerpt(&title.cells.join(" "));
        list.notes.push(format!("line {} is taken for a title: {text}", title.line));
    }
    if remove_numbering(&mut rows[usize::from(header.is_some())..]) {
        list.notes.push("the number that starts each line is taken for its numbering".into());
    }
    if header.is_some() {
        let names = &rows[0].cells;
        list.notes.push(format!(
            "line {} is taken for the header: {}",
            rows[0].line,
            excerpt(&names.iter().map(|name| columns::shown(name)).collect::<Vec<_>>().join(", "))
        ));
        // Lists that were joined end to end repeat their header.
        let data: Vec<Row> = rows[1..].iter().filter(|row| &row.cells != names).cloned().collect();
        columns::read(&data, Some(names), reading, &mut list);
    } else if matches!(reading, Some(Reading::Triple | Reading::Coefficients))
        && rows.iter().all(is_numbers)
    {
        list.entries.extend(rows.iter().map(|row| {
            ListEntry::new(
                row.line,
                &format!("[{}]", row.cells.join(", ")),
                Role::Spelling(reading),
            )
        }));
    } else if is_flat(&rows) {
        for row in &rows {
            let cells = row.cells.iter().filter(|cell| !cell.is_empty());
            let fields = cells.flat_map(|cell| cell::split_at_spaces(cell));
            list.entries
                .extend(fields.map(|text| ListEntry::new(row.line, text, Role::Spelling(reading))));
        }
    } else {
        columns::read(&rows, None, reading, &mut list);
    }
    list
}

/// In a table, a first cell such as `#3` may not have been meant as a comment.
fn rows_taken_for_comments(text: &str, delimiter: u8) -> Vec<String> {
    let is_doubtful = |&(_, line): &(usize, &str)| {
        line.starts_with('#')
            && !line.starts_with("# ")
            && starts_comment(line, 0)
            && split_cells(line, delimiter)
                .iter()
                .skip(1)
                .any(|cell| Content::of(cell) > Content::Integer)
    };
    let doubtful = (1..).zip(text.lines()).filter(is_doubtful);
    doubtful
        .map(|(number, line)| format!("line {number} is taken for a comment: {}", excerpt(line)))
        .collect()
}

/// If the rows start with 1, 2, 3, … and a space, takes that away: it would be read as a coefficient.
fn remove_numbering(rows: &mut [Row]) -> bool {
    let numbers: Option<Vec<u64>> =
        rows.iter().map(|row| Some(cell::numbered(&row.cells[0])?.0)).collect();
    let is_numbered = numbers.is_some_and(|numbers| {
        numbers.len() > 1 && numbers[0] <= 1 && numbers.is_sorted_by(|a, b| a < b)
    });
    for first in rows.iter_mut().map(|row| &mut row.cells[0]).filter(|_| is_numbered) {
        *first = cell::numbered(first).map_or("", |(_, rest)| rest).to_string();
    }
    is_numbered
}

/// The lines with their numbers, joined where a quoted cell holds a line break.
fn records(text: &str) -> Vec<(usize, String)> {
    let lines: Vec<&str> = text.lines().collect();
    let has_odd_quotes = |line: &str| line.matches('"').count() % 2 == 1;
    let opens_cell = |line: &str| {
        line.starts_with('"') || [",\"", ";\"", "\t\""].iter().any(|opening| line.contains(opening))
    };
    let closes_cell = |line: &str| {
        line.ends_with('"') || ["\",", "\";", "\"\t"].iter().any(|closing| line.contains(closing))
    };
    let (mut records, mut next) = (Vec::new(), 0);
    while let Some(line) = lines.get(next) {
        let is_open = has_odd_quotes(without_comment(line)) && opens_cell(line);
        let closing = (next + 1..lines.len())
            .take(if is_open { LINES_IN_CELL } else { 0 })
            .find(|&i| has_odd_quotes(lines[i]));
        let last = closing.filter(|&i| closes_cell(lines[i])).unwrap_or(next);
        if !without_comment(line).trim().is_empty() {
            records.push((next + 1, lines[next..=last].join(" ")));
        }
        next = last + 1;
    }
    records
}

/// The delimiter that divides the most records.
fn delimiter(records: &[(usize, String)]) -> u8 {
    let divided = |&delimiter: &u8| {
        let is_divided = |record: &str| split_cells(without_comment(record), delimiter).len() > 1;
        records.iter().take(200).filter(|(_, record)| is_divided(record)).count()
    };
    [b',', b';', b'\t'].into_iter().max_by_key(divided).unwrap_or(b'\t')
}

/// The cells of a record, less any comment that follows the only one, and any empty ones at the end.
fn cells(record: &str, delimiter: u8) -> Vec<String> {
    let alone = split_cells(without_comment(record), delimiter);
    // Between cells, `#` can start a note or a number, and the cells after it still count.
    let is_comment = without_comment(record).ends_with(' ') || alone.len() == 1;
    let mut cells = if is_comment { alone } else { split_cells(record, delimiter) };
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

/// CSV's cells, rejoined where a delimiter stood inside brackets.
fn split_cells(record: &str, delimiter: u8) -> Vec<String> {
    let mut pieces = csv::StringRecord::new();
    if record.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .from_reader(record.as_bytes());
        // Text is valid UTF-8, and one record has no other to disagree with.
        let _ = reader.read_record(&mut pieces);
    } else {
        pieces.extend(record.split(char::from(delimiter)));
    }
    let depth = |text: &str| {
        text.chars()
            .map(|c| i64::from("[({".contains(c)) - i64::from("])}".contains(c)))
            .sum::<i64>()
    };
    let (mut cells, mut next) = (Vec::new(), 0);
    while next < pieces.len() {
        let mut open = 0;
        // A list of coefficients has at most 65 pieces; a bracket that is not closed by then stays as it is.
        let closes = |&i: &usize| {
            open += depth(&pieces[i]);
            open <= 0
        };
        let last = (next..pieces.len()).take(100).find(closes).unwrap_or(next);
        cells.push(
            (next..=last).map(|i| &pieces[i]).collect::<Vec<_>>().join(",").trim().to_string(),
        );
        next = last + 1;
    }
    cells
}

/// The index of the header, among the rows before any field: the widest that names a column we
/// know, or failing that the last that is all words and has several cells, as the next row does.
fn header(rows: &[Row]) -> Option<usize> {
    let all_within = |row: &Row, most| row.cells.iter().all(|cell| Content::of(cell) <= most);
    let before =
        rows.iter().take(HEADER_WITHIN).take_while(|row| all_within(row, Content::Integer)).count();
    let named = (0..before).filter(|&i| columns::names_a_field(&rows[i].cells));
    let is_wide = |i: usize| rows.get(i).is_some_and(|row| row.cells.len() > 1);
    let unknown = || {
        (0..before).rev().find(|&i| {
            all_within(&rows[i], Content::Other)
                && !rows[i].cells.concat().contains('^')
                && is_wide(i)
                && is_wide(i + 1)
        })
    };
    named.max_by_key(|&i| (rows[i].cells.len(), std::cmp::Reverse(i))).or_else(unknown)
}

/// With no header under it, a title must be plainly words: anything else may be a mistyped field.
fn is_title(row: &Row) -> bool {
    let text = row.cells.join(" ");
    let is_word = |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    text.split([' ', ':']).filter(is_word).count() > 1
        && !text.contains(['^', '(', '['])
        && row.cells.iter().all(|cell| Content::of(cell) == Content::Other)
}

fn is_numbers(row: &Row) -> bool {
    row.cells.len() > 2
        && row
            .cells
            .iter()
            .all(|cell| matches!(Content::of(cell), Content::Integer | Content::Negative))
}

/// Whether every cell is a field of its own, as in `3, 4, 7, 8`, and not part of a row.
fn is_flat(rows: &[Row]) -> bool {
    let contents = |row: &Row| {
        row.cells
            .iter()
            .filter(|cell| !cell.is_empty())
            .map(|cell| Content::of(cell))
            .collect::<Vec<_>>()
    };
    let wide: Vec<Vec<Content>> = rows
        .iter()
        .filter(|row| row.cells.len() > 1)
        .take(200)
        .map(contents)
        .filter(|row| row.len() > 1)
        .collect();
    let all = wide.concat();
    let commonest = all
        .iter()
        .max_by_key(|&content| all.iter().take(200).filter(|&other| other == content).count());
    let is_uniform = commonest.is_none_or(|common| {
        *common > Content::Other
            && 4 * all.iter().filter(|&content| content == common).count() > 3 * all.len()
    });
    // One row, or a few long lines among short ones, is no table.
    let is_ragged = rows.len() == 1 || 2 * wide.len() < rows.len().min(200);
    is_uniform
        || (is_ragged
            && all.iter().all(|&content| content > Content::Integer && content != Content::Label))
}
