//! The scope condition: no move leads out of the scope. Checking it lists all the moves that the proof needs.

use std::collections::BTreeMap;

use super::certificate::{State, Weight};
use super::rule::{Effect, Rule};
use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::proof::game::{Names, Rules};
use crate::wording::as_sum;

/// The steps that one option takes, besides those for its heaps.
const OPTION_STEPS: usize = 200;

/// The options that the game gives, as the rule sees them. No list has repeats.
pub(super) struct Moves {
    /// For each repeatable heap, the effects of its options.
    pub(super) of_heaps: Vec<Vec<Effect>>,
    /// For each context, the states and weights of its options.
    pub(super) of_contexts: Vec<Vec<(State, Weight)>>,
}

/// Lemma 2.
pub(super) fn check_closed(rule: &Rule, rules: &Rules, budget: &Budget) -> Result<Moves, Error> {
    let mut lister = Lister { rule, rules, budget, known: BTreeMap::new(), bytes: 0 };
    let mut moves = Moves { of_heaps: Vec::new(), of_contexts: Vec::new() };
    for repeatable in rule.heaps {
        moves.of_heaps.push(lister.options_of_heap(repeatable.heap)?);
    }
    for context in rule.contexts {
        lister.learn_heaps(&context.heaps)?;
        moves.of_contexts.push(lister.options_of_context(&context.heaps)?);
    }
    Ok(moves)
}

struct Lister<'a> {
    rule: &'a Rule<'a>,
    rules: &'a Rules<'a>,
    budget: &'a Budget<'a>,
    /// The options of the heaps in contexts, each split into its heaps that are not repeatable and the others' effect.
    known: BTreeMap<usize, Vec<(Vec<usize>, Effect)>>,
    /// The room that all the lists take.
    bytes: usize,
}

impl Lister<'_> {
    /// Checks that the options of a repeatable heap hold only repeatable heaps.
    fn options_of_heap(&mut self, heap: usize) -> Result<Vec<Effect>, Error> {
        let mut effects = Vec::new();
        for (fixed, effect) in self.split_options(heap)? {
            require!(
                fixed.is_empty(),
                Scope,
                "heap {} is repeatable, but can leave heap {}, which is not",
                self.rule.names.of(heap),
                self.rule.names.of(fixed[0])
            );
            effects.push(effect);
        }
        effects.sort_unstable();
        effects.dedup();
        Ok(effects)
    }

    /// Checks that each option of a context is a context plus repeatable heaps.
    fn options_of_context(&mut self, context: &[usize]) -> Result<Vec<(State, Weight)>, Error> {
        let mut options = Vec::new();
        for (place, heap) in context.iter().enumerate() {
            let is_repeat = place > 0 && context[place - 1] == *heap;
            if is_repeat {
                continue;
            }
            for (fixed, effect) in &self.known[heap] {
                self.budget.spend(OPTION_STEPS + 20 * (context.len() + fixed.len() + effect.maps.len()))?;
                let mut left = [&context[..place], fixed, &context[place + 1..]].concat();
                left.sort_unstable();
                let state =
                    self.rule.context_state(&left).ok_or_else(|| leaves_the_scope(context, &left, self.rule.names))?;
                options.push((self.rule.add_effect(state, effect), effect.weight));
            }
        }
        options.sort_unstable();
        options.dedup();
        options.shrink_to_fit();
        self.keep(size_of_val(options.as_slice()))?;
        Ok(options)
    }

    fn learn_heaps(&mut self, heaps: &[usize]) -> Result<(), Error> {
        for &heap in heaps {
            if !self.known.contains_key(&heap) {
                let options = self.split_options(heap)?;
                self.known.insert(heap, options);
            }
        }
        Ok(())
    }

    fn split_options(&mut self, heap: usize) -> Result<Vec<(Vec<usize>, Effect)>, Error> {
        let mut options = Vec::new();
        for option in self.rules.options(heap, self.budget)? {
            self.budget.spend(OPTION_STEPS + 20 * option.len())?;
            self.keep(128 + 16 * option.len())?;
            options.push(self.rule.split(&option));
        }
        Ok(options)
    }

    fn keep(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes;
        self.budget.fit(self.bytes, 1)
    }
}

fn leaves_the_scope(context: &[usize], left: &[usize], names: &Names) -> Error {
    let (context, left) = (as_sum(context, names), as_sum(left, names));
    Condition::Scope.fails(format!("a move in the context {context} leaves {left}, which is not a context"))
}
