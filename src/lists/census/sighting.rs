//! What the census sees in the raw text: each entry, and each other thing that could be a field.

use crate::{
    lists::{FieldList, ListEntry, Omission},
    spelling::{self, Spelling},
};
use num_traits::One;
use std::collections::HashSet;

/// No more bytes than this are shown of one thing.
const LONGEST: usize = 200;

const DASHES: [char; 3] = ['-', '−', '–'];
const BLOCK_COMMENTS: [(&str, &str); 8] = [
    ("/*", "*/"),
    ("(* ", "*)"),
    ("#=\n", "=#"),
    ("\"\"\"", "\"\"\""),
    ("'''", "'''"),
    ("<!--", "-->"),
    ("\\iffalse", "\\fi"),
    ("\\begin{comment}", "\\end{comment}"),
];
/// With a digit near it, each of these marks a polynomial or a name.
const SIGNS: [&str; 12] = ["^", "**", "²", "⁴", "⁶", "⁸", "√", "ζ", "sqrt", "zeta", "cyclo", "mu_"];
const NAMES: [&str; 6] = ["q(i", "qq(i", "q}(i", "ℚ(i", "q[i]", "cyclotomic field of order"];
const PROMPTS: [&str; 7] = ["? ", "gp >", "sage:", ">>> ", "> ", "julia>", "In ["];
const WITHDRAWALS: &str =
    "del remove pop discard exclude excluded include skip filter select setminus";

#[derive(Clone, Copy, Default)]
pub(super) enum Kind<'a> {
    Entry(&'a ListEntry),
    /// An integer, a polynomial, a name or a label that is no entry.
    #[default]
    Unread,
    /// A word, a slice or a second assignment that may take fields out of the list.
    Change,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Sighting<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    /// The value of an integer. It can only raise or clear a doubt, so a float will do.
    pub value: Option<f64>,
    pub line: usize,
    /// The last word before it on the line.
    pub word: &'a str,
    /// The variable or key that is given this, or a list that holds this.
    pub key: Option<&'a str>,
    /// The header of its column, and the cell above it.
    pub column: Option<(&'a str, &'a str)>,
    /// How many brackets are open, and how many have closed.
    pub depth: usize,
    pub closed: usize,
    pub is_commented_out: bool,
    /// Whether the line starts with a prompt.
    pub is_typed: bool,
}

/// The state of one pass through the text.
#[derive(Default)]
struct Eye<'a> {
    /// The entries that are still to be found.
    entries: &'a [ListEntry],
    /// What a sighting at this place would have around it.
    here: Sighting<'a>,
    previous: &'a str,
    /// The key of each open bracket, and of the outermost one around the last entry.
    keys: Vec<Option<&'a str>>,
    list_name: Option<&'a str>,
    is_comment: bool,
    block_end: Option<&'a str>,
    /// How many more bytes belong to the last sighting.
    within: usize,
}

/// Shows each sighting in order.
pub(super) fn each<'a>(text: &'a str, list: &'a FieldList, mut see: impl FnMut(Sighting<'a>)) {
    let headers = list.left_out.iter().filter(|piece| piece.reason == Omission::Header);
    let headers = HashSet::<usize>::from_iter(headers.map(|piece| piece.line));
    let (mut names, mut above, mut delimiter) = (Vec::new(), Vec::new(), None);
    let (mut eye, mut at, mut end) = (Eye { entries: &list.entries, ..Eye::default() }, 0, 0);
    for (line, whole) in (1..).zip(text.split_inclusive('\n')) {
        let is_header = headers.contains(&line);
        if is_header {
            let marks = [if whole.starts_with('|') { '|' } else { '\t' }, '&', ',', ';', '|', ' '];
            delimiter = marks.into_iter().find(|&mark| whole.contains(mark));
            names = cells(whole, delimiter);
        }
        eye.begin_line(line, &text[end..], &text[end + whole.len()..], &mut see);
        let row = cells(whole, delimiter);
        for (column, cell) in row.iter().enumerate() {
            let name = names
                .get(column)
                .copied()
                .filter(|_| !is_header && (row.len() > 1 || names.len() == 1));
            eye.here.column = name.zip(above.get(column).copied().or(name));
            end += cell.len();
            while at < end {
                at += eye.look(&text[..at], &text[at..], &mut see);
            }
        }
        above = row;
    }
    eye.pass_over(eye.entries.len(), &mut see);
}

