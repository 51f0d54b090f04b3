//! Solves impartial games in misère play and certifies the result.
//!
//! Data flows one way. A [`Game`] goes to [`solve`] (or to a [`Solver`], to resume, watch or interrupt it), and comes
//! back as a [`Certificate`]: a [`Quotient`] with a proof that the independent checker has accepted. There is no other
//! way to a certificate than through that checker, whether it is found, [read](Certificate::read) or made by an
//! [`audit()`] of a printed table. [`render()`] writes one out for people, and [`survey`] solves whole families.
//!
//! ```
//! use misere::{Game, Heap, Limits};
//!
//! let kayles: Game = "0.77".parse()?;
//! let certificate = misere::solve(&kayles, &Limits::default())?.certificate;
//! let quotient = certificate.quotient();
//! assert_eq!((quotient.order(), quotient.period().map(|period| period.length)), (40, Some(12)));
//!
//! // The player to move loses two heaps of 2.
//! let value = quotient.position_value(&[Heap(2), Heap(2)]).expect("every heap is covered");
//! assert!(quotient.is_p(value));
//! # Ok::<(), misere::Error>(())
//! ```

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
