//! The form's question in, and one call of the library.

use k3brauer::{Base, Caller, CmField, CmOrder, Error, Options, Reading, Report, Rung};
use serde::Deserialize;
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// A longer range could fill the memory of a phone.
const MOST_DEGREES: u128 = 10_000;
const ROWS_SHOWN: usize = 200;
const GROUPS_SHOWN: usize = 50;

#[derive(Clone, Copy, Default, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Command {
    #[default]
    Bound,
    Groups,
    Uniform,
}

/// The keys are the names of the command's flags.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Question {
    command: Command,
    field: Option<String>,
    degree: Option<String>,
    order: Option<String>,
    order_index: Option<String>,
    read_as: Option<Reading>,
}

impl Question {
    pub fn reply(&self) -> Value {
        let for_the_command = |why: &str| json!({"error": why, "command": self.command_line()});
        if self.degrees().is_ok_and(|range| range.end() - range.start() >= MOST_DEGREES) {
            return for_the_command(
                "this page takes at most 10000 degrees. Run this command instead:",
            );
        }
        self.answer().unwrap_or_else(|error| match error {
            Error::GpUnavailable { .. } => for_the_command(&Caller::Page.describe(&error)),
            _ => json!({"error": Caller::Page.describe(&error)}),
        })
    }

    fn answer(&self) -> Result<Value, Error> {
        let report = self.report()?.worded_for(Caller::Page);
        if self.command == Command::Groups {
            return Ok(json!({"html": report.first(GROUPS_SHOWN).typeset()?}));
        }
        let degrees = self.degrees()?;
        let svg = if degrees.start() < degrees.end() { report.svg()? } else { None };
        let (html, command) = (report.first(ROWS_SHOWN).typeset()?, self.command_line());
        Ok(
            json!({"html": html, "latex": report.latex()?, "csv": report.csv()?, "svg": svg, "command": command}),
        )
    }

    fn degrees(&self) -> Result<RangeInclusive<u128>, Error> {
        k3brauer::read_degrees(self.degree.as_deref().unwrap_or("1"))
    }

    fn report(&self) -> Result<Report, Error> {
        let options = Options::new().worded_for(Caller::Page);
        let options = &self.read_as.into_iter().fold(options, Options::read_as);
        let index = self.order_index.as_ref().map(|multiple| format!("index {multiple}"));
        let order = index
            .as_ref()
            .or(self.order.as_ref())
            .map_or(Ok(CmOrder::MAXIMAL), |text| text.parse())?;
        let degrees = self.degrees()?;
        if self.command == Command::Uniform {
            return Report::uniform(k3brauer::uniform(degrees, 2..=20, order, options)?);
        }
        let (spelling, order) = k3brauer::field_and_order(self.field.as_deref(), order, options)?;
        let field = CmField::parse_with(&spelling, options)?;
        if self.degree.as_ref().is_some_and(|text| text.contains("..")) {
            let rows = k3brauer::bound_range_for_order(&field, degrees, order, None, options)?;
            return Report::range(&field, rows);
        }
        let base = Base::degree(*degrees.start())?.with_order(order);
        if self.command == Command::Groups {
            let groups = k3brauer::groups_over_k(&field, &base, Rung::Image, options)?;
            return Ok(Report::groups_over_k(&field, &base, groups));
        }
        Ok(k3brauer::bound(&field, &base, None, options)?.into())
    }

    /// The same question for a shell, with the user's text in quotes.
    fn command_line(&self) -> String {
        let quoted = |text: &str| match text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || ".-".contains(c))
        {
            true => text.to_owned(),
            false => format!("'{}'", text.replace('\'', r"'\''")),
        };
        let read_as = self.read_as.map(|reading| format!("{reading:?}").to_lowercase());
        let flags = [
            ("degree", &self.degree),
            ("order", &self.order),
            ("order-index", &self.order_index),
            ("read-as", &read_as),
        ];
        let flags = flags
            .iter()
            .filter_map(|(flag, value)| Some(format!(" --{flag}={}", quoted(value.as_ref()?))));
        let field = self.field.iter().map(|text| {
            format!("{} {}", if text.starts_with('-') { " --" } else { "" }, quoted(text))
        });
        let command = if self.command == Command::Uniform { "uniform" } else { "bound" };
        format!("k3brauer {command}{}", String::from_iter(flags.chain(field)))
    }
}
