//! Arithmetic on natural numbers, decided by finite automata that read their digits.
//!
//! A [`Condition`] is [compiled](Compiler) to an [`Automaton`] with a track for each variable. That says at once whether
//! the condition can hold, and gives its least solution or [all of them](Solutions), however large they are.

mod arithmetic;
mod automaton;
mod compile;
mod digits;
mod expression;
mod solutions;
mod spelling;
#[cfg(test)]
mod tests;

pub(crate) use automaton::{Automaton, first_tracks};
pub(crate) use compile::{Compiler, MAX_VARIABLES};
pub(crate) use digits::Digits;
pub(crate) use expression::{Condition, Operation, Relation, Term};
pub(crate) use solutions::{Solutions, least};
pub(crate) use spelling::Spelling;
