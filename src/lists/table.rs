//! Rows of cells, from any container: titles and headers, and whether there are columns at all.

use super::{
    columns,
    entry::{Omission, Role},
    heading::{self, Heading},
    ledger::{Ledger, Request, entry},
    numeral,
    row::{Row, SAMPLE, counts_from_one},
    shape::{Shape, has_field},
    words,
};
use crate::{
    spelling::{self, Intent},
    support::{Error, Limit, Reading, Result, Setting, excerpt},
};
use itertools::Itertools;
use std::{borrow::Cow, cmp::Reverse};

/// A header is looked for among this many rows.
const HEADER_WITHIN: usize = 30;

/// Reads rows that may start with titles and a header, and may hold more tables further down.
/// In Markdown the container knows that the first row is a header.
pub(super) fn with_headers(
    mut rows: Vec<Row>,
    starts_with_header: bool,
    ledger: &mut Ledger,
) -> Result<()> {
    let start = rows.iter().take(HEADER_WITHIN).position(Row::is_wide);
    let turned = start
        .filter(|&start| is_transposed(&rows[start..]) && rows[..start].iter().all(Row::is_words));
    let is_marked =
        starts_with_header && rows.first().is_some_and(|row| !row.shapes().any(Shape::is_field));
    let header = if is_marked { Some(0) } else { first_header(&rows, ledger) };
    let titles = turned
        .or(header)
        .unwrap_or_else(|| rows.iter().take_while(|row| is_plainly_title(row)).count());
    for row in rows.drain(..titles) {
        ledger.leave_out_with_note(row.line, &row.cells.join(" "), Omission::Title);
    }
    if turned.is_some() {
        return transposed(&rows, ledger);
    }
    // Words between plain fields are headings. In a table they may be a row that lacks its field.
    if rows.iter().all(|row| !row.is_wide() || Shape::of(&row.cells[0]) != Shape::Text) {
        let may_name_field = |row: &Row| {
            ["Gauss", "Eisenstein", "of unity"].iter().any(|name| row.cells[0].contains(name))
        };
        let data = usize::from(header.is_some())..;
        for row in rows.extract_if(data, |row| is_plainly_title(row) && !may_name_field(row)) {
            ledger.leave_out_with_note(row.line, &row.cells[0], Omission::Title);
        }
    }
    // Tables are split off from the end, so that the one table of most files is never copied.
    let first = header.map(|_| rows.remove(0));
    let starts =
        rows.iter().positions(|row| is_later_header(row, first.as_ref(), ledger)).collect_vec();
    let mut tables = Vec::new();
    for start in starts.into_iter().rev() {
        let data = rows.split_off(start + 1);
        tables.push((rows.pop(), data));
    }
    for (header, mut rows) in [(first, rows)].into_iter().chain(tables.into_iter().rev()) {
        let mut names = header.map(|Row { line, cells }| {
            let shown = cells.iter().map(|name| heading::shown(name)).join(", ");
            ledger.leave_out_with_note(line, &shown, Omission::Header);
            cells.into_iter().map(Cow::into_owned).collect_vec()
        });
        // pandas and R give the column of row numbers no name.
        if let Some(names) = &mut names
            && rows.iter().all(|row| row.cells.len() == names.len() + 1)
            && counts_from_one(&rows, 0)
        {
            names.insert(0, "#".into());
        }
        split_off_numbers(&mut rows, &mut names, ledger)?;
        read(rows, names.as_deref(), ledger)?;
    }
    Ok(())
}

/// Reads rows that are all data.
pub(super) fn read(
    mut rows: Vec<Row>,
    names: Option<&[String]>,
    ledger: &mut Ledger,
) -> Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let request = ledger.request;
    let is_named = names.is_some_and(|names| heading::names_a_field(names, &[]));
    if is_named || !request.columns.is_empty() {
        return columns::read(rows, names, ledger);
    }
    rows.iter_mut().try_for_each(split_into_fields)?;
    let are_numbers =
        rows.iter().any(Row::is_wide) && rows.iter().all(|row| row.shapes().all(Shape::is_number));
    // Once the reading is given, a bad cell spoils only its row.
    let is_list = |row: &&Row| row.cells.len() > 2 && row.shapes().all(Shape::is_number);
    let are_lists =
        request.for_lists().is_some() && 2 * rows.iter().filter(is_list).count() > rows.len();
    if (are_numbers || are_lists)
        && let Some(reading) = reading_of_rows(&rows, request)?
    {
        for row in rows {
            ledger.push(entry(row.line, &as_list(&row), Role::Spelling(Some(reading))));
        }
    } else if names.is_none() && if are_numbers { is_run_of_numbers(&rows) } else { is_flat(&rows) }
    {
        for row in rows {
            take_every_cell(&row, ledger);
            ledger.check_size()?;
        }
    } else {
        columns::read(rows, names, ledger)?;
    }
    Ok(())
}

