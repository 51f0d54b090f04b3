//! What a certificate of infinity states: a machine that reads a position's heaps, and keeps one running weight.

use serde::{Deserialize, Serialize};

use crate::game::{Heap, Outcome};

/// A state of the machine.
pub(crate) type State = u32;

/// The keys of a certificate, but for its format and game.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Rule {
    /// Each takes every state to another, and they commute.
    pub(crate) maps: Vec<Vec<State>>,
    /// The heaps of which a position may hold any number, in increasing order.
    pub(crate) heaps: Vec<Repeatable>,
    /// What else a position may hold.
    pub(crate) contexts: Vec<Context>,
    pub(crate) window: Window,
    /// For each state, a `P` or an `N` for each weight of the window.
    pub(crate) outcomes: Vec<String>,
    pub(crate) witness: Witness,
    /// What carries the outcomes beyond the scope, if the witness leaves it.
    pub(crate) cancellations: Option<Cancellations>,
}

/// Adding one of `sums` and `period` heaps of `top` changes no outcome, where `docs/formats/infinite.md` says it applies.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cancellations {
    pub(crate) top: u64,
    pub(crate) period: usize,
    pub(crate) from: usize,
    pub(crate) least: Vec<u64>,
    pub(crate) gain: usize,
    pub(crate) sums: Vec<Vec<u64>>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Repeatable {
    pub(crate) heap: u64,
    /// A place in [`Rule::maps`].
    pub(crate) map: usize,
    pub(crate) weight: i64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Context {
    /// In increasing order.
    pub(crate) heaps: Vec<u64>,
    pub(crate) state: State,
}

/// The weights that are told apart. Any other counts as the nearest of these.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Window {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

/// For all i ≥ j ≥ 0, `base` + i·`step` + j·`against` has this `outcome` exactly when i = j.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Witness {
    pub(crate) base: Vec<u64>,
    pub(crate) step: Vec<u64>,
    pub(crate) against: Vec<u64>,
    /// `P` or `N`.
    pub(crate) outcome: char,
}

impl Witness {
    /// `base` + i·`step` + j·`against`.
    pub(crate) fn position(&self, i: u64, j: u64) -> Tally {
        let copies = [(&self.base, 1), (&self.step, i), (&self.against, j)];
        tally(copies.into_iter().flat_map(|(heaps, count)| (0..count).flat_map(move |_| heaps.iter().copied())))
    }

    /// The least heap whose quotient holds all of the witness, and so is infinite.
    pub(crate) fn largest_heap(&self) -> Heap {
        Heap(self.base.iter().chain(&self.step).chain(&self.against).copied().max().unwrap_or(0))
    }
}

/// A position, as each of its different heaps with its number of copies.
pub(crate) type Tally = std::collections::BTreeMap<u64, u64>;

/// The tally of a sum of heaps. Heap 0 is no heap.
pub(crate) fn tally(heaps: impl IntoIterator<Item = u64>) -> Tally {
    let mut tally = Tally::new();
    for heap in heaps.into_iter().filter(|&heap| heap > 0) {
        *tally.entry(heap).or_default() += 1;
    }
    tally
}

/// A position, such as `2 + 3×5`.
pub(crate) fn spell(heaps: &[u64]) -> String {
    spell_tally(&tally(heaps.iter().copied()))
}

/// The same from its tally.
pub(crate) fn spell_tally(position: &Tally) -> String {
    let term = |(heap, &copies): (&u64, &u64)| if copies == 1 { heap.to_string() } else { format!("{copies}×{heap}") };
    crate::game::sum(position.iter().map(term))
}

impl Rule {
    fn repeatable(&self, heap: u64) -> Option<Repeatable> {
        let place = self.heaps.binary_search_by_key(&heap, |repeatable| repeatable.heap).ok()?;
        Some(self.heaps[place])
    }

    /// The heap up to which every position is in the scope, if the scope is just those positions.
    pub(crate) fn covers_all_up_to(&self) -> Option<Heap> {
        let last = self.heaps.last()?.heap;
        (self.contexts.len() == 1 && last == self.heaps.len() as u64).then_some(Heap(last))
    }

    /// The outcome of a position, if it is in the scope.
    pub(crate) fn outcome(&self, position: &Tally) -> Option<Outcome> {
        let others = position.iter().filter(|&(&heap, _)| self.repeatable(heap).is_none());
        let others = others.flat_map(|(&heap, &copies)| (0..copies).map(move |_| heap));
        let context = self.contexts.iter().find(|context| others.clone().eq(context.heaps.iter().copied()))?;
        let (mut state, mut weight) = (context.state, 0_i128);
        for (&heap, &copies) in position {
            if let Some(repeatable) = self.repeatable(heap) {
                state = apply(&self.maps[repeatable.map], state, copies);
                weight += i128::from(repeatable.weight) * i128::from(copies);
            }
        }
        let column = weight.clamp(self.window.low.into(), self.window.high.into()) - i128::from(self.window.low);
        Some(Outcome::of(self.outcomes[state as usize].as_bytes()[column as usize] == b'P'))
    }

    /// The outcome of the witness's position for i and j, if the rule has it. Only i − j matters.
    pub(crate) fn outcome_in_witness(&self, i: u64, j: u64) -> Option<Outcome> {
        self.outcome(&self.witness.position(i - i.min(j), j - i.min(j)))
    }

    /// The rule of a game in which heap `twin(n)` plays as heap n does here, and those up to `twin(0)` have no move.
    pub(crate) fn renumbered(&self, twin: impl Fn(u64) -> u64) -> Rule {
        let mut rule = self.clone();
        let Witness { base, step, against, .. } = &mut rule.witness;
        let mut positions = vec![base, step, against];
        positions.extend(rule.contexts.iter_mut().map(|context| &mut context.heaps));
        if let Some(Cancellations { top, least, sums, .. }) = &mut rule.cancellations {
            *top = twin(*top);
            positions.extend(sums.iter_mut().chain([least]));
        }
        for position in positions {
            *position = position.iter().map(|&heap| twin(heap)).filter(|&heap| heap > 0).collect();
            position.sort_unstable();
        }
        rule.heaps.iter_mut().for_each(|repeatable| repeatable.heap = twin(repeatable.heap));
        if twin(0) > 0 {
            let identity = rule.place_of_map((0..self.outcomes.len() as State).collect());
            rule.heaps.extend((1..=twin(0)).map(|heap| Repeatable { heap, map: identity, weight: 0 }));
        }
        // Heaps with one tree may have one twin.
        rule.heaps.retain(|repeatable| repeatable.heap > 0);
        rule.heaps.sort_by_key(|repeatable| repeatable.heap);
        rule.heaps.dedup_by_key(|repeatable| repeatable.heap);
        let mut met = std::collections::BTreeSet::new();
        rule.contexts.retain(|context| met.insert(context.heaps.clone()));
        rule
    }

    /// The place of a map in `maps`, to which it is added if it is new.
    pub(crate) fn place_of_map(&mut self, map: Vec<State>) -> usize {
        self.maps.iter().position(|known| *known == map).unwrap_or_else(|| {
            self.maps.push(map);
            self.maps.len() - 1
        })
    }
}

/// Applies a map some number of times, going round its cycle at most twice.
fn apply(map: &[State], mut state: State, mut times: u64) -> State {
    let mut path = Vec::new();
    while times > 0 {
        if let Some(start) = path.iter().position(|&earlier| earlier == state) {
            return path[start + (times % (path.len() - start) as u64) as usize];
        }
        path.push(state);
        state = map[state as usize];
        times -= 1;
    }
    state
}
