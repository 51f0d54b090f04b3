//! A certificate found in a file that is about to be replaced, and the copy that keeps it.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::worth::Worth;
use crate::os::files::{self, Disk};
use crate::{Error, Files, Proof};

#[derive(Debug)]
pub(super) struct Earlier {
    file: PathBuf,
    worth: Worth,
    copy: Option<KeptCopy>,
}

/// Where the certificate is kept.
#[derive(Debug)]
struct KeptCopy {
    path: PathBuf,
    /// Whether it was made here, and not found with the same contents.
    is_ours: bool,
}

impl Earlier {
    /// The certificate in a file. If a new one is to replace it, only a different one of the same game counts.
    pub(super) fn in_file(file: &Path, new: Option<&Proof>) -> Result<Option<Earlier>, Error> {
        let worth = match Disk::default().read(&Path::new(".").join(file)) {
            Ok(bytes) if new.is_some_and(|new| new.as_bytes() == bytes) => None,
            Ok(bytes) => Worth::of(&bytes, new.map(Proof::game)),
            Err(_) if !file.exists() => None,
            // It is too large to read, and so may be the work of days.
            Err(Error::Input(_)) => Some(Worth::Unknown),
            Err(error) => return Err(error),
        };
        Ok(worth.map(|worth| Earlier { file: file.to_owned(), worth, copy: None }))
    }

    /// Whether nothing is lost if this gives way to a new certificate, or to something that is none.
    pub(super) fn gives_way_to(&self, new: Option<&Proof>) -> bool {
        new.is_some_and(|new| self.worth.is_matched_by(new))
    }

    /// Whether a search would go on from this rather than from a new certificate.
    pub(super) fn is_better_checkpoint_than(&self, new: &Proof) -> bool {
        matches!(self.worth, Worth::Quotient(..)) && !self.worth.is_matched_by(new)
    }

    /// Makes sure that there is a copy beside the file, and says whether there was none before.
    pub(super) fn keep(&mut self) -> Result<bool, Error> {
        let is_new = self.copy.is_none();
        if is_new {
            self.copy = Some(self.make_copy()?);
        }
        Ok(is_new)
    }

    pub(super) fn into_copy(self) -> Option<PathBuf> {
        self.copy.map(|copy| copy.path)
    }

    pub(super) fn remove_copy(self) {
        if let Some(KeptCopy { path, is_ours: true }) = self.copy {
            // A copy too many does no harm.
            let _ = fs::remove_file(path);
        }
    }

    fn make_copy(&self) -> Result<KeptCopy, Error> {
        let contents = || fs::read(&self.file).map_err(Error::at(&self.file));
        let label = self.worth.label();
        let mut path = labelled(&self.file, &label);
        let mut number = 1;
        while let Ok(other) = fs::symlink_metadata(&path) {
            if other.is_file() && fs::read(&path).ok() == Some(contents()?) {
                return Ok(KeptCopy { path, is_ours: false });
            }
            number += 1;
            path = labelled(&self.file, &format!("{label}-{number}"));
        }
        // A second name takes no time and no room, and the file itself is only ever replaced, never written to.
        if fs::hard_link(&self.file, &path).is_err() {
            files::write_atomically(&path, &contents()?)?;
        }
        Ok(KeptCopy { path, is_ours: true })
    }
}

/// A path with a label before its endings: `a.LABEL.json.gz`, but `0.26.LABEL`.
fn labelled(path: &Path, label: &str) -> PathBuf {
    let mut stem = PathBuf::from(path.file_name().unwrap_or_default());
    let mut endings = String::new();
    while let Some(ending) = stem.extension().and_then(|ending| ending.to_str())
        && ending.starts_with(char::is_alphabetic)
        && (endings.is_empty() || endings.eq_ignore_ascii_case(".gz"))
    {
        endings = format!(".{ending}{endings}");
        stem.set_extension("");
    }
    let mut name = OsString::from(stem);
    name.push(format!(".{label}{endings}"));
    path.with_file_name(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_goes_before_the_endings() {
        let cases = [
            ("F", "F.solved"),
            ("out/0.26", "out/0.26.solved"),
            ("0.26.json", "0.26.solved.json"),
            ("my.game.json.gz", "my.game.solved.json.gz"),
            (".hidden", ".hidden.solved"),
        ];
        for (path, expected) in cases {
            assert_eq!(labelled(Path::new(path), "solved"), Path::new(expected));
        }
    }
}
