//! Whether one sum cancels: two slices are read side by side, the second with the sum added.

use num_integer::Integer;
use rustc_hash::FxHashSet;

use crate::control::{Budget, Stop};
use crate::search::diagram::{Level, Slice, Slices};

/// The copies of each marching heap.
pub(super) type Sum = Vec<usize>;

/// The heaps that may be in a sum, and the numbers that settle where a sum applies.
pub(super) struct Marching<'a> {
    /// Each heap's level, in increasing order, with the most copies of it that a sum may have.
    pub(super) rates: &'a [(Level, usize)],
    /// A sum applies only to positions with this many copies of each of its heaps.
    pub(super) least: usize,
    pub(super) gain: usize,
}

/// Some of the marching heaps, with a bit for each.
pub(super) type HeapSet = u32;

/// Some of the earlier sums, with a bit for each.
type SumSet = u64;

pub(super) struct Agreement<'a> {
    slices: &'a Slices,
    marching: &'a Marching<'a>,
    /// The heaps of each sum that has been chosen.
    pub(super) earlier: Vec<HeapSet>,
    /// The comparisons that found no difference, or are under way.
    met: FxHashSet<(Level, [Slice; 2], SumSet)>,
}

/// What one level's heap is to the sum on trial and to the earlier ones.
#[derive(Clone, Copy, Default)]
struct Role {
    heap: HeapSet,
    added: usize,
    least: usize,
    bound: usize,
    /// The earlier sums that hold it, and those of which it is the lowest heap.
    held_by: SumSet,
    lowest_in: SumSet,
    /// Whether the sum on trial has a heap on this level or below.
    is_still_adding: bool,
}

impl<'a> Agreement<'a> {
    pub(super) fn new(slices: &'a Slices, marching: &'a Marching) -> Agreement<'a> {
        Agreement { slices, marching, earlier: Vec::new(), met: FxHashSet::default() }
    }

    /// Whether an earlier sum takes over from any later one, where these heaps are past their bounds.
    pub(super) fn gives_way(&self, past: HeapSet) -> bool {
        self.earlier.iter().any(|&heaps| heaps & !past == 0)
    }

    /// The heaps past their bounds in a position to which the sum applies and at which it fails, if there is one.
    pub(super) fn failure(
        &mut self,
        sum: &Sum,
        level: Level,
        pairs: &[[Slice; 2]],
        budget: &mut Budget,
    ) -> Result<Option<HeapSet>, Stop> {
        let roles = self.roles(sum, level);
        self.met.clear();
        let open = (1 << self.earlier.len()) - 1;
        let failure = pairs.iter().find_map(|&pair| self.difference(&roles, level, pair, open));
        budget.spend(4 + 2 * self.met.len()).map(|()| failure)
    }

    /// One for each level from the ground.
    fn roles(&self, sum: &Sum, top: Level) -> Vec<Role> {
        let Marching { rates, least, gain } = *self.marching;
        let mut roles = vec![Role::default(); top.index() + 1];
        for (place, (&(level, rate), &added)) in rates.iter().zip(sum).enumerate() {
            let sums_with = |test: &dyn Fn(HeapSet) -> bool| {
                (0..).zip(&self.earlier).map(|(bit, &heaps)| SumSet::from(test(heaps)) << bit).sum()
            };
            let role = &mut roles[level.index()];
            (role.heap, role.added, role.bound) = (1 << place, added, least + 2 * rate + gain);
            role.least = if added > 0 { least } else { 0 };
            role.held_by = sums_with(&|heaps| heaps >> place & 1 == 1);
            role.lowest_in = sums_with(&|heaps| heaps.trailing_zeros() as usize == place);
        }
        roles.iter_mut().skip_while(|role| role.added == 0).for_each(|role| role.is_still_adding = true);
        roles
    }

    /// `open` has the earlier sums whose heaps above this level are all past their bounds.
    fn difference(&mut self, roles: &[Role], level: Level, pair: [Slice; 2], open: SumSet) -> Option<HeapSet> {
        let (role, slices) = (roles[level.index()], self.slices);
        if pair[0] == pair[1] && !role.is_still_adding {
            return None;
        }
        if level == Level::GROUND {
            return Some(0);
        }
        if !self.met.insert((level, pair, open)) {
            return None;
        }
        let [a, b] = pair.map(|slice| slices.node(level, slice));
        let bound = if role.held_by & open == 0 { 0 } else { role.bound };
        let cycle = (a.index.max(b.index) as usize).max(bound).max(role.least);
        let end = if role.lowest_in & open == 0 { cycle + a.period.lcm(&b.period) as usize } else { bound };
        let terms = slices.terms(level, pair[0]).zip(slices.terms(level, pair[1]).skip(role.added));
        terms.enumerate().take(end).skip(role.least).find_map(|(copies, terms)| {
            let is_past = copies >= role.bound;
            let open = if is_past { open } else { open & !role.held_by };
            let lower = self.difference(roles, level.below(), terms.into(), open)?;
            Some(if is_past { lower | role.heap } else { lower })
        })
    }
}
