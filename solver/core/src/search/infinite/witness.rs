//! Finding a witness in a machine, with as small a base as there is, so that a person can test it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{Machine, letter};
use crate::game::Heap;
use crate::proof::infinite::rule::{State, Window, Witness};

/// The longest cycle of one heap that a step may go round.
const LONGEST_CYCLE: usize = 200;

/// A position in the search, which takes the one with the fewest tokens first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Base {
    tokens: u64,
    heaps: Vec<u64>,
    state: State,
    weight: i64,
}

/// A witness whose base holds `context`, which has the state `start`. `heaps` has the heap of each of the machine's maps.
pub(super) fn find(machine: &Machine, heaps: &[Heap], context: &[Heap], start: State) -> Option<Witness> {
    let window = machine.window();
    let room = machine.weights.iter().map(|weight| weight.abs()).max()? + window.high - window.low;
    let weights = window.low.min(0) - room..=window.high.max(0) + room;
    let context = context.iter().map(|heap| heap.0).collect();
    let mut pending = BinaryHeap::from([Reverse(Base { tokens: 0, heaps: context, state: start, weight: 0 })]);
    let mut met = FxHashSet::default();
    let mut fewest_tokens = FxHashMap::default();
    while let Some(Reverse(base)) = pending.pop() {
        if !met.insert((base.state, base.weight)) {
            continue;
        }
        if let Some(witness) = witness_at(machine, heaps, window, &base) {
            return Some(witness);
        }
        for ((map, weight), heap) in machine.maps.iter().zip(&machine.weights).zip(heaps) {
            let (state, weight) = (map[base.state as usize], base.weight + weight);
            if !weights.contains(&weight) {
                continue;
            }
            let tokens = base.tokens + heap.0;
            let fewest = fewest_tokens.entry((state, weight)).or_insert(tokens);
            if tokens <= *fewest {
                *fewest = tokens;
                pending.push(Reverse(Base { tokens, heaps: [&base.heaps[..], &[heap.0]].concat(), state, weight }));
            }
        }
    }
    None
}

/// The shortest witness with this base, in which copies of the top heap balance copies of one other.
fn witness_at(machine: &Machine, heaps: &[Heap], window: Window, base: &Base) -> Option<Witness> {
    let row = &machine.rows[base.state as usize];
    if row.flips.is_empty() {
        return None;
    }
    // The weight of the fewest copies of a heap that leave the state as it is.
    let round = |heap: usize| Some(cycle(&machine.maps[heap], base.state)? as i64 * machine.weights[heap].abs());
    let top = heaps.len() - 1;
    let top_round = round(top)?;
    let is_p = row.is_p(base.weight);
    let mut found = Vec::new();
    for other in (0..top).filter(|&other| machine.weights[other] > 0) {
        let Some(weight) = round(other).map(|round| round.lcm(&top_round)) else { continue };
        let copies = |heap: usize| vec![heaps[heap].0; (weight / machine.weights[heap].abs()) as usize];
        let steps = 1 + (base.weight.abs() + window.low.abs() + window.high.abs()) / weight;
        for (step, against) in [(top, other), (other, top)] {
            let change = weight * machine.weights[step].signum();
            if (1..=steps).all(|count| row.is_p(base.weight + count * change) != is_p) {
                found.push((copies(step), copies(against)));
            }
        }
    }
    let (step, against) = found.into_iter().min_by_key(|(step, against)| step.len() + against.len())?;
    let mut base = base.heaps.clone();
    base.sort_unstable();
    Some(Witness { base, step, against, outcome: letter(is_p) })
}

/// How often a map must be applied to bring a state back, if it ever does.
fn cycle(map: &[State], state: State) -> Option<usize> {
    let orbit = std::iter::successors(Some(map[state as usize]), |&next| Some(map[next as usize]));
    Some(1 + orbit.take(LONGEST_CYCLE).position(|next| next == state)?)
}
