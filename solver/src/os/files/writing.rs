//! Writing bytes to whatever a path leads to.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::bufread::GzEncoder;

use super::place::Place;
use super::replacing::{Urgency, rehearse, replace};
use crate::Error;

/// Writes a file so that it holds either what it held before or all of `bytes`, whenever the program or the machine
/// stops.
///
/// A symbolic link is followed, and a read-only file is refused. A device, a pipe or an open descriptor such as
/// `/dev/stdout` is added to, never replaced.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write(path, bytes, Urgency::Now).map_err(Error::at(path))
}

/// The same for one of thousands of files. Its folder is not waited for, so a power cut may leave it out.
pub(crate) fn write_one_of_many(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write(path, bytes, Urgency::Soon).map_err(Error::at(path))
}

/// Finds out, before long work and without changing the file, whether [`write_atomically`] stands a chance.
pub(crate) fn check_writable(path: &Path) -> Result<(), Error> {
    let check = || match Place::of(path)? {
        Place::File(target) => rehearse(&target),
        // To open a pipe and close it would tell its reader that all has been written.
        _ => Ok(()),
    };
    check().map_err(Error::at(path))
}

fn write(path: &Path, bytes: &[u8], urgency: Urgency) -> io::Result<()> {
    match Place::of(path)? {
        Place::File(target) => replace(&target, bytes, urgency),
        Place::StandardOutput => add_to(io::stdout().lock(), bytes),
        Place::StandardError => add_to(io::stderr().lock(), bytes),
        Place::Stream => add_to(File::options().append(true).open(path)?, bytes),
    }
}

fn add_to(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes)?;
    stream.flush()
}

/// Some bytes as a gzip file. What shrinks so much that readers would take it for a bomb is only wrapped.
pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    const MOST_SHRINKAGE: usize = 100;
    const ALWAYS_READ: usize = 8 << 20;
    let pack = |level| {
        let mut packed = Vec::new();
        GzEncoder::new(bytes, level).read_to_end(&mut packed).expect("memory can be read");
        packed
    };
    let packed = pack(Compression::default());
    if bytes.len() > (packed.len() * MOST_SHRINKAGE).max(ALWAYS_READ) { pack(Compression::none()) } else { packed }
}
