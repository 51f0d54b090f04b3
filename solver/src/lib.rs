//! Solves impartial games in misère play and certifies the result.
//!
//! Data flows one way. A [`Game`] goes to [`solve`] (or to a [`Solver`], to resume it or choose its goal), and comes back
//! as a [`Proof`]: a certificate that the independent checker has accepted. There is no other way to a proof than through
//! that checker, whether it is found, [read](Proof::read) or made by an [`audit()`] of a printed table. It gives
//! outcomes, and writes itself out for people.
//!
//! ```
//! use misere::{Game, Heap, Limits, Outcome};
//!
//! let kayles: Game = "0.77".parse()?;
//! let proof = misere::solve(&kayles, &Limits::default())?.proof;
//! assert_eq!(proof.quotient().map(|quotient| quotient.order()), Some(40));
//!
//! // The player to move loses two heaps of 2.
//! assert_eq!(proof.outcome(&[Heap(2), Heap(2)])?, Outcome::P);
//! # Ok::<(), misere::Error>(())
//! ```
//!
//! All long work runs under a [`Control`], which holds the limits, can be interrupted and reports progress. A
//! [`Question`] asks who wins one position, by whatever means there are. A [`Ruleset`] is a game of one's own.
//!
//! ```
//! use misere::{Error, Limits, Outcome, Question, Ruleset, Setup};
//!
//! /// Split a heap into two of different sizes.
//! struct Grundy;
//!
//! impl Ruleset for Grundy {
//!     type Position = u32;
//!
//!     fn options(&self, &heap: &u32) -> Result<Vec<Vec<u32>>, Error> {
//!         Ok((1..heap.div_ceil(2)).map(|part| vec![part, heap - part]).collect())
//!     }
//!
//!     fn name(&self, heap: &u32) -> String {
//!         heap.to_string()
//!     }
//! }
//!
//! let (setup, control) = (Setup::new("Grundy's game", Grundy, [12]), misere::control(Limits::default()));
//! let answer = Question::of_setup(&setup).answer(&control)?.expect("no limit is set");
//! assert_eq!((answer.advice.outcome, answer.is_checked), (Outcome::P, true));
//! # Ok::<(), Error>(())
//! ```
//!
//! The mathematics is in the crate `misere-core`. This one adds the machine's threads, clock and files, and [`survey`],
//! which solves whole families.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod cli;
mod os;
mod saving;
pub mod survey;

pub use misere_core::algebra::{Element, Growth, Monoid, Period, Quotient};
pub use misere_core::control::{Control, Limits, Progress, Stop};
pub use misere_core::error::Error;
pub use misere_core::game::ruleset::{Picture, Ruleset, Setup};
pub use misere_core::game::simplest::Simplest;
pub use misere_core::game::{Advice, Game, Heap, Move, Outcome, Play, Size};
pub use misere_core::import::claims::{Claim, Counterexample, Finding, audit};
pub use misere_core::proof::{Method, Proof, Scope};
pub use misere_core::run::answer::{Answer, Assurance, Entry, Position, Question, Unanswered};
pub use misere_core::run::compare::{Comparer, Comparison, Context, Isomorphism, Likeness};
pub use misere_core::run::formula::{Formula, Standing};
pub use misere_core::run::genus::{Genus, GenusTable};
pub use misere_core::run::solve::{Goal, Solution, Solver};
pub use misere_core::run::strategy::Strategy;
pub use misere_core::run::table::{OutcomeTable, Ranges};
pub use misere_core::search::strategy::{Count, Family};
pub use misere_core::show::{Asked, Format, RenderOptions};
pub use misere_core::text::{Files, in_file};
pub use os::files::Disk;
pub use os::machine::control;
pub use saving::{Destination, DocumentOutput, ProofFormat, ProofOutput};

/// Finds the strongest theorem about a game that the limits allow. [`Solver`] offers more choices.
///
/// # Errors
/// Only if the system refuses a thread, or the checker a result. Reaching a limit is no error.
pub fn solve(game: &Game, limits: &Limits) -> Result<Solution, Error> {
    Solver::new(game).run(&control(limits.clone()))
}
