//! The one way in which a result is saved, by a command or from Python, as `docs/reference/saving.md` describes it.

mod earlier;
mod format;
mod output;
mod worth;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use earlier::Earlier;
pub use format::ProofFormat;
pub(crate) use format::chosen;
pub use output::{DocumentOutput, ProofOutput};

use crate::os::files;
use crate::os::files::{Disk, Place, Stamp};
use crate::{Error, Proof};

/// Where a result is to be saved: a file, a stream, or standard output for `-`.
///
/// A name that ends in `.gz` gets gzip. A certificate that the file held is kept beside it, unless it gives way to one
/// that says as much or is of another game.
///
/// ```
/// use misere::{Destination, Disk, Heap, Limits};
///
/// let folder = tempfile::tempdir()?;
/// let save_to_heap = |heap| {
///     let mut limits = Limits::default();
///     limits.max_heap = Some(Heap(heap));
///     let proof = misere::solve(&"0.26".parse()?, &limits)?.proof;
///     Destination::new(&folder.path().join("game.json"), &Disk::default())?.finish(proof.as_bytes(), Some(&proof))
/// };
/// assert_eq!(save_to_heap(12)?, None);
/// assert!(save_to_heap(5)?.is_some_and(|remark| remark.contains("game.to-heap-12.json")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    place: Place,
    /// The certificate that was in the file before this wrote to it.
    earlier: Option<Earlier>,
    /// The file as it was last read or written here. Another stamp shows that another process wrote it since.
    known: Option<Stamp>,
}

impl Destination {
    /// Makes sure, before long work, that the path can be written and is none of the files read from `inputs`.
    ///
    /// # Errors
    /// [`Error::Io`] if it is a folder or a read-only file, or its folder takes no new file. [`Error::Input`] for an input.
    pub fn new(path: &Path, inputs: &Disk) -> Result<Destination, Error> {
        let place = if path == Path::new("-") {
            Place::StandardOutput
        } else {
            files::check_writable(path)?;
            Place::of(path).map_err(Error::at(path))?
        };
        if matches!(&place, Place::File(file) if inputs.has_read(file)) {
            return Err(Error::Input(
                "the output names an input file, which would be lost; choose another name".into(),
            ));
        }
        Ok(Destination { path: path.to_owned(), place, earlier: None, known: None })
    }

    /// Whether this is standard output, under any name.
    pub fn is_stdout(&self) -> bool {
        self.place == Place::StandardOutput
    }

    /// The regular file that is written, once links are followed. A stream has none.
    pub fn file(&self) -> Option<&Path> {
        match &self.place {
            Place::File(target) => Some(target),
            _ => None,
        }
    }

    /// Saves a certificate that a better one is expected to follow, as `bytes`.
    ///
    /// This does nothing to a stream, or to a file that holds a better quotient to resume from.
    ///
    /// # Errors
    /// [`Error::Io`] if it cannot be written. The file is then as it was.
    pub fn checkpoint(&mut self, bytes: &[u8], certificate: &Proof) -> Result<(), Error> {
        self.look(Some(certificate))?;
        let is_behind = self.earlier.as_ref().is_some_and(|earlier| earlier.is_better_checkpoint_than(certificate));
        if self.file().is_none() || is_behind {
            return Ok(());
        }
        self.replace(bytes, Some(certificate))
    }

    /// Saves the result. `certificate` is the one that can be read back from `bytes`, if they are one.
    ///
    /// Returns a sentence that says where an earlier certificate is kept, if one is.
    ///
    /// # Errors
    /// As for [`checkpoint`](Self::checkpoint). It is no error if the reader of standard output has gone away.
    pub fn finish(mut self, bytes: &[u8], certificate: Option<&Proof>) -> Result<Option<String>, Error> {
        self.look(certificate)?;
        self.replace(bytes, certificate)?;
        let remark =
            |kept| format!("The file held a certificate that says more than this result. It is kept as {kept:?}.");
        Ok(self.earlier.and_then(Earlier::into_copy).map(remark))
    }

    /// Reads what the file holds, unless that is known.
    fn look(&mut self, certificate: Option<&Proof>) -> Result<(), Error> {
        let stamp = self.stamp();
        if let Some(file) = self.file().filter(|_| stamp != self.known) {
            self.earlier = Earlier::in_file(file, certificate)?;
            self.known = stamp;
        }
        Ok(())
    }

    fn replace(&mut self, bytes: &[u8], certificate: Option<&Proof>) -> Result<(), Error> {
        let to_keep = self.earlier.as_mut().filter(|earlier| !earlier.gives_way_to(certificate));
        let is_kept = to_keep.is_some();
        let is_newly_kept = to_keep.map_or(Ok(false), Earlier::keep)?;
        let written = self.write(bytes);
        let is_copy_needless = if written.is_ok() { !is_kept } else { is_newly_kept };
        if is_copy_needless && let Some(earlier) = self.earlier.take() {
            earlier.remove_copy();
            self.known = None;
        }
        written?;
        self.known = self.stamp();
        Ok(())
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        let packed = is_gzip(&self.path).then(|| files::gzip(bytes));
        let bytes = packed.as_deref().unwrap_or(bytes);
        if !self.is_stdout() {
            return files::write_atomically(&self.path, bytes);
        }
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(Error::at("standard output")),
        }
    }

    fn stamp(&self) -> Option<Stamp> {
        files::stamp(self.file()?)
    }
}

fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"))
}