impl<'a> Eye<'a> {
    fn begin_line(&mut self, line: usize, this: &str, next: &str, see: impl FnMut(Sighting<'a>)) {
        let begun = self.entries.iter().take_while(|entry| entry.line <= Some(line));
        if let Some(latest) = begun.take(1000).last() {
            self.pass_over(self.entries.partition_point(|entry| entry.line < latest.line), see);
        }
        // A loop, or a command whose answer is read, only asks for the fields.
        let is_command = |text: &str| PROMPTS.iter().any(|prompt| text.starts_with(prompt));
        let is_answered = self
            .entries
            .first()
            .is_some_and(|entry| entry.line > Some(line) && entry.line < Some(line + 3));
        let is_loop = || this.lines().next().is_some_and(|line| line.contains(" in "));
        self.here.is_typed = is_command(this);
        self.is_comment = self.here.is_typed && ((is_answered && !is_command(next)) || is_loop());
        (self.here.line, self.here.word, self.here.key) =
            (line, "", self.keys.last().copied().flatten());
    }

    /// Shows entries that were not found, such as triples that were made of columns.
    fn pass_over(&mut self, count: usize, mut see: impl FnMut(Sighting<'a>)) {
        for entry in self.entries.split_off(..count).unwrap_or_default() {
            see(Sighting {
                kind: Kind::Entry(entry),
                line: entry.line.unwrap_or(0),
                ..Sighting::default()
            });
        }
    }

    /// Looks at the first word or mark of `rest`, and gives its length.
    fn look(&mut self, before: &str, rest: &'a str, mut see: impl FnMut(Sighting<'a>)) -> usize {
        let (word, value) = token(before, rest);
        let (depth, is_commented_out) = (self.keys.len(), self.block_end.is_some());
        let here = Sighting { depth, is_commented_out, ..self.here };
        let due =
            self.entries.first().filter(|entry| self.within == 0 && entry.line <= Some(here.line));
        if let Some((entry, length)) =
            due.zip(due.and_then(|entry| length_of(entry, rest, word, value)))
        {
            see(Sighting { kind: Kind::Entry(entry), ..here });
            (self.entries, self.within, self.is_comment) = (&self.entries[1..], length, false);
            self.list_name = self.keys.first().copied().flatten();
        } else if self.within > 0 || self.is_comment || is_commented_out {
        } else if self.is_change(word, rest) {
            let text = &rest[..rest.floor_char_boundary(LONGEST)];
            see(Sighting { kind: Kind::Change, text: text.lines().next().unwrap_or(word), ..here });
        } else if let Some(text) = value.map(|_| word).or_else(|| formula(word, rest)) {
            see(Sighting { text, value, ..here });
            self.within = text.len();
        }
        let length = self.step_over(word, rest);
        self.within = self.within.saturating_sub(length);
        length
    }

    fn is_change(&self, word: &str, rest: &str) -> bool {
        let is_assigned_again = || {
            self.keys.is_empty()
                && rest[word.len()..].trim_start_matches([' ', ':']).starts_with('=')
        };
        (self.list_name == Some(word) && is_assigned_again())
            || (self.list_name.is_some() && rest.starts_with("][") && self.keys == [self.list_name])
            || (word.len() > 2
                && WITHDRAWALS.split(' ').any(|known| {
                    word.rsplit('.').next().is_some_and(|last| known.eq_ignore_ascii_case(last))
                }))
    }

    fn step_over(&mut self, word: &'a str, rest: &str) -> usize {
        if let Some(end) = self.block_end.take_if(|end| rest.starts_with(*end)) {
            return end.len();
        }
        let opens = |(open, _): &(&str, &str)| {
            rest.starts_with(open) && self.block_end.is_none() && !self.is_comment
        };
        if let Some((open, end)) = BLOCK_COMMENTS.into_iter().find(opens) {
            self.block_end = Some(end);
            return open.trim_end().len();
        }
        let (here, outer) = (&mut self.here, self.keys.last().copied().flatten());
        match word {
            _ if self.is_comment || starts_comment(rest) => self.is_comment = true,
            " " | "\"" | "'" => return 1,
            "(" | "[" | "{" => self.keys.push(here.key),
            ")" | "]" | "}" if !self.keys.is_empty() => {
                (here.key, here.closed) = (self.keys.pop().flatten(), here.closed + 1)
            }
            "=" | ":" if self.previous == here.word => here.key = Some(here.word),
            ":" => (here.key, here.word) = (outer, ""),
            "," | ";" => here.key = outer,
            _ if word.starts_with(char::is_alphabetic) && self.within == 0 => here.word = word,
            _ => {}
        }
        self.previous = word;
        word.len()
    }
}

/// Cuts a line at each delimiter that is outside quotes, and no deeper in brackets than the first.
fn cells(line: &str, delimiter: Option<char>) -> Vec<&str> {
    let (mut depth, mut of_row, mut is_quoted, mut previous) = (0, None, false, ' ');
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        let is_gap = std::mem::replace(&mut previous, c) == ' ' && c == ' ';
        Some(c) == delimiter && !is_gap && !is_quoted && depth <= *of_row.get_or_insert(depth)
    };
    line.split_inclusive(ends_cell).collect()
}

