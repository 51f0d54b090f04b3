//! Finite sets of positions as decision diagrams, with the two operations that the check needs.

use std::collections::HashMap;

use crate::error::Error;
use crate::limits::Budget;

/// The steps that working out one node is charged, and the bytes that a node takes.
pub(super) const NODE_STEPS: usize = 200;
const NODE_BYTES: usize = 48;

/// A set of positions, by the number of its node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Set(u32);

impl Set {
    /// The set with no member.
    pub(super) const VOID: Self = Self(0);
    /// The set whose one member is the empty position.
    pub(super) const ONLY_EMPTY: Self = Self(1);
}

/// The members of `without`, and those of `with` with a copy of `heap` added.
///
/// The heaps in `without` are below `heap`, those in `with` are not above it, and `with` has a member.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    heap: u32,
    without: Set,
    with: Set,
}

/// An operation and its operands.
#[derive(Clone, Copy, PartialEq)]
enum Problem {
    Difference(Set, Set),
    Remainders(Set, u32),
}

pub(super) struct Diagrams<'a> {
    nodes: Vec<Node>,
    /// The number of each node. With it, equal sets have equal numbers.
    numbers: HashMap<Node, Set>,
    /// Some problems with their answers. Forgetting one costs only time.
    solved: Vec<(Problem, Set)>,
    /// How many answers have been noted in all.
    noted: usize,
    budget: &'a Budget<'a>,
    unpaid_steps: usize,
}

impl<'a> Diagrams<'a> {
    pub(super) fn new(budget: &'a Budget<'a>) -> Self {
        let end = |set| Node { heap: 0, without: set, with: Set::VOID };
        let solved = vec![(Problem::Difference(Set::VOID, Set::VOID), Set::VOID); 256];
        let nodes = vec![end(Set::VOID), end(Set::ONLY_EMPTY)];
        Self { nodes, numbers: HashMap::new(), solved, noted: 0, budget, unpaid_steps: 0 }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.unpaid_steps += steps;
        self.budget.spend_when_large(&mut self.unpaid_steps)
    }

    /// The largest heap in any member, or 0.
    pub(super) fn top(&self, set: Set) -> u32 {
        self.nodes[set.0 as usize].heap
    }

    /// For a set with no heap above `heap`: its members that lack that heap, and the others with one copy taken away.
    pub(super) fn split(&self, set: Set, heap: u32) -> (Set, Set) {
        let node = self.nodes[set.0 as usize];
        if node.heap == heap { (node.without, node.with) } else { (set, Set::VOID) }
    }

    /// The set that [`split`](Self::split) takes apart into these two.
    pub(super) fn node(&mut self, heap: u32, without: Set, with: Set) -> Result<Set, Error> {
        if with == Set::VOID {
            return Ok(without);
        }
        self.spend(NODE_STEPS)?;
        self.budget.fit(self.nodes.len(), NODE_BYTES)?;
        let next = self.nodes.len().try_into().map_err(|_| Error::PastLimit("the proof has too many nodes".into()))?;
        let node = Node { heap, without, with };
        let set = *self.numbers.entry(node).or_insert(Set(next));
        if set == Set(next) {
            self.nodes.push(node);
        }
        Ok(set)
    }

    /// The members of `set` that have no heap above `heap`.
    pub(super) fn at_most(&mut self, mut set: Set, heap: u32) -> Result<Set, Error> {
        while self.top(set) > heap {
            self.spend(NODE_STEPS / 10)?;
            set = self.nodes[set.0 as usize].without;
        }
        Ok(set)
    }

    /// The members of `left` that are not members of `right`.
    pub(super) fn difference(&mut self, left: Set, right: Set) -> Result<Set, Error> {
        if left == Set::VOID {
            return Ok(left);
        }
        let heap = self.top(left);
        let right = self.at_most(right, heap)?;
        if right == Set::VOID {
            return Ok(left);
        }
        if right == left {
            return Ok(Set::VOID);
        }
        // Now `heap` is not 0: if it were, both sets would be `ONLY_EMPTY`.
        self.remembered(Problem::Difference(left, right), |diagrams| {
            let (left_without, left_with) = diagrams.split(left, heap);
            let (right_without, right_with) = diagrams.split(right, heap);
            let without = diagrams.difference(left_without, right_without)?;
            let with = diagrams.difference(left_with, right_with)?;
            if (without, with) == (left_without, left_with) { Ok(left) } else { diagrams.node(heap, without, with) }
        })
    }

    /// The positions X such that X + `heap` is a member of `set`. The heap is not 0.
    pub(super) fn remainders(&mut self, set: Set, heap: u32) -> Result<Set, Error> {
        let top = self.top(set);
        if top <= heap {
            return Ok(self.split(set, heap).1);
        }
        self.remembered(Problem::Remainders(set, heap), |diagrams| {
            let (without, with) = diagrams.split(set, top);
            let without = diagrams.remainders(without, heap)?;
            let with = diagrams.remainders(with, heap)?;
            diagrams.node(top, without, with)
        })
    }

    /// The answer to a problem, from `solve` unless it is still known.
    #[inline]
    fn remembered(
        &mut self,
        problem: Problem,
        solve: impl FnOnce(&mut Self) -> Result<Set, Error>,
    ) -> Result<Set, Error> {
        let (known, answer) = self.solved[self.slot(problem)];
        if known == problem {
            return Ok(answer);
        }
        self.spend(NODE_STEPS)?;
        let answer = solve(self)?;
        self.noted += 1;
        let slots = self.solved.len();
        if self.noted > 4 * slots && slots < self.nodes.len().max(1 << 22) {
            self.solved.extend_from_within(..);
        }
        let slot = self.slot(problem);
        self.solved[slot] = (problem, answer);
        Ok(answer)
    }

    fn slot(&self, problem: Problem) -> usize {
        let (first, second) = match problem {
            Problem::Difference(left, right) => (left.0, right.0),
            Problem::Remainders(set, heap) => (set.0, !heap),
        };
        let key = u64::from(first) << 32 | u64::from(second);
        let mixed = (key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        mixed as usize & (self.solved.len() - 1)
    }
}
