//! Sessions of GP, Sage, Magma, Python or Julia, pasted with their prompts.

use super::{entry::Omission, ledger::Ledger, shape::has_field};
use std::borrow::Cow;

const PROMPTS: [&str; 9] = ["?", "gp >", "sage:", "....:", ">>>", "...", ">", "julia>", "In ["];

/// What was typed after a prompt. Only an ellipsis with an indent after it is one.
fn command(line: &str) -> Option<&str> {
    let (prompt, rest) =
        PROMPTS.iter().find_map(|&prompt| Some((prompt, line.strip_prefix(prompt)?)))?;
    match prompt {
        "In [" => Some(rest.split_once("]:")?.1),
        "..." => rest.strip_prefix("  "),
        _ => (rest.is_empty() || rest.starts_with(' ')).then_some(rest),
    }
}

/// Keeps the answers of a session, or if it has none, the commands that may hold fields.
pub(super) fn without_prompts<'a>(text: &'a str, ledger: &mut Ledger) -> Cow<'a, str> {
    let mut session = text.lines().skip_while(|line| command(line).is_none()).peekable();
    if session.peek().is_none() {
        return text.into();
    }
    let is_timing =
        |line: &str| ["time =", "cpu time =", "Time:"].iter().any(|start| line.starts_with(start));
    let has_answers = session
        .any(|line| command(line).is_none() && !is_timing(line) && line.contains(char::is_numeric));
    let mut kept = String::new();
    for (line, whole) in (1..).zip(text.lines()) {
        let is_data =
            |typed: &&str| !has_answers && (typed.contains(['[', ']']) || has_field(typed, &[',']));
        match command(whole) {
            Some(typed) if is_data(&typed) => kept += typed.trim_start(),
            None if !is_timing(whole) => {
                kept += whole
                    .strip_prefix("Out[")
                    .and_then(|out| out.split_once("]:"))
                    .map_or(whole, |(_, answer)| answer)
            }
            _ => ledger.leave_out(line, whole, Omission::Syntax),
        }
        kept.push('\n');
    }
    kept.into()
}
