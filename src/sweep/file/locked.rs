//! Locking a file, and making its contents last. Some file systems can do neither.

use crate::{
    run::{Control, Event},
    support::{Error, Result},
};
use std::{
    fs::{File, TryLockError},
    io::{self, ErrorKind, Read},
};

pub(crate) struct Locked(pub File);

impl Locked {
    /// Takes a lock, or says who has it. Cluster file systems with no locks each fail in their own
    /// way (ENOLCK, ENOSYS, 524, …), so after any other error the file is used unlocked.
    pub fn new(
        file: File,
        try_lock: impl Fn(&File) -> Result<(), TryLockError>,
        name: &str,
        control: &Control,
    ) -> Result<Self> {
        match try_lock(&file) {
            Err(TryLockError::WouldBlock) => {
                return Err(Error::invalid(format!(
                    "{name} is locked: another process is using it; it is left untouched"
                )));
            }
            Err(TryLockError::Error(_)) => control.tell(Event::Unlocked),
            Ok(()) => {}
        }
        Ok(Self(file))
    }
}

/// Waits until the contents are on the disk. A network file system reports a failed write only now,
/// so an error is fatal unless it says that the request itself is not supported.
pub(super) fn sync(file: &File, control: &Control) -> io::Result<()> {
    /// Linux lets its internal ENOTSUPP through, and macOS has an ENOTSUP that Rust does not name.
    const UNNAMED: i32 = if cfg!(target_os = "macos") { 45 } else { 524 };
    file.sync_data().or_else(|error| {
        let is_named = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput);
        let is_unsupported = is_named || error.raw_os_error() == Some(UNNAMED);
        is_unsupported.then(|| control.tell(Event::Unsynced)).ok_or(error)
    })
}

impl Read for Locked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

/// Closing is not enough: a child that was forked meanwhile shares the lock, and would keep it.
impl Drop for Locked {
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}
