//! Sentences and formulae, from the notation of our plain text. Any text gives valid LaTeX.

use crate::report::notation::{Piece, bracketed, pieces, script, split_while};

/// The root of a radicand longer than this is written √(…), which a line can break.
const LONGEST_RADICAND: usize = 14;
/// Users' text may be broken after this many characters with no space.
const LONGEST_UNBROKEN: usize = 8;

const SYMBOLS: [(char, &str); 24] = [
    ('α', r"\alpha"),
    ('δ', r"\delta"),
    ('ζ', r"\zeta"),
    ('η', r"\eta"),
    ('μ', r"\mu"),
    ('φ', r"\varphi"),
    ('Γ', r"\Gamma"),
    ('Ψ', r"\Psi"),
    ('ℓ', r"\ell"),
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('∩', r"\cap"),
    ('√', r"\surd"),
    ('…', r"\ldots"),
    ('−', "-"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('#', r"\#"),
    ('¹', "{}^{1}"),
    ('²', "{}^{2}"),
    ('"', "''"),
];

fn symbol(character: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|&&(plain, _)| plain == character).map(|&(_, set)| set)
}

/// Sets one of our own sentences, with its formulae in math mode.
pub(super) fn sentence(text: &str) -> String {
    let set = |piece| match piece {
        Piece::Words(words) => words.chars().map(in_prose).collect(),
        Piece::Formula(text) => formula(text),
    };
    let set: String = pieces(text).into_iter().map(set).collect();
    // After the `\\` that ends a row, a leading `[` or `*` would be read as its argument.
    if set.starts_with(['[', '*']) { format!("{{}}{set}") } else { set.replace("--", "-{}-") }
}

fn in_prose(character: char) -> String {
    match character {
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!("\\{character}{{}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        _ if let Some(symbol) = symbol(character) => format!("${symbol}$"),
        _ if character.is_ascii() => character.into(),
        _ => format!("U+{:04X}", u32::from(character)),
    }
}

/// Sets users' text character by character, in typewriter type.
pub(super) fn verbatim(text: &str) -> String {
    let (mut set, mut unbroken) = (String::new(), 0);
    for character in text.chars() {
        unbroken = if character == ' ' { 0 } else { unbroken + 1 };
        if unbroken > LONGEST_UNBROKEN || unbroken > 1 && !character.is_ascii() {
            set += r"\allowbreak{}";
            unbroken = 1;
        }
        match character {
            '<' | '>' | '|' | '"' => set.push(character),
            '\\' | '^' | '~' | '$' | '_' | '{' | '}' => {
                set += &format!(r"\symbol{{{}}}", character as u8)
            }
            _ => set += &in_prose(character),
        }
    }
    format!(r"\texttt{{{set}}}")
}

pub(super) fn formula(text: &str) -> String {
    if text.trim().is_empty() { text.into() } else { format!("${}$", mathematics(text)) }
}

fn mathematics(text: &str) -> String {
    let (text, mut set) = (text.replace('¹', "^1").replace('²', "^2"), String::new());
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let (piece, left) = match first {
            '^' | '_' => {
                let (script, left) = script(after);
                // TeX refuses a second script of one kind.
                let base =
                    if set.ends_with('}') && first == '^' && is_raised(&set) { "{}" } else { "" };
                (format!("{base}{first}{{{}}}", mathematics(script).trim_end()), left)
            }
            // A product of places needs a space, and a monomial none.
            '*' => (if after.starts_with(['r', 's', 'i']) { r"\," } else { "" }.into(), after),
            _ if first.is_ascii_alphabetic() => name(rest),
            _ if let Some(symbol) = symbol(first) => {
                let is_command = symbol.ends_with(char::is_alphabetic);
                let space =
                    if is_command && !after.starts_with([' ', '_', '^']) { " " } else { "" };
                (format!("{symbol}{space}"), after)
            }
            _ if first.is_ascii_digit() || "+-=/()[],.:; ".contains(first) => (first.into(), after),
            _ => (format!(r"\mbox{{{}}}", in_prose(first)), after),
        };
        set += &piece;
        rest = left;
    }
    set
}

/// Whether the group that ends this formula is a superscript.
fn is_raised(set: &str) -> bool {
    set.rsplit_once('{').is_some_and(|(before, _)| before.ends_with('^'))
}

/// Sets the name with which the text starts, and gives what follows it.
fn name(text: &str) -> (String, &str) {
    let (name, rest) = split_while(text, |c| c.is_ascii_alphabetic());
    let (index, after_index) = split_while(rest, |c| c.is_ascii_digit());
    match name {
        "sqrt" => match bracketed(rest, '(', ')') {
            Some((radicand, rest)) if radicand.len() <= LONGEST_RADICAND => {
                (format!(r"\sqrt{{{}}}", mathematics(radicand)), rest)
            }
            _ => (r"\surd".into(), rest),
        },
        _ if !index.is_empty() => {
            // The second of the places of norm 17 is s17_2.
            let ordinal = after_index.strip_prefix('_').map(script);
            let (ordinal, rest) = ordinal.map_or((String::new(), after_index), |(n, rest)| {
                (format!(",{}", mathematics(n)), rest)
            });
            (format!("{}_{{{index}{ordinal}}}", letters(name)), rest)
        }
        _ if let Some(rest) = rest.strip_prefix('\u{304}') => {
            (format!(r"\bar{{{}}}", letters(name)), rest)
        }
        "Br" if rest.starts_with(' ') => (r"\mathrm{Br}\,".into(), &rest[1..]),
        _ if name.len() > 2 => {
            let (name, rest) = split_while(text, |c| c.is_ascii_alphabetic() || c == '_');
            (letters(name), rest)
        }
        _ => (letters(name), rest),
    }
}

fn letters(name: &str) -> String {
    match name {
        "Q" | "Z" => format!(r"\mathbf{{{name}}}"),
        "O" => r"\mathcal{O}".into(),
        "zeta" | "omega" | "log" => format!("\\{name}"),
        _ if name.len() == 1 || name == "kE" => name.into(),
        _ => format!(r"\mathrm{{{}}}", name.replace('_', r"\_")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_notation_is_set_as_in_print() {
        for (plain, set) in [
            ("r2^10*s17_2^2*i3", r"$r_{2}^{10}\,s_{17,2}^{2}\,i_{3}$"),
            ("Q(sqrt(-163))", r"$\mathbf{Q}(\sqrt{-163})$"),
            ("Q(zeta12)", r"$\mathbf{Q}(\zeta_{12})$"),
            ("x^12 - 3*x + 1", "$x^{12} - 3x + 1$"),
            ("(Z/2)^2 × Z/6", r"$(\mathbf{Z}/2)^{2} \times \mathbf{Z}/6$"),
            ("Br(X̄)^{G_k}", r"$\mathrm{Br}(\bar{X})^{G_{k}}$"),
            ("M_E² ≤ N·φ_E(I)", r"$M_{E}^{2} \le N\cdot \varphi_{E}(I)$"),
            (r"x^2^3$\%", r"$x^{2}{}^{3}\mbox{\$}\mbox{\textbackslash{}}\mbox{\%}$"),
        ] {
            assert_eq!(formula(plain), set);
        }
    }
}
