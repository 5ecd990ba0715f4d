//! Lists in the syntax of GP, Sage, Magma or Julia. Nothing is evaluated: only brackets are followed.

use super::{
    cell::{Content, assignment, starts_comment},
    columns,
    entry::{FieldList, ListEntry, Role, Row},
};
use crate::Reading;

/// `None` if the text is not a script.
pub(super) fn read(text: &str, reading: Option<Reading>) -> Option<FieldList> {
    let code = without_comments(text);
    let lists = assigned_lists(&code).or_else(|| bare_list(&code))?;
    let line_starts: Vec<usize> = code.match_indices('\n').map(|(at, _)| at).collect();
    let line_of = |at: usize| line_starts.partition_point(|&newline| newline < at) + 1;

    let (mut list, mut names) = (FieldList::default(), None);
    let mut read_to = 0;
    for (name, at) in lists {
        if at < read_to {
            continue;
        }
        list.entries.extend(strays(&code[read_to..at], line_of(read_to), reading));
        let (mut items, end) = items(&code, at);
        read_to = end.unwrap_or(code.len());
        // The last item of a list that never closes may be cut short, and so be another field.
        let cut = end.is_none().then(|| items.pop().unwrap_or((at, name)));
        if name == "columns" {
            names = Some(items.iter().map(|(_, item)| cell(item)).collect::<Vec<_>>());
            continue;
        }
        let rows: Vec<Row> = items
            .iter()
            .map(|&(at, item)| Row { line: line_of(at), cells: cells(item, names.is_some()) })
            .collect();
        columns::read(&rows, names.as_deref(), reading, &mut list);
        if let Some((at, text)) = cut {
            let cause = "the list is never closed, so nothing from here on was read: \
                         the file is cut short, or a bracket is missing";
            list.entries.push(ListEntry::new(line_of(at), text, Role::Broken(cause)));
        }
    }
    list.entries.extend(strays(&code[read_to..], line_of(read_to), reading));
    Some(list)
}

/// Entries for code outside the lists: a field by itself is read, and code that may hold one fails.
fn strays(
    code: &str,
    first_line: usize,
    reading: Option<Reading>,
) -> impl Iterator<Item = ListEntry> {
    let statements = (first_line..)
        .zip(code.lines())
        .flat_map(|(line, text)| text.split(';').map(move |part| (line, part.trim())));
    statements.filter_map(move |(line, statement)| {
        let has_power = statement
            .split('^')
            .skip(1)
            .any(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '{'));
        let lower = statement.to_lowercase();
        let may_hold_field =
            has_power || ["sqrt", "zeta", "cyclo"].iter().any(|word| lower.contains(word));
        // A discriminant or a triple that is added to a list has no such sign.
        let adds_numbers =
            ["concat(", "append(", "+=", "listput("].iter().any(|word| lower.contains(word))
                && (lower.contains('-') || lower.matches(',').count() > 2);
        let role = match Content::of(statement) {
            content if content > Content::Integer => Role::Spelling(reading),
            _ if may_hold_field || adds_numbers => {
                Role::Broken("this code is outside any list, and is not run")
            }
            _ => return None,
        };
        Some(ListEntry::new(line, statement, role))
    })
}

/// The text with comments and line-ending backslashes blanked out, and its lines kept.
fn without_comments(text: &str) -> String {
    let (mut code, mut in_quotes, mut skip_to) = (String::with_capacity(text.len()), false, 0);
    for (i, c) in text.char_indices() {
        let rest = &text[i..];
        if i >= skip_to && !in_quotes {
            if let Some(comment) = rest.strip_prefix("/*") {
                skip_to = comment.find("*/").map_or(0, |length| i + length + 4);
            } else if starts_comment(text, i)
                || (c == '\\' && rest[1..].trim_start_matches([' ', '\t']).starts_with('\n'))
            {
                skip_to = i + rest.find('\n').unwrap_or(rest.len());
            }
        }
        if c == '\n' || i >= skip_to {
            in_quotes = c != '\n' && (in_quotes ^ (c == '"'));
            code.push(c);
        }
    }
    code
}

