//! A result that can be written as often as it is wanted, for programs other than the command.

use super::{format::Format, layout, output::Output, plot};
use crate::{
    commands::{
        Bounds, Constants, Explanation, Group, GroupsOverK, ListedIdeal, Previewed, Selection,
        UniformBound, Verification,
    },
    field::CmField,
    run::Rows,
    rungs::Base,
    support::{Caller, Dependencies, Error, Result},
    sweep::Summary,
};
use serde::Serialize;
use std::{fmt, ops::Range, sync::Arc, thread};

/// A function that writes a result, with at most the given number of rows.
type Layout = dyn Fn(&mut Output, usize) -> Result<()> + Send + Sync;
type Drawing = dyn Fn() -> plot::Figure + Send + Sync;

/// The rows of a list, whatever their type.
trait List: Send + Sync {
    fn count(&self) -> usize;
    fn json(&self, range: Range<usize>) -> Option<String>;
}

impl<T: Serialize + Send + Sync> List for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn json(&self, range: Range<usize>) -> Option<String> {
        Some(serde_json::to_string(self.get(range)?).expect("every key of ours is a string"))
    }
}

/// A result as the command prints it, with all that it assumes. Cloning is cheap.
///
/// ```
/// use k3brauer::{Base, Options, Report, bound};
///
/// let report = Report::from(bound(&"Q(i)".parse()?, &Base::degree(1)?, None, &Options::new())?);
/// assert!(report.text()?.contains("#(Br X / Br_1 X) ≤ 10"));
/// assert!(report.latex()?.contains("tabular") && report.svg()?.is_some());
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone)]
pub struct Report {
    layout: Arc<Layout>,
    drawing: Option<Arc<Drawing>>,
    list: Option<Arc<dyn List>>,
    most_rows: usize,
    caller: Caller,
    is_verbose: bool,
}

/// The rows of a list, once they are read.
struct Held<T> {
    rows: Arc<Vec<T>>,
    depends_on: Dependencies,
    undecided: usize,
}

impl<T: Clone + Send + 'static> Held<T> {
    fn new(rows: Rows<T>, most: usize) -> Result<Self> {
        let (depends_on, undecided) = (rows.depends_on(), rows.undecided());
        let mut read = Vec::new();
        if let Err(error) = rows.take(most).try_for_each(|row| row.map(|row| read.push(row))) {
            // Freeing millions of rows would keep a cancelled call waiting.
            let _ = thread::Builder::new().spawn(move || drop(read));
            return Err(error);
        }
        Ok(Self { rows: Arc::new(read), depends_on, undecided })
    }

    fn first(&self, most: usize) -> Rows<T> {
        let rows = self.rows.iter().take(most).cloned().collect();
        Rows::held(rows, self.depends_on).with_undecided(self.undecided)
    }
}

impl Report {
    fn new(layout: impl Fn(&mut Output, usize) -> Result<()> + Send + Sync + 'static) -> Self {
        let (layout, caller) = (Arc::new(layout), Caller::CommandLine);
        Self { layout, drawing: None, list: None, most_rows: usize::MAX, caller, is_verbose: false }
    }

    /// A list, of which `layout` is given as many rows as are to be shown.
    fn of_rows<T: Clone + Serialize + Send + Sync + 'static>(
        held: Held<T>,
        layout: impl Fn(&mut Output, Rows<T>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let list = Arc::clone(&held.rows);
        let report = Self::new(move |out, most| {
            out.is_cut = most < held.rows.len();
            layout(out, held.first(most))
        });
        report.listing(list)
    }

    fn drawn(self, drawing: impl Fn() -> plot::Figure + Send + Sync + 'static) -> Self {
        Self { drawing: Some(Arc::new(drawing)), ..self }
    }

    fn listing(self, rows: Arc<dyn List>) -> Self {
        Self { list: Some(rows), ..self }
    }

    /// The report of what [`field`](crate::field()) finds.
    pub fn field(field: &CmField) -> Self {
        let (field, found) = (field.clone(), crate::commands::field(field));
        Self::new(move |out, _| layout::field::write(out, &field, &found))
    }

    /// Reads the rows of [`bound_range`](crate::bound_range) for this field.
    ///
    /// # Errors
    ///
    /// Each constructor that reads rows returns the error that ends them, if there is one.
    pub fn range(field: &CmField, rows: Rows<Bounds>) -> Result<Self> {
        let (field, held) = (field.clone(), Held::new(rows, usize::MAX)?);
        let delta = held.rows.first().and_then(|row| row.delta.clone());
        let order = held.rows.first().map(|row| row.base.order()).unwrap_or_default();
        let (drawn_field, drawn_rows, used) =
            (field.clone(), Arc::clone(&held.rows), held.depends_on);
        let report = Self::of_rows(held, move |out, rows| {
            layout::bound::range(out, &field, order, delta.as_ref(), rows, None)
        });
        Ok(report.drawn(move || {
            let points = Vec::from_iter(drawn_rows.iter().flat_map(plot::points));
            plot::ladders(&drawn_field, &Base::ANY_DEGREE.with_order(order), used, &points)
        }))
    }

    /// Reads the rows of [`uniform`](crate::uniform).
    pub fn uniform(rows: Rows<UniformBound>) -> Result<Self> {
        let held = Held::new(rows, usize::MAX)?;
        let order = held.rows.first().map(|row| row.cm_order).unwrap_or_default();
        let (points, used) =
            (Vec::from_iter(held.rows.iter().filter_map(plot::uniform_point)), held.depends_on);
        let report =
            Self::of_rows(held, move |out, rows| layout::uniform::write(out, order, rows, None));
        Ok(report.drawn(move || plot::uniform(layout::uniform::cm_by(order), used, &points)))
    }

