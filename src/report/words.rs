//! Sentences that several reports share.

use super::table::{Column, Table};
use crate::{
    commands::Selection,
    field::CmField,
    ideal::Ideal,
    rungs::{
        Base, Bound, CmOrder, Criterion, Known, NoSurface, NotComputed, Rung, cm_order::Supposed,
    },
    support::{Caller, Dependencies, Dependency, Proof, Setting},
};
use num_bigint::BigUint;
use num_integer::Integer;

/// This mark encloses a field's name or a polynomial in a sentence, for LaTeX and Markdown to set.
pub(super) const FORMULA: char = '`';

const CHECKED: &str = "checked by an AI language model and by no person";

pub(super) fn formula(text: impl std::fmt::Display) -> String {
    format!("{FORMULA}{text}{FORMULA}")
}

/// The one sentence on the theorems and programs that a result rests on, unless there are none.
pub(super) fn rests_on(used: Dependencies) -> Option<String> {
    let (mut published, mut ours) = (Vec::new(), Vec::new());
    for dependency in used.iter() {
        match dependency {
            Dependency::ValloniMonnet => published.push("on Valloni and Monnet".into()),
            Dependency::Pari => published.push("on PARI".into()),
            Dependency::OrderFormula => ours.push("order formula"),
            Dependency::Descent => ours.push("Theorems 1 and 2"),
            Dependency::Orders => ours.push("orders"),
            Dependency::Uniform => ours.push("uniform bound"),
            Dependency::LValues => ours.push("L-values"),
            Dependency::Surfaces => ours.push("surfaces"),
            Dependency::Grh => {}
        }
    }
    let proofs = format!("on k3brauer's proofs ({}) {CHECKED}", ours.join("; "));
    published.extend((!ours.is_empty()).then_some(proofs));
    let (last, others) = published.split_last()?;
    let others = others.iter().map(|one: &String| format!("{one}, ")).collect::<String>();
    Some(format!("This rests {others}{}{last}.", if others.is_empty() { "" } else { "and " }))
}

/// Says whether GRH is assumed, and what for: a complete list of fields, or else a class group.
pub(super) fn grh(used: Dependencies, is_complete: bool, caller: Caller) -> String {
    match used.proof() {
        Proof::Unconditional => "GRH is not assumed.".into(),
        Proof::Grh if is_complete => {
            "The computation assumes GRH, for the completeness of the list alone.".into()
        }
        Proof::Grh => {
            let certify = caller.writes(Setting::Certify);
            format!("The computation assumes GRH, for a class group; use {certify} to avoid that.")
        }
    }
}

/// A table about one field, whose heading starts by naming it.
pub(super) fn table(
    about: &CmField,
    mut heading: Vec<String>,
    columns: Vec<Column>,
    depends_on: Dependencies,
) -> Table {
    heading.splice(..0, [field(about)].into_iter().chain(about.note().map(Into::into)));
    Table { polynomial: Some(about.polynomial()), ..Table::new(heading, columns, depends_on) }
}

pub(super) fn different(exponent: Option<u32>) -> String {
    exponent.map(|d| format!(", d = {d}")).unwrap_or_default()
}

fn field(field: &CmField) -> String {
    let (name, polynomial) = (formula(field), formula(field.polynomial()));
    let named = if name == polynomial {
        format!("E is defined by {name}")
    } else {
        format!("E = {name}, defined by {polynomial}")
    };
    format!("{named}, of discriminant {}", field.discriminant())
}

/// A noun phrase for the base field k.
pub(super) fn base(base: &Base) -> String {
    match &base.0 {
        Known::Degree(n) => format!("a number field k of degree {n}"),
        Known::RelativeDegree(m) => format!("a number field k with [kE : E] = {m}"),
        Known::Field(k) if k.polynomial.degree() == 1 => "k = Q".into(),
        Known::Field(k) => format!("the field k defined by {}", formula(&k.polynomial)),
    }
}

/// The hypothesis on the order, as it follows "with".
pub(super) fn cm_by(order: CmOrder) -> String {
    match order.0 {
        Supposed::Maximal => "CM by O_E".into(),
        Supposed::Any => "CM by any order of E".into(),
        Supposed::Index(multiple) => format!("CM by any order of index dividing {multiple}"),
        Supposed::Discriminant(d) => format!("CM by the order of discriminant {d}"),
    }
}