/// Cuts a row of one cell at its spaces, or the end of a sentence at its `and`.
fn split_into_fields(row: &mut Row) -> Result<()> {
    let (count, last) = (row.cells.len(), &row.cells[row.cells.len() - 1]);
    if count == 1 || last.contains("and ") || last.ends_with('.') {
        let pieces = words::fields(last);
        Limit::ListItems.check(pieces.len())?;
        if pieces != [last] {
            let pieces = pieces.into_iter().map(|piece| piece.to_owned().into()).collect_vec();
            row.cells.splice(count - 1.., pieces);
        }
    }
    Ok(())
}

fn take_every_cell(row: &Row, ledger: &mut Ledger) {
    let cells = (0..row.cells.len()).filter_map(|column| row.filled_cell(column));
    let fields =
        if row.is_wide() { cells.flat_map(words::fields).collect() } else { cells.collect_vec() };
    let is_cut = |(a, b): (&&str, &&str)| {
        Shape::at_a_glance(a) == Some(Shape::Negative) && numeral::may_be_one_number(a, b)
    };
    if fields.iter().tuple_windows().any(is_cut) {
        return ledger.fail(row.line, &row.cells.join(","), columns::CUT_NUMBER);
    }
    fields.into_iter().for_each(|field| ledger.take(row.line, field));
}

fn as_list(row: &Row) -> String {
    format!("[{}]", row.cells.join(", "))
}

/// For a table of numbers, the reading under which each row is one field, if it has one.
fn reading_of_rows(rows: &[Row], request: Request) -> Result<Option<Reading>> {
    if request.reading.is_some() {
        return Ok(request.for_lists().filter(|_| rows.iter().all(|row| row.cells.len() > 2)));
    }
    if rows.iter().any(|row| row.cells.len() != 3 || row.has_negative()) {
        return Ok(None);
    }
    // Positive numbers are no fields by themselves, so reading valid triples is no guess.
    let intent = Intent { reading: Some(Reading::Triple), ..Intent::default() };
    if rows.iter().take(SAMPLE).all(|row| spelling::read(&as_list(row), intent).is_ok()) {
        return Ok(Some(Reading::Triple));
    }
    let [discriminant, conductor, triple, coefficients, _] = request.caller.readings();
    let [first, second, third] = [1, 2, 3].map(|n| request.caller.writes(Setting::Column(n)));
    Err(Error::Ambiguous(format!(
        "line {} starts rows of three numbers. Each row is [D, A, B] with {triple}, or a \
         polynomial with {coefficients}. Each number is a field with {discriminant} or \
         {conductor}; add {first}, {second} or {third} to take only that one",
        rows[0].line
    )))
}

/// Whether a table of numbers is one list that runs over its lines.
fn is_run_of_numbers(rows: &[Row]) -> bool {
    if rows.iter().any(Row::has_negative) {
        return rows.len() == 1
            || rows.iter().all(|row| row.shapes().all(|shape| shape == Shape::Negative));
    }
    let numbers = || rows.iter().flat_map(|row| &row.cells).map(|cell| cell.parse::<u128>().ok());
    let is_grouped =
        |row: &Row| row.cells.iter().tuple_windows().all(|(a, b)| numeral::may_be_one_number(a, b));
    let may_be_thousands = rows.iter().all(is_grouped);
    if rows.len() == 1 || numbers().is_sorted_by(|a, b| a < b) {
        return !(may_be_thousands && rows.iter().all(|row| row.cells.len() <= 2));
    }
    // A column of row numbers or class numbers has 1 or 2 in it, repeats itself, or counts up.
    let firsts = rows.iter().map(|row| row.cells[0].parse::<u128>().ok());
    !may_be_thousands
        && numbers().all(|n| n > Some(2))
        && numbers().sorted_unstable().tuple_windows().all(|(a, b)| a != b)
        && !firsts.tuple_windows().all(|(a, b)| a.and_then(|a| a.checked_add(1)) == b)
}

