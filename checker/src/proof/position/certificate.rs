//! A position's certificate as the file gives it, and the shape that its claim must have.

use super::search::Search;
use crate::error::{Error, require};
use crate::proof::Theorem;
use crate::proof::game::Game;
use crate::verdict::Outcome;

pub(crate) const FORMAT: &str = "misere-position";

/// The most heaps in a position, copies included.
const MOST_HEAPS: u64 = 10_000_000;

/// What a certificate states.
pub(crate) struct Claim {
    pub(crate) game: Game,
    /// Each heap with its number of copies. The heaps increase from 1, and no number is 0.
    pub(crate) position: Vec<(u64, u64)>,
    pub(crate) outcome: Outcome,
    /// The position's misère Grundy value, which is 0 exactly when the outcome is P.
    pub(crate) value: Option<u64>,
}

pub(crate) enum Evidence<'a> {
    /// The nodes of a diagram, from node 2.
    Strategy(Vec<[u32; 3]>),
    Bouton,
    /// The text of another certificate.
    Certificate(&'a [u8]),
    Search(Box<Search>),
}

/// After this, the position is as [`Claim`] describes it. The reader calls it.
pub(crate) fn check_position(position: &[(u64, u64)]) -> Result<(), Error> {
    let mut before = 0;
    let mut heaps = 0u64;
    for &(heap, copies) in position {
        require!(heap > before, Malformed, "the heaps of \"position\" must increase, from 1 or more");
        require!(copies > 0, Malformed, "\"position\" has no copies in the pair [{heap}, 0]; leave it out");
        before = heap;
        heaps = heaps.saturating_add(copies);
    }
    if heaps > MOST_HEAPS {
        return Err(Error::PastLimit(format!("the position has more heaps than the format's limit of {MOST_HEAPS}")));
    }
    Ok(())
}

/// After this, the value and the outcome are as [`Claim`] describes them. The reader calls it.
pub(crate) fn check_value(value: Option<u64>, outcome: Outcome) -> Result<(), Error> {
    let agree = value.is_none_or(|value| (value == 0) == (outcome == Outcome::P));
    require!(agree, Malformed, "\"outcome\" must be \"P\" exactly when \"value\" is 0");
    Ok(())
}

impl Theorem for Claim {
    fn game(&self) -> &Game {
        &self.game
    }

    fn is_p(&self, position: &[(u64, u64)]) -> Option<bool> {
        (position == self.position).then_some(self.outcome == Outcome::P)
    }
}
