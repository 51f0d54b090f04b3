//! From the bytes of a file, as people save it, to text; and the one way to a file that some text names.

pub(crate) mod brackets;

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use crate::error::Error;

/// The most bytes that a file may hold, unpacked or not.
pub const MAX_BYTES: u64 = 1 << 30;

/// Where files are read from.
pub trait Files {
    /// The contents of a file, or of standard input for `-`.
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error>;

    /// Whether there is anything at a path.
    fn has(&self, path: &Path) -> bool;

    /// The [text](decode) of a file, which may be empty.
    fn text(&self, path: &Path) -> Result<String, Error> {
        any_text(&self.read(path)?).map(Cow::into_owned).map_err(|error| in_file(path, error))
    }
}

/// The text of a file that must not be empty: UTF-8, or UTF-16 with a byte-order mark, and perhaps in gzip.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let text = any_text(bytes)?;
    if text.trim_start().is_empty() { Err(Error::Input("the file is empty".into())) } else { Ok(text) }
}

fn any_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match unpack(bytes)? {
        Cow::Borrowed(plain) => plain_text(plain),
        Cow::Owned(unpacked) => Ok(plain_text(&unpacked)?.into_owned().into()),
    }
}

fn plain_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let (text, _, is_damaged) = encoding_rs::UTF_8.decode(bytes);
    let fault = if is_damaged { text.find(['\0', char::REPLACEMENT_CHARACTER]) } else { text.find('\0') };
    let Some(fault) = fault else { return Ok(text) };
    let line = text[..fault].split('\n').count();
    Err(Error::Input(format!(
        "line {line} is not text in UTF-8, or in UTF-16 with a byte-order mark; save the file as UTF-8"
    )))
}

/// The contents of a file, without its gzip if it has any.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    if !is_gzip(bytes) {
        return Ok(bytes.into());
    }
    // Real tables shrink far less than a bomb does.
    let limit = (bytes.len() as u64).saturating_mul(100).saturating_add(8 << 20).clamp(32 << 20, MAX_BYTES);
    let reason = match read_at_most(MultiGzDecoder::new(bytes), limit) {
        Ok(Some(unpacked)) => return Ok(unpacked.into()),
        Ok(None) => format!("unpacks to more than {} MiB, the limit for its size; unpack it first", limit >> 20),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => "is cut off, as by an unfinished download".into(),
        Err(error) => format!("is damaged: {error}"),
    };
    Err(Error::Input(format!("the gzip file {reason}")))
}

/// The first bytes of a file, without its gzip if it has any. A damaged one gives those that can be read.
pub(crate) fn opening(bytes: &[u8]) -> Vec<u8> {
    const LENGTH: usize = 512;
    if !is_gzip(bytes) {
        return bytes[..bytes.len().min(LENGTH)].to_vec();
    }
    let mut opening = Vec::new();
    let _ = MultiGzDecoder::new(bytes).take(LENGTH as u64).read_to_end(&mut opening);
    opening
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// All that `reader` gives, or `None` if that is more than `limit` bytes.
pub fn read_at_most(reader: impl Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// A path as it may be put on a terminal.
pub fn shown(path: &Path) -> String {
    path.display().to_string().escape_debug().to_string()
}

/// Puts a file's name before an error about its contents.
pub fn in_file(path: &Path, error: Error) -> Error {
    let name = if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
    match error {
        Error::Input(reason) => Error::Input(format!("{}: {reason}", name.escape_debug())),
        Error::False(reason) => Error::False(format!("{}: {reason}", name.escape_debug())),
        other => other,
    }
}

/// Says what is wrong with some JSON, naming a file that is cut off as such.
pub(crate) fn json_error(error: serde_json::Error) -> Error {
    Error::Input(if error.is_eof() {
        format!("the file is cut off at line {}, as by an unfinished download", error.line())
    } else {
        format!("malformed JSON: {}", error.to_string().replace(char::is_control, "\u{FFFD}"))
    })
}
