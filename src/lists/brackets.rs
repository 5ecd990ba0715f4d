//! Lists in the syntax of GP, Sage, Magma, Oscar, Python or Mathematica, and the code around them.

use super::{
    cell::{assignment, starts_comment, unquoted},
    entry::Omission,
    group::Bracketed,
    ledger::{Ledger, Request},
    row::{Row, SAMPLE},
    shape::{Shape, has_field},
    table,
};
use crate::support::{Limit, Reading, Result};
use itertools::{Itertools, chain};
use std::borrow::Cow;

/// A text with its line ends, so that the line of any slice of it can be found.
pub(super) struct NumberedText<'a> {
    text: &'a str,
    line_ends: Vec<usize>,
}

impl<'a> NumberedText<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, line_ends: text.match_indices('\n').map(|(at, _)| at).collect() }
    }

    pub fn line_of(&self, part: &str) -> usize {
        let at = part.as_ptr().addr() - self.text.as_ptr().addr();
        self.line_ends.partition_point(|&end| end < at) + 1
    }
}

enum Statement<'a> {
    Code(&'a str),
    /// A group with no name, and nothing else.
    Bare(&'a str),
    List {
        name: &'a str,
        text: &'a str,
    },
}

pub(super) fn read(text: &str, ledger: &mut Ledger) -> Option<Result<()>> {
    if !text.contains(['[', '(', '{', '<']) {
        return None;
    }
    let (code, comments) = without_comments(text);
    let mut statements = statements(&code, ledger.request);
    if statements.iter().any(|statement| matches!(statement, Statement::List { .. })) {
        // Beside assignments, a bare group with no field in it is only code.
        for statement in &mut statements {
            if let Statement::Bare(text) = *statement
                && !Bracketed::starting(text)
                    .is_some_and(|group| holds_fields(&group, ledger.request))
            {
                *statement = Statement::Code(text);
            }
        }
    } else if !statements.iter().all(|statement| matches!(statement, Statement::Bare(_))) {
        return None;
    }
    comments
        .into_iter()
        .for_each(|(line, comment)| ledger.leave_out(line, comment, Omission::Comment));
    let mut reader = Reader { source: &NumberedText::new(&code), names: None, ledger };
    let are_bare =
        |a: &Statement, b: &Statement| matches!((a, b), (Statement::Bare(_), Statement::Bare(_)));
    Some(statements.chunk_by(are_bare).try_for_each(|run| reader.statements(run)))
}

/// Splits text into code and comments. The code keeps its lines, less any closing backslash.
fn without_comments(text: &str) -> (String, Vec<(usize, &str)>) {
    let (mut code, mut comments) = (String::with_capacity(text.len()), Vec::new());
    let (mut line, mut in_quotes, mut copied_to) = (1, false, 0);
    let mut blocks = vec![("/*", "*/"), ("(* ", "*)")];
    for (i, byte) in text.bytes().enumerate() {
        line += usize::from(byte == b'\n');
        in_quotes = byte != b'\n' && (in_quotes ^ (byte == b'"' && i >= copied_to));
        if i < copied_to || in_quotes || !b"#\\/(".contains(&byte) {
            continue;
        }
        let rest = &text[i..];
        let end = if let Some(kind) = blocks.iter().position(|(open, _)| rest.starts_with(open)) {
            let Some(end) = rest[2..].find(blocks[kind].1) else {
                blocks.remove(kind);
                continue;
            };
            end + 4
        } else if starts_comment(text, i)
            || (byte == b'\\' && rest[1..].trim_start_matches([' ', '\t']).starts_with('\n'))
        {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            continue;
        };
        code += &text[copied_to..i];
        code.extend(rest[..end].matches('\n'));
        let lines = (line..).zip(rest[..end].lines());
        comments.extend(lines.filter(|(_, comment)| !matches!(comment.trim(), "" | "\\")));
        copied_to = i + end;
    }
    (code + &text[copied_to..], comments)
}

fn statements<'a>(code: &'a str, request: Request) -> Vec<Statement<'a>> {
    let (mut statements, mut rest, mut any_unclosed) = (Vec::new(), code, false);
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;~".contains(c));
        let before = &code[..code.len() - start.len()];
        let is_indented =
            before.ends_with([' ', '\t']) && before.trim_end_matches([' ', '\t']).ends_with('\n');
        if start.is_empty() {
            return statements;
        }
        // The search for a name stops early, since one line can hold many lists.
        let head = start.split_inclusive(['=', ';', '\n', ',']).next().unwrap_or(start);
        let named = assignment(head).map(|(name, _)| (name, start[head.len()..].trim_start()));
        let text = named.map_or(start, |(_, value)| value);
        let text = if any_unclosed { text } else { without_braces(text) };
        let group = (!any_unclosed).then(|| Bracketed::starting(text)).flatten();
        any_unclosed |= group.as_ref().is_some_and(|group| group.rest.is_none());
        let is_data = |group: &Bracketed| {
            let is_assigned = named.is_some() && text.starts_with('[') && !is_indented;
            let Some(rest) = group.rest else {
                return is_assigned
                    || group.items.iter().any(|item| Bracketed::whole(item).is_some())
                    || (named.is_some() && holds_fields(group, request));
            };
            let after = rest.trim_start_matches([' ', '\t', '}', '~']);
            let is_whole = after.is_empty() || after.starts_with(['\n', ';', ',']);
            is_assigned
                || (is_whole
                    && Bracketed::whole(&text[..text.len() - rest.len()]).is_some()
                    && ((named.is_none() && group.opening == b'[') || holds_fields(group, request)))
        };
        match group.filter(is_data) {
            Some(group) => {
                let after = group.rest.unwrap_or(&text[text.len()..]);
                let text = &text[..text.len() - after.len()];
                let list = |(name, _)| Statement::List { name, text };
                statements.push(named.map_or(Statement::Bare(text), list));
                rest = after.trim_start_matches(['}', ' ']);
            }
            None => {
                let plain = &start[..start.find([';', '\n']).unwrap_or(start.len())];
                statements.push(Statement::Code(plain));
                rest = &start[plain.len()..];
            }
        }
    }
}

