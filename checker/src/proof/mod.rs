//! All that decides whether a certificate is accepted. `README.md` lists the files that each kind needs.

// One folder for each kind of certificate. No kind uses another, but the last two may embed one.
pub(crate) mod algebraic;
pub(crate) mod finite;
pub(crate) mod infinite;
pub(crate) mod position;
pub(crate) mod rules;

// What the kinds share. None of it knows of any kind.
pub(crate) mod bits;
mod fingerprint;
pub(crate) mod game;
mod hasher;
pub(crate) mod lists;
pub(crate) mod lookup;
mod marks;
pub(crate) mod monoid;
pub(crate) mod period;
pub(crate) mod threads;

use std::fmt::Display;

use crate::proof::game::Game;
use crate::verdict::Verdict;

/// What each kind's `check` returns. Nothing else makes one.
pub(crate) struct Proven {
    pub(crate) verdict: Verdict,
    pub(crate) theorem: Box<dyn Theorem>,
}

/// The statement of a certificate, without its proof. It displays all that it says of the game, in whole lines.
pub(crate) trait Theorem: Display + Send + Sync {
    fn game(&self) -> &Game;

    /// Whether a position is P, if the statement covers it. Its heaps increase, and have ten million copies at most.
    fn is_p(&self, position: &[(u64, u64)]) -> Option<bool>;
}
