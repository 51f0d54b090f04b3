//! Solves impartial games in misère play and certifies the result.
//!
//! Data flows one way. A [`Game`] goes to [`solve`] (or to a [`Solver`], to resume, watch or interrupt it), and comes
//! back as a [`Certificate`]: a [`Quotient`] with a proof that the independent checker has accepted. There is no other
//! way to a certificate than through that checker, whether it is found, [read](Certificate::read) or made by an
//! [`audit()`] of a printed table. A [`Proof`] is a checked certificate of that or any other kind: it gives outcomes,
//! and writes itself out for people. A [`Question`] asks who wins one position, by whatever means there are.
//! [`survey`] solves whole families.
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

mod algebra;
mod algebraic;
mod answer;
mod audit;
mod brackets;
mod compare;
mod diagram;
mod error;
mod files;
mod finite;
mod game;
mod genus;
mod infinite;
mod kind;
mod limits;
mod msv;
mod numbering;
mod position;
mod proof;
mod quotient;
mod render;
mod saving;
mod solve;
pub mod survey;

pub use algebra::monoid::{Element, Monoid};
pub use algebraic::AlgebraicCertificate;
pub use answer::{Answer, Question, Unanswered};
pub use audit::{Claim, Counterexample, Finding, audit};
pub use compare::{Comparer, Comparison, Context, Likeness};
pub use error::Error;
pub use files::{check_writable, in_file, read_input, read_text, write_atomically};
pub use finite::Certificate;
pub use game::ruleset::{Picture, Ruleset, Setup};
pub use game::simplest::Simplest;
pub use game::{Advice, Game, Heap, Move, Outcome, Size};
pub use genus::{Genus, GenusTable};
pub use infinite::Effort;
pub use kind::{Method, Scope};
pub use limits::{Limits, Stop};
pub use proof::{Proof, render};
pub use quotient::{Growth, Period, Quotient};
pub use render::{Format, RenderOptions};
pub use saving::Destination;
pub use solve::{Progress, Solution, Solver, solve};
