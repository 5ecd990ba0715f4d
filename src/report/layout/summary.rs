//! The summary of a sweep.

use crate::{
    lists::Doubt,
    report::{
        Cell, Column, Format, Output, Sheet, Table,
        plot::{self, PlotFile},
        words,
    },
    rungs::{BrauerGroup, CmOrder, Rung},
    support::{Result, Setting, printable::one_line},
    sweep::{DegreeSummary, Summary},
};

pub(crate) fn write(out: &mut Output, summary: &Summary, plot: Option<&PlotFile>) -> Result<()> {
    let names_rung = out.format == Format::Csv;
    let names_order = match summary.cm_order {
        None => true,
        Some(order) => !order.is_maximal() && !out.format.is_for_reading(),
    };
    // A table in CSV has no room above it, so it has a column for the doubts, if there are any.
    let doubts = doubts(summary);
    let lists_doubts = out.format == Format::Csv && !doubts.is_empty();
    if !out.format.has_prose() {
        doubts.iter().for_each(|line| out.insist(line));
    }
    let row = |degree: &DegreeSummary| {
        let mut cells = vec![
            Cell::Natural(degree.degree.into()),
            Cell::number(degree.permissible_fields),
            Cell::bound(&degree.largest),
            degree.field.clone().map_or(Cell::Blank, Cell::Field),
        ];
        cells.extend(degree.exact.as_ref().map(Cell::bound));
        let order = degree.cm_order.or(summary.cm_order);
        cells.extend(
            names_order.then(|| order.map_or(Cell::Blank, |order| Cell::text(order.to_string()))),
        );
        cells.extend(names_rung.then(|| Cell::text(summary.rung.key())));
        cells.extend(lists_doubts.then(|| Cell::text(doubts.join(" "))));
        cells
    };
    let counts =
        format!("{}: {} searched, {} failed", summary.family, summary.fields, summary.failed);
    let mut notes = vec![summary.scope.to_string()];
    if out.format.is_for_reading() {
        notes.insert(0, legend(summary));
    } else if out.format == Format::Csv {
        notes.insert(0, counts.clone());
    }
    if !summary.failures.is_empty() {
        notes.push("The failed fields are not covered.".into());
    }
    if summary.above_degree_20 > 0 {
        let note = format!(
            "No K3 surface has a CM field of degree above 20, so permissible_fields and largest leave \
             out such fields. The list has {} with a permissible ideal.",
            summary.above_degree_20
        );
        if out.format.is_json() { out.note(&note) } else { notes.push(note) }
    }
    let over_k = summary.rung.is_over_k();
    notes.push(if over_k {
        let instead = "The column exact does without Theorems 1 and 2";
        let instead = if summary.cm_order == Some(CmOrder::MAXIMAL) {
            instead
        } else {
            "The column exact is the weaker rung of that name"
        };
        format!("The bounds are those of the rung {}. {instead}.", summary.rung)
    } else {
        let sharper = out.caller.writes(Setting::Rung(Rung::Image.key()));
        format!("The bounds are those of the rung exact; {sharper} is sharper.")
    });
    let mut columns = vec![
        Column::Right("degree"),
        Column::Right("permissible_fields"),
        Column::Right("largest"),
        Column::Left("field"),
    ];
    columns.extend(over_k.then_some(Column::Right("exact")));
    columns.extend(names_order.then_some(Column::Left("cm_order")));
    let heading = [counts].into_iter().chain(summary.cm_order.and_then(words::order));
    let heading = heading.chain(doubts.iter().cloned()).collect();
    columns.extend(names_rung.then_some(Column::Left("rung")));
    columns.extend(lists_doubts.then_some(Column::Left("doubts")));
    let table = Table {
        after_proof: [over_k, names_order, names_rung, lists_doubts].map(usize::from).iter().sum(),
        is_complete: summary.complete,
        ..Table::new(heading, columns, summary.depends_on)
    };
    let rows = Vec::from_iter(summary.degrees.iter().map(row));
    Sheet::write(out, table, &rows, &notes, summary)?;
    plot.map_or(Ok(()), |file| file.write(&plot::sweep(summary)))
}

/// The first few doubts as sentences, and the number of the rest.
fn doubts(summary: &Summary) -> Vec<String> {
    const SHOWN: usize = 5;
    let sentence = |Doubt { line, text, why }: &Doubt| {
        // The text may come from a sweep file that someone edited.
        one_line(&format!("DOUBT at line {line}, \"{text}\": {why}.")).replace(words::FORMULA, "'")
    };
    let mut lines = Vec::from_iter(summary.doubts.iter().take(SHOWN).map(sentence));
    let rest = (summary.doubts.len() - lines.len()).saturating_add(summary.more_doubts);
    if !lines.is_empty() {
        let rest = if rest > 0 { &format!("Further doubts: {rest}. ") } else { "" };
        lines.push(format!(
            "{rest}The list may be misread, and a bound too small: look at its preview."
        ));
    }
    lines
}

fn legend(&Summary { rung, cm_order, .. }: &Summary) -> String {
    let members = if cm_order.is_some() { "fields E" } else { "orders" };
    let group = match rung.definition().bounds {
        group @ BrauerGroup::FixedOverK => format!("the order of {group}, and so "),
        _ => String::new(),
    };
    let exactly = if rung.is_over_k() { "exactly " } else { "" };
    format!(
        "permissible_fields counts the {members} that can have a K3 surface X over a number field k \
         of {exactly}that degree. For them, largest is an upper bound on {group}#(Br X / Br_1 X)."
    )
}
