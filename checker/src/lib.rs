//! An independent checker for certificates of misère quotients.
//!
//! [`check`] takes the bytes of a certificate and either proves its statement from the rules of the game or says why
//! it cannot. It shares no code with the solver. `docs/soundness.md` proves that an accepted statement is true.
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

mod algebraic;
mod error;
mod json;
mod limits;
mod object;
mod proof;
mod saved;
mod syntax;
#[cfg(test)]
mod tests;
mod verdict;

pub use error::{Condition, Error};
pub use limits::Limits;
pub use verdict::{Scope, Verdict};

use limits::Budget;

/// Checks one certificate, given as JSON in UTF-8 or UTF-16, plain or compressed with gzip.
///
/// # Errors
/// The bytes are no certificate, they pass one of `limits`, or the certificate does not prove its statement.
pub fn check(bytes: &[u8], limits: &Limits) -> Result<Verdict, Error> {
    let text = saved::decode(bytes, limits)?;
    match syntax::parse(&text, limits) {
        Ok(certificate) => proof::prove(certificate, &Budget::new(limits, text.len())),
        Err(fault @ Error::Malformed(_)) => check_other_format(&text, fault, limits),
        Err(refusal) => Err(refusal),
    }
}

/// Dispatches on the `format` and `version` of a text that is no finite certificate of version 1, for reason `fault`.
fn check_other_format(text: &[u8], fault: Error, limits: &Limits) -> Result<Verdict, Error> {
    let header = saved::header(text)?;
    match (header.format.as_str(), header.version) {
        ("misere-quotient", 1) => Err(fault),
        ("misere-algebraic", 1) => algebraic::prove(text, limits),
        ("misere-quotient" | "misere-algebraic", 2..) => Err(header.too_new()),
        _ => Err(header.unknown()),
    }
}
