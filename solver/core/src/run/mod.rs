//! What users ask for, with the defaults and the choice of method that the command, Python and a browser share.

pub mod answer;
pub mod compare;
pub mod formula;
pub mod genus;
pub mod sitting;
pub mod solve;
pub mod strategy;
pub mod table;
#[cfg(test)]
mod tests;
