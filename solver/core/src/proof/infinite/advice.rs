//! Winning moves, by trying each option under a rule.

use std::ops::ControlFlow;

use super::rule::{Rule, Tally};
use crate::game::{Advice, Game, Heap, Move, Outcome};

/// The outcome of a position with at most `max_moves` of its winning moves, if it is in the rule's scope.
pub(super) fn advise(game: &Game, rule: &Rule, position: &Tally, max_moves: usize) -> Option<Advice> {
    let mut advice = Advice::without_moves(rule.outcome(position)?);
    for &heap in position.keys() {
        let _ = game.each_option(Heap(heap), &mut |parts| {
            if rule.outcome(&after_move(position, heap, parts)) == Some(Outcome::P) {
                advice.add(Move { heap: Heap(heap), to: parts.to_vec() }, max_moves);
            }
            ControlFlow::Continue(())
        });
    }
    Some(advice)
}

fn after_move(position: &Tally, heap: u64, parts: &[Heap]) -> Tally {
    let mut option = position.clone();
    option.entry(heap).and_modify(|copies| *copies -= 1);
    for part in parts.iter().filter(|part| part.0 > 0) {
        *option.entry(part.0).or_default() += 1;
    }
    option
}
