//! The command `ideals`: the list of the ideals that pass a criterion, or their number.

use super::selection::{IdealSource, Selection, Wanted};
use crate::{
    field::{CmField, GeneratorFinder, Options, generators::ROOT},
    ideal::Ideal,
    run::{Control, Rows},
    rungs::{Base, Criterion},
    search::Listing,
    support::{Dependencies, Proof, Result},
};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};
use serde_json::json;
use std::{fmt, sync::Arc};

/// The ideals of a selection, by increasing norm unless it says otherwise.
///
/// # Errors
///
/// If the base does not say enough for the criterion, its degree is above 10^9, more than 10^7
/// ideals would have to be sorted, or gp fails.
///
/// ```
/// use k3brauer::{Base, Options, Selection, ideals};
///
/// let mut selection = Selection::new(&"Q(i)".parse()?, &Base::degree(1)?);
/// (selection.maximal, selection.generators) = (true, true);
/// let rows = ideals(&selection, &Options::new())?.collect::<Result<Vec<_>, _>>()?;
/// let labels: Vec<String> = rows.iter().map(|row| row.ideal.to_string()).collect();
/// assert_eq!(labels, ["r2^4", "r2*i3", "r2*s5"]);
/// assert_eq!(rows[2].generators.as_ref().unwrap().integer, 10u32.into());
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn ideals(selection: &Selection, options: &Options) -> Result<Rows<ListedIdeal>> {
    let rows = selection.ideals(Wanted::EveryIdeal, options)?;
    let (field, proof) = (selection.generators.then(|| selection.field.clone()), rows.proof());
    Ok(rows.map_in_batches(move || {
        let mut finder = field.as_ref().map(generators_in);
        move |ideal: Ideal| {
            let generators = finder.as_mut().map(|finder| finder(&ideal));
            ListedIdeal { ideal, generators, proof }
        }
    }))
}

fn generators_in(field: &CmField) -> impl FnMut(&Ideal) -> Generators + use<> {
    let (mut finder, polynomial) =
        (GeneratorFinder::new(&field.ring), field.integers().polynomial.in_variable(ROOT));
    move |ideal| {
        let (integer, element) = finder.of(&ideal.factors());
        Generators {
            integer: integer.into_parts().1,
            element: element.in_variable(ROOT),
            polynomial: polynomial.clone(),
        }
    }
}

/// How many rows [`ideals`] gives. Unless only maximal ones are kept, none has to be visited.
///
/// # Errors
///
/// If the base does not say enough for the criterion, its degree is above 10^9, or gp fails.
///
/// ```
/// use k3brauer::{Base, Options, Selection, count_ideals};
///
/// let selection = Selection::new(&"Q(i)".parse()?, &Base::degree(100_000)?);
/// assert_eq!(count_ideals(&selection, &Options::new())?.ideals, 660_989);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn count_ideals(selection: &Selection, options: &Options) -> Result<Count> {
    let (source, depends_on) = selection.source(Wanted::EveryIdeal, options)?;
    let (ideals, undecided) = match source {
        IdealSource::Search(listing) => (listing.count(None, options.handle())?, 0),
        IdealSource::Union { ideals, undecided } => (ideals.len() as u128, undecided),
    };
    Ok(Count { ideals, proof: depends_on.proof(), depends_on, undecided })
}

/// The ideals that pass a criterion, made as they are asked for, in no promised order.
///
/// ```
/// use k3brauer::{Base, CmField, Criterion};
///
/// let field: CmField = "Q(i)".parse()?;
/// let ideals = field.ideals(&Base::degree(1)?, Criterion::Exact)?;
/// assert_eq!(ideals.filter(|ideal| ideal.is_saturated()).count(), 5);
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub struct Ideals {
    ideals: Box<dyn Iterator<Item = Ideal> + Send + Sync>,
    depends_on: Dependencies,
}

impl Ideals {
    /// Whether the list assumes GRH.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion, Proof};
    ///
    /// let ideals = "Q(i)".parse::<CmField>()?.ideals(&Base::degree(1)?, Criterion::Exact)?;
    /// assert_eq!(ideals.proof(), Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn proof(&self) -> Proof {
        self.depends_on.proof()
    }

    /// What the list rests on.
    pub fn depends_on(&self) -> Dependencies {
        self.depends_on
    }
}

impl Iterator for Ideals {
    type Item = Ideal;

