//! Reading files, and remembering which, so that no result is saved over one.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use misere_core::text::{MAX_BYTES, read_at_most};

use crate::{Error, Files, in_file};

/// A file's length and time of change.
pub(crate) type Stamp = (u64, SystemTime);

pub(crate) fn stamp(file: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(file).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// The machine's files. It remembers those that it has read, and a [`Destination`](crate::Destination) refuses them.
///
/// Clones share that memory.
#[derive(Clone, Debug, Default)]
pub struct Disk {
    /// Each by its path without links, as it was then.
    read: Arc<Mutex<HashMap<PathBuf, Option<Stamp>>>>,
}

impl Disk {
    /// Takes a file for one that was read.
    pub fn protect(&self, path: &Path) {
        // The shell may have opened a file as standard input.
        let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
        let entry = fs::canonicalize(path).map(|file| (file, stamp(path)));
        self.read.lock().unwrap_or_else(PoisonError::into_inner).extend(entry);
    }

    /// Whether a file still holds what was read from it.
    pub(crate) fn has_read(&self, path: &Path) -> bool {
        let read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        fs::canonicalize(path).is_ok_and(|file| read.get(&file) == Some(&stamp(path)))
    }
}

impl Files for Disk {
    /// A file may hold at most 1 GiB.
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        self.protect(path);
        let too_large = || in_file(path, Error::Input(format!("larger than the limit of {} MiB", MAX_BYTES >> 20)));
        let bytes = if path == Path::new("-") {
            read_at_most(io::stdin().lock(), MAX_BYTES).map_err(Error::at("standard input"))?
        } else {
            let file = File::open(path).map_err(Error::at(path))?;
            if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
                return Err(too_large());
            }
            read_at_most(file, MAX_BYTES).map_err(Error::at(path))?
        };
        bytes.ok_or_else(too_large)
    }

    fn has(&self, path: &Path) -> bool {
        path.exists()
    }
}
