//! Surveys of whole families of games, and reports on them.
//!
//! A [`Survey`] solves each game of a [`Family`] within an [`Allowance`], and saves a row and a certificate in a folder. A
//! [`Report`] merges such folders.

mod allowance;
mod census;
mod families;
mod report;
mod running;
mod storage;

pub use allowance::Allowance;
pub use families::family::Family;
pub use families::shard::Shard;
pub use report::{Report, ReportFormat, RowStatus, Selection, Verification};
pub use running::run::{Survey, Tally};
