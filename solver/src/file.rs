//! Atomic writing of files.

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::error::Error;

/// Writes a file so that it holds either what it held before or all of `bytes`, whenever the program is stopped.
///
/// A symbolic link is followed, and a device or pipe is written to directly.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return fs::write(path, bytes);
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let create = |path: &Path| fs::File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(".misere-").suffix(".tmp").make_in(folder, create)?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        file.as_file_mut().write_all(bytes)?;
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(Error::at(path))
}