/// Whether every cell is a field of its own, as in `Q(i), -7, x^2 + 2`, and no part of a row.
fn is_flat(rows: &[Row]) -> bool {
    let wide = rows.iter().filter(|row| row.filled() > 1).take(SAMPLE).collect_vec();
    let shapes = wide.iter().flat_map(|row| row.shapes().take(SAMPLE));
    let counts = shapes.sorted().dedup_with_count().collect_vec();
    let total: usize = counts.iter().map(|(count, _)| count).sum();
    let is_uniform =
        counts.iter().any(|&(count, shape)| shape > Shape::Integer && 4 * count > 3 * total);
    let is_ragged =
        rows.len() == 1 || !rows.iter().take(SAMPLE).map(|row| row.cells.len()).all_equal();
    let has_no_column = rows.iter().all(|row| row.filled() <= 1)
        && rows.iter().all(|row| row.cells.len() == 1 || !row.cells[0].is_empty());
    (wide.is_empty() && has_no_column)
        || is_uniform
        || (rows.len() == 1 && counts.iter().any(|&(count, shape)| count > 1 && shape.is_field()))
        || (is_ragged && counts.iter().all(|&(_, shape)| shape.is_field() && shape != Shape::Label))
}

/// The index of the header, which comes before any field. It is the widest row that names a known
/// column. Failing that, it is the last row of words that is one letter, or that has several cells
/// and is followed by a row with several.
fn first_header(rows: &[Row], ledger: &Ledger) -> Option<usize> {
    let has_no_field = |row: &&Row| !row.shapes().any(Shape::is_field);
    let before = rows.iter().take(HEADER_WITHIN).take_while(has_no_field).count();
    let named =
        (0..before).filter(|&i| heading::names_a_field(&rows[i].cells, ledger.request.columns));
    let is_wide = |i: usize| rows.get(i).is_some_and(Row::is_wide);
    let is_letter = |i: usize| {
        rows[i].cells.len() == 1
            && heading::plain(&rows[i].cells[0]).len() == 1
            && i + 1 < rows.len()
            && !is_wide(i + 1)
    };
    let may_be_header =
        |&i: &usize| rows[i].is_words() && ((is_wide(i) && is_wide(i + 1)) || is_letter(i));
    let widest = named.min_by_key(|&i| Reverse(rows[i].cells.len()));
    let last = widest.or_else(|| (0..before).rfind(may_be_header))?;
    rows.iter().position(|row| row.cells == rows[last].cells)
}

/// Whether a row is the header of another table, joined to the end of the first.
fn is_later_header(row: &Row, first: Option<&Row>, ledger: &Ledger) -> bool {
    let has_no_digit = || !row.cells.iter().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
    first.is_some_and(|first| row.cells == first.cells)
        || (row.is_wide()
            && has_no_digit()
            && row.is_words()
            && row.cells.iter().all(|cell| cell.len() > 1 || !cell.eq_ignore_ascii_case("e"))
            && heading::names_a_field(&row.cells, ledger.request.columns))
}

/// Whether a row is plainly words. With no header below, anything else may be a mistyped field.
fn is_plainly_title(row: &Row) -> bool {
    if !row.cells.iter().any(|cell| cell.contains(char::is_alphabetic)) || !row.is_words() {
        return false;
    }
    let text = row.cells.join(" ");
    let is_word = |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    text.split([' ', ':']).filter(is_word).count() > 1
        && !text.contains(['(', '['])
        && !has_field(&text, &[' '])
}

