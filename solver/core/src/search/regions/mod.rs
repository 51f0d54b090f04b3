//! The P-positions of a whole [`Region`] at once.
//!
//! The *kernel* of a region and some *exits*, which are sets of its positions, is the set of the positions that are in
//! no exit and have no option in the kernel. The P-positions are the kernel whose one exit is the empty position. With
//! H the region's largest heap, let the j-th *term* of a set S be { X without H : X + j·H is in S }. The kernel's j-th
//! term is the kernel of the region's. Its exits are the j-th terms of the exits, and for each option of H the X that
//! it adds to a position of the kernel's term before.

mod exits;
pub(crate) mod find;
mod sets;

use std::collections::hash_map::Entry;
use std::sync::Mutex;

use exits::{Exits, Problem};
use rustc_hash::FxHashMap;
use sets::Sets;
use smallvec::{SmallVec, smallvec};

use crate::control::{Budget, Stop};
use crate::proof::position::arena::{Arena, Region};
use crate::proof::position::nodes::{Set, SmallHeap};

/// The stack to set aside for each node on a path through a diagram, enough for an unoptimised build; and what an
/// optimised one uses at most. A kind of heap counts as two nodes, for the problem that it may have under way.
const STACK_FOR_A_NODE: usize = 1024;
const MEMORY_FOR_A_NODE: usize = 256;
const LEAST_STACK: usize = 1 << 20;

/// The bytes that a list of moves takes in its table, beside its members.
const MOVES_BYTES: usize = 64;

/// Sets, which as a rule are few.
type List = SmallVec<[Set; 4]>;

pub(crate) struct RegionSearch<'a> {
    arena: &'a Arena,
    pub(crate) sets: Sets<'a>,
    exits: Exits,
    /// The exits that the moves in a heap give, by that heap, the term that they lead to and the region.
    moves: FxHashMap<(SmallHeap, Set, Set), List>,
}

impl RegionSearch<'_> {
    /// Hands `task` a search and the set of a region's positions, on a thread with stack enough for their diagrams.
    pub(crate) fn within<T: Send>(
        arena: &Arena,
        region: &Region,
        budget: &mut Budget,
        task: impl FnOnce(&mut RegionSearch, Set) -> Result<T, Stop> + Send,
    ) -> Result<T, Stop> {
        let most_heaps = usize::try_from(region.limit(0)).map_err(|_| Stop::Memory)?;
        let longest_path = most_heaps.saturating_add(2 * arena.live_heaps().count());
        let control = budget.control().clone();
        let mut search =
            RegionSearch { arena, sets: Sets::new(budget), exits: Exits::default(), moves: FxHashMap::default() };
        search.sets.hold(longest_path.saturating_mul(MEMORY_FOR_A_NODE).saturating_add(arena.bytes()))?;
        let positions = search.positions(arena, region)?;
        let stack = longest_path.saturating_mul(STACK_FOR_A_NODE).saturating_add(LEAST_STACK);
        let work = Mutex::new(Some(|| task(&mut search, positions)));
        let once = || work.lock().ok()?.take().map(|work| work());
        let ends = control.side_by_side(1, stack, once, || ()).unwrap_or_default();
        ends.into_iter().flatten().next().unwrap_or(Err(Stop::Memory))
    }

    /// The set of a region's positions, among the heaps of the search's own arena or of a smaller one.
    pub(super) fn positions(&mut self, arena: &Arena, region: &Region) -> Result<Set, Stop> {
        // For each weight, the positions of the heaps so far that may stand beside larger heaps of that weight.
        let mut beside = vec![Set::NOTHING_LEFT; region.limit(0) as usize + 1];
        for heap in arena.live_heaps() {
            let Some(most) = region.limit(heap).checked_sub(arena.weight(heap)) else { continue };
            let own = arena.weight(heap) as usize;
            for weight in (0..=most as usize).rev() {
                beside[weight] = self.sets.join(heap, beside[weight], beside[weight + own])?;
                self.sets.budget.spend(1)?;
            }
        }
        Ok(beside[0])
    }

    /// The P-positions among a region's. `report` hears of each heap as its positions are taken up.
    pub(super) fn p_positions(&mut self, positions: Set, report: impl Fn(SmallHeap)) -> Result<Set, Stop> {
        let mut rest = positions;
        let mut stages = Vec::new();
        while rest != Set::NOTHING_LEFT {
            stages.push(rest);
            rest = self.sets.nodes.get(rest).without;
        }
        let mut found = Set::NONE;
        for stage in stages.into_iter().rev() {
            report(self.sets.nodes.get(stage).heap);
            found = self.kernel(stage, &[Set::NOTHING_LEFT])?;
        }
        Ok(found)
    }

    /// The positions of a region that are in none of these subsets of it, and have no option among those returned.
    pub(crate) fn kernel(&mut self, region: Set, exits: &[Set]) -> Result<Set, Stop> {
        let problem = self.exits.begin(region, exits, &mut self.sets)?;
        self.solve(problem)
    }

    /// Ends a problem, with its kernel.
    fn solve(&mut self, problem: Problem) -> Result<Set, Stop> {
        let kernel = match self.exits.known_kernel(problem, &mut self.sets)? {
            Some(kernel) => kernel,
            None => self.work_out(problem)?,
        };
        self.exits.end(problem);
        Ok(kernel)
    }

    fn work_out(&mut self, problem: Problem) -> Result<Set, Stop> {
        let heap = self.sets.nodes.get(problem.region).heap;
        let mut terms = List::new();
        let mut rest = problem.region;
        while rest != Set::NONE {
            let region;
            (region, rest) = self.sets.nodes.split(rest, heap);
            let inner = self.begin_with_moves(heap, terms.last().copied().unwrap_or(Set::NONE), region)?;
            self.exits.hand_down(problem, inner, &self.sets);
            terms.push(self.solve(inner)?);
        }
        let kernel = terms.into_iter().try_rfold(Set::NONE, |with, without| self.sets.join(heap, without, with))?;
        self.exits.store(problem, kernel, &mut self.sets)?;
        Ok(kernel)
    }

    /// Begins a problem whose exits hold the region's X from which X + `heap` has a move in that heap into `targets`.
    fn begin_with_moves(&mut self, heap: SmallHeap, targets: Set, region: Set) -> Result<Problem, Stop> {
        let RegionSearch { arena, sets, exits, moves } = self;
        if targets == Set::NONE {
            return exits.begin(region, &[], sets);
        }
        let moves = match moves.entry((heap, targets, region)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => unknown.insert(winners(arena, heap, targets, region, sets)?),
        };
        exits.begin(region, moves, sets)
    }
}

/// For each option of a heap, the X of a region that it adds to a position of `targets`. No set comes twice.
fn winners(arena: &Arena, heap: SmallHeap, targets: Set, region: Set, sets: &mut Sets) -> Result<List, Stop> {
    let mut winners = List::new();
    for option in arena.options(heap) {
        let beside = option.iter().try_rfold(targets, |set, &part| sets.beside(set, part))?;
        let within = sets.common(beside, region)?;
        sets.budget.spend(1)?;
        if within == region {
            winners = smallvec![region];
            break;
        }
        winners.push(within);
    }
    winners.sort_unstable();
    winners.dedup();
    sets.hold(MOVES_BYTES + size_of_val(&winners[..]))?;
    winners.shrink_to_fit();
    Ok(winners)
}
