//! A game as a certificate names it, under the key `game`.

use std::fmt;

use super::listed::Listed;
use super::listing::Listing;
use super::names::Names;
use super::rules::Rules;
use crate::error::{Error, require};
use crate::limits::Limits;
use crate::reading::Json;

const KEYS: [&str; 7] = ["code", "options", "title", "names", "aliases", "ruleset", "partial"];

pub(crate) enum Game {
    Code(String),
    Listed(Listed),
}

impl Game {
    /// Reads an object with the key `code` alone, or with the key `options` and any labels.
    pub(crate) fn read(json: &mut Json, limits: &Limits) -> Result<Self, Error> {
        let (mut code, mut listed, mut keys) = (None, Listed::unlabelled(Listing::new()), Vec::new());
        json.some_of(&KEYS, |json, key| {
            if key == "code" {
                let text = json.string()?;
                limits.admit_code(text.len())?;
                code = Some(text.into_owned());
                return Ok(());
            }
            keys.push(key);
            listed.read_key(json, key, limits)
        })?;
        match (code, keys.contains(&"options"), keys.first()) {
            (None, true, _) => Ok(Self::Listed(listed)),
            (Some(code), _, None) => Ok(Self::Code(code)),
            (Some(_), false, Some(key)) => Err(json.fault(&format!("only a listed game has the key {key:?}"))),
            _ => Err(json.fault("a game has one of the keys \"code\" and \"options\"")),
        }
    }

    /// The rules, once it is sure that every move replaces a heap by smaller ones and that heap 0 has no move.
    pub(crate) fn rules(&self) -> Result<Rules<'_>, Error> {
        require!(!self.is_partial(), Malformed, "only the evidence \"search\" can take a game with \"partial\"");
        self.rules_perhaps_partial()
    }

    /// The same, for a proof that allows for options that are not listed.
    pub(crate) fn rules_perhaps_partial(&self) -> Result<Rules<'_>, Error> {
        match self {
            Self::Code(text) => Ok(Rules::Code(text.parse()?)),
            Self::Listed(listed) => {
                listed.check_shape()?;
                Ok(Rules::Listed(listed))
            }
        }
    }

    pub(crate) fn listed(&self) -> Option<&Listed> {
        match self {
            Self::Code(_) => None,
            Self::Listed(listed) => Some(listed),
        }
    }

    pub(crate) fn is_partial(&self) -> bool {
        self.listed().is_some_and(|listed| listed.partial.is_some())
    }

    pub(crate) fn names(&self) -> &Names {
        self.listed().map_or(Names::NONE, |listed| &listed.names)
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => f.write_str(code),
            Self::Listed(listed) if listed.names.differ_from_places => {
                write!(f, "the listed game of {}", listed.extent())
            }
            Self::Listed(listed) => write!(f, "the listed game on {}", listed.extent()),
        }
    }
}