/// The first word or mark of a text, and its value if it is an integer other than 0.
fn token<'a>(before: &str, text: &'a str) -> (&'a str, Option<f64>) {
    let is_minus =
        |rest: &&str| rest.starts_with(char::is_numeric) && !before.ends_with(char::is_numeric);
    let digits = text.strip_prefix(DASHES).filter(is_minus);
    let mut previous = ' ';
    let rest = digits.unwrap_or(text).trim_start_matches(|c: char| {
        let is_exponent = "eE".contains(std::mem::replace(&mut previous, c)) && c == '+';
        c.is_alphanumeric() || "_.^√".contains(c) || is_exponent
    });
    let word = &text[..(text.len() - rest.len()).max(text.ceil_char_boundary(1))];
    let number = word.trim_start_matches(DASHES).trim_end_matches('.').split('^').next();
    let size = number.and_then(|n| n.parse::<f64>().ok()).filter(|n| n.fract() == 0.0 && *n > 0.0);
    (word, size.map(|size| if digits.is_some() { -size } else { size }))
}

/// The length of an entry, if the text starts with its letters, digits and minus signs.
fn length_of(entry: &ListEntry, text: &str, word: &str, value: Option<f64>) -> Option<usize> {
    fn essence(text: &str) -> impl Iterator<Item = (usize, char)> {
        let plain =
            |(at, c): (usize, char)| (at + c.len_utf8(), if DASHES.contains(&c) { '-' } else { c });
        text.char_indices().map(plain).filter(|&(_, c)| c.is_alphanumeric() || c == '-')
    }
    if value.is_some() && entry.text.parse().ok() == value {
        return Some(word.len());
    }
    let opens_list = word == "[" && entry.text.contains('[') && !text.starts_with("[[");
    (opens_list || essence(word).next().is_some()).then_some(())?;
    let mut raw = essence(text);
    let length =
        essence(&entry.text).try_fold(0, |_, (_, c)| Some(raw.next().filter(|x| x.1 == c)?.0))?;
    (length > 0 && !text[length..].starts_with(char::is_alphanumeric)).then_some(length)
}

/// The label, list, polynomial or name that starts with this word.
fn formula<'a>(word: &'a str, text: &'a str) -> Option<&'a str> {
    let text = &text[..text.floor_char_boundary(LONGEST)];
    if word == "[" {
        let list = text.split_inclusive(']').next().filter(|list| list.matches(',').count() > 1)?;
        let Ok(Spelling::List(numbers)) = spelling::parse(list) else { return None };
        return (numbers.last()?.is_one() || spelling::triple(&numbers).is_ok()).then_some(list);
    }
    if !word.contains(|c: char| c.is_alphabetic() || c == '√') {
        return spelling::is_label(word).then_some(word);
    }
    let text = text.split([',', ';', '|', '&', '"', '\t', '\n']).next()?;
    let lower = text.to_lowercase();
    let start = lower[..lower.floor_char_boundary(word.len() + 8)].split(' ').next()?;
    let has_sign =
        SIGNS.iter().any(|sign| start.contains(sign)) && start.contains(char::is_numeric);
    (has_sign || NAMES.iter().any(|name| lower.starts_with(name))).then_some(text)
}

/// In `#best,x^2+1` the mark may be part of a cell, and `%1` is a result of gp.
fn starts_comment(text: &str) -> bool {
    match text.as_bytes() {
        [b'#', b'A'..=b'z', ..] => {
            !text.chars().take_while(|c| !" \n".contains(*c)).take(99).any(|c| ",;\t".contains(c))
        }
        [b'%', b'0'..=b'9', ..] => false,
        marks => matches!(
            marks,
            [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'\\', b'\\', b' ' | b'A'..=b'z', ..]
        ),
    }
}
