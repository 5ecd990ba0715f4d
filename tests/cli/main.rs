//! The command line, as a user meets it.

mod assumptions;
mod class_fields;
#[cfg(target_os = "linux")]
mod documentation;
mod escaping;
mod export;
mod families;
mod formats;
mod kummer;
#[cfg(target_os = "linux")]
mod limits;
mod lists;
#[cfg(target_os = "linux")]
mod losses;
mod orders;
mod pages;
#[cfg(target_os = "linux")]
mod pari;
mod reference;
#[cfg(target_os = "linux")]
mod resuming;
#[cfg(target_os = "linux")]
mod snapshots;
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
mod support;
mod surfaces;
#[cfg(target_os = "linux")]
mod suspending;
mod sweeps;
#[cfg(target_os = "linux")]
mod terminal;
mod uniform;

#[test]
#[cfg(not(target_os = "linux"))]
#[ignore = "these need Linux, for /proc, its signals and limits, or GNU's tools"]
fn the_modules_for_linux() {
    panic!("run these tests on Linux");
}
