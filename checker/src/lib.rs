//! An independent checker for certificates of misère quotients.
//!
//! [`check`] takes the bytes of a certificate and either proves its statement from the rules of the game or says why
//! it cannot. It shares no code with the solver. `docs/formats/soundness.md` proves that an accepted statement is true.
//!
//! ```
//! use misere_check::{Limits, Scope, check};
//!
//! let certificate = br#"{
//!     "format": "misere-quotient", "version": 1, "game": {"code": "0.3"},
//!     "table": [[0, 1], [1, 0]], "p_set": [1], "pretending": [0, 1, 0], "period": {"start": 1, "length": 2},
//!     "records": [
//!         {"parent": null, "heap": 1, "value": 1, "options": [0]},
//!         {"parent": 0, "heap": 1, "value": 0, "options": [1]}
//!     ]
//! }"#;
//! let verdict = check(certificate, &Limits::default())?;
//! assert_eq!((verdict.order, verdict.scope), (Some(2), Scope::AllHeaps));
//! # Ok::<(), misere_check::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "cli")]
mod cli;
mod error;
mod limits;
mod proof;
mod reading;
#[cfg(test)]
mod tests;
mod verdict;
mod wording;

use std::fmt;

#[cfg(feature = "cli")]
pub use cli::Command;
pub use error::{Condition, Error};
pub use limits::{Cancel, Limits};
pub use verdict::{Outcome, Scope, Verdict, Witness};

use limits::Budget;
use proof::{Proven, algebraic, finite, infinite, position, rules};
use wording::InFull;

/// Checks one certificate, given as JSON in UTF-8 or in UTF-16 with a byte-order mark, plain or compressed with gzip.
///
/// # Errors
/// The bytes are no certificate, they pass one of `limits`, or the certificate does not prove its statement.
pub fn check(bytes: &[u8], limits: &Limits) -> Result<Verdict, Error> {
    prove(bytes, limits).map(|proven| proven.verdict)
}

/// Checks a certificate as [`check`] does, and also gives all that it proves, as lines of text for a person to read:
/// the game, and then the quotient, rule or outcome. The text can be long, and is made only as it is displayed.
///
/// # Errors
/// Those of [`check`].
pub fn statement(bytes: &[u8], limits: &Limits) -> Result<(Verdict, impl fmt::Display + use<>), Error> {
    prove(bytes, limits).map(|proven| (proven.verdict, InFull(proven.theorem)))
}

fn prove(bytes: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let text = reading::decode(bytes, limits)?;
    // These two kinds are the largest by far. Trying them first spares them a pass in search of the header.
    if let Some(certificate) = unless_malformed(reading::finite::read(&text, limits))? {
        return finite::prove(certificate, &Budget::new(limits, text.len()));
    }
    if let Some((claim, evidence)) = unless_malformed(reading::position::read(&text, limits))? {
        return position::prove(claim, evidence, text.len(), limits);
    }
    dispatch(&text, limits)
}

fn unless_malformed<T>(read: Result<T, Error>) -> Result<Option<T>, Error> {
    match read {
        Err(Error::Malformed(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// Hands a text to the kind of certificate that its `format` names.
fn dispatch(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let (format, version) = reading::header(text)?;
    let unknown = || Error::Malformed(format!("format {format:?}, version {version}, is not a certificate format"));
    let check = match format.as_str() {
        finite::FORMAT => finite::check,
        algebraic::FORMAT => algebraic::check,
        infinite::FORMAT => infinite::check,
        position::FORMAT => position::check,
        rules::FORMAT => rules::check,
        _ => return Err(unknown()),
    };
    match version {
        0 => Err(unknown()),
        1 => check(text, limits),
        2.. => Err(Error::Malformed(format!(
            "version {version} of format {format:?} needs a newer release of misere-check"
        ))),
    }
}
