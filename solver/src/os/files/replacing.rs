//! Replacing a regular file in one step: the new contents go to a draft in the same folder, which then takes its name.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::place::folder_of;
use super::support::is_unsupported;

/// How soon a file must have its name on the disk. Its contents are there before that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Urgency {
    Now,
    /// When the system sees fit.
    Soon,
}

pub(super) fn replace(target: &Path, bytes: &[u8], urgency: Urgency) -> io::Result<()> {
    let (old, folder) = (replaceable(target)?, folder_of(target));
    let mut draft = draft_in(folder)?;
    old.iter().for_each(|old| take_after(draft.as_file(), old));
    draft.as_file_mut().write_all(bytes)?;
    sync(draft.as_file())?;
    draft.persist(target)?;
    if urgency == Urgency::Now {
        // Not every system can sync a folder. Without that, a power cut leaves the old file or the new, each whole.
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
    Ok(())
}

/// Fails where [`replace`] is sure to, and changes nothing.
pub(super) fn rehearse(target: &Path) -> io::Result<()> {
    replaceable(target)?;
    draft_in(folder_of(target)).map(drop)
}

/// The file that is there, if any. A rename asks only the folder's permission, so the file's own is asked here.
fn replaceable(target: &Path) -> io::Result<Option<Metadata>> {
    let Ok(metadata) = fs::metadata(target) else { return Ok(None) };
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(target)?;
    Ok(Some(metadata))
}

/// Waits until a file is on the disk, as far as its file system can tell.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    // On macOS that call asks for more than `fsync` does, and a share that refuses it may still have `fsync`.
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    let synced = match synced {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        synced => synced,
    };
    match synced {
        Err(error) if is_unsupported(&error) => Ok(()),
        synced => synced,
    }
}

/// A new file with the usual permissions, which vanishes if it is dropped.
fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".misere-").suffix(".tmp").make_in(folder, |path| File::create_new(path))
}

/// Takes the owner and permissions of the old file, as far as the user and the file system may give them.
fn take_after(draft: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(draft, None, Some(old.gid()));
        let _ = fchown(draft, Some(old.uid()), None);
    }
    let _ = draft.set_permissions(old.permissions());
}
