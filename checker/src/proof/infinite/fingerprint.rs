//! The fingerprint: the SHA-256 of a rule and its witness in the canonical encoding of `docs/formats/infinite.md`.

use super::certificate::{Context, FORMAT, State, Window};
use super::rule::Rule;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::fingerprint::Fingerprint;
use crate::proof::game::Rules;
use crate::verdict::{Outcome, Witness};

pub(super) fn fingerprint(rules: &Rules, rule: &Rule, witness: &Witness, budget: &Budget) -> Result<String, Error> {
    budget.spend(rule.heaps.len().saturating_mul(20 * rule.states))?;
    let mut contexts: Vec<&Context> = rule.contexts.iter().collect();
    contexts.sort_unstable_by_key(|context| &context.heaps);
    let canonical = Canonical::new(rule, &contexts);
    let Window { low, high } = rule.window;
    let words = |heaps: &[usize]| heaps.iter().map(|&heap| heap as u32).collect::<Vec<u32>>();

    // A negative number is written in two's complement, which is what `as u32` gives.
    let mut fingerprint = Fingerprint::new(FORMAT);
    rules.encode(&mut fingerprint);
    fingerprint.list([canonical.states.len() as u32, rule.heaps.len() as u32, contexts.len() as u32]);
    for heap in rule.heaps {
        fingerprint.list([heap.heap as u32, heap.weight as u32]);
        fingerprint.list(canonical.states.iter().map(|&state| canonical.number(rule.add_heap(state, heap))));
    }
    for context in contexts {
        fingerprint.list(words(&context.heaps));
        fingerprint.list([canonical.number(context.state)]);
    }
    fingerprint.list([low as u32, high as u32]);
    for &state in &canonical.states {
        fingerprint.list((low..=high).map(|weight| rule.is_p(state, weight).into()));
    }
    fingerprint.list(words(&witness.base));
    fingerprint.list(words(&witness.step));
    fingerprint.list(words(&witness.against));
    fingerprint.list([(witness.outcome == Outcome::P).into()]);
    Ok(fingerprint.finish())
}

/// The states that positions have, in the order in which a breadth-first search from the contexts meets them.
struct Canonical {
    states: Vec<State>,
    numbers: Vec<Option<u32>>,
}

impl Canonical {
    fn new(rule: &Rule, contexts: &[&Context]) -> Self {
        let mut canonical = Self { states: Vec::new(), numbers: vec![None; rule.states] };
        for context in contexts {
            canonical.meet(context.state);
        }
        let mut next = 0;
        while let Some(&state) = canonical.states.get(next) {
            for heap in rule.heaps {
                canonical.meet(rule.add_heap(state, heap));
            }
            next += 1;
        }
        canonical
    }

    fn meet(&mut self, state: State) {
        if self.numbers[state as usize].is_none() {
            self.numbers[state as usize] = Some(self.states.len() as u32);
            self.states.push(state);
        }
    }

    fn number(&self, state: State) -> u32 {
        self.numbers[state as usize].expect("every state of a position has been met")
    }
}
