//! Locks that keep two processes from writing the same thing.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

use super::support::is_unsupported;

/// A lock on a file. It is held until it is dropped or the process ends, in whatever way.
///
/// Some cluster file systems have no locks. That is no reason not to run, so there every lock is granted.
pub(crate) struct Lock {
    _file: File,
}

impl Lock {
    /// Waits for the lock.
    pub(crate) fn wait_for(path: &Path) -> io::Result<Lock> {
        let file = open(path)?;
        match file.lock() {
            Err(error) if !means_no_locks(&error) => Err(error),
            _ => Ok(Lock { _file: file }),
        }
    }

    /// Takes the lock, unless another process holds it.
    pub(crate) fn try_take(path: &Path) -> io::Result<Option<Lock>> {
        let file = open(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) if !means_no_locks(&error) => Err(error),
            _ => Ok(Some(Lock { _file: file })),
        }
    }
}

/// NFS locks only a file that is open for writing, and Windows none that is open only to append.
fn open(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

fn means_no_locks(error: &io::Error) -> bool {
    #[cfg(unix)]
    if error.raw_os_error() == Some(libc::ENOLCK) {
        return true;
    }
    is_unsupported(error)
}
