//! A rule in the making: states, a map and a weight for each level's heap, and the outcomes of each state.

use rustc_hash::FxHashMap;

use super::stack::Stack;
use crate::algebra::Element;
use crate::algebra::partition::Partition;
use crate::control::{Budget, Stop};
use crate::proof::infinite::rule::{Context, Repeatable, Rule, State, Window, Witness};
use crate::search::diagram::{Level, Outcomes, Slice};

/// The outcomes of one state, by weight.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Row {
    lightest_is_p: bool,
    /// The weights at which the outcome differs from the one before, in increasing order.
    pub(super) flips: Vec<i64>,
}

impl Row {
    pub(super) fn constant(is_p: bool) -> Row {
        Row { lightest_is_p: is_p, flips: Vec::new() }
    }

    pub(super) fn is_p(&self, weight: i64) -> bool {
        let flips = self.flips.partition_point(|&flip| flip <= weight);
        self.lightest_is_p != (flips % 2 == 1)
    }
}

#[derive(Default)]
pub(super) struct Machine {
    /// For each level from 1.
    pub(super) maps: Vec<Vec<State>>,
    /// Likewise.
    pub(super) weights: Vec<i64>,
    /// For each state.
    pub(super) rows: Vec<Row>,
}

impl Machine {
    /// A machine for the heaps up to a level, with no state yet and no weights.
    pub(super) fn without_weights(level: Level) -> Machine {
        Machine { maps: vec![Vec::new(); level.index()], weights: vec![0; level.index()], rows: Vec::new() }
    }

    /// The machine in terms of heaps. Those of its levels are the repeatable ones.
    pub(super) fn into_rule(self, stack: &Stack, contexts: Vec<Context>, witness: Witness) -> Rule {
        let window = self.window();
        let (maps, heaps, outcomes) = (Vec::new(), Vec::new(), self.letters(window));
        let mut rule = Rule { maps, heaps, contexts, window, outcomes, witness, cancellations: None };
        for (heap, level) in stack.placed().filter(|&(_, level)| level.index() <= self.maps.len()) {
            let (map, weight) = match level {
                Level::GROUND => ((0..self.rows.len() as State).collect(), 0),
                _ => (self.maps[level.index() - 1].clone(), self.weights[level.index() - 1]),
            };
            let map = rule.place_of_map(map);
            rule.heaps.push(Repeatable { heap: heap.0, map, weight });
        }
        rule
    }

    /// Adds a state for each of these slices of the top level and all their shifts. Returns those of the slices.
    ///
    /// Fails with [`Stop::MaxOrder`] if they are more than `most`.
    pub(super) fn add_slices(
        &mut self,
        outcomes: &mut Outcomes,
        slices: impl Iterator<Item = Slice>,
        most: usize,
        budget: &mut Budget,
    ) -> Result<FxHashMap<Slice, State>, Stop> {
        let top = Level(self.maps.len() as u32);
        let first = self.rows.len();
        let mut state_of = FxHashMap::default();
        let mut added = Vec::new();
        let mut number = |slice: Slice, added: &mut Vec<Slice>| {
            *state_of.entry(slice).or_insert_with(|| {
                added.push(slice);
                (first + added.len() - 1) as State
            })
        };
        for slice in slices {
            number(slice, &mut added);
        }
        let mut done = 0;
        while let Some(&slice) = added.get(done) {
            for (map, heap) in self.maps.iter_mut().zip(top.up_to()) {
                map.push(number(outcomes.slices.shift(top, slice, heap), &mut added));
            }
            outcomes.settle(budget)?;
            if added.len() > most {
                return Err(Stop::MaxOrder);
            }
            done += 1;
        }
        if !added.is_empty() {
            self.rows.extend(outcomes.slices.hold_empty(top, added).into_iter().map(Row::constant));
        }
        Ok(state_of)
    }

    /// Merges the states that no heaps tell apart. Returns the new number of each old state.
    pub(super) fn minimise(&mut self) -> Vec<State> {
        let mut states_with: FxHashMap<&Row, Vec<State>> = FxHashMap::default();
        for (state, row) in (0..).zip(&self.rows) {
            states_with.entry(row).or_default().push(state);
        }
        let mut partition = Partition::new(&vec![false; self.rows.len()]);
        for states in states_with.values() {
            partition.set_apart(states);
        }
        for map in &self.maps {
            partition.refine(&map.iter().copied().map(Element).collect::<Vec<_>>());
        }
        // Blocks are numbered by their first members, so that the result does not depend on the order of a hash table.
        let mut number_of_block = vec![None; partition.block_count()];
        let mut kept = Vec::new();
        let mut renumbered = Vec::new();
        for (state, &block) in partition.block_of().iter().enumerate() {
            renumbered.push(*number_of_block[block as usize].get_or_insert_with(|| {
                kept.push(state);
                kept.len() as State - 1
            }));
        }
        for map in &mut self.maps {
            *map = kept.iter().map(|&state| renumbered[map[state] as usize]).collect();
        }
        self.rows = kept.iter().map(|&state| self.rows[state].clone()).collect();
        renumbered
    }

    /// The least window outside which no outcome changes.
    pub(super) fn window(&self) -> Window {
        let flips = || self.rows.iter().flat_map(|row| row.flips.iter().copied());
        Window { low: flips().min().map_or(0, |first| first - 1), high: flips().max().unwrap_or(0) }
    }

    /// For each state, a `P` or an `N` for each weight of the window.
    fn letters(&self, window: Window) -> Vec<String> {
        let spell = |row: &Row| (window.low..=window.high).map(|weight| letter(row.is_p(weight))).collect();
        self.rows.iter().map(spell).collect()
    }
}

pub(super) fn letter(is_p: bool) -> char {
    if is_p { 'P' } else { 'N' }
}
