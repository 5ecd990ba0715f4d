//! The ladder: a rung to a row for one base, or a base to a row.

use crate::{
    commands::{Bounds, H1Gap},
    field::CmField,
    ideal::{Ideal, group},
    report::{
        Cell, Column, Format, Output, Sheet, Table, legend,
        plot::{self, PlotFile},
        words,
    },
    run::Rows,
    rungs::{
        Attained, AttainedBy, Base, Bound, CmOrder, Delta, NoSurface, OverK, Rung,
        cm_order::Supposed,
    },
    support::{Dependency, Proof, Result, Setting},
};
use itertools::{Itertools, chain};
use num_traits::One;

/// The most characters of an equation that a note shows.
const SHORT_EQUATION: usize = 90;
/// The width of the usual terminal.
const ONE_LINE: usize = 80;
const UPPER_BOUNDS: &str = "Each rung is an upper bound, and need not be attained.";
const SEARCHES: &str = "A test gives the largest norm of an ideal that passes it.";
const CM_BY_AN_ORDER: &str = "CM by an order, such as O_E, means that the transcendental lattice T \
                              has rank [E : Q], and that this order is its ring of Hodge endomorphisms.";
const OVER_COMPOSITUM: &str =
    "The rungs above descent bound Br(X̄)^{G_K}, the classes fixed over K = kE.";
const WHERE_NONE: &str =
    "Where a rung is none, no such surface exists over a field of that degree.";
const WHICH_GROUPS: &str = "Over a field k of exactly that degree, descent bounds Br(X̄)^{G_k}, \
                            the classes fixed over k. The rungs before it bound those fixed over kE.";

const WHICH_THEOREMS: &str = "The rungs from exact on need the order formula, and only descent and \
                              image need Theorems 1 and 2.";
const ONLY_SIZES: &str =
    "Every rung needs the theorems on orders, which bound sizes and name no group.";

const RUNG_COLUMNS: [Column; 4] = [
    Column::Left("rung"),
    Column::Right("bound"),
    Column::Left("ideal"),
    Column::Left("what it is"),
];

pub(crate) fn one(out: &mut Output, found: &Bounds, plot: Option<&PlotFile>) -> Result<()> {
    let (Bounds { field, base, ladder, over_k, .. }, format) = (found, out.format);
    let mut heading = vec![format!("{}{}", words::over(base), degrees(found))];
    heading.extend(words::order(base.order()));
    let (has_prose, is_abridged) = (format.has_prose(), format == Format::Text && !out.is_verbose);
    // Without the notes, the table itself says that the answer is sharp.
    let in_table = found.attained.iter().find(|claim| is_abridged && claim.rung == Rung::Image);
    let (columns, rows) = if format.is_for_reading() {
        let rows =
            found.rungs().map(|(rung, bound)| rung_row(found, rung, &bound, in_table, format));
        (RUNG_COLUMNS.into(), rows.collect())
    } else {
        let (columns, cells) = wide_row(found, format).unzip();
        (columns, vec![cells])
    };
    let mut notes = match is_abridged {
        true => Vec::from_iter(why_sharper(found).filter(|_| is_monnets_example(found))),
        false => explanations(found, format),
    };
    notes.extend(match over_k {
        OverK::NotComputed(why) => Some(words::not_computed(why)),
        _ => None,
    });
    notes.extend(match over_k {
        OverK::NoSurface(why) => Some(words::why_no_surface(why)),
        _ => words::why_none_permissible(field, base),
    });
    let any_order = found
        .for_any_order
        .as_ref()
        .filter(|&any| format == Format::Text && *any != found.smallest());
    let flag = out.caller.writes(Setting::Order("any".into()));
    notes.extend(
        any_order
            .map(|bound| format!("With CM by any order of E the bound is {bound}: see {flag}.")),
    );
    // Text names what the notes that it shows rest on.
    let shown = if is_abridged && in_table.is_none() {
        found.depends_on.without(Dependency::Surfaces)
    } else {
        found.depends_on
    };
    let table = Table {
        after_proof: after_proof(found),
        undecided: ladder.undecided(),
        is_abridged,
        conclusion: (has_prose || found.smallest() == Bound::NoSurface)
            .then(|| conclusion(found, format)),
        ..words::table(field, heading, columns, shown | any_order.map(|_| Dependency::Orders))
    };
    if format.is_json() {
        table.conclusion.iter().for_each(|note| out.note(note));
    }
    Sheet::write(out, table, &rows, &notes, found)?;
    plot.map_or(Ok(()), |file| {
        file.write(&plot::ladders(field, base, found.depends_on, &plot::points(found)))
    })
}