/// Whether the names stand down the first column, and the fields along a row.
fn is_transposed(rows: &[Row]) -> bool {
    let is_known = |row: &Row| {
        let all = |test: fn(Shape) -> bool| row.shapes().skip(1).all(test);
        match Heading::of(&row.cells[0]) {
            Some(name) if name.names_fields() => {
                all(Shape::is_number) || all(|shape| shape > Shape::Negative)
            }
            Some(_) => rows.len() > 1 && all(|shape| shape == Shape::Integer),
            None => false,
        }
    };
    rows.len() <= HEADER_WITHIN
        && rows.iter().all(|row| row.cells.len() > 2 && Shape::of(&row.cells[0]) == Shape::Text)
        && rows.iter().map(|row| &row.cells[0]).all_unique()
        && rows.iter().any(is_known)
}

fn transposed(rows: &[Row], ledger: &mut Ledger) -> Result<()> {
    let names = rows.iter().map(|row| row.cells[0].to_string()).collect_vec();
    let trust = |row: &&Row| Reverse(Shape::of(&row.cells[1]));
    let line = rows.iter().min_by_key(trust).map_or(0, |row| row.line);
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    Limit::ListCells.check(width * rows.len())?;
    ledger.note("each row is taken for a column, named by its first cell".into());
    rows.iter().for_each(|row| ledger.leave_out(row.line, &row.cells[0], Omission::Header));
    let turned = |i: usize| Row {
        line,
        cells: rows.iter().map(|row| row.cells.get(i).cloned().unwrap_or_default()).collect(),
    };
    columns::read((1..width).map(turned).collect(), Some(&names), ledger)
}

/// Makes a column of the numbers that start most rows. In `3 x^2 + 1` one could be a coefficient.
fn split_off_numbers(
    rows: &mut [Row],
    names: &mut Option<Vec<String>>,
    ledger: &mut Ledger,
) -> Result<()> {
    let glued = |row: &Row| {
        let (number, rest) = row.cells[0].split_once(' ')?;
        let is_polynomial =
            || !rest.starts_with(['+', '-', '*', '/']) && Shape::of(rest) == Shape::Polynomial;
        (numeral::split(number).is_some() && is_polynomial()).then_some(number.len())
    };
    let is_apart = |row: &Row| row.is_wide() && numeral::is_digits(&row.cells[0]);
    let cuts = rows.iter().map(glued).collect_vec();
    let Some(example) = cuts.iter().position(Option::is_some) else {
        if names.is_none() && rows.iter().filter(|row| is_apart(row)).count() * 2 > rows.len() {
            // A field alone on its line has lost only its number.
            let is_alone =
                |row: &&mut Row| row.cells.len() == 1 && Shape::of(&row.cells[0]) > Shape::Negative;
            rows.iter_mut().filter(is_alone).for_each(|row| row.cells.insert(0, "".into()));
        }
        return Ok(());
    };
    let numbered =
        rows.iter().zip(&cuts).filter(|(row, cut)| cut.is_some() || is_apart(row)).count();
    // No one writes the coefficient 1, so a line such as `1 x^2 + 1` is numbered.
    let has_one = |(row, cut): (&Row, &Option<_>)| cut.is_some() && row.cells[0].starts_with("1 ");
    if 2 * numbered <= rows.len() && !rows.iter().zip(&cuts).any(has_one) {
        return Ok(());
    }
    let Row { line, cells } = rows[example].clone();
    let has_room = names.as_ref().is_some_and(|names| names.len() > cells.len());
    for (row, cut) in rows.iter_mut().zip(cuts) {
        match cut {
            Some(cut) => {
                let whole = std::mem::take(&mut row.cells[0]);
                let parts = [&whole[..cut], whole[cut..].trim()];
                row.cells.splice(..1, parts.map(|cell| cell.to_owned().into()));
            }
            None if !is_apart(row) => row.cells.insert(0, "".into()),
            None => {}
        }
    }
    if has_room {
        return Ok(());
    }
    if !counts_from_one(rows, 0) && ledger.request.columns.is_empty() {
        return Err(Error::Ambiguous(format!(
            "line {line} and most others start with a number, as in `{}`. If it is no part of the \
             polynomial, read the rest with {}. If it is a coefficient, write * after it",
            excerpt(&cells[0]),
            ledger.request.caller.writes(Setting::Column(2))
        )));
    }
    ledger.note("the number that starts each line is taken for its numbering".into());
    names.iter_mut().for_each(|names| names.insert(0, "#".into()));
    Ok(())
}
