//! Running a survey: what is left to do, the search of each game, and the workers.

mod examine;
mod ledger;
pub(super) mod run;