/// The notes that explain one ladder.
fn explanations(found: &Bounds, format: Format) -> Vec<String> {
    let mut notes = Vec::new();
    if format.is_for_reading() {
        notes.push(format!("{UPPER_BOUNDS} {SEARCHES} {}", legend::symbols(&found.field)));
        notes.extend(legend::places(found.rungs().filter_map(|(rung, _)| witness(found, rung))));
        notes.push(CM_BY_AN_ORDER.into());
    }
    if format.has_prose() {
        notes.extend(why_sharper(found));
        notes.extend(
            matches!(found.over_k, OverK::Bounded { .. } | OverK::Sizes { .. })
                .then(|| OVER_COMPOSITUM.into()),
        );
        let by_surface = found.attained.chunk_by(|a, b| (&a.by, a.proof) == (&b.by, b.proof));
        notes.extend(by_surface.map(attained));
    }
    notes.into_iter().chain(caveat(found)).collect()
}

fn is_monnets_example(found: &Bounds) -> bool {
    found.degree == 1 && *found.field.discriminant() == (-4).into()
}

pub(crate) fn range(
    out: &mut Output,
    field: &CmField,
    order: CmOrder,
    delta: Option<&Delta>,
    mut rows: Rows<Bounds>,
    plot: Option<&PlotFile>,
) -> Result<()> {
    /// What a batch of rows adds to the table, the plot and the notes.
    #[derive(Default)]
    struct Gathered {
        text: String,
        /// The last row. Every row has the same rungs, so this row gives the columns.
        last: Option<Bounds>,
        points: Vec<plot::RungPoint>,
        any_none: bool,
    }

    let (format, used) = (out.format, rows.depends_on());
    let delta = with_delta(delta);
    let over = format!("Bounds on #(Br X / Br_1 X) over any number field of each degree{delta}");
    let heading = [over].into_iter().chain(words::order(order)).collect();
    let mut sheet = Sheet::new(out, words::table(field, heading, Vec::new(), used));
    let (lines, mut all) = (sheet.lines, Gathered::default());
    let add = |batch: &mut Gathered, found: Bounds| {
        let lines = lines.for_row(found.depends_on, after_proof(&found));
        let cells = || wide_row(&found, format).map(|(_, cell)| cell).collect_vec();
        lines.push(&found, cells, &mut batch.text);
        batch.points.extend(plot.into_iter().flat_map(|_| plot::points(&found)));
        batch.any_none |= found.smallest() == Bound::NoSurface;
        batch.last = Some(found);
    };
    rows.gather(usize::MAX, add, |batch| {
        if let Some(last) = &batch.last {
            sheet.table.columns = wide_row(last, format).map(|(column, _)| column).collect();
            sheet.table.after_proof = after_proof(last);
        }
        all.points.extend(batch.points);
        (all.any_none, all.last) = (all.any_none || batch.any_none, batch.last);
        sheet.add(&batch.text)
    })?;
    let legend = format.is_for_reading().then(|| format!("{UPPER_BOUNDS} {}", legend::ANY_PLACES));
    let mut notes = Vec::from_iter(legend);
    notes.extend(all.any_none.then(|| where_none(field, order)));
    let smallest = if let Some(Bounds { over_k: OverK::NotComputed(why), .. }) = &all.last {
        notes.push(words::not_computed(why));
        Rung::Exact
    } else {
        notes.extend(format.is_for_reading().then(|| WHICH_GROUPS.into()));
        let theorems = if order.is_maximal() { WHICH_THEOREMS } else { ONLY_SIZES };
        notes.extend(format.has_prose().then(|| theorems.into()));
        Rung::Image
    };
    sheet.table.conclusion = format.is_for_reading().then(|| match order.unless_maximal() {
        None => format!(
            "The rung {smallest} is the smallest. Ask for one degree to see what each rung is."
        ),
        Some(order) => format!("The rung {smallest} is the bound for {}.", words::cm_by(order)),
    });
    sheet.finish(&notes)?;
    plot.map_or(Ok(()), |file| {
        file.write(&plot::ladders(field, &Base::ANY_DEGREE.with_order(order), used, &all.points))
    })
}

