//! Arguments in, library calls, output out. There is no mathematics here.

mod advice;
mod arguments;
pub mod command;
mod interrupt;
mod program;
mod run;
mod terminal;
mod values;
