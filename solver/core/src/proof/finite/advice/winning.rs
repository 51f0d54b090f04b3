//! Listing and counting the winning moves in a heap, through the period where there is one.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::partitions::{count_shares, counting_cost, each_share};
use crate::algebra::{Element, Period, Quotient};
use crate::game::{Advice, Game, Heap, Move, Outcome, Parts, Split};

/// The parts that may be tried for one heap, and for a whole position, before the count is given up as a lower bound.
const STEPS_FOR_A_HEAP: u64 = 20_000_000;
const STEPS_FOR_A_POSITION: u64 = 200_000_000;

/// The winning moves found so far.
pub(super) struct Tally<'a> {
    game: &'a Game,
    quotient: &'a Quotient,
    max_moves: usize,
    moves: Vec<Move>,
    count: u128,
    exact: bool,
    /// The heap in hand, and whether leaving each element in its place wins.
    heap: Heap,
    wins: Vec<bool>,
    steps: u64,
    step_limit: u64,
    share_counts: FxHashMap<(u64, Vec<usize>), u128>,
}

impl<'a> Tally<'a> {
    pub(super) fn new(game: &'a Game, quotient: &'a Quotient, max_moves: usize) -> Tally<'a> {
        let (moves, wins, share_counts) = Default::default();
        let (count, exact, heap, steps, step_limit) = (0, true, Heap(0), 0, 0);
        Tally { game, quotient, max_moves, moves, count, exact, heap, wins, steps, step_limit, share_counts }
    }

    pub(super) fn into_advice(self, outcome: Outcome) -> Advice {
        let count_is_exact = self.exact && self.count < u128::MAX;
        Advice { outcome, winning_moves: self.moves, count: self.count, count_is_exact }
    }

    /// Adds the winning moves in a heap, beside which stand others whose product is `context`.
    pub(super) fn add_heap(&mut self, heap: Heap, context: Element) {
        self.heap = heap;
        self.wins = self.quotient.monoid().row(context).into_iter().map(|x| self.quotient.is_p(x)).collect();
        self.step_limit = STEPS_FOR_A_POSITION.min(self.steps + STEPS_FOR_A_HEAP);
        let (first, game) = (self.moves.len(), self.game);
        let flow = match (self.quotient.period(), game.digits()) {
            (None, _) => game.each_option(heap, &mut |option| self.try_option(option)),
            (Some(period), (_, block)) if block.is_empty() => {
                game.splits(heap).try_for_each(|split| self.try_split(split, period))
            }
            (Some(period), (leading, block)) => self.try_subtractions(&leading, &block, period),
        };
        self.exact &= flow.is_continue();
        let tokens = |found: &Move| found.to.iter().map(|part| part.0).sum::<u64>();
        self.moves[first..]
            .sort_by(|x, y| tokens(y).cmp(&tokens(x)).then_with(|| (x.to.len(), &x.to).cmp(&(y.to.len(), &y.to))));
    }

    fn spend(&mut self, steps: u64) -> ControlFlow<()> {
        if steps > self.step_limit - self.steps {
            return Break(());
        }
        self.steps += steps;
        Continue(())
    }

    fn is_winning(&self, option: &[Heap]) -> bool {
        self.quotient.position_value(option).is_some_and(|value| self.wins[value.index()])
    }

    /// Lists a winning move, unless the list is full.
    fn list(&mut self, to: impl IntoIterator<Item = Heap>) -> ControlFlow<()> {
        if self.moves.len() == self.max_moves {
            return Break(());
        }
        let mut to: Vec<Heap> = to.into_iter().collect();
        to.sort_unstable();
        self.moves.push(Move { heap: self.heap, to });
        Continue(())
    }

    fn try_option(&mut self, option: &[Heap]) -> ControlFlow<()> {
        self.spend(1 + option.len() as u64)?;
        if self.is_winning(option) {
            self.count = self.count.saturating_add(1);
            let _ = self.list(option.iter().copied());
        }
        Continue(())
    }

    /// The moves of one kind in a finite code, whose parts a period leaves free of conditions.
    fn try_split(&mut self, split: Split, period: Period) -> ControlFlow<()> {
        if split.parts < 2 {
            return split.each_option(&mut |option| self.try_option(option));
        }
        self.try_patterns(&mut Vec::new(), Element::IDENTITY, split.parts, split.rest, period)
    }

    /// Tries each pattern that begins with `chosen`, of that value, and has `parts` more parts for `rest` more tokens.
    ///
    /// A move's pattern is its parts, each lowered by whole periods to the first heap of its value's cycle, in order.
    fn try_patterns(
        &mut self,
        chosen: &mut Vec<u64>,
        value: Element,
        parts: u64,
        rest: u64,
        period: Period,
    ) -> ControlFlow<()> {
        self.spend(1)?;
        let quotient = self.quotient;
        let times = |part: u64| quotient.monoid().product(value, quotient.pretending()[part as usize]);
        let least = chosen.last().copied().unwrap_or(1);
        if parts == 1 {
            let periods = rest.saturating_sub(period.start.0) / period.length;
            let last = rest - periods * period.length;
            let wins = last >= least && self.wins[times(last).index()];
            return if wins {
                self.add_pattern(&[chosen, &[last][..]].concat(), periods, period)
            } else {
                Continue(())
            };
        }
        (least..=quotient.last_listed().0.min(rest / parts)).try_for_each(|part| {
            chosen.push(part);
            let flow = self.try_patterns(chosen, times(part), parts - 1, rest - part, period);
            chosen.pop();
            flow
        })
    }

    /// Adds the moves that a winning pattern gives when its parts within the period are lengthened by `periods` in all.
    fn add_pattern(&mut self, pattern: &[u64], periods: u64, period: Period) -> ControlFlow<()> {
        let (fixed, free) = pattern.split_at(pattern.partition_point(|&part| part < period.start.0));
        let listed = self.moves.len();
        let _ = each_share(free, &mut Vec::new(), periods, &mut |shares| {
            let lengthened = free.iter().zip(shares).map(|(part, share)| part + share * period.length);
            self.list(fixed.iter().copied().chain(lengthened).map(Heap))
        });
        let count = self.count_lengthenings(free, periods);
        self.count = self.count.saturating_add(count.unwrap_or((self.moves.len() - listed).max(1) as u128));
        count.map_or(Break(()), |_| Continue(()))
    }

    /// The number of ways to share so many periods among the parts, if there are steps enough to count them.
    fn count_lengthenings(&mut self, parts: &[u64], periods: u64) -> Option<u128> {
        self.spend(parts.len() as u64).continue_value()?;
        if parts.len() < 2 {
            return Some(1);
        }
        let key = (periods, parts.chunk_by(u64::eq).map(<[u64]>::len).collect::<Vec<_>>());
        if !self.share_counts.contains_key(&key) {
            self.spend(counting_cost(parts.len() as u64) / 16).continue_value()?;
        }
        Some(*self.share_counts.entry(key).or_insert_with_key(|(periods, groups)| count_shares(*periods, groups)))
    }

    /// The moves of an infinite code, which has a period only if it never splits.
    fn try_subtractions(&mut self, leading: &[Vec<Parts>], block: &[Vec<Parts>], period: Period) -> ControlFlow<()> {
        let (heap, first_repeated) = (self.heap.0, leading.len() as u64);
        let allows = |taken: u64, parts: u64| {
            let repeated = || &block[((taken - first_repeated) % block.len() as u64) as usize];
            let digit = if taken < first_repeated { &leading[taken as usize] } else { repeated() };
            digit.iter().any(|allowed| allowed.count == parts)
        };
        // Between these, both the digit and the value of what is left repeat.
        let from = first_repeated.min(heap);
        let to = heap.saturating_sub(period.start.0 - 1).max(from);
        let cycle = (1..).map(|n| n * period.length).find(|n| n.is_multiple_of(block.len() as u64)).unwrap_or(1);
        for (taken, cycle) in [(0..from, u64::MAX), (from..to, cycle), (to..heap, u64::MAX)] {
            self.try_cycle(taken, cycle, &|taken| allows(taken, 1))?;
        }
        if heap > 0 && allows(heap, 0) { self.try_option(&[]) } else { Continue(()) }
    }

    /// Tries leaving one heap by taking each number in a range, in which winning repeats after `cycle` tokens.
    fn try_cycle(&mut self, range: Range<u64>, cycle: u64, allowed: &dyn Fn(u64) -> bool) -> ControlFlow<()> {
        let heap = self.heap.0;
        range.start.checked_add(cycle).map_or(range.clone(), |end| range.start..end.min(range.end)).try_for_each(
            |first| {
                self.spend(1)?;
                if allowed(first) && self.is_winning(&[Heap(heap - first)]) {
                    let repeats = (range.end - 1 - first) / cycle;
                    self.count = self.count.saturating_add(u128::from(repeats) + 1);
                    let _ = (0..=repeats).try_for_each(|repeat| self.list([Heap(heap - first - repeat * cycle)]));
                }
                Continue(())
            },
        )
    }
}
