//! The period condition: each sum, with a period of top heaps, changes no outcome where it applies.
//!
//! The rule shows that for one period of top heaps, and Lemma 12 carries it to any number of them.

use std::collections::BTreeMap;

use super::agreement::{Agreement, Pair};
use super::certificate::{Cancellations, Context, State};
use super::rule::Rule;
use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::proof::game::Rules;
use crate::wording::as_sum;

/// The steps that it takes to look up a position, for each of its heaps.
const LOOK_UP_STEPS: usize = 40;

/// The copies of a heap in a position whose heaps are in order.
pub(super) fn copies(position: &[usize], heap: usize) -> usize {
    position.partition_point(|&other| other <= heap) - position.partition_point(|&other| other < heap)
}

impl Cancellations {
    /// For each heap h of a sum, its bound B(h). A sum takes over from the later ones once all its heaps reach theirs.
    pub(super) fn bounds(&self) -> BTreeMap<usize, usize> {
        let mut bounds = BTreeMap::new();
        for run in self.sums.iter().flat_map(|sum| sum.chunk_by(usize::eq)) {
            let bound = bounds.entry(run[0]).or_insert(0);
            *bound = usize::max(*bound, copies(&self.least, run[0]) + 2 * run.len() + self.gain);
        }
        bounds
    }
}

/// `last` is the largest heap in the scope.
pub(super) fn check(
    cancellations: &Cancellations,
    rule: &Rule,
    rules: &Rules,
    last: usize,
    budget: &Budget,
) -> Result<(), Error> {
    let bounds = &cancellations.bounds();
    let is_repeatable = |heap: usize| rule.split(&[heap]).0.is_empty();
    require!(!is_repeatable(cancellations.top), Period, "the top heap is repeatable");
    require!(bounds.keys().all(|&heap| is_repeatable(heap)), Period, "a heap of a sum is not repeatable");
    require!(rule.heaps.iter().all(|heap| heap.weight == 0), Period, "a rule with cancellations has a weight");
    check_contexts(cancellations, rule, budget)?;
    for heap in 1..=last {
        for mut option in rules.options(heap, budget)? {
            budget.spend(LOOK_UP_STEPS * (1 + option.len()))?;
            option.sort_unstable();
            let gains_more = |run: &[usize]| run.len() > cancellations.gain && bounds.contains_key(&run[0]);
            let name = || rule.names.of(heap);
            require!(!option.chunk_by(usize::eq).any(gains_more), Period, "a move in heap {} passes \"gain\"", name());
        }
    }
    (0..cancellations.sums.len()).try_for_each(|place| check_first_period(cancellations, place, bounds, rule, budget))
}

/// With any context, the scope has the same heaps beside each number of top heaps below `from` + 2·`period` (Lemma 10).
fn check_contexts(cancellations: &Cancellations, rule: &Rule, budget: &Budget) -> Result<(), Error> {
    let &Cancellations { top, period, from, .. } = cancellations;
    for Context { heaps, .. } in rule.contexts {
        budget.spend(2 * LOOK_UP_STEPS * (2 + heaps.len()))?;
        let without_tops: Vec<usize> = heaps.iter().copied().filter(|&heap| heap != top).collect();
        state_of(&without_tops, rule)?;
        if copies(heaps, top) + 1 < from + 2 * period {
            state_of(&[heaps, &[top][..]].concat(), rule)?;
        }
    }
    Ok(())
}

/// The sum at this place cancels wherever it applies to a position of fewer than `from` + `period` top heaps (Lemma 11).
fn check_first_period(
    cancellations: &Cancellations,
    place: usize,
    bounds: &BTreeMap<usize, usize>,
    rule: &Rule,
    budget: &Budget,
) -> Result<(), Error> {
    let &Cancellations { top, period, from, ref least, gain: _, ref sums } = cancellations;
    let sum = &sums[place];
    budget.spend(LOOK_UP_STEPS * (least.len() + bounds.len() + rule.contexts.len()))?;
    let least: Vec<usize> = least.iter().copied().filter(|&heap| copies(sum, heap) > 0).collect();
    let cancelled = [sum, &vec![top; period][..]].concat();
    let mut pairs: Vec<Pair> = Vec::new();
    for context in rule.contexts.iter().filter(|context| (from..from + period).contains(&copies(&context.heaps, top))) {
        let before = [&context.heaps[..], &least].concat();
        budget.spend(2 * LOOK_UP_STEPS * (before.len() + cancelled.len()))?;
        pairs.push((state_of(&before, rule)?, state_of(&[&before[..], &cancelled].concat(), rule)?));
    }
    let room = bounds.iter().map(|(&heap, bound)| (heap, bound - copies(&least, heap))).collect();
    let agree = Agreement { rule, room, budget }.holds(pairs, &sums[..place])?;
    require!(agree, Period, "adding {} changes an outcome where it should cancel", as_sum(&cancelled, rule.names));
    Ok(())
}

fn state_of(position: &[usize], rule: &Rule) -> Result<State, Error> {
    let needed = || format!("the cancellations need {}, which is not in the scope", as_sum(position, rule.names));
    rule.locate(position).map(|(state, _)| state).ok_or_else(|| Condition::Period.fails(needed()))
}
