//! Adds every multiset of repeatable heaps to some pairs of positions, and tests all that results (Lemma 5).
//!
//! An *item* is a pair and a tracked weight. Items that differ only in their weights are kept and moved together, up to
//! 64 in a word.

use std::collections::{BTreeSet, VecDeque};

use super::certificate::{Repeatable, State, Weight};
use super::counter::{Counter, stages};
use super::rule::Rule;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::bits::ones;
use crate::proof::hasher::QuickMap;

/// The steps that a look-up in the table of groups takes.
const LOOK_UP_STEPS: usize = 50;

/// The states of two positions, and by how much the second outweighs the first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub(super) first: State,
    pub(super) second: State,
    pub(super) change: i32,
}

/// An item that has failed the test.
pub(super) struct Fault<T> {
    /// The place of its seed in the list of seeds.
    pub(super) seed: usize,
    /// The heaps that were added to the seed.
    pub(super) heaps: Vec<usize>,
    /// What the test said of it.
    pub(super) detail: T,
}

/// Tests the item of each seed plus each multiset of repeatable heaps, until `test` finds something wrong with one.
pub(super) fn find_fault<T>(
    seeds: impl Iterator<Item = Pair>,
    rule: &Rule,
    counter: &Counter,
    budget: &Budget,
    test: impl Fn(Pair, Weight) -> Result<Option<T>, Error>,
) -> Result<Option<Fault<T>>, Error> {
    let mut items = Items::new(rule, counter, budget);
    let mut tested = 0;
    for (seed, pair) in seeds.enumerate() {
        let place = counter.place(0);
        items.insert(Key { pair, block: block_of(place) }, bit_of(place), Origin::Seed(seed as u32))?;
    }
    for stage in stages(rule, unlike_heaps(rule)) {
        items.make_all_fresh();
        loop {
            // The seeds are tested on the first pass, and every other item on the pass after the one that found it.
            for gain in &items.gains[tested..] {
                let key = items.groups[gain.group as usize].key;
                for bit in ones(gain.weights) {
                    if let Some(detail) = test(key.pair, items.weight(key, bit))? {
                        let (seed, heaps) = items.trace(gain.group, bit);
                        return Ok(Some(Fault { seed, heaps, detail }));
                    }
                }
            }
            tested = items.gains.len();
            let Some((group, weights)) = items.take_fresh() else { break };
            for &heap in &stage {
                items.add_heap(group, weights, heap)?;
            }
        }
    }
    Ok(None)
}

/// The first repeatable heap with each map and weight. The others do the same to an item.
fn unlike_heaps(rule: &Rule) -> impl Iterator<Item = usize> {
    let mut met = BTreeSet::new();
    let mut unlike = Vec::new();
    for (place, heap) in rule.heaps.iter().enumerate() {
        let is_new = met.insert((heap.map, heap.weight));
        if is_new {
            unlike.push(place);
        }
    }
    unlike.into_iter()
}

/// A pair, and a run of 64 tracked weights: those whose places have this `block_of`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    pair: Pair,
    block: u32,
}

fn block_of(place: usize) -> u32 {
    (place / 64) as u32
}

fn bit_of(place: usize) -> u64 {
    1 << (place % 64)
}

/// The items that share a key, with one bit for each.
struct Group {
    key: Key,
    reached: u64,
    /// Those to which the heaps of this stage have not yet been added.
    fresh: u64,
}

/// Items that were new to a group, and where they came from.
struct Gain {
    group: u32,
    weights: u64,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    Seed(u32),
    Sum { group: u32, heap: u32 },
}

struct Items<'a> {
    rule: &'a Rule<'a>,
    counter: &'a Counter,
    budget: &'a Budget<'a>,
    groups: Vec<Group>,
    by_key: QuickMap<Key, u32>,
    /// The groups that have fresh items.
    queue: VecDeque<u32>,
    /// Every item is in exactly one of these, which are in the order of time.
    gains: Vec<Gain>,
}

impl<'a> Items<'a> {
    fn new(rule: &'a Rule, counter: &'a Counter, budget: &'a Budget) -> Self {
        let by_key = QuickMap::default();
        Self { rule, counter, budget, groups: Vec::new(), by_key, queue: VecDeque::new(), gains: Vec::new() }
    }

    fn weight(&self, key: Key, bit: usize) -> Weight {
        self.counter.weight_at(64 * key.block as usize + bit)
    }

