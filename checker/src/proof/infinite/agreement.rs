//! Whether pairs of states are called alike, whatever repeatable heaps are added within some bounds (Lemma 11).

use std::collections::BTreeMap;

use super::certificate::{Repeatable, State};
use super::rule::Rule;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::hasher::QuickMap;

/// The steps that it takes to add a heap to a pair and look the result up.
const PAIR_STEPS: usize = 40;

pub(super) type Pair = (State, State);

/// What is added must have, of some heap in each *guard*, fewer copies than that heap's room.
pub(super) struct Agreement<'a> {
    pub(super) rule: &'a Rule<'a>,
    /// For each heap of a guard.
    pub(super) room: BTreeMap<usize, usize>,
    pub(super) budget: &'a Budget<'a>,
}

/// Pairs to which the heaps before `next` have been added, and the heaps by which each guard can still be met.
struct Branch {
    next: usize,
    pairs: Vec<Pair>,
    guards: Vec<Vec<usize>>,
}

impl Agreement<'_> {
    pub(super) fn holds(&self, pairs: Vec<Pair>, guards: &[Vec<usize>]) -> Result<bool, Error> {
        let mut pending = vec![Branch { next: 0, pairs, guards: guards.to_vec() }];
        while let Some(branch) = pending.pop() {
            let guard_size: usize = branch.guards.iter().map(|guard| 1 + guard.len()).sum();
            self.budget.spend(PAIR_STEPS * (1 + guard_size))?;
            self.budget.fit(pending.len() + 1, 24 * guard_size + 32 * branch.pairs.len())?;
            if branch.pairs.is_empty() || branch.guards.iter().any(Vec::is_empty) {
                continue;
            }
            match self.rule.heaps.get(branch.next) {
                Some(heap) => pending.extend(self.add_copies(branch, heap)?),
                None if branch.pairs.iter().all(|&(a, b)| self.rule.is_p(a, 0) == self.rule.is_p(b, 0)) => (),
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Fewer copies of a heap than its room meet every guard that holds it. Any more meet none.
    fn add_copies(&self, Branch { next, pairs, mut guards }: Branch, heap: &Repeatable) -> Result<[Branch; 2], Error> {
        let unmet: Vec<Vec<usize>> = guards.iter().filter(|guard| !guard.contains(&heap.heap)).cloned().collect();
        let room = if unmet.len() < guards.len() { self.room[&heap.heap] } else { 0 };
        let few = self.with_copies(&pairs, heap, 0, room)?;
        let many = self.with_copies(&pairs, heap, room, usize::MAX)?;
        guards.iter_mut().for_each(|guard| guard.retain(|&other| other != heap.heap));
        Ok([Branch { next: next + 1, pairs: few, guards: unmet }, Branch { next: next + 1, pairs: many, guards }])
    }

    /// The pairs of two different states that come of adding from `least` to `end` − 1 copies of a heap.
    fn with_copies(&self, pairs: &[Pair], heap: &Repeatable, least: usize, end: usize) -> Result<Vec<Pair>, Error> {
        let add = |&(a, b): &Pair| (self.rule.add_heap(a, heap), self.rule.add_heap(b, heap));
        let mut met = QuickMap::<Pair, ()>::default();
        let mut found = Vec::new();
        let mut latest = pairs.to_vec();
        for copies in 0..end {
            self.budget.spend(PAIR_STEPS * (1 + latest.len()))?;
            latest.retain(|&(a, b)| a != b);
            if copies >= least {
                // A pair that was met before, with fewer copies, has already led to all that this one would.
                latest.retain(|&pair| met.insert(pair, ()).is_none());
                found.extend_from_slice(&latest);
                self.budget.fit(found.len(), 32)?;
            }
            if latest.is_empty() {
                break;
            }
            latest = latest.iter().map(add).collect();
        }
        Ok(found)
    }
}
