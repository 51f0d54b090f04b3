//! The keys of a claim's file, which is JSON or TOML.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess};
use serde_json::{Map, Value};

use super::latex::plain;
use crate::algebra::presentation::Mistake;
use crate::error::Error;
use crate::show::escape;
use crate::text;

const REQUIRED: [&str; 5] = ["game", "generators", "relations", "p_set", "pretending"];
const OPTIONAL: [&str; 4] = ["period", "order", "p_count", "quotient_name"];

/// Keys that are accepted and not audited: remarks, and what `misere show --format json` adds.
const UNAUDITED: [&str; 22] = [
    "$schema",
    "title",
    "names",
    "aliases",
    "source",
    "reference",
    "description",
    "comment",
    "note",
    "printed_for",
    "holds_as_printed",
    "status",
    "heap",
    "tame",
    "period_start",
    "generator_heaps",
    "irredundant",
    "rewriting_rules",
    "elements",
    "growth",
    "sha256",
    "analysis",
];

const MAX_BYTES: usize = 64 << 20;

/// The text of a file of claims.
pub(super) fn text(bytes: &[u8]) -> Result<String, Error> {
    let text = text::decode(bytes)?;
    if text.len() > MAX_BYTES {
        return Err(Error::Input(format!("a claim may take at most {} MiB", MAX_BYTES >> 20)));
    }
    // Pasted text may have no-break spaces, and old line ends, that neither format allows.
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " "))
}

/// Whether a text is a JSON array of claims.
pub(super) fn is_array(text: &str) -> bool {
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// The keys of each claim in a text.
pub(super) fn parse(text: &str) -> Result<Vec<Keys>, Error> {
    if is_array(text) {
        serde_json::from_str(text).map_err(json_error)
    } else if text.trim_start().starts_with('{') {
        Ok(vec![serde_json::from_str(text).map_err(json_error)?])
    } else {
        Ok(vec![toml::from_str(text).map_err(|error| toml_error(text, &error))?])
    }
}

/// The keys of one claim, none of them given twice.
pub(super) struct Keys(Map<String, Value>);

impl<'de> Deserialize<'de> for Keys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Keys, D::Error> {
        deserializer.deserialize_map(Keys(Map::new()))
    }
}

impl<'de> de::Visitor<'de> for Keys {
    type Value = Keys;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a claim")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Keys, A::Error> {
        while let Some((key, value)) = map.next_entry::<String, Value>()? {
            if self.0.insert(key.clone(), value).is_some() {
                return Err(de::Error::custom(format!("the key `{}` is given twice", key.escape_debug())));
            }
        }
        Ok(self)
    }
}

impl Keys {
    pub(super) fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key).filter(|value| !value.is_null())
    }

    pub(super) fn required(&self, key: &str) -> Result<&Value, Error> {
        self.get(key).ok_or_else(|| Error::Input(format!("the claim has no `{key}`")))
    }

    /// Refuses a key that no claim has.
    pub(super) fn check(&self) -> Result<(), Error> {
        if self.0.contains_key("format") {
            return Err(Error::Input("this is a certificate, not a claim; check it with misere-check".into()));
        }
        let is_known = |key: &str| [&REQUIRED[..], &OPTIONAL, &UNAUDITED].iter().any(|keys| keys.contains(&key));
        if let Some(key) = self.0.keys().find(|key| !is_known(key)) {
            let (key, required, optional) = (key.escape_debug(), REQUIRED.join(", "), OPTIONAL.join(", "));
            return Err(Error::Input(format!(
                "unknown key `{key}`; a claim has {required}, and may have {optional}, comment"
            )));
        }
        Ok(())
    }

    pub(super) fn unaudited(&self) -> Vec<String> {
        self.0.keys().filter(|key| UNAUDITED.contains(&key.as_str())).cloned().collect()
    }

    pub(super) fn number(&self, key: &str) -> Result<Option<u64>, Error> {
        let read = |value: &Value| {
            let whole = value.as_f64().filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number));
            let number = whole.map(|number| number as u64).or_else(|| plain(value.as_str()?).trim().parse().ok());
            number.ok_or_else(|| Error::Input(format!("{key}: expected a whole number")))
        };
        self.get(key).map(read).transpose()
    }
}

/// The error for a mistake, which shows the text around it and a mark under the place.
pub(super) fn pointed(place: &str, text: &str, mistake: &Mistake) -> Error {
    const CONTEXT: usize = 40;
    let (before, after) = text.split_at(mistake.at);
    let before: String = before.chars().skip(before.chars().count().saturating_sub(CONTEXT)).collect();
    let line =
        escape::terminal(&before.chars().chain(after.chars().take(CONTEXT)).collect::<String>().replace('\t', " "));
    let indent = " ".repeat(before.chars().count());
    Error::Input(format!("{place}: {}\n    {line}\n    {indent}^", escape::terminal(&mistake.message)))
}

fn json_error(error: serde_json::Error) -> Error {
    let is_backslash = error.to_string().contains("invalid escape");
    let advice = if is_backslash { "; in JSON, write each backslash of LaTeX twice" } else { "" };
    Error::Input(format!("{}{advice}", text::json_error(error)))
}

fn toml_error(text: &str, error: &toml::de::Error) -> Error {
    let at = error.span().map(|span| span.start).filter(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let line_start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line_end = text[at..].find('\n').map_or(text.len(), |length| at + length);
    let place = format!("neither JSON nor TOML, line {}", text[..at].matches('\n').count() + 1);
    let line = &text[line_start..line_end];
    let advice = if line.contains('\\') { "; put LaTeX between three single quotes, as '''…'''" } else { "" };
    pointed(&place, line, &Mistake { at: at - line_start, message: format!("{}{advice}", error.message()) })
}
