//! JSON and JSON Lines with objects in them, as the LMFDB's API gives.

use super::{
    brackets::{NumberedText, Reader},
    entry::Omission,
    heading,
    ledger::Ledger,
    row::{Row, SAMPLE},
    shape::{Shape, has_field},
    table,
};
use crate::support::{Error, Limit, Result};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_with::{As, Map, Same};
use std::{borrow::Cow, collections::HashMap};

/// A JSON object. Its values stay text, so each keeps its line, and an integer all its digits.
#[derive(Deserialize)]
#[serde(transparent)]
struct Object<'a>(
    #[serde(borrow, with = "As::<Map<Same, Same>>")] Vec<(Cow<'a, str>, &'a RawValue)>,
);

pub(super) fn read(text: &str, ledger: &mut Ledger) -> Option<Result<()>> {
    if !text.trim_start().starts_with(['{', '[']) || !text.contains('{') || !text.contains("\":") {
        return None;
    }
    // Values need no delimiter between them, so their number is not yet bounded.
    let most = Limit::ListItems.maximum() as usize;
    let values: Vec<&RawValue> =
        match serde_json::Deserializer::from_str(text).into_iter().take(most + 1).collect() {
            Ok(values) => values,
            Err(error) if error.is_eof() => {
                return Some(Err(Error::invalid(format!("this JSON is cut short: {error}"))));
            }
            // The text may be a Python dictionary, which `brackets` reads.
            Err(_) => return None,
        };
    Some(Walk { source: &NumberedText::new(text), ledger }.values(&values, 0))
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok()).flatten()
}

fn cell(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => "".into(),
        list if list.starts_with('[') && list.contains(['"', '\n']) => {
            list.replace('"', "").split_whitespace().collect::<String>().into()
        }
        text if text.starts_with('"') => serde_json::from_str(text)
            .map(Cow::Borrowed)
            .or_else(|_| serde_json::from_str(text).map(Cow::Owned))
            .unwrap_or(text.into()),
        text => text.into(),
    }
}

struct Walk<'a, 'b> {
    source: &'a NumberedText<'a>,
    ledger: &'a mut Ledger<'b>,
}

impl<'a> Walk<'a, '_> {
    /// Reads the elements of an array as the records of a table, or else one by one.
    fn values(&mut self, values: &[&'a RawValue], depth: usize) -> Result<()> {
        Limit::Nesting.check(depth)?;
        Limit::ListItems.check(values.len())?;
        let mut objects = values.iter().take(SAMPLE).filter_map(|value| object(value));
        if !objects.any(|record| self.is_record(&record, values.len() > 1)) {
            return values.iter().try_for_each(|value| self.value("", value, depth + 1));
        }
        let (mut names, mut columns, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
        let mut cell_count = 0;
        for &value in values {
            let Some(Object(members)) = object(value) else {
                self.value("", value, depth + 1)?;
                continue;
            };
            let mut cells = vec![Cow::from("")];
            for (key, member) in members {
                let column = *columns.entry(key).or_insert_with_key(|key| {
                    names.push(key.to_string());
                    names.len() - 1
                });
                Limit::Keys.check(names.len())?;
                cells.resize(cells.len().max(column + 1), "".into());
                cells[column] = cell(member);
            }
            // A record has an empty cell for each earlier key that it lacks.
            cell_count += cells.len();
            Limit::ListCells.check(cell_count)?;
            cells.shrink_to_fit();
            rows.push(Row { line: self.source.line_of(value.get()), cells });
        }
        table::read(rows, Some(&names), self.ledger)
    }

    fn is_record(&self, Object(members): &Object, is_one_of_many: bool) -> bool {
        let holds_records = |(_, value): &(_, &RawValue)| {
            value.get().strip_prefix('[').is_some_and(|inner| inner.trim_start().starts_with('{'))
        };
        let is_field = |(key, value): &(Cow<str>, &RawValue)| {
            let shape = Shape::of(&cell(value));
            let is_named = heading::names_a_field(&[key], self.ledger.request.columns);
            if is_named {
                shape >= Shape::Integer
            } else {
                self.ledger.request.is_field(shape) && (is_one_of_many || shape.is_field())
            }
        };
        let keys: Vec<_> = members.iter().map(|(key, _)| key).collect();
        // Fields by name, as in {"Gauss": "x^2 + 1", "Klein": "x^2 + 7"}, are no record.
        let is_map = !is_one_of_many
            && !heading::names_a_field(&keys, self.ledger.request.columns)
            && members.iter().all(is_field);
        (members.iter().any(is_field) || heading::triple_columns(&keys).is_some())
            && !is_map
            && !members.iter().any(holds_records)
    }

    fn value(&mut self, key: &str, value: &'a RawValue, depth: usize) -> Result<()> {
        let (text, line) = (value.get(), self.source.line_of(value.get()));
        Limit::Nesting.check(depth)?;
        self.ledger.check_size()?;
        if let Some(record) = object(value) {
            if self.is_record(&record, false) {
                return self.values(&[value], depth);
            }
            if key == "query" {
                self.ledger.leave_out(line, text, Omission::Syntax);
                return Ok(());
            }
            // In {"-23": 3} the keys are the fields.
            if record.0.iter().all(|(key, value)| {
                Shape::of(key).is_field() && !Shape::of(&cell(value)).is_field()
            }) {
                record.0.iter().for_each(|(key, value)| {
                    self.ledger.take(self.source.line_of(value.get()), key)
                });
                return Ok(());
            }
            return record.0.iter().try_for_each(|(key, inner)| self.value(key, inner, depth + 1));
        }
        let has_numbers = || text.split('"').step_by(2).any(|code| code.contains(char::is_numeric));
        match serde_json::from_str::<Vec<&RawValue>>(text) {
            Ok(elements) if elements.iter().any(|element| element.get().starts_with('{')) => {
                self.values(&elements, depth + 1)?
            }
            Ok(_) if has_numbers() || has_field(text, &['"']) => {
                Reader { source: self.source, names: None, ledger: self.ledger }.list(text)?
            }
            _ if Shape::of(&cell(value)).is_field() => self.ledger.take(line, &cell(value)),
            _ => {
                if key == "next" && text.starts_with('"') {
                    let note = "the key `next` is set, so this may be one page of a longer answer";
                    self.ledger.note(note.into());
                }
                self.ledger.leave_out(line, &format!("{key}: {text}"), Omission::Syntax)
            }
        }
        Ok(())
    }
}
