//! Tables in LaTeX, alone or within a document.

use super::{entry::Omission, ledger::Ledger, row::Row, table};
use crate::support::{Limit, Result};

const ENVIRONMENTS: [&str; 4] = ["tabular", "longtable", "array", "supertabular"];
const RULES: [&str; 10] = [
    "hline",
    "toprule",
    "midrule",
    "bottomrule",
    "cline",
    "cmidrule",
    "endhead",
    "endfirsthead",
    "endfoot",
    "endlastfoot",
];
const CAPTIONS: [&str; 4] = ["\\caption", "\\title", "\\section", "\\subsection"];
const STYLES: [&str; 6] =
    ["\\textbf{", "\\texttt{", "\\textit{", "\\textrm{", "\\text{", "\\emph{"];

pub(super) fn read(text: &str, ledger: &mut Ledger) -> Option<Result<()>> {
    let has_environment =
        text.lines().any(|line| edge(without_comment(line).0, "\\begin{").is_some());
    let sample = || text.lines().filter(|line| !line.trim().is_empty()).take(200);
    let is_bare = 2 * sample().filter(|line| line.contains('&') && line.contains("\\\\")).count()
        > sample().count();
    (has_environment || is_bare)
        .then(|| Tables { ledger, rows: Vec::new(), pending: None }.read(text, !has_environment))
}

struct Tables<'a, 'b> {
    ledger: &'a mut Ledger<'b>,
    rows: Vec<Row<'static>>,
    /// The first line and the text of a row whose `\\` is still to come.
    pending: Option<(usize, String)>,
}

impl Tables<'_, '_> {
    fn read(mut self, text: &str, mut is_inside: bool) -> Result<()> {
        for (line, whole) in (1..).zip(text.lines()) {
            let (mut rest, comment) = without_comment(whole);
            if !comment.is_empty() {
                self.ledger.leave_out(line, comment, Omission::Comment);
            }
            if CAPTIONS.iter().any(|command| rest.trim_start().starts_with(command))
                && !rest.contains('&')
            {
                self.ledger.leave_out(line, rest, Omission::Title);
                continue;
            }
            while !rest.trim().is_empty() {
                let mark = if is_inside { "\\end{" } else { "\\begin{" };
                let (before, edge) = rest.split_at(edge(rest, mark).unwrap_or(rest.len()));
                if is_inside {
                    self.add(line, before)?
                } else {
                    self.ledger.outside(line, before, Omission::Syntax)
                }
                rest = after_command(edge);
                if !edge.is_empty() {
                    self.ledger.leave_out(line, &edge[..edge.len() - rest.len()], Omission::Syntax);
                    self.end_table()?;
                    is_inside ^= true;
                }
            }
        }
        self.end_table()
    }

    fn add(&mut self, line: usize, text: &str) -> Result<()> {
        let is_rule = |command: &str| RULES.iter().any(|rule| command.starts_with(rule));
        for (i, piece) in text.split("\\\\").enumerate() {
            // The end of a row may carry a length, as in `\\[2pt]`.
            let length = piece
                .strip_prefix('[')
                .and_then(|rest| rest.split_once(']'))
                .filter(|(length, _)| i > 0 && length.ends_with(char::is_alphabetic));
            let mut piece = length.map_or(piece, |(_, rest)| rest).trim();
            if i > 0 {
                self.end_row()?;
            }
            while piece.strip_prefix('\\').is_some_and(is_rule) {
                let rest = after_command(piece);
                self.ledger.leave_out(line, &piece[..piece.len() - rest.len()], Omission::Syntax);
                piece = rest.trim_start();
            }
            if !piece.is_empty() {
                self.pending.get_or_insert((line, String::new())).1 += &format!(" {piece}");
            }
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        let Some((line, text)) = self.pending.take() else { return Ok(()) };
        Limit::ListItems.check(self.rows.len().max(text.matches('&').count()) + 1)?;
        let plain = |cell: &str| {
            let unstyled =
                STYLES.iter().find_map(|style| cell.trim().strip_prefix(style)?.strip_suffix('}'));
            unstyled.unwrap_or(cell).trim().replace("{,}", ",").into()
        };
        self.rows.push(Row { line, cells: text.split('&').map(plain).collect() });
        Ok(())
    }

    fn end_table(&mut self) -> Result<()> {
        self.end_row()?;
        table::with_headers(std::mem::take(&mut self.rows), false, self.ledger)
    }
}

fn without_comment(line: &str) -> (&str, &str) {
    let mut marks = line.match_indices('%').map(|(at, _)| at);
    let is_unescaped = |&at: &usize| !line[..at].ends_with('\\') || line[..at].ends_with("\\\\");
    line.split_at(marks.find(is_unescaped).unwrap_or(line.len()))
}

/// The offset of the first `mark` (`\begin{` or `\end{`) that names a table's environment.
fn edge(text: &str, mark: &str) -> Option<usize> {
    let is_table =
        |&at: &usize| ENVIRONMENTS.iter().any(|name| text[at + mark.len()..].starts_with(name));
    text.match_indices(mark).map(|(at, _)| at).find(is_table)
}

/// The text after a command and the arguments that touch it.
fn after_command(text: &str) -> &str {
    let arguments =
        text.get(1..).unwrap_or_default().trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let mut depth = 0;
    arguments.trim_start_matches(|c: char| {
        let is_within = depth > 0 || "{[(".contains(c);
        depth += i32::from("{[(".contains(c)) - i32::from("}])".contains(c));
        is_within
    })
}
