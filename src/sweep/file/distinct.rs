//! No output may be the same file as another output, or as an input. Names cannot show that,
//! because of links, and of file systems that ignore case.

use super::draft::resolved;
use crate::support::{Error, Result};
use same_file::is_same_file;
use std::{fs::File, path::Path};

/// Gives an error if writing one of the outputs would overwrite another, or one of the inputs.
///
/// # Errors
///
/// The error names the two paths. Nothing is written.
pub fn check_distinct(outputs: &[&Path], inputs: &[&Path]) -> Result<()> {
    for (i, output) in outputs.iter().enumerate() {
        let mut others = outputs[..i].iter().chain(inputs.iter().filter(|_| output.is_file()));
        if let Some(other) = others.find(|other| are_one_file(output, other)) {
            return Err(Error::invalid(format!(
                "{} and {} are the same file, so one would overwrite the other; it is left untouched",
                other.display(),
                output.display()
            )));
        }
    }
    Ok(())
}

fn are_one_file(a: &Path, b: &Path) -> bool {
    if a.exists() || b.exists() {
        // A pipe or a device keeps nothing, and opening one might block.
        return a.is_file() && b.is_file() && is_same_file(a, b).unwrap_or(false);
    }
    let (a, b) = (resolved(a), resolved(b));
    a == b || would_be_one_file(&a, &b).unwrap_or(false)
}

/// Tries the two names in a scratch folder, so that no other process meets a file that then goes.
fn would_be_one_file(a: &Path, b: &Path) -> Option<bool> {
    let folder = a.parent().filter(|&folder| {
        b.parent().is_some_and(|other| is_same_file(folder, other).unwrap_or(false))
    })?;
    let scratch = tempfile::Builder::new().prefix(".k3brauer-").tempdir_in(folder).ok()?;
    File::create(scratch.path().join(a.file_name()?)).ok()?;
    Some(scratch.path().join(b.file_name()?).exists())
}