fn where_none(field: &CmField, order: CmOrder) -> String {
    let why = match Base::ANY_DEGREE.with_order(order).quadratic_order(field.arithmetic()) {
        Ok(Some(order)) => Some(words::why_no_surface(&NoSurface::Genus {
            classes: order.classes_in_genus.into(),
        })),
        _ => (!field.k3_class_number().is_one()).then(|| words::least_degree(field)),
    };
    [WHERE_NONE.into()].into_iter().chain(why).join(" ")
}

fn witness(found: &Bounds, rung: Rung) -> Option<&Ideal> {
    found.ladder.witness(rung).or_else(|| found.over_k.witness(rung).map(|fixed| &fixed.ideal))
}

fn rung_row<'a>(
    found: &'a Bounds,
    rung: Rung,
    bound: &Bound,
    claim: Option<&Attained>,
    format: Format,
) -> Vec<Cell<'a>> {
    let ideal = match witness(found, rung) {
        Some(ideal) if format == Format::Text => Cell::Text(words::ideal(ideal, &found.field)),
        Some(ideal) => Cell::Ideal(ideal),
        None => Cell::Blank,
    };
    let meaning = match (rung, found.over_k.witness(rung).map(|fixed| group::name(&fixed.group))) {
        (_, Some(group)) if *bound == Bound::AtMost(One::one()) => {
            format!("for {}, which is {group}", rung.definition().bounds)
        }
        (_, Some(group)) => format!("for {}; from {group}", rung.definition().bounds),
        (Rung::Valloni, _) if is_monnets_example(found) => {
            format!("Valloni's test: the {bound} that Monnet quotes")
        }
        _ if rung >= Rung::Exact && !rung.is_over_k() && found.base.order().size().is_some() => {
            "by the local table of the order (Theorem 7)".into()
        }
        _ => rung.definition().meaning.into(),
    };
    // Only plain text has the claim here, and its cells have no marks around formulae.
    let sharp = claim.filter(|claim| claim.rung == rung).map(|claim| {
        format!("; attained by {}", String::from_iter(surface(&claim.by).split(words::FORMULA)))
    });
    vec![
        Cell::text(rung.key()),
        Cell::bound(bound),
        ideal,
        Cell::Text(meaning + &sharp.unwrap_or_default()),
    ]
}

/// A whole ladder as one row. Each cell comes with its column.
fn wide_row(found: &Bounds, format: Format) -> impl Iterator<Item = (Column, Cell<'_>)> {
    let Bounds { field, degree, ladder, over_k, .. } = found;
    let names_field = !format.is_for_reading();
    let order = found.base.order().unless_maximal().filter(|_| names_field);
    let witness = ladder.last().witness.as_ref().map_or(Cell::Blank, Cell::Ideal);
    chain!(
        names_field.then(|| (Column::Left("field"), Cell::Field(field.to_string()))),
        names_field.then(|| (Column::Right("discriminant"), Cell::number(field.discriminant()))),
        [(Column::Right("degree"), Cell::Natural((*degree).into()))],
        ladder.rungs().map(|(rung, bound)| (Column::Right(rung.key()), Cell::bound(bound))),
        [(Column::Left("ideal"), witness)],
        over_k.rungs().map(|(rung, bound)| (Column::Right(rung.key()), Cell::bound(&bound))),
        order.map(|order| (Column::Left("cm_order"), Cell::text(order.to_string()))),
    )
}

fn after_proof(found: &Bounds) -> usize {
    found.over_k.rungs().count() + usize::from(!found.base.order().is_maximal())
}

