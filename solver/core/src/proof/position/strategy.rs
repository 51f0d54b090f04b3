//! A strategy: the P-positions that can arise from a position. Whoever can move to one does so, and wins.

use rustc_hash::FxHashMap;

use super::arena::{Arena, Region};
use super::nodes::{Node, Nodes, Set, SmallHeap};
use crate::control::Budget;
use crate::game::{Game, Heap, Outcome};

/// The P-positions of the region of one position, as a diagram whose last node is the whole set.
#[derive(Debug)]
pub(crate) struct Strategy(Nodes);

impl Strategy {
    /// The strategy of this set of P-positions.
    pub(crate) fn of(nodes: &Nodes, p_positions: Set) -> Strategy {
        let mut strategy = Strategy(Nodes::new());
        strategy.copy(nodes, p_positions, &mut FxHashMap::default());
        strategy
    }

    /// Adds the nodes of a set that are not yet copied, each after its `without` and its `with`.
    fn copy(&mut self, nodes: &Nodes, set: Set, copies: &mut FxHashMap<Set, Set>) -> Set {
        let Node { heap, without, with } = nodes.get(set);
        if heap == 0 {
            return set;
        }
        if let Some(&copy) = copies.get(&set) {
            return copy;
        }
        let node = Node { heap, without: self.copy(nodes, without, copies), with: self.copy(nodes, with, copies) };
        let copy = Set(self.0.0.len() as u32);
        self.0.0.push(node);
        copies.insert(set, copy);
        copy
    }

    /// The strategy of a certificate that the checker has accepted.
    pub(super) fn from_rows(rows: &[[u32; 3]]) -> Strategy {
        let mut nodes = Nodes::new();
        nodes.0.extend(rows.iter().map(|&[heap, without, with]| Node { heap, without: Set(without), with: Set(with) }));
        Strategy(nodes)
    }

    /// The nodes, as a certificate lists them.
    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = [u32; 3]> {
        self.0.0[2..].iter().map(|node| [node.heap, node.without.0, node.with.0])
    }

    fn p_positions(&self) -> Set {
        if self.rows().len() == 0 { Set::NONE } else { Set(self.0.0.len() as u32 - 1) }
    }

    /// Whether the strategy found for the position `start` covers `position`. Both are in increasing order.
    pub(super) fn covers(game: &Game, start: &[Heap], position: &[Heap]) -> bool {
        let Ok(arena) = Arena::new(game, start, &mut Budget::unwatched().unlimited()) else { return false };
        let is_small = position.last().is_none_or(|largest| largest <= start.last().unwrap_or(&Heap(0)));
        is_small && Region::of_position(&arena, start).holds(&arena, &live_heaps(game, position))
    }

    /// The outcome of a position that the strategy covers, in increasing order.
    pub(crate) fn outcome(&self, game: &Game, position: &[Heap]) -> Outcome {
        Outcome::of(self.0.contains(self.p_positions(), live_heaps(game, position)))
    }
}

/// The heaps of a position in increasing order that have a move, largest first.
pub(crate) fn live_heaps(game: &Game, position: &[Heap]) -> Vec<SmallHeap> {
    let live = position.chunk_by(Heap::eq).filter(|copies| game.has_move(copies[0]));
    live.flatten().rev().map(|heap| heap.0 as SmallHeap).collect()
}
