//! Solves impartial games in misère play and certifies the result.

#![warn(missing_docs)]

mod divisibility;
mod error;
mod file;
mod input;
mod isomorphism;
mod monoid;
mod named;
mod presentation;
mod quotient;
mod reduce;
mod rules;

pub use error::Error;
pub use file::write_atomically;
pub use input::{in_file, read_input};
pub use monoid::{Element, Monoid};
pub use quotient::{Growth, Period, Quotient};
pub use rules::{Game, Heap};