    /// Reads the rows of [`ideals`](crate::ideals), but only as far as is needed to show `most`.
    pub fn ideals(selection: &Selection, rows: Rows<ListedIdeal>, most: usize) -> Result<Self> {
        let (selection, held) =
            (selection.clone(), Held::new(rows, most.max(1).saturating_add(1))?);
        let report =
            Self::of_rows(held, move |out, rows| layout::ideals::list(out, &selection, rows));
        Ok(Self { list: None, ..report.first(most) })
    }

    /// Reads the rows of [`groups`](crate::groups).
    pub fn groups(selection: &Selection, rows: Rows<Group>) -> Result<Self> {
        let (selection, held) = (selection.clone(), Held::new(rows, usize::MAX)?);
        Ok(Self::of_rows(held, move |out, rows| layout::groups::list(out, &selection, rows)))
    }

    /// The report of what [`groups_over_k`](crate::groups_over_k) found for this field and base.
    pub fn groups_over_k(field: &CmField, base: &Base, mut found: GroupsOverK) -> Self {
        let groups = Arc::new(std::mem::take(&mut found.groups));
        let (field, base, list) = (field.clone(), base.clone(), Arc::clone(&groups));
        let report = Self::new(move |out, most| {
            out.is_cut = most < groups.len();
            let groups = groups.iter().take(most).cloned().collect();
            layout::groups::over_k(out, &field, &base, &GroupsOverK { groups, ..found.clone() })
        });
        report.listing(list)
    }

    /// Reads the rows of [`preview`](crate::preview). A preview counts its rows, so is never cut.
    pub fn preview(rows: Rows<Previewed>) -> Result<Self> {
        let held = Held::new(rows, usize::MAX)?;
        let list = Arc::clone(&held.rows);
        let report =
            Self::new(move |out, _| layout::preview::list(out, held.first(usize::MAX)).map(drop));
        Ok(report.listing(list))
    }

    /// The number of rows in the report of a range, of groups or of a preview.
    pub fn row_count(&self) -> Option<usize> {
        self.list.as_ref().map(|list| list.count())
    }

    /// A range of the report's rows as the command's JSON array, or `None` if any is missing.
    pub fn rows_as_json(&self, range: Range<usize>) -> Option<String> {
        self.list.as_ref()?.json(range)
    }

    /// The same report with at most `rows` rows, but at least one. A note says if there are more.
    #[must_use]
    pub fn first(&self, rows: usize) -> Self {
        Self { most_rows: self.most_rows.min(rows.max(1)), ..self.clone() }
    }

    /// The same report, with notes that name this caller's settings and not the command's flags.
    #[must_use]
    pub fn worded_for(self, caller: Caller) -> Self {
        Self { caller, ..self }
    }

    /// The same report, whose plain text has every note that explains a ladder.
    #[must_use]
    pub fn verbose(self) -> Self {
        Self { is_verbose: true, ..self }
    }

    /// The report as plain text, for a terminal of 80 columns.
    pub fn text(&self) -> Result<String> {
        self.written(Format::Text)
    }

    /// The report as an HTML table between paragraphs, for a notebook.
    pub fn html(&self) -> Result<String> {
        self.written(Format::Html)
    }

    /// The report as HTML with subscripts and symbols. Its parts have the classes `heading`,
    /// `table`, `notes`, `assumptions` and `verdict`, and it has no style of its own.
    pub fn typeset(&self) -> Result<String> {
        self.written(Format::Typeset)
    }

    /// The report as the command's CSV.
    pub fn csv(&self) -> Result<String> {
        self.written(Format::Csv)
    }

    /// The report as LaTeX that needs no package, for a paper.
    pub fn latex(&self) -> Result<String> {
        self.written(Format::Latex)
    }

    /// The plot of a ladder, a range or a summary; `None` for any other result.
    pub fn svg(&self) -> Result<Option<String>> {
        let drawn = self.drawing.as_ref().map(|drawing| drawing().to_svg()).transpose();
        drawn.map_err(|error| Error::io("cannot draw the plot", error))
    }

    fn written(&self, format: Format) -> Result<String> {
        let mut bytes = Vec::new();
        let mut out = Output::new(format, true, &mut bytes, |_| {});
        (out.caller, out.is_verbose) = (self.caller, self.is_verbose);
        (self.layout)(&mut out, self.most_rows)?;
        out.flush()?;
        drop(out);
        Ok(String::from_utf8_lossy(&bytes).into())
    }
}

impl From<Bounds> for Report {
    fn from(found: Bounds) -> Self {
        let found = Arc::new(found);
        let to_draw = Arc::clone(&found);
        Self::new(move |out, _| layout::bound::one(out, &found, None)).drawn(move || {
            let Bounds { field, base, depends_on, .. } = &*to_draw;
            plot::ladders(field, base, *depends_on, &plot::points(&to_draw))
        })
    }
}

/// The plot of a summary has the [`points`](crate::DegreeSummary::points) that the sweep kept.
impl From<Summary> for Report {
    fn from(summary: Summary) -> Self {
        let summary = Arc::new(summary);
        let to_draw = Arc::clone(&summary);
        Self::new(move |out, _| layout::summary::write(out, &summary, None))
            .drawn(move || plot::sweep(&to_draw))
    }
}

impl From<Explanation> for Report {
    fn from(found: Explanation) -> Self {
        Self::new(move |out, _| layout::explain::write(out, &found))
    }
}

impl From<Constants> for Report {
    fn from(found: Constants) -> Self {
        Self::new(move |out, _| layout::constants::write(out, &found))
    }
}

impl From<Verification> for Report {
    fn from(found: Verification) -> Self {
        Self::new(move |out, _| layout::verify::write(out, &found))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Report").finish_non_exhaustive()
    }
}
