//! Puts verdicts, statements and refusals into words. Nothing here decides whether a certificate is accepted.

mod algebraic;
mod counterexample;
mod coverage;
mod finite;
mod game;
mod infinite;
mod labels;
mod position;
mod refusals;
mod rules;
mod sentence;
mod sums;

pub(crate) use counterexample::explain;
pub(crate) use coverage::coverage;
pub(crate) use game::InFull;
pub(crate) use labels::quoted;
pub(crate) use refusals::{inconsistency, said_of_the_embedded};
pub(crate) use rules::{at_heap, heap_at, option_at};
pub(crate) use sums::{as_sum, as_terms, with_copies};