/// Skips the brace that gp needs before a list of several lines.
fn without_braces(text: &str) -> &str {
    let inner = text.strip_prefix('{').map(str::trim_start).filter(|inner| inner.starts_with('['));
    let is_alone = |inner: &&str| {
        let rest = Bracketed::starting(inner).and_then(|group| group.rest);
        rest.is_none_or(|rest| !rest.trim_start().starts_with(','))
    };
    inner.filter(is_alone).unwrap_or(text)
}

fn holds_fields(group: &Bracketed, request: Request) -> bool {
    let is_data = |numbers: Vec<_>| !group.row_ends.is_empty() || spells_field(&numbers, request);
    group.numbers().is_some_and(is_data)
        || group.items.iter().take(SAMPLE).any(|item| match Bracketed::whole(item) {
            Some(inner) => holds_fields(&inner, request),
            None => request.is_field(Shape::of(&cell(item))),
        })
}

/// Whether a list of numbers is a triple or a polynomial, by its shape or by the caller's word.
fn spells_field(numbers: &[&str], request: Request) -> bool {
    request.for_lists().is_some() || Shape::of(&as_list(numbers)) == Shape::FieldList
}

fn as_list(numbers: &[&str]) -> String {
    format!("[{}]", numbers.join(", "))
}

fn cell(item: &str) -> Cow<'_, str> {
    let text = unquoted(item);
    if text.contains('\n') { text.replace('\n', " ").into() } else { text.into() }
}

pub(super) struct Reader<'a, 'b> {
    pub source: &'a NumberedText<'a>,
    /// The names of the columns, from a list called `columns`, as the LMFDB writes one.
    pub names: Option<Vec<String>>,
    pub ledger: &'a mut Ledger<'b>,
}

