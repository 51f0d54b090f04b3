//! The terms of a sequence that does not recur, worked out as far as they are wanted.

use rustc_hash::FxHashSet;

use super::stack::{Stack, stopped};
use crate::control::{Budget, Stop};
use crate::search::diagram::{Level, Slice};

/// Term j is the set of positions of the lower heaps that are P beside the context and j copies of the top heap.
pub(super) struct Sequence {
    top: Level,
    /// The slices of the context's options, each beside as many top heaps as there are terms.
    exits: Vec<Slice>,
    pub(super) terms: Vec<Slice>,
    /// Each term so far with the exits after it, which together decide all the rest.
    met: FxHashSet<(Slice, Vec<Slice>)>,
    /// Whether the sequence has recurred after all.
    pub(super) recurs: bool,
}

impl Sequence {
    pub(super) fn new(top: Level, mut exits: Vec<Slice>) -> Sequence {
        exits.sort_unstable();
        exits.dedup();
        Sequence { top, exits, terms: Vec::new(), met: FxHashSet::default(), recurs: false }
    }

    /// Goes on to this many terms, unless the sequence recurs first.
    pub(super) fn extend(&mut self, length: usize, stack: &mut Stack, budget: &mut Budget) -> Result<(), Stop> {
        while self.terms.len() < length && !self.recurs {
            let term = self.next_term(stack, budget)?;
            self.terms.push(term);
            self.recurs = !self.met.insert((term, self.exits.clone()));
        }
        Ok(())
    }

    fn next_term(&mut self, stack: &mut Stack, budget: &mut Budget) -> Result<Slice, Stop> {
        let below = self.top.below();
        let mut exits = Vec::new();
        for exit in &mut self.exits {
            let node = stack.outcomes.slices.node(self.top, *exit);
            exits.push(node.first);
            *exit = node.rest;
        }
        if let Some(&last) = self.terms.last() {
            for option in stack.level_options(self.top).to_vec() {
                exits.push(stack.outcomes.slices.shift_by(below, last, &option));
            }
        }
        if exits.is_empty() {
            // There is no context and no top heap.
            return Ok(stack.outcomes.root(below));
        }
        stack.outcomes.answer(below, &exits, budget).map_err(stopped)
    }
}
