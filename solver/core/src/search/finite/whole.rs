//! The quotient of a few heaps in one go.

use super::recalibrate::FreeGame;
use crate::algebra::Quotient;
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::search::diagram::{Outcomes, Patience};

/// The quotient of the heaps up to `last`. Every heap is free, so nothing needs verifying, and no earlier quotient is
/// listed on the way. For a small game tree that is quicker than a `QuotientSearch`.
///
/// A diagram that is `solved` already spares the work on the levels that it has in the order of the heaps.
pub fn whole_quotient(
    game: &Game,
    last: Heap,
    solved: Option<Outcomes>,
    max_order: usize,
    patience: Patience,
    budget: &mut Budget,
) -> Result<Quotient, Stop> {
    let mut free_game = FreeGame::new(game, max_order);
    solved.into_iter().for_each(|solved| free_game.begin_from(solved));
    (0..=last.0).for_each(|heap| free_game.free(Heap(heap)));
    free_game.candidate(patience, budget)
}
