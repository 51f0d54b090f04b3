//! Who wins a position, and by which moves.

use std::fmt;
use std::ops::ControlFlow;

use serde::Serialize;

use super::{Game, Heap};

/// Who makes the last move: the loser in misère play, and the winner in normal play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Play {
    /// The last to move loses.
    #[default]
    Misere,
    /// The last to move wins.
    Normal,
}

/// `misère` or `normal`.
impl fmt::Display for Play {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Play::Misere { "misère" } else { "normal" })
    }
}

/// Who wins a position with best play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// The previous player: the player to move loses.
    P,
    /// The next player, who is to move.
    N,
}

impl Outcome {
    pub(crate) fn of(is_p: bool) -> Outcome {
        if is_p { Outcome::P } else { Outcome::N }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Outcome::P { "P" } else { "N" })
    }
}

/// Replacing one heap of a position by one of its options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The heap.
    pub heap: Heap,
    /// The heaps left in its place, in increasing order.
    pub to: Vec<Heap>,
}

impl Move {
    /// The position that the move leaves, in increasing order.
    pub fn played_in(&self, position: &[Heap]) -> Vec<Heap> {
        let mut heaps = position.to_vec();
        if let Some(place) = heaps.iter().position(|&heap| heap == self.heap) {
            heaps.splice(place..=place, self.to.iter().copied());
        }
        heaps.sort_unstable();
        heaps
    }

    /// The heap and those that are left in its place, by their names.
    pub(crate) fn by_name(&self, game: &Game) -> (String, Vec<String>) {
        (game.heap_name(self.heap), self.to.iter().map(|&part| game.heap_name(part)).collect())
    }
}

/// A position's outcome and its winning moves. Moves in equal heaps count once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// Who wins.
    pub outcome: Outcome,
    /// Winning moves, those in the smallest heaps first: all of them, or as many as were asked for.
    pub winning_moves: Vec<Move>,
    /// How many winning moves there are.
    pub count: u128,
    /// If false, `count` is a lower bound: there were too many options to try, or more winning ones than it can hold.
    pub count_is_exact: bool,
}

impl Advice {
    /// An outcome whose winning moves are yet to be added.
    pub(crate) fn without_moves(outcome: Outcome) -> Advice {
        Advice { outcome, winning_moves: Vec::new(), count: 0, count_is_exact: true }
    }

    /// An outcome whose winning moves were not asked for.
    pub(crate) fn of_outcome_alone(outcome: Outcome) -> Advice {
        Advice { count_is_exact: outcome == Outcome::P, ..Advice::without_moves(outcome) }
    }

    /// The advice for a position in increasing order, by trying each move. `outcome` gives that of any sum of heaps in
    /// increasing order, where it is known.
    pub(crate) fn from_outcomes(
        game: &Game,
        position: &[Heap],
        max_moves: usize,
        outcome: impl Fn(&[Heap]) -> Option<Outcome>,
    ) -> Option<Advice> {
        let mut advice = Advice::without_moves(outcome(position)?);
        for copies in position.chunk_by(Heap::eq).filter(|_| advice.outcome == Outcome::N).collect::<Vec<_>>() {
            advice.count_is_exact &= !game.is_partial(copies[0]);
            let _ = game.each_option(copies[0], &mut |parts| {
                let tried = Move { heap: copies[0], to: parts.to_vec() };
                match outcome(&tried.played_in(position)) {
                    Some(Outcome::P) => advice.add(tried, max_moves),
                    Some(Outcome::N) => {}
                    None => advice.count_is_exact = false,
                }
                ControlFlow::Continue(())
            });
        }
        Some(advice)
    }

    /// Counts a winning move, and lists it unless `max_moves` are listed.
    pub(crate) fn add(&mut self, winning: Move, max_moves: usize) {
        self.count += 1;
        if self.winning_moves.len() < max_moves {
            self.winning_moves.push(winning);
        }
    }
}

/// A position, such as `2 + 5`, or `nothing`.
pub(crate) fn sum(parts: impl IntoIterator<Item: ToString>) -> String {
    let terms: Vec<String> = parts.into_iter().map(|part| part.to_string()).collect();
    if terms.is_empty() { "nothing".into() } else { terms.join(" + ") }
}
