//! The heaps that can arise in play from some given ones, with their options and weights.

use std::ops::{ControlFlow, Range};

use super::nodes::SmallHeap;
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};

/// The largest heap that is searched.
pub(crate) const MAX_HEAP: Heap = Heap(2_000_000);

/// The most options, and heaps within them, that are listed.
const MAX_ENTRIES: usize = 50_000_000;

/// Ends each option in the list. Heap 0 has no move, so it is never listed as a part.
const END: SmallHeap = 0;

pub(crate) struct Arena {
    /// The parts of every option, largest first. Parts that have no move are left out.
    entries: Vec<SmallHeap>,
    /// For each heap, where its options are. A heap that cannot arise has none.
    places: Vec<Range<u32>>,
    /// For each heap, the most heaps with a move that it can turn into. No move adds to a position's weight.
    weights: Vec<u64>,
}

impl Arena {
    /// Lists what can arise from these heaps. [`Stop::MaxHeap`] says that they are too large for that.
    pub(crate) fn new(game: &Game, heaps: &[Heap], budget: &mut Budget) -> Result<Arena, Stop> {
        let largest = heaps.iter().copied().max().unwrap_or(Heap(0));
        if largest > MAX_HEAP {
            return Err(Stop::MaxHeap);
        }
        let count = largest.index() + 1;
        let mut has_move = vec![None; count];
        let mut arises = vec![false; count];
        for heap in heaps {
            arises[heap.index()] = true;
        }
        let mut arena = Arena { entries: Vec::new(), places: vec![0..0; count], weights: vec![0; count] };
        for heap in (1..count).rev() {
            if arises[heap] {
                arena.list_options(game, heap, &mut has_move, budget)?;
                for &part in arena.options(heap as SmallHeap).flatten() {
                    arises[part as usize] = true;
                }
            }
        }
        for heap in 1..count {
            let weight_of =
                |option: &[SmallHeap]| option.iter().map(|&part| arena.weight(part)).fold(0, u64::saturating_add);
            let heaviest = arena.options(heap as SmallHeap).map(weight_of).max();
            arena.weights[heap] = heaviest.map_or(0, |weight| weight.max(1));
        }
        Ok(arena)
    }

    /// `has_move` keeps what is known so far of which heaps have a move.
    fn list_options(
        &mut self,
        game: &Game,
        heap: usize,
        has_move: &mut [Option<bool>],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let start = self.entries.len();
        let mut listed = Ok(());
        let _ = game.each_option(Heap(heap as u64), &mut |parts| {
            let live =
                parts.iter().rev().filter(|&&part| *has_move[part.index()].get_or_insert_with(|| game.has_move(part)));
            self.entries.extend(live.map(|part| part.0 as SmallHeap));
            self.entries.push(END);
            listed = if self.entries.len() > MAX_ENTRIES {
                Err(Stop::MaxHeap)
            } else {
                budget.hold(self.bytes()).and_then(|()| budget.spend(1 + parts.len() / 8))
            };
            if listed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        self.places[heap] = start as u32..self.entries.len() as u32;
        listed
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.places[..]) + size_of_val(&self.weights[..])
    }

    /// The heaps that can arise and have a move, in increasing order.
    pub(crate) fn live_heaps(&self) -> impl DoubleEndedIterator<Item = SmallHeap> {
        (0..self.weights.len() as SmallHeap).filter(|&heap| self.weight(heap) > 0)
    }

    /// The options of a heap, each as its parts that have a move, largest first.
    #[inline]
    pub(crate) fn options(&self, heap: SmallHeap) -> impl Iterator<Item = &[SmallHeap]> {
        let Range { start, end } = self.places[heap as usize];
        let options = self.entries[start as usize..end as usize].split_inclusive(|&entry| entry == END);
        options.map(|option| &option[..option.len() - 1])
    }

    /// A heap's weight, which is 0 if it has no move or cannot arise.
    pub(crate) fn weight(&self, heap: SmallHeap) -> u64 {
        self.weights.get(heap as usize).copied().unwrap_or(0)
    }
}

/// The positions that a search covers: for each heap H, a limit on the weight of a position's heaps from H up.
///
/// A move puts smaller heaps of no more weight in a heap's place, so no move leads out.
pub(crate) struct Region {
    /// The limit for each heap. None is below a later one.
    limits: Vec<u64>,
}

impl Region {
    /// The least region that holds a position of these heaps.
    pub(crate) fn of_position(arena: &Arena, heaps: &[Heap]) -> Region {
        let mut limits = vec![0u64; arena.weights.len()];
        for heap in heaps {
            limits[heap.index()] = limits[heap.index()].saturating_add(arena.weights[heap.index()]);
        }
        for heap in (1..limits.len()).rev() {
            limits[heap - 1] = limits[heap - 1].saturating_add(limits[heap]);
        }
        Region { limits }
    }

    /// The least region that holds this one and another.
    pub(crate) fn with(mut self, other: &Region) -> Region {
        self.limits.iter_mut().zip(&other.limits).for_each(|(own, other)| *own = (*own).max(*other));
        self
    }

    /// The least region that holds each heap by itself.
    pub(crate) fn of_single_heaps(arena: &Arena) -> Region {
        let mut limits = arena.weights.clone();
        for heap in (1..limits.len()).rev() {
            limits[heap - 1] = limits[heap - 1].max(limits[heap]);
        }
        Region { limits }
    }

    pub(crate) fn limit(&self, heap: SmallHeap) -> u64 {
        self.limits.get(heap as usize).copied().unwrap_or(0)
    }

    /// Whether the region holds the position of these heaps, which have moves and come largest first.
    pub(crate) fn holds(&self, arena: &Arena, heaps: &[SmallHeap]) -> bool {
        let mut weight = 0u64;
        heaps.iter().all(|&heap| {
            weight = weight.saturating_add(arena.weight(heap));
            arena.weight(heap) > 0 && weight <= self.limit(heap)
        })
    }
}
