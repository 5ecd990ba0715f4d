//! The command line, as a user meets it.

mod assumptions;
mod class_fields;
mod documentation;
mod escaping;
mod export;
mod families;
mod formats;
mod kummer;
mod limits;
mod lists;
mod losses;
mod orders;
mod pages;
mod pari;
mod reference;
mod resuming;
mod snapshots;
mod support;
mod surfaces;
mod suspending;
mod sweeps;
mod terminal;
mod uniform;
