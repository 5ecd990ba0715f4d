//! A file with a lock on it.

use crate::{
    run::{Control, Event},
    support::{Error, Result},
};
use std::{
    fs::{File, TryLockError},
    io::{self, Read},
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
