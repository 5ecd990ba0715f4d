//! What the census sees in the raw text: each entry, and each other thing that could be a field.

use crate::{
    lists::{FieldList, ListEntry, Omission},
    spelling,
};
use itertools::Itertools;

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
const WITHDRAWALS: [&str; 10] = [
    "del", "remove", "pop", "exclude", "excluded", "include", "skip", "filter", "select",
    "setminus",
];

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
    let mut headers = headers.map(|piece| piece.line).dedup().peekable();
    let (mut names, mut above, mut delimiter) = (Vec::new(), Vec::new(), None);
    let (mut eye, mut at, mut end) = (Eye { entries: &list.entries, ..Eye::default() }, 0, 0);
    for (line, whole) in (1..).zip(text.split_inclusive('\n')) {
        let is_header = headers.next_if_eq(&line).is_some();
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
        if let Some(first) = self.entries.first().filter(|entry| entry.line < Some(line)) {
            let count =
                self.entries.iter().take(1000).take_while(|entry| entry.line == first.line).count();
            let is_overtaken = self.entries.get(count).is_some_and(|next| next.line <= Some(line));
            self.pass_over(if is_overtaken { count } else { 0 }, see);
        }
        // A loop, or a command whose answer is read, only asks for the fields.
        let is_command = |text: &str| PROMPTS.iter().any(|prompt| starts(text.as_bytes(), prompt));
        let is_answered = self
            .entries
            .first()
            .is_some_and(|entry| entry.line > Some(line) && entry.line < Some(line + 3));
        let is_loop = || this.lines().next().is_some_and(|line| line.contains(" in "));
        // A command of Magma has a semicolon, and a line quoted from a letter has none.
        let is_quoted =
            this.starts_with("> ") && !this.lines().take(1).any(|line| line.contains(';'));
        self.here.is_typed = is_command(this) && !is_quoted;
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
        let is_due = |entry: &ListEntry| entry.line <= Some(self.here.line);
        if self.is_comment && self.block_end.is_none() && !self.entries.first().is_some_and(is_due)
        {
            self.within = 0;
            return rest.find('\n').map_or(rest.len(), |end| end + 1);
        }
        // Most marks, and the words within a sighting, need no closer look.
        let is_plain_mark = |byte: &u8| b" ,\"\n:;)}".contains(byte);
        let skipped =
            rest.bytes().take(self.within).take_while(|byte| !b"([{}])\n".contains(byte)).count();
        if skipped > 0 {
            self.within -= skipped;
            self.previous = &rest[..skipped];
            return skipped;
        } else if self.within > 0 || rest.as_bytes().first().is_some_and(is_plain_mark) {
            self.within = self.within.saturating_sub(1);
            return self.step_over(&rest[..1], rest);
        }
        let (word, value) = token(before, rest);
        (self.here.depth, self.here.is_commented_out) = (self.keys.len(), self.block_end.is_some());
        let here = &self.here;
        let due = self.entries.first().filter(|entry| entry.line <= Some(here.line));
        if let Some((entry, length)) =
            due.zip(due.and_then(|entry| length_of(entry, rest, word, value)))
        {
            see(Sighting { kind: Kind::Entry(entry), ..*here });
            (self.entries, self.within, self.is_comment) = (&self.entries[1..], length, false);
            self.list_name = self.keys.first().copied().flatten();
        } else if self.is_comment || here.is_commented_out {
        } else if self.is_change(word, rest) {
            let text = &rest[..rest.floor_char_boundary(LONGEST)];
            see(Sighting {
                kind: Kind::Change,
                text: text.lines().next().unwrap_or(word),
                ..*here
            });
        } else if let Some(text) = value.map(|_| word).or_else(|| formula(word, rest)) {
            see(Sighting { text, value, ..*here });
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
        let method = word.rsplit(['.']).next().unwrap_or(word);
        (self.list_name == Some(word) && is_assigned_again())
            || (self.list_name.is_some() && rest.starts_with("][") && self.keys == [self.list_name])
            || WITHDRAWALS.iter().any(|known| known.eq_ignore_ascii_case(method))
    }

    fn step_over(&mut self, word: &'a str, rest: &str) -> usize {
        if let Some(end) = self.block_end.take_if(|end| rest.starts_with(*end)) {
            return end.len();
        }
        let opens = |(open, _): &&(&str, &str)| {
            starts(rest.as_bytes(), open) && self.block_end.is_none() && !self.is_comment
        };
        if let Some((open, end)) = BLOCK_COMMENTS.iter().find(opens) {
            self.block_end = Some(end);
            return open.trim_end().len();
        }
        let (here, outer) = (&mut self.here, self.keys.last().copied().flatten());
        match rest.as_bytes()[0] {
            _ if self.is_comment || starts_comment(rest) => self.is_comment = true,
            b' ' | b'"' | b'\'' => return 1,
            b'(' | b'[' | b'{' => self.keys.push(here.key),
            b')' | b']' | b'}' if let Some(key) = self.keys.pop() => {
                (here.key, here.closed) = (key, here.closed + 1)
            }
            b'=' | b':' if self.previous == here.word => here.key = Some(here.word),
            b':' => (here.key, here.word) = (outer, ""),
            b',' | b';' => here.key = outer,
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
    if delimiter.is_none() {
        return vec![line];
    }
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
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
        let is_exponent = matches!((std::mem::replace(&mut previous, c), c), ('e' | 'E', '+'));
        c.is_alphanumeric() || matches!(c, '_' | '.' | '^' | '√') || is_exponent
    });
    let word = &text[..(text.len() - rest.len()).max(text.ceil_char_boundary(1))];
    let unsigned = &word[text.len() - digits.unwrap_or(text).len()..];
    let number = unsigned
        .trim_end_matches('.')
        .split(['^'])
        .next()
        .filter(|n| n.starts_with(|c: char| c.is_ascii_digit()));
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
    if word == entry.text || (value.is_some() && entry.text.parse().ok() == value) {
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
        let list = text.split_inclusive([']']).next()?;
        let numbers = list[1..]
            .trim_end_matches(']')
            .split([','])
            .map(|n| n.trim().parse::<i32>().ok().map(i128::from));
        let is_field = match numbers.collect::<Option<Vec<_>>>()?[..] {
            [_, _, .., 1] => true,
            [d, a, b] => d > 4 && (a * a - 4 * b) % d == 0,
            _ => false,
        };
        return is_field.then_some(list);
    }
    if !word.contains(|c: char| c.is_alphabetic() || c == '√') {
        return (word.len() > 6 && spelling::is_label(word)).then_some(word);
    }
    let text = text.split([',', ';', '|', '&', '"', '\t', '\n']).next()?;
    let near =
        text.as_bytes()[..text.len().min(word.len() + 8)].split(|&byte| byte == b' ').next()?;
    let has_sign = near.iter().any(|byte| byte.is_ascii_digit() || !byte.is_ascii())
        && (0..near.len()).any(|at| SIGNS.iter().any(|sign| starts(&near[at..], sign)));
    (has_sign || NAMES.iter().any(|name| starts(text.as_bytes(), name))).then_some(text)
}

/// Whether a text starts with a sign, in any case. Most differ at once, so this compares by bytes.
fn starts(text: &[u8], sign: &str) -> bool {
    text.len() >= sign.len() && sign.bytes().zip(text).all(|(a, b)| a.eq_ignore_ascii_case(b))
}

/// In `#best,x^2+1` the mark may be part of a cell, and `%1` is a result of gp.
fn starts_comment(text: &str) -> bool {
    match text.as_bytes() {
        [b'#', b'A'..=b'z', ..] => {
            !text.chars().take_while(|c| !" \n".contains(*c)).take(99).any(|c| ",;\t".contains(c))
        }
        [b'%', b'0'..=b'9', ..] => false,
        marks => matches!(marks, [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'\\', b'\\', ..]),
    }
}
