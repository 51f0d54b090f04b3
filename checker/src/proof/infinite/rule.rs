//! The rule that a certificate states: its scope, and the outcome it gives a position there.

use std::collections::HashMap;

use super::certificate::{Context, File, Repeatable, State, Weight, Window};
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::game::Names;

pub(crate) struct Rule<'a> {
    pub(crate) maps: &'a [Vec<State>],
    /// In increasing order.
    pub(crate) heaps: &'a [Repeatable],
    pub(crate) contexts: &'a [Context],
    pub(crate) window: Window,
    pub(crate) states: usize,
    /// What a rejection calls the heaps.
    pub(crate) names: &'a Names,
    context_states: HashMap<&'a [usize], State>,
    /// The outcomes of one state after another.
    is_p: Vec<bool>,
}

/// What some repeatable heaps do to a position that they are added to.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Effect {
    /// In increasing order.
    pub(crate) maps: Vec<usize>,
    pub(crate) weight: Weight,
}

impl<'a> Rule<'a> {
    /// The file must have the right shape.
    pub(crate) fn new(file: &'a File) -> Self {
        Self {
            maps: &file.maps,
            heaps: &file.heaps,
            contexts: &file.contexts,
            window: file.window,
            states: file.outcomes.len(),
            names: file.game.names(),
            context_states: file.contexts.iter().map(|context| (context.heaps.as_slice(), context.state)).collect(),
            is_p: file.outcomes.concat(),
        }
    }

    /// The maps commute, so the state of a position does not depend on the order of its heaps (Lemma 1).
    pub(crate) fn check_commuting(&self, budget: &Budget) -> Result<(), Error> {
        let count = self.maps.len();
        budget.spend(count.saturating_mul(count).saturating_mul(self.states + 4))?;
        for (i, f) in self.maps.iter().enumerate() {
            for (j, g) in self.maps[..i].iter().enumerate() {
                for (state, (&by_f, &by_g)) in f.iter().zip(g).enumerate() {
                    let commute = f[by_g as usize] == g[by_f as usize];
                    require!(commute, Monoid, "maps {j} and {i} do not commute at state {state}");
                }
            }
        }
        Ok(())
    }

    /// Whether the rule calls a position of this state and weight P.
    pub(crate) fn is_p(&self, state: State, weight: Weight) -> bool {
        let Window { low, high } = self.window;
        let width = (high - low + 1) as usize;
        let column = (weight.clamp(low, high) - low) as usize;
        self.is_p[state as usize * width + column]
    }

    /// The state of a position after one more repeatable heap.
    pub(crate) fn add_heap(&self, state: State, heap: &Repeatable) -> State {
        self.maps[heap.map][state as usize]
    }

    /// The state of a position after some more repeatable heaps.
    pub(crate) fn add_effect(&self, state: State, effect: &Effect) -> State {
        effect.maps.iter().fold(state, |state, &map| self.maps[map][state as usize])
    }

    /// Parts a position into the heaps that are not repeatable, in increasing order, and the effect of the others.
    pub(crate) fn split(&self, position: &[usize]) -> (Vec<usize>, Effect) {
        let mut fixed = Vec::new();
        let mut effect = Effect::default();
        for &heap in position {
            if let Ok(index) = self.heaps.binary_search_by_key(&heap, |repeatable| repeatable.heap) {
                effect.maps.push(self.heaps[index].map);
                effect.weight += self.heaps[index].weight;
            } else {
                fixed.push(heap);
            }
        }
        fixed.sort_unstable();
        effect.maps.sort_unstable();
        (fixed, effect)
    }

    /// The state of these heaps, which are in increasing order, if they are a context.
    pub(crate) fn context_state(&self, heaps: &[usize]) -> Option<State> {
        self.context_states.get(heaps).copied()
    }

    /// The state and the weight of a position, if it is in the scope.
    pub(crate) fn locate(&self, position: &[usize]) -> Option<(State, Weight)> {
        let (fixed, effect) = self.split(position);
        let state = self.context_state(&fixed)?;
        Some((self.add_effect(state, &effect), effect.weight))
    }

    /// The heap m, if the scope is exactly the positions with no heap above m.
    pub(crate) fn covers_heaps_up_to(&self) -> Option<usize> {
        let only_the_empty_context = matches!(self.contexts, [context] if context.heaps.is_empty());
        let no_gap = self.heaps.iter().map(|repeatable| repeatable.heap).eq(1..=self.heaps.len());
        (only_the_empty_context && no_gap).then_some(self.heaps.len())
    }
}
