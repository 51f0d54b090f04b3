//! What a path leads to: a file, which is replaced whole, or a stream, which is only added to.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Where bytes written to a path go.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// A regular file, which may not exist yet. The last part of this path is no link.
    File(PathBuf),
    /// The process's standard output, under any name.
    StandardOutput,
    /// Its standard error.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has a path for it"))]
    StandardError,
    /// A pipe, a device, or a file that the process was handed open, as `/dev/fd/3` is.
    Stream,
}

impl Place {
    pub(crate) fn of(path: &Path) -> io::Result<Place> {
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        let target = follow_links(path)?;
        match (existing, target) {
            (Some(metadata), _) if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
            (Some(metadata), None) => Ok(standard_stream(&metadata).unwrap_or(Place::Stream)),
            (Some(metadata), Some(_)) if !metadata.is_file() => Ok(Place::Stream),
            // To replace the file that the shell opened for `>> log` would erase the log.
            (Some(metadata), Some(target)) => Ok(standard_stream(&metadata).unwrap_or(Place::File(target))),
            (None, Some(target)) if names_a_file(&target) => Ok(Place::File(target)),
            (None, Some(_)) => Err(io::Error::new(ErrorKind::InvalidInput, "this is not the name of a file")),
            (None, None) => Err(io::Error::new(ErrorKind::NotFound, "no such descriptor is open")),
        }
    }
}

/// The folder that holds a file.
pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The end of a chain of links, whether or not it exists, or `None` if the chain leads to an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        if is_descriptor(&path) {
            return Ok(None);
        }
        if !path.is_symlink() {
            return Ok(Some(path));
        }
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Err(io::Error::other("too many symbolic links"))
}

/// Whether a path is one of `/dev/fd/N` and `/proc/PID/fd/N`.
fn is_descriptor(path: &Path) -> bool {
    let is_number = path.file_name().and_then(|name| name.to_str()).is_some_and(|name| name.parse::<u32>().is_ok());
    let lists_descriptors =
        |folder: PathBuf| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    is_number && fs::canonicalize(folder_of(path)).is_ok_and(lists_descriptors)
}

/// Whether a path could be a file's, as `out/` and the empty path could not.
fn names_a_file(path: &Path) -> bool {
    let whole = path.as_os_str().as_encoded_bytes();
    path.file_name().is_some_and(|name| whole.ends_with(name.as_encoded_bytes()))
}

/// The standard stream that is open on a file, if one is.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<Place> {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let is_open_on_file = |stream: BorrowedFd| {
        let metadata = stream.try_clone_to_owned().and_then(|copy| fs::File::from(copy).metadata());
        metadata.is_ok_and(|stream| (stream.dev(), stream.ino()) == (file.dev(), file.ino()))
    };
    if is_open_on_file(io::stdout().as_fd()) {
        return Some(Place::StandardOutput);
    }
    is_open_on_file(io::stderr().as_fd()).then_some(Place::StandardError)
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<Place> {
    None
}