/// The line of a heading that states the order, unless that is maximal.
pub(super) fn order(order: CmOrder) -> Option<String> {
    let of_form = match order.0 {
        Supposed::Maximal => return None,
        Supposed::Discriminant(_) => {
            ". That is the discriminant of the primitive form: for T = [2a, b, 2c], it is \
             (b² - 4ac)/gcd(a, b, c)²"
        }
        _ => "",
    };
    Some(format!("With {}{of_form}", cm_by(order)))
}

pub(super) fn no_surface(order: CmOrder, over: &str) -> String {
    format!("No permissible ideal: no K3 surface with {} exists over {over}.", cm_by(order))
}

pub(super) fn none_exists(over: &Base) -> String {
    format!("No K3 surface with {} exists over {}.", cm_by(over.order()), base(over))
}

pub(super) fn why_no_surface(why: &NoSurface) -> String {
    let least = match why {
        NoSurface::ClassNumber { k3_class_number: n }
        | NoSurface::Genus { classes: n }
        | NoSurface::NotGalois { least_degree: n } => {
            format!(" The least is {n}.")
        }
        _ => String::new(),
    };
    format!("Why there is no surface: {why}.{least}")
}

/// Says why no ideal is permissible, if the K3 class number h0 is the cause.
pub(super) fn why_none_permissible(field: &CmField, over: &Base) -> Option<String> {
    let is_cause = match over.0 {
        Known::RelativeDegree(m) => !BigUint::from(m).is_multiple_of(field.k3_class_number()),
        _ => *field.k3_class_number() > over.n().into(),
    };
    is_cause.then(|| least_degree(field))
}

/// Says that h0 divides \[kE : E\], which needs neither theorem of the rungs over k.
pub(super) fn least_degree(field: &CmField) -> String {
    let h0 = field.k3_class_number();
    format!(
        "The K3 class number h0 = {h0} must divide [kE : E], so there can be a surface only from degree {h0} on."
    )
}

/// The notes of an empty list of ideals or groups.
pub(super) fn nothing_selected(Selection { field, base, .. }: &Selection) -> Vec<String> {
    why_none_permissible(field, base)
        .into_iter()
        .chain([no_surface(base.order(), &self::base(base))])
        .collect()
}

pub(super) fn undecided(count: usize, caller: Caller) -> Option<String> {
    let timeout = caller.writes(Setting::Timeout);
    let which = if count == 1 { "1 ideal is".into() } else { format!("{count} ideals are") };
    (count > 0).then(|| format!(
        "The result is valid but may not be sharp: {which} kept because gp was too slow, or failed, \
         to decide whether the K3 class field lies in kE. A larger {timeout} may help."
    ))
}

pub(super) fn not_computed(why: &NotComputed) -> String {
    format!("{} are not computed: {why}.", rungs_over_k())
}

pub(super) fn rungs_over_k() -> String {
    listed(Rung::over_k())
}

/// The names of some rungs, as in `exact, divides and descent`.
pub(super) fn listed(rungs: impl Iterator<Item = Rung>) -> String {
    let keys = Vec::from_iter(rungs.map(Rung::key));
    match keys.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => keys.concat(),
    }
}

/// Says what is left of a bound for a reader who does not trust our proofs.
pub(super) fn without_our_theorems(valloni: &Bound) -> String {
    format!("Our rung valloni, which needs neither them nor the order formula, gives {valloni}.")
}

/// The start of a heading, which names k and N.
pub(super) fn over(base: &Base) -> String {
    format!("Over {}, so N = {}", self::base(base), base.n())
}

pub(super) fn criterion(base: &Base, criterion: Criterion) -> Vec<String> {
    let rung = criterion.rung();
    vec![over(base), format!("Criterion {rung}: {}", rung.definition().meaning)]
}

/// The heading of a list of ideals or groups.
pub(super) fn selection(selection: &Selection) -> Vec<String> {
    let mut heading = criterion(&selection.base, selection.criterion);
    let only_maximal = "Only the ideals that divide no other in the list";
    heading.extend(selection.saturated.then(|| "Saturated ideals only".into()));
    heading.extend(selection.maximal.then(|| only_maximal.into()));
    heading
}

/// An ideal's label, with the rational integer that generates it if any does: `r2^2*s5 = (10)`.
pub(super) fn ideal(ideal: &Ideal, field: &CmField) -> String {
    match field.rational_generator(ideal) {
        Some(m) if !ideal.factors().is_empty() => format!("{ideal} = ({m})"),
        _ => ideal.to_string(),
    }
}
