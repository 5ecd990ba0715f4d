//! The library's values in words, tables, JSON and pictures. Nothing is computed here.
//!
//! A `layout` makes a `table` of a value, and a `sheet` passes it to the `writer` of one format.

pub(crate) mod document;
mod fit;
mod format;
pub(crate) mod layout;
mod legend;
mod notation;
mod output;
pub(crate) mod plot;
mod sheet;
mod table;
mod words;
mod wrap;
mod writer;

pub(crate) use format::Format;
pub(crate) use output::Output;
pub(crate) use {
    sheet::Sheet,
    table::{Cell, Column, Facts, Table},
};
