//! The heaps that no other heap subsumes. In a long sequence they settle nearly all the others.

use rustc_hash::FxHashMap;

use crate::algebra::bitset::is_subset;
use crate::algebra::{Bitset, Element, Monoid};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::OptionValues;

/// A heap's value, and the values of its options.
pub(crate) struct HeapRecord {
    pub(crate) heap: Heap,
    pub(crate) value: Element,
    pub(crate) options: Bitset,
}

/// The heaps of one value.
#[derive(Clone)]
struct Alike {
    /// The values to which some of them move, and those to which all do.
    some: Bitset,
    all: Bitset,
    /// Those with options that no other subsumes, the first of each kind.
    least: Vec<Heap>,
    /// The words of their sets of options, end to end, since they are searched for every heap.
    words: Vec<u64>,
}

impl Alike {
    fn subsumes(&mut self, options: &Bitset) -> bool {
        if !self.all.is_subset(options) {
            return false;
        }
        let mut sets = self.words.chunks_exact(options.words().len());
        let place = sets.position(|earlier| is_subset(earlier, options.words()));
        // A heap that subsumes one is likely to subsume others.
        place.map(|place| self.swap(place, place / 2)).is_some()
    }

    /// Adds a heap that none subsumes, in place of those that it does.
    fn push(&mut self, heap: Heap, options: &[u64]) {
        for place in (0..self.least.len()).rev() {
            if is_subset(options, &self.words[place * options.len()..]) {
                self.swap(place, self.least.len() - 1);
                self.least.pop();
            }
        }
        self.words.truncate(self.least.len() * options.len());
        self.words.extend_from_slice(options);
        self.least.push(heap);
    }

    fn swap(&mut self, a: usize, b: usize) {
        let width = self.all.words().len();
        (0..width).for_each(|word| self.words.swap(a * width + word, b * width + word));
        self.least.swap(a, b);
    }
}

/// Some heaps under one quotient, by value.
#[derive(Clone, Default)]
pub struct LeastHeaps {
    by_value: FxHashMap<Element, Alike>,
}

impl LeastHeaps {
    /// Those of the heaps from 0 that have these values.
    pub(crate) fn of(
        game: &Game,
        monoid: &Monoid,
        values: &[Element],
        budget: &mut Budget,
    ) -> Result<LeastHeaps, Stop> {
        let mut option_values = OptionValues::new(game, monoid);
        let mut options = Bitset::new(monoid.order());
        let mut least = LeastHeaps::default();
        for (heap, &value) in (0..).map(Heap).zip(values) {
            option_values.next(&mut options, budget)?;
            option_values.push(value);
            least.add(heap, value, &options);
        }
        Ok(least)
    }

    pub(crate) fn add(&mut self, heap: Heap, value: Element, options: &Bitset) {
        let first = || Alike { some: options.clone(), all: options.clone(), least: Vec::new(), words: Vec::new() };
        let alike = self.by_value.entry(value).or_insert_with(first);
        alike.some.unite(options);
        alike.all.intersect(options);
        if !options.is_empty() && !alike.subsumes(options) {
            alike.push(heap, options.words());
        }
    }

    /// The value of a heap with these options, if adding that heap with that value would change nothing here.
    ///
    /// If the heaps here are verified, then so is that one. Each of its moves goes between two values that one of
    /// theirs does, so it passes the P-condition. And it has every winning move that the heap which subsumes it has.
    pub(crate) fn value_of(&mut self, options: &Bitset) -> Option<Element> {
        let mut values = self.by_value.iter_mut();
        values.find_map(|(&value, alike)| (options.is_subset(&alike.some) && alike.subsumes(options)).then_some(value))
    }

    /// Whether these are also the least of the heaps up to `last`.
    pub(crate) fn end_by(&self, last: Heap) -> bool {
        self.by_value.values().flat_map(|alike| &alike.least).all(|&heap| heap <= last)
    }

    /// The memory for the rows of a certificate of this order. The checker holds one for each value of a heap or an
    /// option, and those of heap values are in the file too.
    pub(super) fn bytes_of_rows(&self, order: usize) -> usize {
        let mut options = Bitset::new(order);
        self.by_value.values().for_each(|alike| options.unite(&alike.some));
        order * (20 * self.by_value.len() + 4 * options.len())
    }

    /// The least heaps, in increasing order.
    pub(super) fn into_records(self) -> Vec<HeapRecord> {
        let mut records = Vec::new();
        for (value, Alike { all, least, words, .. }) in self.by_value {
            let sets = words.chunks_exact(all.words().len()).map(Bitset::from_words);
            records.extend(least.into_iter().zip(sets).map(|(heap, options)| HeapRecord { heap, value, options }));
        }
        records.sort_by_key(|record| record.heap);
        records
    }
}