    fn next(&mut self) -> Option<Ideal> {
        self.ideals.next()
    }
}

impl fmt::Debug for Ideals {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Ideals").field("depends_on", &self.depends_on).finish_non_exhaustive()
    }
}

impl CmField {
    /// Two generators of an ideal, which is spelled as for [`ideal`](Self::ideal).
    ///
    /// # Errors
    ///
    /// If the text is no ideal of this field.
    ///
    /// ```
    /// let generators = "Q(i)".parse::<k3brauer::CmField>()?.generators("r2*s5")?;
    /// assert_eq!((generators.integer.to_string(), generators.element), ("10".into(), "5*a + 5".into()));
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn generators(&self, ideal: &str) -> Result<Generators> {
        self.ideal(ideal).map(|ideal| generators_in(self)(&ideal))
    }

    /// The conjugation-invariant ideals that pass a criterion over the base.
    ///
    /// # Errors
    ///
    /// If the base does not say enough for the criterion, its degree is above 10^9, or gp fails.
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion};
    ///
    /// let field: CmField = "Q(i)".parse()?;
    /// let ideals = field.ideals(&Base::relative_degree(2)?, Criterion::Divides)?;
    /// assert_eq!(ideals.map(|ideal| ideal.norm().clone()).max(), Some(100u32.into()));
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn ideals(&self, base: &Base, criterion: Criterion) -> Result<Ideals> {
        let (source, depends_on) = Selection { criterion, ..Selection::new(self, base) }
            .source(Wanted::EveryIdeal, &base.options())?;
        let ideals: Box<dyn Iterator<Item = Ideal> + Send + Sync> = match source {
            IdealSource::Search(listing) => Box::new(one_by_one(listing)),
            IdealSource::Union { ideals, .. } => Box::new(ideals.into_iter()),
        };
        Ok(Ideals { ideals, depends_on })
    }

    /// How many ideals [`ideals`](Self::ideals) gives, found far faster than by listing them.
    ///
    /// # Errors
    ///
    /// The errors are those of [`ideals`](Self::ideals).
    ///
    /// ```
    /// use k3brauer::{Base, CmField, Criterion};
    ///
    /// let field: CmField = "Q(i)".parse()?;
    /// assert_eq!(field.count_ideals(&Base::degree(100_000)?, Criterion::Exact)?, 660_989);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn count_ideals(&self, base: &Base, criterion: Criterion) -> Result<u128> {
        let selection = Selection { criterion, ..Selection::new(self, base) };
        Ok(count_ideals(&selection, &base.options())?.ideals)
    }
}

/// `Ideals` has no way to report an error, so it must not be cut short by a cancelled call.
fn one_by_one(listing: Listing) -> impl Iterator<Item = Ideal> + Send + Sync {
    let (listing, control) = (Arc::new(listing), Control::new());
    Listing::parts(listing.clone()).flat_map(move |part| {
        listing.ideals_in(&part, &control).expect("no one else holds the handle, to cancel with it")
    })
}

/// A row of [`ideals`](crate::ideals).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ListedIdeal {
    /// The ideal I.
    #[serde(flatten)]
    pub ideal: Ideal,
    /// Two generators of the ideal, if the [`Selection`] asks for them.
    #[serde(flatten)]
    pub generators: Option<Generators>,
    /// What the list assumes.
    pub proof: Proof,
}

/// An ideal as (m, α), in PARI's notation: see [`ListedIdeal`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generators {
    /// The least positive integer m in the ideal.
    pub integer: BigUint,
    /// The element α, as a polynomial in `a`.
    pub element: String,
    /// The polynomial of which `a` is a root.
    pub polynomial: String,
}

impl Serialize for Generators {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let generators = [&self.integer.to_string(), &self.element];
        json!({"generators": generators, "polynomial": self.polynomial}).serialize(serializer)
    }
}

/// What [`count_ideals`](crate::count_ideals) returns. Its JSON is the bare number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct Count {
    /// How many ideals there are.
    pub ideals: u128,
    /// What the count assumes.
    #[serde(skip)]
    pub proof: Proof,
    /// What the count rests on.
    #[serde(skip)]
    pub depends_on: Dependencies,
    /// How many ideals were kept in doubt: see [`Ladder::undecided`](crate::Ladder::undecided).
    #[serde(skip)]
    pub undecided: usize,
}
