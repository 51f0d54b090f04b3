//! Finds the files that the arguments stand for, and reads them.

use std::fs::{self, DirEntry, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Refusal, Status};
use crate::Limits;

/// A file to check, or a folder with the reason why it yields none.
type Found = (PathBuf, Result<(), Refusal>);

/// The path itself or, for a folder, the certificates in and below it.
pub(super) fn certificates_in(path: &Path) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![(path.into(), Ok(()))];
    }
    let mut found = Vec::new();
    search_folder(path, &mut found);
    if found.is_empty() {
        let reason = "the folder holds no .json or .json.gz file".into();
        found.push((path.into(), Err(Refusal { status: Status::Unchecked, reason })));
    }
    found
}

/// Finds `.json` and `.json.gz` files in order of name. It passes over hidden names and follows no link to a folder.
fn search_folder(folder: &Path, found: &mut Vec<Found>) {
    let mut entries: Vec<_> = match fs::read_dir(folder).and_then(Iterator::collect) {
        Ok(entries) => entries,
        Err(error) => return found.push((folder.into(), Err(error.into()))),
    };
    entries.sort_by_key(DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.starts_with('.') {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search_folder(&entry.path(), found);
        } else if name.ends_with(".json") || name.ends_with(".json.gz") {
            found.push((entry.path(), Ok(())));
        }
    }
}

/// Reads at most one byte more than the limit, so that an endless stream is refused too.
pub(super) fn read(path: &Path, limits: &Limits) -> Result<Vec<u8>, Refusal> {
    let most = (limits.max_bytes as u64).saturating_add(1);
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        limits.admit_size(size)?;
        bytes.try_reserve_exact(size as usize).map_err(io::Error::other)?;
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
