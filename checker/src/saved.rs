//! Files as people save them: undoes compression and encodings, and names what a file is when it is no certificate.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;
use serde::Deserialize;
use serde_json::error::Category;

use crate::error::require;
use crate::object::Object;
use crate::{Error, Limits};

/// The size that any gzip file may expand to, and how much more each of its bytes earns.
const EXPANSION: (usize, usize) = (8 << 20, 100);

/// The JSON text in a file, as UTF-8 without a byte-order mark.
pub(crate) fn decode<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, [u8]>, Error> {
    limits.admit_size(bytes.len() as u64)?;
    let bytes = if bytes.starts_with(&[0x1f, 0x8b]) { gunzip(bytes, limits)?.into() } else { Cow::from(bytes) };
    Ok(match &*bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::Malformed("the file is in UTF-32; save it as UTF-8".into()));
        }
        [0xef, 0xbb, 0xbf, text @ ..] => text.to_vec().into(),
        [0xff, 0xfe, text @ ..] | text @ [1..0x80, 0, ..] => from_utf16(text, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, text @ ..] | text @ [0, 1..0x80, ..] => from_utf16(text, u16::from_be_bytes)?.into(),
        _ => bytes,
    })
}

fn gunzip(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
    let allowed = limits.allowance(EXPANSION, bytes.len()).min(limits.max_bytes);
    let mut text = Vec::new();
    MultiGzDecoder::new(bytes)
        .take((allowed as u64).saturating_add(1))
        .read_to_end(&mut text)
        .map_err(|fault| Error::Malformed(format!("the gzip data is damaged or cut off ({fault})")))?;
    if text.len() > allowed {
        let flag = if allowed == limits.max_bytes { "max-bytes" } else { "effort" };
        let cause = format!("the gzip data expands past the limit of {allowed} bytes; raise it with --{flag}");
        return Err(Error::PastLimit(cause));
    }
    Ok(text)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, Error> {
    let (pairs, rest) = bytes.as_chunks();
    require!(rest.is_empty(), Malformed, "the UTF-16 text is cut off in the middle of a character");
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
    text.map(String::into_bytes).map_err(|fault| Error::Malformed(format!("the file is not valid UTF-16 ({fault})")))
}

/// The two keys that every format of certificate has.
pub(crate) struct Header {
    pub(crate) format: String,
    pub(crate) version: u64,
}

impl Header {
    pub(crate) fn too_new(&self) -> Error {
        let Self { format, version } = self;
        Error::Malformed(format!("version {version} of format {format:?} needs a newer release of misere-check"))
    }

    pub(crate) fn unknown(&self) -> Error {
        let Self { format, version } = self;
        Error::Malformed(format!("format {format:?}, version {version}, is not a certificate format"))
    }
}

/// Reads the format and version of a text, or says what the text is instead.
pub(crate) fn header(text: &[u8]) -> Result<Header, Error> {
    #[derive(Deserialize)]
    struct Keys {
        format: Option<String>,
        version: Option<serde_json::Number>,
        relations: Option<serde::de::IgnoredAny>,
    }
    let start = text.trim_ascii_start();
    require!(start.starts_with(b"{"), Malformed, "{}", identify(start));
    let Object::<Keys>(keys) = serde_json::from_slice(text).map_err(|fault| {
        Error::Malformed(match fault.classify() {
            Category::Eof => format!("the file is cut off, as by an unfinished download ({fault})"),
            Category::Data => format!("not a well-formed certificate: {fault}"),
            _ => format!("the file is not valid JSON: {fault}"),
        })
    })?;
    match (keys.format, keys.version.and_then(|number| number.as_u64())) {
        (Some(format), Some(version)) => Ok(Header { format, version }),
        (Some(_), None) => Err(Error::Malformed("the key \"version\" is missing or not a whole number".into())),
        (None, _) if keys.relations.is_some() => {
            Err(Error::Malformed("this is a claim, not a certificate; `misere audit` makes one from it".into()))
        }
        (None, _) => Err(Error::Malformed("this JSON file is not a certificate: it has no key \"format\"".into())),
    }
}

/// Names a file that does not open as a JSON object does.
fn identify(start: &[u8]) -> &'static str {
    match start {
        [] => "the file is empty",
        [b'<', ..] => "this is a web page (HTML or XML), not a certificate; download the raw file",
        [b'P', b'K', ..] => "this is a zip archive; unpack it, or use `misere convert` if it is an .msv file",
        [0xfd, b'7', b'z', b'X', b'Z', ..] | [b'B', b'Z', b'h', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "the file is compressed with xz, bzip2 or zstd; decompress it first"
        }
        _ if start.starts_with(b"version https://git-lfs") => {
            "this is a Git LFS pointer, not the certificate itself; fetch that with `git lfs pull`"
        }
        _ => "this is not a certificate, which is a JSON object and opens with '{'",
    }
}
