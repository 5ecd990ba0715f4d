//! Lists of ideals.

use crate::{
    commands::{Count, Generators, ListedIdeal, Selection, stretch::Stretch},
    field::generators::ROOT,
    ideal::Ideal,
    report::{
        Cell, Column, Format, Output, Sheet, Table, legend, words, writer::ideal_csv::IdealLines,
    },
    run::{Rows, lock},
    support::{Dependencies, Result},
};
use std::sync::{Arc, Mutex};

const LEGEND: &str = "order is #G_I, and group is O_E/I. Only a saturated ideal can occur.";

/// The approximate size of the CSV of one stretch of a sorted list.
const BYTES_IN_STRETCH: usize = 1 << 19;

/// The count is a bare number in every format.
pub(crate) fn count(out: &mut Output, selection: &Selection, count: Count) -> Result<()> {
    if count.ideals == 0 {
        words::nothing_selected(selection).iter().for_each(|note| out.note(note));
    }
    words::undecided(count.undecided, out.caller).inspect(|note| out.note(note));
    out.note_assumption(count.depends_on);
    out.write(&format!("{}\n", count.ideals))
}

fn table(selection: &Selection, used: Dependencies) -> Table {
    let columns = vec![
        Column::Left("ideal"),
        Column::Right("norm"),
        Column::Right("order"),
        Column::Left("group"),
        Column::Left("saturated"),
    ];
    let table = words::table(&selection.field, words::selection(selection), columns, used);
    Table { lists_dependencies: false, ..table }
}

/// Writes the same CSV as `list` does with no generators, about twice as fast.
pub(crate) fn list_as_csv(
    out: &mut Output,
    selection: &Selection,
    stretches: Rows<Stretch>,
) -> Result<()> {
    let (field, used) = (selection.field.clone(), stretches.depends_on());
    let mut sheet = Sheet::new(out, table(selection, used));
    let lines = sheet.lines;
    // Buffers are used again, since fresh pages would cost a second thread most of its gain.
    let spent = Arc::new(Mutex::new(Vec::<Vec<u8>>::new()));
    let spare = Arc::clone(&spent);
    let texts = stretches.expand(move |stretch, found| {
        let global = field.arithmetic().global();
        let mut fast = IdealLines::new(global, used.proof());
        let mut text = lock(&spare).pop().unwrap_or_else(|| Vec::with_capacity(BYTES_IN_STRETCH));
        text.clear();
        stretch.visit(&mut |factors| {
            if fast.push(factors, &mut text).is_none() {
                let (ideal, mut line) = (Ideal::in_order(factors, global), String::new());
                lines.push(&ideal, || cells(&ideal), &mut line);
                text.extend(line.bytes());
            }
        })?;
        found(String::from_utf8(text).expect("each line is ASCII"));
        Ok(())
    });
    sheet.add_texts(texts, |text| lock(&spent).push(text.into_bytes()))?;
    sheet.finish_list(selection, &[])
}

pub(crate) fn list(out: &mut Output, selection: &Selection, rows: Rows<ListedIdeal>) -> Result<()> {
    let mut table = table(selection, rows.depends_on());
    if selection.generators {
        let polynomial = selection.field.integers().polynomial.in_variable(ROOT);
        let equation = words::formula(format!("{polynomial} = 0"));
        let legend = format!("Generators are in terms of {ROOT}, where {equation}");
        if out.format == Format::Csv {
            out.note(&legend);
        }
        table.heading.push(legend);
        table.columns.push(Column::Left("generators"));
        table.polynomial = Some(polynomial);
    }
    let legend = || format!("{LEGEND} {}", legend::of_list(&selection.field));
    let legend = out.format.is_for_reading().then(legend);
    let mut sheet = Sheet::new(out, table);
    sheet.add_all(rows, |lines, row, text| match &row.generators {
        None => lines.push(row, || cells(&row.ideal), text),
        Some(Generators { integer, element, .. }) => {
            let last = || Cell::Expression(format!("[{integer}, {element}]"));
            lines.push(row, || Vec::from_iter(cells(&row.ideal).into_iter().chain([last()])), text);
        }
    })?;
    sheet.finish_list(selection, legend.as_slice())
}

fn cells(ideal: &Ideal) -> [Cell<'_>; 5] {
    [
        Cell::Ideal(ideal),
        Cell::Natural(ideal.norm().clone()),
        Cell::Natural(ideal.order().clone()),
        Cell::Group(ideal.group().into()),
        Cell::Flag(ideal.is_saturated()),
    ]
}
