//! How wide our LaTeX is when it is set, and where it may be broken.
//!
//! Widths are in hundredths of an em of Computer Modern, and err on the wide side.

const DIGIT: usize = 51;
/// Room for a sign or a bracket on each side of a number.
const BESIDE_NUMBER: usize = 6;
const DIGITS_TOGETHER: usize = 4;
/// A number that goes on in the next line ends in a backslash, as in gp and Magma.
const BREAK_IN_NUMBER: &str = r"\discretionary{\hbox{\textbackslash}}{}{}";

pub(super) fn width(source: &str) -> usize {
    let is_typewriter = source.starts_with(r"\texttt");
    let (mut width, mut in_math, mut script_depth) = (0, false, 0);
    let mut characters = source.chars().peekable();
    while let Some(character) = characters.next() {
        let natural = match character {
            '$' => {
                in_math = !in_math;
                0
            }
            '\\' => {
                let name = String::from_iter(std::iter::from_fn(|| {
                    characters.next_if(char::is_ascii_alphabetic)
                }));
                if name.is_empty() { of_escaped(characters.next()) } else { of_command(&name) }
            }
            '^' | '_' if characters.next_if_eq(&'{').is_some() => {
                script_depth += 1;
                6
            }
            '{' | '}' => {
                script_depth = match script_depth {
                    0 => 0,
                    _ if character == '{' => script_depth + 1,
                    _ => script_depth - 1,
                };
                0
            }
            _ if in_math => in_formula(character),
            _ if is_typewriter => 53,
            _ => in_prose(character),
        };
        width += if script_depth > 0 { natural * 7 / 8 } else { natural };
    }
    width
}

fn of_escaped(character: Option<char>) -> usize {
    match character {
        Some(',') => 17,
        Some('#' | '%' | '&') => 84,
        _ => 53,
    }
}

fn of_command(name: &str) -> usize {
    match name {
        "texttt" | "mathrm" | "mathcal" | "mbox" | "bar" | "allowbreak" => 0,
        "mathbf" => 10,
        "le" | "ge" | "times" | "cap" | "ldots" | "log" => 135,
        _ => 84,
    }
}

fn in_formula(character: char) -> usize {
    match character {
        ' ' => 0,
        '+' | '-' => 123,
        '=' | '<' | '>' => 135,
        ':' => 84,
        ',' | ';' => 45,
        'r' | 's' | 'i' => 48,
        'a'..='z' => in_prose(character).max(58),
        'A'..='Z' => in_prose(character) + 13,
        _ => in_prose(character),
    }
}

fn in_prose(character: char) -> usize {
    match character {
        'i' | 'l' | '.' | ',' | ':' | ';' | '\'' | '[' | ']' => 29,
        ' ' | 'f' | 'j' | '-' => 35,
        'r' | 's' | 't' | '(' | ')' | 'I' => 40,
        '0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | '/' => DIGIT,
        'm' | 'M' | 'W' => 100,
        'a'..='z' if character != 'w' => 56,
        _ => 79,
    }
}

/// Allows line breaks between the places of an ideal, and in numbers too long for the room.
pub(super) fn breakable(source: &str, room: usize) -> String {
    let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
    let (mut broken, mut depth) = (String::new(), 0);
    for run in source.split_inclusive(|c: char| !is_numeral(c)) {
        let digits = run.trim_end_matches(|c: char| !is_numeral(c)).len();
        let is_too_long = depth == 0 && (digits + BESIDE_NUMBER) * DIGIT > room;
        for (i, character) in run.char_indices() {
            if is_too_long && (1..digits).contains(&i) && i % DIGITS_TOGETHER == 0 {
                broken += BREAK_IN_NUMBER;
            }
            depth += i32::from(character == '{') - i32::from(character == '}');
            broken.push(character);
        }
    }
    ['r', 's', 'i'].iter().fold(broken, |text, letter| {
        text.replace(&format!(r"\,{letter}_"), &format!(r"\,\allowbreak {letter}_"))
    })
}
