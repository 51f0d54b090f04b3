//! The format and version of a text, or why it is no certificate.

use serde::Deserialize;
use serde_json::error::Category;

use crate::error::{Error, require};

/// Reads the two keys that every certificate has: its format and its version.
pub(crate) fn header(text: &[u8]) -> Result<(String, u64), Error> {
    #[derive(Deserialize)]
    struct Keys {
        format: Option<String>,
        version: Option<serde_json::Number>,
        relations: Option<serde::de::IgnoredAny>,
    }
    let start = text.trim_ascii_start();
    require!(!start.is_empty(), Malformed, "the file is empty");
    require!(start[0] == b'{', Malformed, "this is not a certificate, which is a JSON object and opens with '{{'");
    let keys: Keys = serde_json::from_slice(text).map_err(|fault| {
        Error::Malformed(match fault.classify() {
            Category::Eof => format!("the file is cut off, as by an unfinished download ({fault})"),
            Category::Data => format!("not a well-formed certificate: {fault}"),
            _ => format!("the file is not valid JSON: {fault}"),
        })
    })?;
    match (keys.format, keys.version.and_then(|number| number.as_u64())) {
        (Some(format), Some(version)) => Ok((format, version)),
        (Some(_), None) => Err(Error::Malformed("the key \"version\" is missing or not a whole number".into())),
        (None, _) if keys.relations.is_some() => {
            Err(Error::Malformed("this is a claim, not a certificate; `misere audit` makes one from it".into()))
        }
        (None, _) => Err(Error::Malformed("this JSON file is not a certificate: it has no key \"format\"".into())),
    }
}
