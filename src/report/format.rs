//! The formats of a result.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Json,
    Jsonl,
    Csv,
    Markdown,
    Latex,
    Gp,
    /// HTML is for notebooks, and the command line does not offer it.
    Html,
    /// HTML with its formulae set, which is for the page.
    Typeset,
}

impl Format {
    pub(super) fn is_json(self) -> bool {
        matches!(self, Self::Json | Self::Jsonl)
    }

    /// Whether a heading and notes can stand beside the table.
    pub(crate) fn has_prose(self) -> bool {
        !self.is_json() && self != Self::Csv
    }

    /// Whether the format is for people to read, and not for programs.
    pub(super) fn is_for_reading(self) -> bool {
        matches!(self, Self::Text | Self::Markdown | Self::Latex | Self::Html | Self::Typeset)
    }
}
