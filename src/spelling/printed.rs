//! What stands around a spelling: a name, `= 0`, a constructor, or the words that Sage, Magma and
//! Oscar print for a field.

use crate::support::{Error, Result};

/// How the text inside a wrapping determines the field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Inside {
    Spelling,
    /// The d of Q(√d).
    Radicand,
    /// The n of Q(ζ_n).
    Conductor,
    /// A list of coefficients that starts with the constant term, or with the leading one.
    Ascending,
    Descending,
}

const OPENINGS: [&str; 5] = [
    "number field",
    "quadratic field",
    "imaginary quadratic field",
    "real quadratic field",
    "cyclotomic field",
];
const RATIONALS: [&str; 4] = ["the rational field", "rational field", "qq", "q"];

/// The part of the text that says which field it is.
pub(crate) fn unwrap(text: &str) -> Result<(Inside, &str)> {
    if is_printed(text) {
        return printed(text);
    }
    let field = equation(text.trim_end().trim_end_matches(';'));
    let mut inner = (Inside::Spelling, label_in_address(text).or(modulus(field)).unwrap_or(field));
    // Constructors nest at most twice, as in NumberField(cyclotomic_polynomial(5)).
    for _ in 0..2 {
        inner = call(inner.1).filter(|_| inner.0 == Inside::Spelling).unwrap_or(inner);
    }
    Ok(inner)
}

/// The label in the address of a field's page at the LMFDB.
fn label_in_address(text: &str) -> Option<&str> {
    let (site, page) = text.trim().split_once("lmfdb.org/NumberField/")?;
    page.split(['/', '?', '#'])
        .next()
        .filter(|_| !site.contains([' ', ',']) && !page.contains([' ', ',']))
}

/// The f of `Q[x]/(f)`, with any round brackets.
fn modulus(text: &str) -> Option<&str> {
    let (ring, ideal) = without_math_mode(text).split_once(']')?;
    let base = ring.split_once('[')?.0.replace(['\\', '{', '}', ' '], "");
    let ideal = ideal.trim_start().strip_prefix('/')?.trim();
    let inside = |(open, close)| ideal.strip_prefix(open)?.strip_suffix(close);
    let is_rationals =
        ["Q", "QQ", "ℚ"].contains(&base.trim_start_matches("mathbb").trim_start_matches("mathbf"));
    is_rationals.then(|| {
        [("<", ">"), ("⟨", "⟩"), ("\\langle", "\\rangle")]
            .into_iter()
            .find_map(inside)
            .unwrap_or(ideal)
    })
}

/// Whether the text starts as a field that another system printed.
pub(crate) fn is_printed(text: &str) -> bool {
    OPENINGS.iter().any(|words| after(text, words).is_some())
}

/// The rest of a text that starts with `words`, in any case and with any spaces.
fn after<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    words.split(' ').try_fold(text, |rest, word| {
        let (start, rest) = rest.trim_start().split_at_checked(word.len())?;
        (start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric))
            .then_some(rest)
    })
}

/// The text before and after the first place where `words` stand.
fn around<'a>(text: &'a str, words: &str) -> Option<(&'a str, &'a str)> {
    let mut gaps = text.match_indices(char::is_whitespace).map(|(at, _)| at);
    gaps.find_map(|at| {
        let rest = text[at..].strip_prefix(char::is_whitespace)?;
        Some((&text[..at], after(rest, words).filter(|_| !rest.starts_with(char::is_whitespace))?))
    })
}

fn printed(text: &str) -> Result<(Inside, &str)> {
    let is_rationals = |base: &str| {
        let is_end = |rest: &str| rest.trim().is_empty() || after(rest, "with defining").is_some();
        RATIONALS.iter().filter_map(|words| after(base, words)).any(is_end)
    };
    if around(text, "over").is_some_and(|(_, base)| !is_rationals(base)) {
        return Err(Error::invalid("this field is not given over Q: give its absolute polynomial"));
    }
    let up_to = |text, words| around(text, words).map_or(text, |(before, _)| before);
    if let Some(order) = after(text, "cyclotomic field of order") {
        return Ok((Inside::Conductor, up_to(order, "and degree")));
    }
    let (_, polynomial) = (around(text, "defining polynomial")
        .or_else(|| around(text, "defined by")))
    .ok_or_else(|| Error::invalid("this does not say which field it is: give its polynomial"))?;
    Ok((Inside::Spelling, up_to(up_to(polynomial, "over"), "with")))
}

/// The text without the marks that put it in TeX's math mode.
pub(crate) fn without_math_mode(text: &str) -> &str {
    let marks = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
    let inside = |(open, close): &(&str, &str)| text.trim().strip_prefix(open)?.strip_suffix(close);
    marks.iter().find_map(inside).unwrap_or(text)
}

/// The field in `f(x) = …`, `K.<a> = …` or `… = 0`.
fn equation(text: &str) -> &str {
    // Displayed mathematics holds the stop that ends its sentence.
    let inside = Some(without_math_mode(text)).filter(|inside| inside.len() < text.trim().len());
    let unstopped = inside.and_then(|inside| inside.trim_end().strip_suffix(['.', ',']));
    if !text.contains('=') {
        return unstopped.unwrap_or(text);
    }
    let whole = unstopped.or(inside).unwrap_or(text).trim_end().trim_end_matches(';');
    let named = whole.split_once('=').filter(|(name, value)| is_name(name, value));
    let value = named.map_or(whole, |(_, value)| value);
    value
        .rsplit_once('=')
        .filter(|(_, zero)| zero.trim() == "0")
        .map_or(value, |(left, _)| left.trim_end_matches('='))
}

fn is_name(name: &str, value: &str) -> bool {
    let name = name.trim().trim_end_matches(':').trim_end();
    let bare = match name.strip_suffix(')').and_then(|call| call.split_once('(')) {
        // In `Q(i) = x^2 + 2` the left side is no function of the right.
        Some((bare, letter)) if letter.chars().count() == 1 && value.contains(letter) => bare,
        _ => name,
    };
    bare.starts_with(char::is_alphabetic)
        && bare.chars().all(|c| c.is_alphanumeric() || "_.<>,{}' ".contains(c))
}

/// The first argument of a constructor. The other arguments only name the generator.
fn call(text: &str) -> Option<(Inside, &str)> {
    let (function, arguments) = text.trim_end().strip_suffix(')')?.split_once('(')?;
    let letters = || function.trim().chars().filter(|&c| c != '_').map(|c| c.to_ascii_lowercase());
    let is = |name: &&str| letters().eq(name.chars());
    let constructors: [(&[&str], _); 5] = [
        (&["numberfield", "nfinit", "bnfinit", "polredabs", "polredbest"], Inside::Spelling),
        (&["quadraticfield", "quadpoly"], Inside::Radicand),
        (&["cyclotomicfield", "cyclotomicpolynomial", "polcyclo"], Inside::Conductor),
        (&["polrev", "polynomial"], Inside::Ascending),
        (&["pol"], Inside::Descending),
    ];
    let (_, inside) = constructors.into_iter().find(|(names, _)| names.iter().any(is))?;
    let mut depth = 0;
    let is_end = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth < 0 || (depth == 0 && ",;".contains(c))
    };
    let (first, others) = arguments.split_at(arguments.find(is_end).unwrap_or(arguments.len()));
    // With a number after it, polcyclo gives a value.
    if is(&"polcyclo") && others.trim_start_matches([',', ' ']).starts_with(char::is_numeric) {
        return None;
    }
    (!others.contains(['^', '-', ')']) || others.ends_with(",)")).then_some((inside, first))
}
