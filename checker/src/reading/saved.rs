//! Files as people save them: undoes compression and encodings.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use crate::error::{Error, require};
use crate::limits::Limits;

/// The size that any gzip file may expand to, and how much more each of its bytes earns.
const EXPANSION: (u64, u64) = (8 << 20, 100);

/// The JSON text in a file, as UTF-8 without a byte-order mark. A file that has no mark is taken to be UTF-8.
pub(crate) fn decode<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, [u8]>, Error> {
    limits.admit_size(bytes.len() as u64)?;
    let bytes = if bytes.starts_with(&[0x1f, 0x8b]) { gunzip(bytes, limits)?.into() } else { Cow::from(bytes) };
    Ok(match &*bytes {
        [0xef, 0xbb, 0xbf, text @ ..] => text.to_vec().into(),
        [0xff, 0xfe, text @ ..] => from_utf16(text, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, text @ ..] => from_utf16(text, u16::from_be_bytes)?.into(),
        _ => bytes,
    })
}

fn gunzip(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>, Error> {
    let allowed = limits.allowance(EXPANSION, bytes.len()).min(limits.max_bytes as u64) as usize;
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
