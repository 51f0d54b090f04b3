//! Games: how a certificate names one, and which moves its rules allow.

mod code;
mod listed;
mod listing;
mod named;
mod names;
mod notation;
mod octal;
mod options;
mod rules;

pub(crate) use code::{Code, MANY, Pattern};
pub(crate) use listed::Listed;
pub(crate) use listing::Listing;
pub(crate) use named::{Game, Written};
pub(crate) use names::{Aliases, Names};
pub(crate) use octal::Octal;
pub(crate) use rules::Rules;
