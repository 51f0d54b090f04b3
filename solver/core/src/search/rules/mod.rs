//! Guesses at theorems for all the heaps of a game that is given by rules, made from its small heaps.

mod codes;
mod describe;
mod features;
mod learn;
pub(crate) mod quotient;
mod sample;
mod sequence;
pub(crate) mod sets;
pub(crate) mod single;
pub(crate) mod theorem;
pub(crate) mod values;

pub(crate) use codes::CodeSearch;
pub(crate) use describe::describe;
pub(crate) use sample::{Sample, first_side};
