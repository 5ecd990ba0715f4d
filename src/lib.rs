//! Sharp bounds on the Brauer group of a K3 surface with complex multiplication.
//!
//! Let X be a K3 surface over a number field k, with CM by the ring of integers of a CM field E.
//! Valloni showed that #(Br X / Br₁ X) is at most the largest norm of a *k-permissible* ideal of
//! E, and Monnet bounded that norm in closed form. This crate finds it.
//!
//! *CM by O_E* means that the transcendental lattice T has rank \[E : Q\], and that End_Hdg(T) = O_E.
//! So the Picard number is 22 − \[E : Q\]. An action of O_E on a larger T is not enough. If
//! End_Hdg(T) may be a smaller order, give the [`Base`] a [`CmOrder`].
//!
//! # A field, a base, a ladder
//!
//! Spell E as you would write it, say what you know of k, and ask for the [`Ladder`] of bounds.
//!
//! ```
//! use k3brauer::{Base, Bound, CmField, Rung};
//!
//! let field: CmField = "Q(i)".parse()?;
//! let ladder = field.ladder(&Base::degree(1)?)?;
//!
//! assert_eq!(ladder.bound(Rung::ClosedForm), Some(&Bound::AtMost(9800u32.into())));
//! assert_eq!(ladder.sharpest(), &Bound::AtMost(50u32.into()));
//! assert_eq!(ladder.witness(Rung::Exact).unwrap().to_string(), "r2*s5");
//! # Ok::<(), k3brauer::Error>(())
//! ```
//!
//! # Bounds over k itself
//!
//! The ladder bounds the classes that are fixed over kE. [`bound`] adds the two sharper rungs of
//! [`OverK`], which rest on theorems of this project's manual.
//!
//! ```
//! use k3brauer::{Base, Options, Rung, bound};
//!
//! let found = bound(&"Q(i)".parse()?, &Base::degree(1)?, None, &Options::new())?;
//! assert_eq!(found.smallest().to_string(), "10");
//! assert_eq!(found.over_k.witness(Rung::Descent).unwrap().group, [10u32.into()]);
//! # Ok::<(), k3brauer::Error>(())
//! ```
//!
//! # No surface, and what is assumed
//!
//! If no ideal is permissible, no such surface exists. That is a [`Bound`], not an [`Error`].
//! Before you quote a result, read its [`Dependencies`]. Its [`Proof`] says only whether GRH is one.
//!
//! ```
//! use k3brauer::{Base, Bound, CmField, Proof};
//!
//! let ladder = "x^2 + 23".parse::<CmField>()?.ladder(&Base::degree(2)?)?;
//! assert_eq!(ladder.sharpest(), &Bound::NoSurface);
//! assert_eq!(ladder.proof(), Proof::Unconditional);
//! # Ok::<(), k3brauer::Error>(())
//! ```
//!
//! # The ideals themselves
//!
//! Br X / Br₁ X is a subgroup of O_E/I for some saturated [`Ideal`] I that passes each [`Criterion`].
//!
//! ```
//! use k3brauer::{Base, CmField, Criterion};
//!
//! let field: CmField = "Q(i)".parse()?;
//! let ideals = field.ideals(&Base::degree(1)?, Criterion::Exact)?;
//! let mut groups: Vec<_> = ideals.filter(|ideal| ideal.is_saturated()).map(|ideal| ideal.group()).collect();
//! groups.sort();
//! assert_eq!(format!("{groups:?}"), "[[2], [2, 2], [3, 6], [4, 4], [5, 10]]");
//! # Ok::<(), k3brauer::Error>(())
//! ```
//!
//! # One function for each command
//!
//! Each takes [`Options`] if it can run long. Its value serialises as the command's JSON.
//!
//! | Command | Function | Returns |
//! |---|---|---|
//! | `bound` | [`bound`], [`bound_range`] | [`Bounds`], or [`Rows`] of them |
//! | `ideals` | [`ideals`], [`count_ideals`] | rows of [`ListedIdeal`], or a [`Count`] |
//! | `groups` | [`groups`], [`groups_over_k`] | rows of [`Group`], or [`GroupsOverK`] |
//! | `explain` | [`explain`] | an [`Explanation`] |
//! | `field` | [`field()`] | a [`FieldDescription`] |
//! | `constants` | [`constants`] | [`Constants`] |
//! | `verify` | [`verify`] | a [`Verification`] |
//! | `sweep`, `merge` | [`sweep()`], [`merge`] | a [`Summary`] |
//!
//! [`read_list`] and [`read_sweep`] read files, and [`preview`] shows how a list was read. A
//! [`Control`] chooses the threads of a call, watches its progress, and cancels it.
//!
//! # When PARI/GP is needed
//!
//! Imaginary quadratic fields and a built-in catalogue need nothing else. Other fields, and a
//! [`Base::field`] other than Q, run `gp` 2.15 or later as a child process: see [`Options`].
//!
//! ```
//! use k3brauer::{Base, CmField};
//!
//! let ladder = "Q(i)".parse::<CmField>()?.ladder(&Base::field("Q(2^(1/4))")?)?;
//! assert_eq!(ladder.sharpest().to_string(), "256");
//! # Ok::<(), k3brauer::Error>(())
//! ```
//!
//! The default feature `cli` builds the command-line tool. It includes the feature `report`, whose
//! `Report` writes a result as text, LaTeX, HTML or a plot. A library user can turn off either.

mod arith;
#[cfg(feature = "cli")]
mod cli;
mod commands;
mod field;
#[cfg(fuzzing)]
pub mod fuzz;
mod gp;
mod ideal;
mod lists;
#[cfg(feature = "report")]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command writes some formats"))]
mod report;
mod run;
mod rungs;
mod search;
mod spelling;
mod support;
mod sweep;
#[cfg(test)]
mod testing;

pub use commands::question::{field_and_order, read_degrees};
pub use commands::{
    Bounds, ClassField, ClassGroup, Constants, Count, Detail, Explanation, FieldDescription,
    FieldPlace, Generators, Group, GroupsOverK, H1Gap, Ideals, ListedIdeal, LocalTerms, Mismatch,
    NotBuilt, Previewed, ReadAs, RungCheck, Selection, UniformBound, Verification, bound,
    bound_range, bound_range_for_order, constants, count_ideals, explain, field, groups,
    groups_over_k, ideals, preview, uniform, verify,
};
pub use field::{CmField, FieldInvariants, Options, OrderTerms};
pub use ideal::{Ideal, PlaceKind, PlaceSummary};
pub use lists::{Doubt, FieldList, LeftOut, ListEntry, Omission, read_list};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::Ratio;
pub use run::{Control, Event, Failure, Rows, Stage};
pub use rungs::{
    Attained, AttainedBy, Base, BlockShape, Bound, CmOrder, Criterion, Delta, FixedGroup, Ladder,
    NoSurface, NotComputed, Obstacle, OverK, Rung, UniformWitness,
};
pub use support::{
    Caller, Column, Dependencies, Dependency, Error, Limit, Proof, Reading, SweepSetting,
};
pub use sweep::{
    DegreeSummary, Family, Merge, Shard, Summary, Sweep, SweepFile, SweepRow, merge, read_sweep,
    sweep,
};

#[cfg(feature = "cli")]
pub use cli::command;
#[cfg(feature = "report")]
pub use report::document::Report;
