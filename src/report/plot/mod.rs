//! What to draw for a range of degrees, and for a sweep.

mod axis;
mod marks;
mod svg;

use super::words;
use crate::{
    arith::ln,
    commands::{Bounds, UniformBound},
    field::CmField,
    rungs::{Base, Bound, Known, Rung},
    support::{Dependencies, Dependency, Error, Proof, Result},
    sweep::{DegreeSummary, Summary},
};
use itertools::Itertools;
use marks::Style;
use num_bigint::BigUint;
use std::path::PathBuf;
pub(super) use svg::Figure;
use svg::{Point, Series};

/// The most degrees in the plot of a sweep, as more colours cannot be told apart.
const MOST_DEGREES: usize = 6;
/// A field's name longer than this would cover the points.
const LONGEST_NAME: usize = 48;

/// The path of a plot. The path is checked before the work, which may be long.
#[derive(Clone, Debug)]
pub(crate) struct PlotFile(pub PathBuf);

impl PlotFile {
    pub fn new(path: PathBuf) -> Result<Self> {
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            return Err(Error::invalid("a plot is written as SVG, so its name must end in .svg"));
        }
        match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            Some(folder) => Err(Error::invalid(format!("there is no folder {}", folder.display()))),
            None => Ok(Self(path)),
        }
    }

    pub(super) fn write(&self, figure: &Figure) -> Result<()> {
        let written = figure.to_svg().and_then(|svg| std::fs::write(&self.0, svg));
        written.map_err(|error| {
            Error::io(format!("cannot write the plot {}", self.0.display()), error)
        })
    }
}

fn log_point(x: &BigUint, y: &BigUint) -> Point {
    (ln(x) / std::f64::consts::LN_10, ln(y) / std::f64::consts::LN_10)
}

pub(super) type RungPoint = (Rung, Point);

pub(super) fn points(found: &Bounds) -> Vec<RungPoint> {
    let point =
        |(rung, bound): (_, Bound)| Some((rung, log_point(&found.degree.into(), bound.value()?)));
    found.rungs().filter_map(point).collect()
}

/// The figure of each rung against the degree. `base` only decides which degree the axis names.
pub(super) fn ladders(
    field: &CmField,
    base: &Base,
    used: Dependencies,
    points: &[RungPoint],
) -> Figure {
    let by_rung = points.iter().copied().into_group_map();
    // The rungs over k jump from one degree to the next, and some degrees have no surface.
    let series = |(rung, points): (Rung, _)| Series {
        name: rung.key().into(),
        style: if rung.is_over_k() { Style::Dots } else { Style::Line },
        points,
        record: None,
    };
    Figure {
        title: format!("Bounds on #(Br X / Br₁ X) for CM by {}", typeset(&field.to_string())),
        notes: notes(
            format!(
                "X is a K3 surface over a number field k, with {}.",
                words::cm_by(base.order())
            ),
            used.without(Dependency::Surfaces),
        ),
        x_label: match base.0 {
            Known::RelativeDegree(_) => "degree [kE : E]",
            _ => "degree [k : Q] of the base field",
        },
        series: by_rung.into_iter().sorted_by_key(|(rung, _)| *rung).map(series).collect(),
    }
}

pub(super) fn sweep(summary: &Summary) -> Figure {
    let drawable: Vec<&DegreeSummary> =
        summary.degrees.iter().filter(|degree| degree.field.is_some()).collect();
    let shown = drawable.len().min(MOST_DEGREES);
    let spread = (0..shown).rev().map(|i| drawable[i * (drawable.len() - 1) / (shown - 1).max(1)]);
    let series = |degree: &DegreeSummary| Series {
        name: format!("[k : Q] = {}", degree.degree),
        style: Style::Cloud,
        points: degree.points.iter().map(|(x, y)| log_point(x, y)).collect(),
        record: match (&degree.field, &degree.discriminant, degree.largest.value()) {
            (Some(field), Some(discriminant), Some(bound)) => {
                let name = Some(typeset(field)).filter(|name| name.chars().count() <= LONGEST_NAME);
                let name = degree.cm_order.map(|order| typeset(&order.to_string())).or(name);
                let label = format!("{}: {bound}", name.as_deref().unwrap_or("largest"));
                Some((log_point(discriminant, bound), label))
            }
            _ => None,
        },
    };
    let some = if shown < drawable.len() {
        format!("; {shown} of {} degrees shown", drawable.len())
    } else {
        String::new()
    };
    let rung = summary.rung;
    let (members, x_label) = match summary.cm_order {
        Some(order) => (
            format!("E that can have a K3 surface X over k with {}", words::cm_by(order)),
            "|discriminant| of E",
        ),
        None => ("order that can have a K3 surface X over k".into(), "|discriminant| of the order"),
    };
    let doubted = if summary.doubts.is_empty() { "" } else { " The list may be misread." };
    let what = format!("The rung {rung}, for each {members}{some}.{doubted}");
    Figure {
        title: summary.family.clone(),
        notes: notes(what, summary.depends_on),
        x_label,
        series: spread.map(series).collect(),
    }
}

/// A point, and the degree of its fields.
pub(super) type UniformPoint = (usize, Point);

pub(super) fn uniform_point(row: &UniformBound) -> Option<UniformPoint> {
    Some((row.field_degree, log_point(&row.degree.into(), row.bound.as_ref()?)))
}

pub(super) fn uniform(cm_by: &str, used: Dependencies, points: &[UniformPoint]) -> Figure {
    let series = |(n, points)| Series {
        name: format!("[E : Q] = {n}"),
        style: Style::Dots,
        points,
        record: None,
    };
    let by_field_degree = points.iter().copied().into_group_map().into_iter();
    Figure {
        title: "Bounds on #(Br X / Br₁ X) for every CM field E".into(),
        notes: notes(
            format!(
                "X is a K3 surface over a number field k, with {cm_by}. A missing point is a bound that is not known."
            ),
            used,
        ),
        x_label: "degree [k : Q] of the base field",
        series: by_field_degree.sorted_by_key(|&(n, _)| n).map(series).collect(),
    }
}

fn notes(what: String, used: Dependencies) -> Vec<String> {
    let not = if used.proof() == Proof::Grh { "" } else { "not " };
    [format!("{what} GRH is {not}assumed.")].into_iter().chain(words::rests_on(used)).collect()
}

/// A field's name with its roots and powers set as in print.
fn typeset(name: &str) -> String {
    if let Some(n) = name.strip_prefix("Q(zeta") {
        return format!("Q(ζ{n}");
    }
    let mut raised = false;
    let letters = name.replace("sqrt(", "√").replace("))", ")").replace('*', "").replace('-', "−");
    let set = |c: char| {
        raised = c == '^' || (raised && c.is_ascii_digit());
        if raised { axis::superscript(c) } else { Some(c) }
    };
    letters.chars().filter_map(set).collect()
}
