//! One bracketed list, tuple, set or matrix. Nothing is evaluated: only brackets are followed.

use super::{cell::unquoted, numeral, shape::Shape, words};
use crate::support::Limit;

/// Words that may stand before a bracket, and leave its items as they are.
const WRAPPERS: &str =
    "Mat List Set Vec Col matrix Matrix list set sorted vector ZZ Int Any array np.array";

pub(super) struct Bracketed<'a> {
    pub opening: u8,
    /// The items, each a slice of the text that the group was read from.
    pub items: Vec<&'a str>,
    /// For a matrix, how many items come before each `;`.
    pub row_ends: Vec<usize>,
    /// The text after the closing bracket, or `None` if the group never closes.
    pub rest: Option<&'a str>,
}

impl<'a> Bracketed<'a> {
    /// The group that starts the text.
    pub fn starting(text: &'a str) -> Option<Self> {
        let bracket = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
        let (word, opening) = (&text[..text.len() - bracket.len()], *bracket.as_bytes().first()?);
        let is_wrapper = || {
            word.is_empty()
                || WRAPPERS.split(' ').any(|wrapper| wrapper == word)
                || word.ends_with("Elem")
        };
        (b"[({<".contains(&opening) && is_wrapper()).then(|| Self::scan(bracket))
    }

    /// The group that is the whole of an item. Round brackets with no comma are only arithmetic.
    pub fn whole(item: &'a str) -> Option<Self> {
        let group = Self::starting(item)
            .filter(|group| group.rest.is_some_and(|rest| matches!(rest.trim(), "" | "~")))?;
        let is_list = group.opening == b'['
            || item.contains(',')
                && (group.items.len() > 1
                    || item.trim_end_matches(['~', ')', '}', ' ']).ends_with([',', ']']))
            || group.items.iter().any(|inner| inner.starts_with(['[', '{']));
        is_list.then_some(group)
    }

    fn scan(text: &'a str) -> Self {
        let opening = text.as_bytes()[0];
        let mut group = Self { opening, items: Vec::new(), row_ends: Vec::new(), rest: None };
        let (mut open, mut from, mut quote, mut at_start) = (Vec::new(), 1, None, false);
        let rest_of_line = |i: usize| text[i + 1..].bytes().take(1000).take_while(|&b| b != b'\n');
        let is_universe = |start: &str| Shape::of(start) == Shape::Text && !start.contains('^');
        for (i, byte) in text.bytes().enumerate() {
            if byte.is_ascii_alphanumeric() {
                at_start = false;
                continue;
            }
            let was_at_start = std::mem::replace(&mut at_start, b"[({<,;:".contains(&byte));
            match byte {
                _ if quote.is_some() => {
                    quote = quote.filter(|&quote| byte != quote && byte != b'\n')
                }
                b' ' | b'\t' | b'\n' | b'*' => at_start = was_at_start,
                b'"' => quote = Some(byte),
                // In gp, 'x is a variable.
                b'\'' if was_at_start && rest_of_line(i).any(|b| b == b'\'') => quote = Some(byte),
                b'[' => open.push(b']'),
                b'(' => open.push(b')'),
                b'{' => open.push(b'}'),
                b'<' if i == 0 || was_at_start => open.push(b'>'),
                // An unclosed `(` in a polynomial must not swallow the rows after it.
                b']' | b')' | b'}' | b'>' => open
                    .truncate(open.iter().rposition(|&close| close == byte).unwrap_or(open.len())),
                b',' | b';' if open.len() == 1 => {
                    group.push(&text[std::mem::replace(&mut from, i + 1)..i]);
                    group.row_ends.extend((byte == b';').then_some(group.items.len()));
                }
                // Magma names a universe, as in `[Integers() | 1, 2]`; gp's bar is a comprehension.
                b'|' if open.len() == 1 && from == 1 && is_universe(&text[1..i]) => from = i + 1,
                _ => {}
            }
            if open.is_empty() {
                group.push(&text[from..i]);
                return Self { rest: Some(&text[i + 1..]), ..group };
            }
            if open.len() as u128 > Limit::Nesting.maximum() {
                break;
            }
        }
        group.push(&text[from..]);
        group
    }

    fn push(&mut self, item: &'a str) {
        // Magma's lists are `[* … *]`, and its indexed sets `{@ … @}`.
        let item = item.trim_matches(|c: char| c.is_whitespace() || "*@".contains(c));
        let marks = if self.opening == b'[' { &[][..] } else { &[":", "->", "=>"] };
        let is_field = |text| Shape::of(unquoted(text)).is_field();
        let item = match marks
            .iter()
            .find_map(|mark| item.split_once(mark))
            .map(|(key, value)| (key.trim(), value.trim()))
        {
            Some((key, value)) if is_field(key) && !is_field(value) => key,
            Some((key, value))
                if !is_field(key)
                    && (key.chars().all(|c| c.is_alphanumeric() || c == '_')
                        || unquoted(key) != key) =>
            {
                value
            }
            _ => item,
        };
        if !item.is_empty() {
            self.items.push(item);
        }
    }

    /// The items, if all are numbers. Julia, and gp in a printed matrix, part them by spaces.
    pub fn numbers(&self) -> Option<Vec<&'a str>> {
        let is_number = |item: &&str| {
            numeral::split(item).is_some()
                || (!item.contains(char::is_alphabetic)
                    && item.contains(['/', '^'])
                    && Shape::of(item).is_number())
        };
        let spaced = if let [only] = self.items[..] { Some(words::fields(only)) } else { None };
        let numbers = spaced.as_ref().unwrap_or(&self.items);
        (!numbers.is_empty() && numbers.iter().all(is_number)).then(|| numbers.clone())
    }
}
