//! The outcome and winning moves of a position under a rule, in a time that hardly depends on the sizes of its heaps.

use super::AlgebraicCertificate;
use super::rule::{AlgebraicRule, Summary};
use crate::game::{Advice, Heap, Move, Outcome};

impl AlgebraicCertificate {
    /// The outcome of a sum of heaps, with at most `max_moves` of its winning moves and the number of them all.
    pub(super) fn advise(&self, position: &[Heap], max_moves: usize) -> Advice {
        let rule = &self.rule;
        let mut heaps = position.to_vec();
        heaps.sort_unstable();
        // `from[place]` sums up the heaps from that place on.
        let mut from = vec![Summary::EMPTY; heaps.len() + 1];
        (0..heaps.len()).rev().for_each(|place| from[place] = rule.with(from[place + 1], &[heaps[place]]));
        let outcome = Outcome::of(rule.is_p(from[0]));
        let mut advice = Advice { outcome, winning_moves: Vec::new(), count: 0, count_is_exact: true };
        let mut before = Summary::EMPTY;
        for (place, &heap) in heaps.iter().enumerate() {
            if outcome == Outcome::N && (place == 0 || heaps[place - 1] != heap) {
                self.add_moves(heap, rule.sum(before, from[place + 1]), max_moves, &mut advice);
            }
            before = rule.with(before, &[heap]);
        }
        advice
    }

    /// Adds the winning moves in a heap that stands beside `others`.
    fn add_moves(&self, heap: Heap, others: Summary, max_moves: usize, advice: &mut Advice) {
        for split in self.game.splits(heap) {
            let room = max_moves - advice.winning_moves.len();
            let runs = match split.parts {
                2 => winning_splits(&self.rule, split.rest, others),
                _ if self.rule.is_p(self.rule.with(others, &[Heap(split.rest)])) => vec![Run { first: 0, count: 1 }],
                _ => continue,
            };
            advice.count += runs.iter().map(|run| u128::from(run.count)).sum::<u128>();
            let length = self.rule.period.length as u64;
            let smaller_parts = |&Run { first, count }| (0..count).take(room).map(move |index| first + index * length);
            let mut smaller: Vec<u64> = runs.iter().flat_map(smaller_parts).collect();
            smaller.sort_unstable();
            let parts =
                |small: u64| [small, split.rest - small].into_iter().filter(|&part| part > 0).map(Heap).collect();
            advice.winning_moves.extend(smaller.into_iter().take(room).map(|small| Move { heap, to: parts(small) }));
        }
    }
}

/// Moves whose smaller parts are a period apart.
struct Run {
    first: u64,
    count: u64,
}

/// The ways to leave `tokens` in two heaps beside `others` that win.
///
/// Moving whole periods from the larger part to the smaller keeps the value and the weight. The lead falls for as long
/// as the larger part is the largest heap, and is constant after that, so each stretch of one outcome can be bisected.
fn winning_splits(rule: &AlgebraicRule, tokens: u64, others: Summary) -> Vec<Run> {
    let (start, length) = (rule.period.start as u64, rule.period.length as u64);
    let after = |small: u64| rule.with(others, &[Heap(small), Heap(tokens - small)]);
    let stretch = |small: u64| (tokens - small > others.largest.0, rule.row(after(small)));
    let mut runs = Vec::new();
    for mut first in 1..(start + length).min(tokens / 2 + 1) {
        let mut left = if first < start { 1 } else { (tokens / 2 - first) / length + 1 };
        while left > 0 {
            let (mut count, mut most) = (1, left);
            while count < most {
                let middle = count + (most - count).div_ceil(2);
                if stretch(first + (middle - 1) * length) == stretch(first) {
                    count = middle
                } else {
                    most = middle - 1
                }
            }
            if rule.is_p(after(first)) {
                runs.push(Run { first, count });
            }
            (first, left) = (first + count * length, left - count);
        }
    }
    runs
}
