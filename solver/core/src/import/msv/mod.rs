//! MisereSolver's saved files: a zip archive that holds one document, `quotient.xml`.

mod document;
mod import;

use std::fmt::Display;
use std::io::{Cursor, Write};

use document::Document;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::algebra::Quotient;
use crate::error::Error;
use crate::game::Game;
use crate::proof::Proof;
use crate::proof::finite::FiniteCertificate;
use crate::text;

/// The document's name in the archive.
const ENTRY: &str = "quotient.xml";

/// The most bytes that an archive, or the document in it, may have.
const MAX_BYTES: u64 = 32 << 20;

impl Proof {
    /// Whether a file is meant as MisereSolver's, going by how it begins under any gzip.
    pub fn is_msv(bytes: &[u8]) -> bool {
        let opening = text::opening(bytes);
        is_zip(&opening) || String::from_utf8_lossy(&opening).replace('\0', "").contains("<MisereSolver")
    }

    /// The quotient as an `.msv` file, from which MisereSolver can go on.
    ///
    /// # Errors
    /// [`Error::Input`] unless it states a finite quotient of a take-and-break code.
    pub fn to_msv(&self) -> Result<Vec<u8>, Error> {
        let no_quotient = || Error::Input(format!("an .msv file holds a finite quotient, not {}", self.description()));
        archive(self.game(), self.quotient().ok_or_else(no_quotient)?)
    }
}

/// Verifies and certifies a quotient that MisereSolver saved: an `.msv` file, or the `quotient.xml` from one.
///
/// Either may be in gzip. The certificate is for all heaps if the file goes far enough to prove a period.
pub(super) fn read(bytes: &[u8]) -> Result<FiniteCertificate, Error> {
    let bytes = text::unpack(bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    let xml = if is_zip(&bytes) { unzip(&bytes)?.into() } else { bytes };
    import::certify(&Document::parse(&text::decode(&xml)?)?)
}

/// Whether a file begins as a zip archive does, and as no text does.
fn is_zip(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 1..=8, ..])
}

/// The `.msv` file of a game's quotient.
fn archive(game: &Game, quotient: &Quotient) -> Result<Vec<u8>, Error> {
    let xml = document::write(game, quotient)?;
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let written = archive.start_file(ENTRY, SimpleFileOptions::default()).and_then(|()| {
        archive.write_all(xml.as_bytes())?;
        archive.finish()
    });
    written.map(Cursor::into_inner).map_err(|error| Error::Internal(format!("could not build an archive: {error}")))
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let name = archive.file_names().find(|name| name.rsplit('/').next() == Some(ENTRY)).map(str::to_owned);
    let name = name.ok_or_else(|| Error::Input(format!("the archive holds no {ENTRY}, so it is no .msv file")))?;
    let entry = archive.by_name(&name).map_err(damaged)?;
    text::read_at_most(entry, MAX_BYTES).map_err(damaged)?.ok_or_else(too_large)
}

fn damaged(cause: impl Display) -> Error {
    Error::Input(format!("the zip archive is damaged or cut off ({})", cause.to_string().escape_debug()))
}

fn too_large() -> Error {
    Error::Input(format!("an .msv file may hold at most {} MiB, packed or unpacked", MAX_BYTES >> 20))
}
