//! Why a certificate is turned down, in words.

use std::fmt::{self, Write};

use super::sums::as_sum;
use crate::error::{Condition, Error};
use crate::proof::game::Names;

/// The longest message shown, in characters: a file must not flood a terminal through a quoted key.
const LONGEST_MESSAGE: usize = 600;

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Monoid => "monoid condition",
            Self::Reduced => "reduced condition",
            Self::Ends => "ends condition",
            Self::P => "P-condition",
            Self::N => "N-condition",
            Self::Period => "period condition",
            Self::Scope => "scope condition",
            Self::Witness => "witness condition",
            Self::Outcome => "outcome condition",
            Self::Form => "form condition",
            Self::Ranks => "ranks condition",
            Self::Quotient => "quotient condition",
            Self::Values => "values condition",
            Self::Firm => "firm condition",
            Self::Misere => "misère condition",
            Self::Normal => "normal condition",
            Self::Differ => "differ condition",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) | Self::PastLimit(cause) => write_plainly(f, cause),
            Self::Cancelled => f.write_str("the check was cancelled"),
            Self::False { condition, witness } | Self::Counterexample { condition, witness, .. } => {
                write!(f, "the {condition} fails: ")?;
                write_plainly(f, witness)
            }
        }
    }
}

impl std::error::Error for Error {}

impl Error {
    /// Says which part of a file is malformed.
    pub(crate) fn within(self, part: impl FnOnce() -> String) -> Self {
        if let Self::Malformed(cause) = self { Self::Malformed(format!("in {}: {cause}", part())) } else { self }
    }
}

/// Writes the start of a text that may quote a file, with whatever does not print as itself escaped.
fn write_plainly(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let mut characters = text.chars();
    for character in characters.by_ref().take(LONGEST_MESSAGE) {
        match character {
            '"' | '\'' | '\\' => f.write_char(character)?,
            _ => write!(f, "{}", character.escape_debug())?,
        }
    }
    characters.next().map_or(Ok(()), |_| f.write_char('…'))
}

/// Says how a rule contradicts itself at a position, given what it calls the position and an option that it calls P.
pub(crate) fn inconsistency(position: &[usize], is_called_p: bool, p_option: Option<&[usize]>, names: &Names) -> Error {
    let sum = as_sum(position, names);
    let (condition, witness) = match p_option {
        Some(option) => (Condition::P, format!("the rule calls both {sum} and its option {} P", as_sum(option, names))),
        None if is_called_p => (Condition::Ends, format!("the rule calls {sum} P, but it has no move")),
        None => (Condition::N, format!("the rule calls {sum} N, but calls none of its options P")),
    };
    Error::Counterexample { condition, witness, position: position.to_vec() }
}

/// An embedded certificate need not have the names of the file around it, and its places must not pass for those.
pub(crate) fn said_of_the_embedded(mut error: Error, outer: &Names) -> Error {
    if let Error::Malformed(words) | Error::False { witness: words, .. } | Error::Counterexample { witness: words, .. } =
        &mut error
        && outer.differ_from_places
    {
        words.insert_str(0, "in the embedded certificate, where a heap not in quotes is a place in the list: ");
    }
    error
}
