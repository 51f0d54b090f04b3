//! The P-condition: no position in the scope that is called P has an option called P (Lemma 6).

use super::certificate::{State, Weight};
use super::counter::Counter;
use super::pairs::{self, Pair};
use super::rule::Rule;
use super::scope::Moves;
use crate::error::Error;
use crate::limits::Budget;

/// A position called P with a move in a repeatable heap to another, if there is one.
pub(super) fn fault_in_repeatable_heap(
    rule: &Rule,
    moves: &Moves,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Error> {
    let heap_weights = rule.heaps.iter().map(|heap| heap.weight);
    let option_weights = moves.of_heaps.iter().flatten().map(|option| option.weight);
    let counter = Counter::new(rule, heap_weights.chain(option_weights))?;
    // Pairs of a position with itself: the rest, beside the heap that moves.
    let seeds = rule.contexts.iter().map(|context| Pair { first: context.state, second: context.state, change: 0 });
    let test = |rest: Pair, weight| heap_that_moves_from_p_to_p(rest.first, weight, rule, moves, budget);
    let Some(fault) = pairs::find_fault(seeds, rule, &counter, budget, test)? else { return Ok(None) };
    Ok(Some([&rule.contexts[fault.seed].heaps[..], &fault.heaps, &[fault.detail]].concat()))
}

/// A repeatable heap such that it and one of its options are both called P beside a rest of this state and weight.
fn heap_that_moves_from_p_to_p(
    state: State,
    weight: Weight,
    rule: &Rule,
    moves: &Moves,
    budget: &Budget,
) -> Result<Option<usize>, Error> {
    let mut look_ups = rule.heaps.len();
    for (heap, options) in rule.heaps.iter().zip(&moves.of_heaps) {
        if !rule.is_p(rule.add_heap(state, heap), weight + heap.weight) {
            continue;
        }
        for option in options {
            if rule.is_p(rule.add_effect(state, option), weight + option.weight) {
                return Ok(Some(heap.heap));
            }
            look_ups += 1 + option.maps.len();
        }
    }
    budget.spend(3 * look_ups)?;
    Ok(None)
}

/// A position called P with a move in its context to another, if there is one.
pub(super) fn fault_in_context(rule: &Rule, moves: &Moves, budget: &Budget) -> Result<Option<Vec<usize>>, Error> {
    let counter = Counter::new(rule, moves.of_contexts.iter().flatten().map(|&(_, weight)| weight))?;
    // Each context with each of its options.
    let context_moves = || {
        let listed = rule.contexts.iter().zip(&moves.of_contexts);
        listed.flat_map(|(context, options)| options.iter().map(move |option| (context, option)))
    };
    let seeds = context_moves().map(|(context, &(second, change))| Pair {
        first: context.state,
        second,
        change: change as i32,
    });
    let test = |Pair { first, second, change }, weight| {
        let both_p = rule.is_p(first, weight) && rule.is_p(second, weight + Weight::from(change));
        Ok(both_p.then_some(()))
    };
    let Some(fault) = pairs::find_fault(seeds, rule, &counter, budget, test)? else { return Ok(None) };
    let (context, _) = context_moves().nth(fault.seed).expect("a fault has one of the seeds");
    Ok(Some([&context.heaps[..], &fault.heaps].concat()))
}
