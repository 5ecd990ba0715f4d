//! A file with a lock on it.

use crate::error::{Error, Result};
use std::{
    fs::{File, TryLockError},
    io::{self, Read},
};

pub(super) struct Locked(pub File);

impl Locked {
    /// Takes a lock, or says who has it. Some cluster file systems have no locks, and get none.
    pub fn new(
        file: File,
        try_lock: fn(&File) -> Result<(), TryLockError>,
        name: &str,
    ) -> Result<Self> {
        match try_lock(&file) {
            Err(TryLockError::WouldBlock) => Err(Error::invalid(format!(
                "{name} is locked: another process is using it; it is left untouched"
            ))),
            Err(TryLockError::Error(error)) if error.kind() != io::ErrorKind::Unsupported => {
                Err(Error::io(format!("cannot lock {name}"), error))
            }
            _ => Ok(Self(file)),
        }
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
