//! Orders in which to stack the heaps.
//!
//! The heaps up to a diagonal's own may all be repeated in its rule. So a diagonal that is too intricate for one weight
//! often becomes plain once fewer heaps lie under it. Any order will do in which a heap comes after its options' heaps.

use std::collections::{BTreeSet, VecDeque};
use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use crate::game::{Game, Heap};
use crate::search::diagram::{Level, Outcomes};

/// Why one order gave no proof.
pub(super) enum Obstacle {
    /// Every sequence recurs: the quotient is finite.
    NoDiagonal(Box<Outcomes>),
    /// The work ran out at this heap, before a diagonal was seen. The levels up to `solved` were done.
    Costly { heap: Heap, solved: Level },
    /// No rule was found for a diagonal. The last of the marching heaps is the sequence's own.
    Diagonal { marching: Vec<Heap>, context: Vec<Heap>, is_too_large: bool },
}

/// The orders still to try. Each has all the heaps.
pub(super) struct Orders<'a> {
    game: &'a Game,
    waiting: VecDeque<Vec<Heap>>,
    seen: FxHashSet<Vec<Heap>>,
}

impl<'a> Orders<'a> {
    /// The orders to try after the first.
    pub(super) fn new(game: &'a Game, first: &[Heap]) -> Orders<'a> {
        Orders { game, waiting: VecDeque::new(), seen: FxHashSet::from_iter([first.to_vec()]) }
    }

    /// The next order to try, now that this one has met an obstacle.
    pub(super) fn after(&mut self, order: &[Heap], obstacle: &Obstacle) -> Option<Vec<Heap>> {
        self.get_round(order, obstacle);
        self.waiting.pop_front()
    }

    /// Adds the orders that may get round what stopped this one.
    fn get_round(&mut self, order: &[Heap], obstacle: &Obstacle) {
        match obstacle {
            Obstacle::NoDiagonal(_) => (),
            Obstacle::Costly { heap, .. } => {
                self.add(self.bring_forward(order, &[*heap]));
                self.put_off(order, *heap, *heap);
            }
            Obstacle::Diagonal { marching, context, .. } => {
                let Some((&top, lower)) = marching.split_last() else { return };
                let with_context = self.bring_forward(order, context);
                for &heap in lower {
                    self.add(self.bring_forward(&with_context, &[heap, top]));
                }
                let furthest = context.iter().copied().fold(top, Heap::max);
                for &heap in marching.iter().chain(context) {
                    self.put_off(order, heap, furthest);
                }
            }
        }
    }

    fn add(&mut self, order: Vec<Heap>) {
        if self.seen.insert(order.clone()) {
            self.waiting.push_back(order);
        }
    }

    /// The order with these heaps, and all that can arise from them, moved to the front.
    fn bring_forward(&self, order: &[Heap], heaps: &[Heap]) -> Vec<Heap> {
        let needed = needed(self.game, heaps);
        let (first, rest): (Vec<Heap>, Vec<Heap>) = order.iter().partition(|heap| needed.contains(heap));
        [first, rest].concat()
    }

    /// Adds the order in which a heap comes as late as it can. Of a code, only the heaps up to `furthest` pass it.
    fn put_off(&mut self, order: &[Heap], heap: Heap, furthest: Heap) {
        let furthest = self.game.last_heap().unwrap_or(furthest);
        let mut late = BTreeSet::from([heap]);
        for &other in order.iter().filter(|&&other| other != heap) {
            let meets_late = |parts: &[Heap]| parts.iter().any(|part| late.contains(part));
            if other > furthest || self.game.has_option(other, meets_late) {
                late.insert(other);
            }
        }
        let (rest, first): (Vec<Heap>, Vec<Heap>) = order.iter().partition(|other| late.contains(other));
        self.add([first, rest].concat());
    }
}

/// These heaps, and all that can arise from them.
pub(super) fn needed(game: &Game, heaps: &[Heap]) -> BTreeSet<Heap> {
    let mut needed: BTreeSet<Heap> = heaps.iter().copied().collect();
    let mut pending = heaps.to_vec();
    while let Some(heap) = pending.pop() {
        let _ = game.each_option(heap, &mut |parts| {
            pending.extend(parts.iter().filter(|&&part| needed.insert(part)));
            ControlFlow::Continue(())
        });
    }
    needed
}