/// The name and opening bracket of each `name = [`, outside functions if there are any such.
fn assigned_lists(code: &str) -> Option<Vec<(&str, usize)>> {
    let (mut outer, mut indented, mut offset) = (Vec::new(), Vec::new(), 0);
    for line in code.split_inclusive('\n') {
        let mut statement_at = offset;
        for statement in line.split_inclusive(';') {
            if let Some((name, value)) = assignment(statement) {
                let value = code[statement_at + statement.len() - value.len()..]
                    .trim_start_matches(|c: char| c.is_whitespace() || c == '{');
                if value.starts_with('[') {
                    let lists =
                        if line.starts_with([' ', '\t']) { &mut indented } else { &mut outer };
                    lists.push((name, code.len() - value.len()));
                }
            }
            statement_at += statement.len();
        }
        offset += line.len();
    }
    [outer, indented].into_iter().find(|lists| !lists.is_empty())
}

/// A file that is one list, unless that list is itself one field.
fn bare_list(code: &str) -> Option<Vec<(&str, usize)>> {
    let list = code.trim_start_matches(|c: char| c.is_whitespace() || c == '{');
    let at = list.starts_with('[').then_some(code.len() - list.len())?;
    let (items, end) = items(code, at);
    let is_alone =
        end.is_none_or(|end| code[end..].chars().all(|c| c.is_whitespace() || ";}".contains(c)));
    let is_nested = items.first().is_some_and(|(_, item)| item.starts_with('['));
    let only = |content| items.iter().all(|(_, item)| Content::of(item) == content);
    let holds_fields = end.is_some()
        && (only(Content::Negative)
            || items.iter().any(|(_, item)| Content::of(&cell(item)) > Content::Negative));
    (is_alone && (is_nested || holds_fields)).then(|| vec![("[", at)])
}

/// The items of the list that opens at `start`, each with its offset; and the offset past its end.
fn items(code: &str, start: usize) -> (Vec<(usize, &str)>, Option<usize>) {
    let (mut items, mut depth, mut in_quotes, mut from) = (Vec::new(), 0, false, start + 1);
    let mut push = |from: usize, to: usize| {
        // Magma's lists are `[* … *]`.
        let is_padding = |c: char| c.is_whitespace() || c == '*';
        let item = code[from..to].trim_start_matches(is_padding);
        if !item.is_empty() {
            items.push((to - item.len(), item.trim_end_matches(is_padding)));
        }
    };
    for (i, c) in code[start..].char_indices().map(|(i, c)| (start + i, c)) {
        match c {
            '"' => in_quotes ^= true,
            '\n' => in_quotes = false,
            _ if in_quotes => {}
            '[' | '<' => depth += 1,
            ']' | '>' => depth -= 1,
            // An unclosed `(` in a polynomial must not swallow the rows after it.
            ',' if depth == 1 && !is_inside_brackets(&code[from..i], &code[i..]) => {
                push(from, i);
                from = i + 1;
            }
            _ => {}
        }
        if depth == 0 {
            push(from, i);
            return (items, Some(i + 1));
        }
    }
    push(from, code.len());
    (items, None)
}

/// Whether a comma is within round brackets that close soon after, as in `Q(i, sqrt(5))`.
fn is_inside_brackets(before: &str, after: &str) -> bool {
    const REACH: usize = 200;
    let step = |c| i32::from(c == '(') - i32::from(c == ')');
    let mut open: i32 = before.chars().rev().take(REACH).map(step).sum();
    open > 0
        && !before.trim_end().ends_with(']')
        && after.chars().take(REACH).any(|c| {
            open += step(c);
            open == 0
        })
}

/// The cells of an item. A list of numbers is one field, unless the columns have names.
fn cells(item: &str, has_names: bool) -> Vec<String> {
    let is_row = item.starts_with(['[', '<']) && (has_names || !Content::of(item).is_list());
    match is_row.then(|| items(item, 0)) {
        Some((cells, Some(end))) if end == item.len() && !cells.is_empty() => {
            cells.iter().map(|(_, text)| cell(text)).collect()
        }
        _ => vec![cell(item)],
    }
}

fn cell(text: &str) -> String {
    let unquoted =
        ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    unquoted.unwrap_or(text).replace('\n', " ")
}
