//! Solves impartial games in misère play and certifies the result.

#![warn(missing_docs)]

mod algebraic;
mod analysis;
mod audit;
mod bitset;
mod budget;
mod certificate;
mod contexts;
mod divisibility;
mod error;
mod file;
mod input;
mod isomorphism;
mod limits;
mod memory;
mod monoid;
mod msv;
mod named;
mod options;
mod outcome;
mod pairs;
mod period;
mod presentation;
mod quotient;
mod records;
mod reduce;
mod render;
mod rules;
mod search;
mod solver;
pub mod survey;
mod verify;

pub use algebraic::AlgebraicCertificate;
pub use audit::{Claim, Counterexample, Finding, audit};
pub use certificate::Certificate;
pub use error::Error;
pub use file::{check_writable, write_atomically};
pub use input::{in_file, read_input};
pub use limits::{Limits, Stop};
pub use monoid::{Element, Monoid};
pub use outcome::{Advice, Move, Outcome};
pub use quotient::{Growth, Period, Quotient};
pub use render::{Format, render};
pub use rules::{Game, Heap};
pub use solver::{Progress, Solution, Solver, solve};