fn with_delta(delta: Option<&Delta>) -> String {
    delta.map(|delta| format!("; δ = {delta}")).unwrap_or_default()
}

fn degrees(Bounds { delta, ladder, .. }: &Bounds) -> String {
    let composita = match ladder.relative_degrees() {
        [] => String::new(),
        degrees => format!(", and [kE : E] = {}", degrees.iter().sorted().dedup().join(" or ")),
    };
    format!("{composita}{}", with_delta(delta.as_ref()))
}

fn conclusion(found: &Bounds, format: Format) -> String {
    let order = found.base.order();
    let bound = match (found.ladder.sharpest(), found.smallest()) {
        (Bound::NoSurface, _) if format.has_prose() => {
            return words::no_surface(order, "such a field k");
        }
        (Bound::NoSurface, _) => return words::no_surface(order, &words::base(&found.base)),
        (_, Bound::NoSurface) => return words::none_exists(&found.base),
        (_, Bound::AtMost(bound)) => format!("#(Br X / Br_1 X) ≤ {bound}"),
    };
    let surfaces = format!("X over k with {}", words::cm_by(order));
    let every =
        if matches!(order.0, Supposed::Maximal | Supposed::Any) { "every K3 surface " } else { "" };
    // If it does not fit, the bound comes last, so that the last line has it however that wraps.
    Some(format!("{bound} for {every}{surfaces}."))
        .filter(|line| line.chars().count() <= ONE_LINE)
        .unwrap_or_else(|| format!("For every K3 surface {surfaces}, {bound}."))
}

fn caveat(Bounds { base, ladder, over_k, .. }: &Bounds) -> Option<String> {
    Some(match (over_k, ladder.sharpest(), ladder.bound(Rung::Valloni)?) {
        _ if !base.order().is_maximal() => ONLY_SIZES.into(),
        (OverK::NotComputed(_), ..) => return None,
        (_, Bound::NoSurface, _) => {
            "That there is no surface needs neither Theorem 1 nor Theorem 2.".into()
        }
        (_, bound, valloni) => {
            let instead = words::without_our_theorems(valloni);
            format!("Without Theorems 1 and 2 the bound is {bound}. {instead}")
        }
    })
}

fn why_sharper(found: &Bounds) -> Option<String> {
    let H1Gap { ideal, h1, h1_bound } = found.h1_gap.as_ref()?;
    Some(format!(
        "Why exact is not {}: {} has #G_I = {} > N, as #H¹ is {h1}, not {h1_bound}.",
        ideal.norm(),
        words::ideal(ideal, &found.field),
        ideal.order(),
    ))
}

/// The sentence that names some rungs and the one surface that attains them all.
fn attained(alike: &[Attained]) -> String {
    let rungs = words::listed(alike.iter().map(|attained| attained.rung));
    let verb = if alike.len() > 1 { "are" } else { "is" };
    let assuming = if alike[0].proof == Proof::Grh { ", under GRH" } else { "" };
    format!("{rungs} {verb} attained by {}{assuming}.", surface(&alike[0].by))
}

fn surface(by: &AttainedBy) -> String {
    match by {
        AttainedBy::Kummer { curves, z_is_a_root_of }
            if curves.concat().len() <= SHORT_EQUATION =>
        {
            let root = z_is_a_root_of.map(|polynomial| {
                format!(", where {}", words::formula(polynomial.replace('x', "z") + " = 0"))
            });
            format!(
                "the Kummer surface of {}{}",
                curves.iter().map(words::formula).join(" and "),
                root.unwrap_or_default()
            )
        }
        AttainedBy::Kummer { .. } => "a Kummer surface of the manual's table".into(),
        AttainedBy::Surface { equation, z_is_a_root_of: None }
            if equation.len() <= SHORT_EQUATION =>
        {
            format!("the surface {}", words::formula(equation))
        }
        AttainedBy::Surface { .. } => "a surface of the manual's table".into(),
        AttainedBy::Twist => {
            "a twist of a surface of the manual's table, over a field that contains E".into()
        }
    }
}