    fn make_all_fresh(&mut self) {
        for group in &mut self.groups {
            group.fresh = group.reached;
        }
        self.queue = (0..self.groups.len() as u32).collect();
    }

    /// Some fresh items of one group, which are then fresh no longer.
    fn take_fresh(&mut self) -> Option<(u32, u64)> {
        let group = self.queue.pop_front()?;
        let weights = std::mem::take(&mut self.groups[group as usize].fresh);
        Some((group, weights))
    }

    /// Inserts what becomes of some items of a group when a heap is added, where that step is allowed.
    fn add_heap(&mut self, group: u32, weights: u64, heap: usize) -> Result<(), Error> {
        let origin = Origin::Sum { group, heap: heap as u32 };
        let heap = &self.rule.heaps[heap];
        let key = self.groups[group as usize].key;
        let first = self.rule.add_heap(key.pair.first, heap);
        let second = self.rule.add_heap(key.pair.second, heap);
        let pair = Pair { first, second, change: key.pair.change };
        if heap.weight == 0 {
            return self.insert(Key { pair, block: key.block }, weights, origin);
        }
        self.budget.spend(5 * weights.count_ones() as usize)?;
        let mut block = 0;
        let mut moved = 0;
        for bit in ones(weights) {
            let Some(place) = self.place_after(key, bit, heap) else { continue };
            if block_of(place) != block {
                self.insert(Key { pair, block }, moved, origin)?;
                block = block_of(place);
                moved = 0;
            }
            moved |= bit_of(place);
        }
        self.insert(Key { pair, block }, moved, origin)
    }

    /// The place of an item's tracked weight after a heap is added, if that step is allowed.
    fn place_after(&self, key: Key, bit: usize, heap: &Repeatable) -> Option<usize> {
        let weight = self.counter.step(self.weight(key, bit), heap.weight)?;
        Some(self.counter.place(weight))
    }

    /// Inserts items. Those that are new become fresh, and are noted as a gain.
    fn insert(&mut self, key: Key, weights: u64, origin: Origin) -> Result<(), Error> {
        if weights == 0 {
            return Ok(());
        }
        self.budget.spend(LOOK_UP_STEPS)?;
        let unused = self.groups.len() as u32;
        let index = *self.by_key.entry(key).or_insert(unused);
        if index == unused {
            self.groups.push(Group { key, reached: 0, fresh: 0 });
        }
        let group = &mut self.groups[index as usize];
        let new = weights & !group.reached;
        if new == 0 {
            return Ok(());
        }
        if group.fresh == 0 {
            self.queue.push_back(index);
        }
        group.reached |= new;
        group.fresh |= new;
        self.gains.push(Gain { group: index, weights: new, origin });
        self.admit_size()
    }

    fn admit_size(&self) -> Result<(), Error> {
        // A group has at least one gain, so this also keeps the numbers of the groups within 32 bits.
        self.budget.limits.admit_count("the number of pairs", self.gains.len())?;
        let of_groups = self.groups.len() * (size_of::<Group>() + 2 * size_of::<(Key, u32)>());
        self.budget.fit(of_groups + self.gains.len() * size_of::<Gain>(), 1)
    }

    /// A seed, and heaps that lead from it to an item. It serves only to word a rejection.
    fn trace(&self, mut group: u32, bit: usize) -> (usize, Vec<usize>) {
        let mut heaps = Vec::new();
        // Any of these items of `group` will do, and one of them was gained before the gain last looked at.
        let mut wanted = 1 << bit;
        for gain in self.gains.iter().rev() {
            let found = gain.weights & wanted;
            if gain.group != group || found == 0 {
                continue;
            }
            match gain.origin {
                Origin::Seed(seed) => return (seed as usize, heaps),
                Origin::Sum { group: before, heap } => {
                    let heap = &self.rule.heaps[heap as usize];
                    heaps.push(heap.heap);
                    wanted = self.sources(before, heap, group, found);
                    group = before;
                }
            }
        }
        unreachable!("every item comes from a seed")
    }

    /// The bits of group `from` that a heap takes to one of `weights` in group `to`.
    fn sources(&self, from: u32, heap: &Repeatable, to: u32, weights: u64) -> u64 {
        let from = self.groups[from as usize].key;
        let block = self.groups[to as usize].key.block;
        let is_wanted = |place| block_of(place) == block && bit_of(place) & weights != 0;
        let bits = (0..64).filter(|&bit| self.place_after(from, bit, heap).is_some_and(is_wanted));
        bits.map(|bit| 1 << bit).sum()
    }
}
