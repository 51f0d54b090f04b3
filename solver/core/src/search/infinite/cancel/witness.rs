//! Finding a witness whose step is one of the sums that cancel.

use std::collections::VecDeque;

use crate::game::Heap;
use crate::proof::infinite::rule::{Cancellations, State, Witness};
use crate::search::infinite::machine::{Machine, letter};

/// `heaps` has the heap of each of the machine's maps, and `states` the state of `context` with 0, 1, 2, … top heaps.
pub(super) fn find(
    machine: &Machine,
    heaps: &[Heap],
    context: &[Heap],
    states: &[State],
    cancellations: &Cancellations,
) -> Option<Witness> {
    let Cancellations { top, period, from, least, sums, .. } = cancellations;
    let map = |heap: u64| &machine.maps[heaps.iter().position(|other| other.0 == heap).expect("a heap has a level")];
    let add = |state: State, added: &[u64]| added.iter().fold(state, |state, &heap| map(heap)[state as usize]);
    let is_p = |state: State| machine.rows[state as usize].is_p(0);
    for (place, step) in sums.iter().enumerate() {
        let least: Vec<u64> = least.iter().copied().filter(|heap| step.contains(heap)).collect();
        let start = |tops: usize| {
            let others = context.iter().map(|heap| heap.0).chain(vec![*top; tops]);
            (add(states[tops], &least), others.chain(least.iter().copied()).collect())
        };
        let mut pending: VecDeque<(State, Vec<u64>)> = (*from..states.len()).map(start).collect();
        let mut met = vec![false; machine.rows.len()];
        while let Some((state, mut base)) = pending.pop_front() {
            let stays_few = |&heap: &u64| !step.contains(&heap) && copies(&base, heap) < bound(cancellations, heap);
            if !sums[..place].iter().all(|earlier| earlier.iter().any(stays_few)) {
                continue;
            }
            if never_comes_back(state, |state| add(state, step), is_p) {
                base.sort_unstable();
                return Some(Witness {
                    base,
                    step: step.clone(),
                    against: vec![*top; *period],
                    outcome: letter(is_p(state)),
                });
            }
            for (map, heap) in machine.maps.iter().zip(heaps) {
                let next = map[state as usize];
                if !std::mem::replace(&mut met[next as usize], true) {
                    pending.push_back((next, [&base[..], &[heap.0]].concat()));
                }
            }
        }
    }
    None
}

fn copies(position: &[u64], heap: u64) -> usize {
    position.iter().filter(|&&other| other == heap).count()
}

/// The copies of a heap from which the sums that hold it can take over from later ones.
fn bound(Cancellations { least, gain, sums, .. }: &Cancellations, heap: u64) -> usize {
    copies(least, heap) + 2 * sums.iter().map(|sum| copies(sum, heap)).fold(0, usize::max) + gain
}

/// Whether every state after the first has the other outcome.
fn never_comes_back(first: State, next: impl Fn(State) -> State, is_p: impl Fn(State) -> bool) -> bool {
    let mut later = Vec::new();
    let mut state = next(first);
    while is_p(state) != is_p(first) {
        if later.contains(&state) {
            return true;
        }
        later.push(state);
        state = next(state);
    }
    false
}
