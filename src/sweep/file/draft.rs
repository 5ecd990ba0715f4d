//! A file that appears whole or not at all.

use super::locked::sync;
use crate::{
    run::Control,
    support::{Error, Result},
};
use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, BufWriter, Write},
    path::{Path, PathBuf},
};
use tempfile::{NamedTempFile, TempPath};

/// A draft is written beside its place under another name, and is removed if it is dropped.
pub(crate) struct Draft {
    file: BufWriter<NamedTempFile>,
    /// The final path, with links followed so that a link stays one.
    place: PathBuf,
    name: String,
    /// How many bytes are written.
    pub length: u64,
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        let (place, name) = (resolved(path), path.display().to_string());
        let suffix = format!(".{}", path.extension().unwrap_or_default().to_string_lossy());
        // Made as any new file is, so that it gets the usual permissions.
        let file = tempfile::Builder::new()
            .prefix(".k3brauer-")
            .suffix(&suffix)
            .make_in(place.parent().unwrap_or(Path::new(".")), |path| File::create_new(path))
            .map_err(|error| cannot_write(&name, error))?;
        Ok(Self { file: BufWriter::new(file), place, name, length: 0 })
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.length += text.len() as u64;
        self.file.write_all(text.as_bytes()).map_err(|error| cannot_write(&self.name, error))
    }

    /// Ends the draft as a temporary file, which has the extension of its place.
    pub fn into_temporary(self) -> Result<TempPath> {
        let file = self.file.into_inner();
        file.map(NamedTempFile::into_temp_path)
            .map_err(|e| cannot_write(&self.name, e.into_error()))
    }

    /// Puts the draft in its place, whatever is there. `prepare` gets the open file just before.
    pub fn replace<T>(
        self,
        control: &Control,
        prepare: impl FnOnce(File) -> Result<T>,
    ) -> Result<T> {
        let failed = |error| cannot_write(&self.name, error);
        let draft = self.file.into_inner().map_err(|error| failed(error.into_error()))?;
        let (file, path) = draft.into_parts();
        if let Ok(old) = fs::metadata(&self.place) {
            // Not every file system has permissions.
            let _ = file.set_permissions(old.permissions());
        }
        sync(&file, control).map_err(failed)?;
        let prepared = prepare(file)?;
        path.persist(&self.place).map(|()| prepared).map_err(|error| failed(error.error))
    }

    /// Puts the draft in its place, unless a file with other contents is there.
    pub fn create(mut self, control: &Control) -> Result<()> {
        if is_vacant(&self.place) {
            return self.replace(control, |_| Ok(()));
        }
        let is_there =
            self.file.flush().and_then(|()| are_equal(self.file.get_ref().path(), &self.place));
        if is_there.map_err(|error| cannot_write(&self.name, error))? {
            Ok(())
        } else {
            Err(occupied(&self.name))
        }
    }
}

/// The path at which a file is or would be made, with every link followed.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    /// Linux gives up on a chain of links at this length.
    const MOST_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let chain = std::iter::successors(std::path::absolute(path).ok(), target);
    let in_folder = |end: PathBuf| Some(end.parent()?.canonicalize().ok()?.join(end.file_name()?));
    chain.take(MOST_LINKS).last().and_then(in_folder).unwrap_or_else(|| path.into())
}

/// Whether nothing is lost by writing to this path.
pub(crate) fn is_vacant(path: &Path) -> bool {
    fs::metadata(path).map_or(true, |found| found.is_file() && found.len() == 0)
}

pub(crate) fn occupied(name: &str) -> Error {
    Error::invalid(format!("{name} exists and holds something else; it is left untouched"))
}

fn cannot_write(name: &str, error: io::Error) -> Error {
    Error::io(format!("cannot write {name}"), error)
}

fn are_equal(ours: &Path, other: &Path) -> io::Result<bool> {
    if !other.is_file() {
        return Ok(false);
    }
    let (mut a, mut b) = (BufReader::new(File::open(ours)?), BufReader::new(File::open(other)?));
    loop {
        let (left, right) = (a.fill_buf()?, b.fill_buf()?);
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return Ok(left.is_empty() && right.is_empty());
        }
        a.consume(length);
        b.consume(length);
    }
}
