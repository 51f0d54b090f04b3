//! A game as a certificate names it, under the key `game` or `rules`.

use super::listed::Listed;
use super::names::Names;
use super::rules::Rules;
use crate::error::{Error, require};

pub(crate) enum Game {
    Code(String),
    Listed(Listed),
    Written(Written),
}

/// Rules in the notation of `docs/formats/rules.md`, which only that kind of certificate has.
pub(crate) struct Written {
    /// The tokens of each line, with a space between them.
    pub(crate) lines: Vec<String>,
    pub(crate) title: Option<String>,
}

impl Game {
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
            Self::Written(_) => Err(Error::Malformed("the game is neither a code nor listed".into())),
        }
    }

    pub(crate) fn listed(&self) -> Option<&Listed> {
        match self {
            Self::Code(_) | Self::Written(_) => None,
            Self::Listed(listed) => Some(listed),
        }
    }

    pub(crate) fn title(&self) -> Option<&String> {
        match self {
            Self::Code(_) => None,
            Self::Listed(Listed { title, .. }) | Self::Written(Written { title, .. }) => title.as_ref(),
        }
    }

    pub(crate) fn is_partial(&self) -> bool {
        self.listed().is_some_and(|listed| listed.partial.is_some())
    }

    pub(crate) fn names(&self) -> &Names {
        self.listed().map_or(Names::NONE, |listed| &listed.names)
    }
}