impl<'a> Reader<'a, '_> {
    /// Reads one statement, or a run of bare groups as the items of one list.
    fn statements(&mut self, run: &[Statement<'a>]) -> Result<()> {
        self.ledger.check_size()?;
        match *run {
            [Statement::Code(code)] => {
                self.ledger.outside(self.source.line_of(code), code, Omission::Syntax)
            }
            [Statement::List { name: "columns", text }]
                if !has_field(text, &['[', ',', ']', '"']) =>
            {
                let names = Bracketed::starting(text).into_iter().flat_map(|group| group.items);
                self.names = Some(names.map(|name| cell(name).into_owned()).collect());
                self.ledger.leave_out(self.source.line_of(text), text, Omission::Header);
            }
            [Statement::List { text, .. }] => self.list(text)?,
            [Statement::Bare(text)] if !self.is_row_or_field(text) => self.list(text)?,
            _ => {
                let bare = |statement: &Statement<'a>| {
                    if let &Statement::Bare(text) = statement { Some(text) } else { None }
                };
                self.items(run.iter().filter_map(bare).collect(), false)?;
            }
        }
        Ok(())
    }

    /// Whether a group that stands alone is one item, as a line of PARI's nftables is.
    fn is_row_or_field(&self, text: &str) -> bool {
        Bracketed::whole(text).filter(|group| group.row_ends.is_empty()).is_some_and(|group| match group.numbers() {
            Some(numbers) => self.is_one_field(&numbers),
            None => matches!(group.items[..], [first, second, ..] if Shape::of(first).is_number() && Shape::of(second) == Shape::FieldList),
        })
    }

    /// Whether a list of numbers is a triple or a polynomial, and not several fields or a row.
    fn is_one_field(&self, numbers: &[&str]) -> bool {
        let request = self.ledger.request;
        let may_be_several = match request.reading {
            Some(Reading::Coefficients) => false,
            _ if request.reads_integers() => {
                !numbers.contains(&"0") && numbers.last() != Some(&"1")
            }
            _ => numbers.iter().all(|number| Shape::of(number) == Shape::Negative),
        };
        numbers.len() > 2 && !may_be_several && request.columns.is_empty() && self.names.is_none()
    }

    pub fn list(&mut self, text: &'a str) -> Result<()> {
        let Some(mut group) = Bracketed::starting(text) else { return Ok(()) };
        Limit::ListItems.check(if group.row_ends.is_empty() {
            group.items.len()
        } else {
            group.row_ends.len()
        })?;
        // The last item of a list that never closes may be cut short, and so be another field.
        let cut = group.rest.is_none().then(|| group.items.pop().unwrap_or(text));
        let is_field = |numbers: Vec<&str>| {
            self.is_one_field(&numbers) && spells_field(&numbers, self.ledger.request)
        };
        if cut.is_none() && group.row_ends.is_empty() && group.numbers().is_some_and(is_field) {
            self.items(vec![text], false)?;
        } else if group.row_ends.is_empty() {
            // In `matrix(ZZ, [[5, 13, 41]])` only the list is data.
            let is_call = group.opening == b'(' && !text.starts_with('(');
            self.items(group.items, is_call)?;
        } else {
            let count = group.items.len();
            let ends = chain!([0], group.row_ends, [count]).map(|end| end.min(count));
            let rows = ends
                .dedup()
                .tuple_windows()
                .map(|(start, end)| self.row(group.items[start], &group.items[start..end]));
            table::read(rows.collect(), self.names.as_deref(), self.ledger)?;
        }
        if let Some(text) = cut {
            let cause = "the list is never closed, so nothing from here on was read: \
                         the file is cut short, or a bracket is missing";
            self.ledger.fail(self.source.line_of(text), text, cause);
        }
        Ok(())
    }

    /// Reads each item as a field, a row or a list. With `has_labels`, other items are titles.
    fn items(&mut self, items: Vec<&'a str>, has_labels: bool) -> Result<()> {
        Limit::ListItems.check(items.len())?;
        let mut rows = Vec::new();
        for item in items {
            let line = self.source.line_of(item);
            let Some(group) = Bracketed::whole(item) else {
                if has_labels && !Shape::of(&cell(item)).is_field() {
                    self.ledger.outside(line, item, Omission::Title);
                } else {
                    rows.push(Row { line, cells: vec![cell(item)] });
                }
                continue;
            };
            Limit::ListItems.check(group.items.len())?;
            if !group.row_ends.is_empty() || self.holds_lists(&group) {
                table::read(std::mem::take(&mut rows), self.names.as_deref(), self.ledger)?;
                if group.row_ends.is_empty() {
                    self.items(group.items, true)
                } else {
                    self.list(item)
                }?;
            } else if group.numbers().is_some_and(|numbers| self.is_one_field(&numbers)) {
                rows.push(self.row(item, &[item]));
            } else if !group.items.is_empty() {
                rows.push(self.row(item, &group.items));
            }
        }
        table::read(rows, self.names.as_deref(), self.ledger)
    }

    /// Whether the fields of a group are not its items, but lie within them.
    fn holds_lists(&self, group: &Bracketed) -> bool {
        // The LMFDB used to write [-1] for a class group that it did not know.
        let is_one_value = |numbers: Vec<&str>| self.is_one_field(&numbers) || numbers == ["-1"];
        let is_list_of_fields = |item: &&str| {
            Bracketed::whole(item).is_some_and(|inner| {
                !inner.numbers().is_some_and(is_one_value)
                    && holds_fields(&inner, self.ledger.request)
            })
        };
        let is_row = || {
            let others = group.items.iter().filter(|item| !is_list_of_fields(item));
            let shapes = others.map(|item| Shape::of(&cell(item))).collect_vec();
            shapes.iter().any(|&shape| shape > Shape::Negative)
                && !shapes.iter().all(|&shape| shape > Shape::Label)
        };
        // Most long lists are plainly rows, with a number beside each field.
        let has = |test: fn(Shape) -> bool| {
            group.items.iter().any(|item| Shape::at_a_glance(unquoted(item)).is_some_and(test))
        };
        let is_plainly_row = || has(|shape| shape > Shape::Negative) && has(Shape::is_number);
        self.names.is_none()
            && !is_plainly_row()
            && group.items.iter().any(is_list_of_fields)
            && !is_row()
    }

    fn row(&self, start: &str, items: &[&'a str]) -> Row<'a> {
        // A triple may be a tuple, or have spaces for commas.
        let cell = |&item: &&'a str| {
            let is_as_we_write = item.starts_with('[') && item.contains(',') && item.ends_with(']');
            let group = if is_as_we_write { None } else { Bracketed::whole(item) };
            match group.and_then(|group| group.numbers()) {
                Some(numbers) if numbers.len() > 2 => as_list(&numbers).into(),
                _ => cell(item),
            }
        };
        Row { line: self.source.line_of(start), cells: items.iter().map(cell).collect() }
    }
}
