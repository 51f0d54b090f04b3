//! A search from the root: it settles a position by its options, and theirs, as far as it needs them.
//!
//! Small parts of a position are replaced by their simplest forms, so that far more positions meet in the table. That
//! is the way of Lemoine and Viennot (*Analysis of misère Sprouts game with reduced canonical trees*, 2009).

mod extract;
mod halt;
mod pieces;
mod search;

pub(crate) use extract::Extract;
pub(crate) use halt::Halt;
pub(crate) use pieces::MAX_PIECES;
pub(crate) use search::RootSearch;
