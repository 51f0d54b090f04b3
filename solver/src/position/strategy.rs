//! A strategy: the P-positions that can arise from a position. Whoever can move to one does so, and wins.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::arena::{Arena, Region};
use super::search::Search;
use super::sets::{Node, Nodes, Set, SmallHeap};
use crate::game::{Game, Heap, Outcome};
use crate::limits::Stop;
use crate::limits::budget::Budget;

/// The P-positions of the region of one position, as a diagram whose last node is the whole set.
#[derive(Debug)]
pub(crate) struct Strategy(Nodes);

/// A strategy, the position that it is for, and the steps of the search that found it.
pub(crate) struct Found {
    pub(crate) position: Vec<Heap>,
    pub(crate) strategy: Arc<Strategy>,
    pub(crate) steps: u64,
}

impl Strategy {
    /// Searches some positions together, and gives a strategy that covers each. One for a position serves all those in
    /// its region. `report` hears of each heap as the positions in which it is the largest are taken up.
    pub(crate) fn find(
        game: &Game,
        positions: &[&[Heap]],
        budget: &mut Budget,
        report: impl Fn(Heap) + Send,
    ) -> Result<Vec<Arc<Found>>, Stop> {
        let mut order: Vec<usize> = (0..positions.len()).collect();
        order.sort_by(|&a, &b| positions[b].iter().rev().cmp(positions[a].iter().rev()));
        let mut outermost: Vec<(&[Heap], Arena, Region)> = Vec::new();
        let mut holders = vec![0; positions.len()];
        for place in order {
            let heaps = live_heaps(game, positions[place]);
            let holds = |(start, arena, region): &(&[Heap], Arena, Region)| {
                positions[place].last() <= start.last() && region.holds(arena, &heaps)
            };
            holders[place] = outermost.iter().position(holds).unwrap_or(outermost.len());
            if holders[place] == outermost.len() {
                budget.hold(outermost.iter().map(|(_, arena, _)| arena.bytes()).sum())?;
                let arena = Arena::new(game, positions[place], budget)?;
                let region = Region::of_position(&arena, positions[place]);
                outermost.push((positions[place], arena, region));
            }
        }
        let joint;
        let (arena, region) = match &outermost[..] {
            [] => return Ok(Vec::new()),
            [(_, arena, region)] => (arena, region),
            several => {
                let arena = Arena::new(
                    game,
                    &several.iter().flat_map(|(heaps, ..)| *heaps).copied().collect::<Vec<_>>(),
                    budget,
                )?;
                let region =
                    several.iter().fold(Region::of_position(&arena, &[]), |all, (.., region)| all.with(region));
                joint = (arena, region);
                (&joint.0, &joint.1)
            }
        };
        let outermost = &outermost;
        let strategies = Search::within(arena, region, budget, move |search, all| {
            let p_positions = search.p_positions(all, |heap| report(Heap(heap.into())))?;
            let within = |(_, arena, region): &(_, Arena, Region)| {
                let own = search.positions(arena, region)?;
                let (p_positions, mut strategy) = (search.sets.common(p_positions, own)?, Strategy(Nodes::new()));
                strategy.copy(&search.sets.nodes, p_positions, &mut FxHashMap::default());
                Ok(Arc::new(strategy))
            };
            outermost.iter().map(within).collect::<Result<Vec<_>, Stop>>()
        })?;
        let found = |((position, ..), strategy): (&(&[Heap], _, _), _)| {
            Arc::new(Found { position: position.to_vec(), strategy, steps: budget.steps() })
        };
        let found: Vec<Arc<Found>> = outermost.iter().zip(strategies).map(found).collect();
        Ok(holders.into_iter().map(|holder| Arc::clone(&found[holder])).collect())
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
        let Ok(arena) = Arena::new(game, start, &mut Budget::unwatched()) else { return false };
        let is_small = position.last().is_none_or(|largest| largest <= start.last().unwrap_or(&Heap(0)));
        is_small && Region::of_position(&arena, start).holds(&arena, &live_heaps(game, position))
    }

    /// The outcome of a position that the strategy covers, in increasing order.
    pub(crate) fn outcome(&self, game: &Game, position: &[Heap]) -> Outcome {
        Outcome::of(self.0.contains(self.p_positions(), live_heaps(game, position)))
    }
}

/// The heaps of a position in increasing order that have a move, largest first.
fn live_heaps(game: &Game, position: &[Heap]) -> Vec<SmallHeap> {
    let live = position.chunk_by(Heap::eq).filter(|copies| game.has_move(copies[0]));
    live.flatten().rev().map(|heap| heap.0 as SmallHeap).collect()
}
