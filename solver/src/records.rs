//! The transition records that prove the N-condition.
//!
//! Positions are walked in lexicographic order of the live heaps, and one is kept unless an earlier one subsumes it.
//! Every part of a kept position is kept too, so a position is tried only if it is kept both without its smallest and
//! without its second largest heap. At the end, records that a later one subsumes are dropped, unless a remaining record descends from them.

use std::ops::Range;

use crate::bitset::Bitset;
use crate::budget::Budget;
use crate::limits::Stop;
use crate::monoid::{Element, Monoid};
use crate::options::OptionValues;
use crate::quotient::Quotient;
use crate::rules::{Game, Heap};

/// The bytes that a record, and each of its options, come to take in the list, the file and the checker together.
const RECORD_BYTES: usize = 300;
const OPTION_BYTES: usize = 24;

/// The record of a position: of one heap, or of an earlier record's position and one more heap, its smallest.
pub(crate) struct Record {
    pub(crate) parent: Option<u32>,
    pub(crate) heap: Heap,
    pub(crate) value: Element,
    options: Range<usize>,
}

pub(crate) struct Records {
    pub(crate) list: Vec<Record>,
    options: Vec<Element>,
}

impl Records {
    /// Records that subsume every position, with a move, of the heaps up to `last`.
    pub(crate) fn list(game: &Game, quotient: &Quotient, last: Heap, budget: &mut Budget) -> Result<Records, Stop> {
        let mut listing = Listing::new(&quotient.monoid);
        for heap in least_heaps(game, quotient, last, budget)? {
            listing.adjoin(&heap, budget)?;
        }
        listing.pruned(budget)
    }

    /// The values of the options of a record's position, in increasing order.
    pub(crate) fn options(&self, record: &Record) -> &[Element] {
        &self.options[record.options.clone()]
    }
}

struct HeapRecord {
    heap: Heap,
    value: Element,
    options: Bitset,
}

/// The heaps with options that no other heap subsumes, the first of each kind.
fn least_heaps(game: &Game, quotient: &Quotient, last: Heap, budget: &mut Budget) -> Result<Vec<HeapRecord>, Stop> {
    let mut option_values = OptionValues::new(game, &quotient.monoid);
    let mut options = Bitset::new(quotient.order());
    let mut by_value: Vec<Vec<HeapRecord>> = quotient.monoid.elements().map(|_| Vec::new()).collect();
    for (heap, value) in (0..).map(Heap).zip(quotient.values_to(last)) {
        option_values.next(&mut options, budget)?;
        option_values.push(value);
        let alike = &mut by_value[value.index()];
        if !options.is_empty() && !alike.iter().any(|earlier| earlier.options.is_subset(&options)) {
            alike.retain(|earlier| !options.is_subset(&earlier.options));
            alike.push(HeapRecord { heap, value, options: options.clone() });
        }
    }
    let mut heaps: Vec<HeapRecord> = by_value.into_iter().flatten().collect();
    heaps.sort_by_key(|record| record.heap);
    Ok(heaps)
}

/// A set of elements folded into 256 bits. A subset's signature is a subset of its superset's.
#[derive(Clone, Copy, Default)]
struct Signature([u64; 4]);

impl Signature {
    fn of(elements: &[Element]) -> Signature {
        let mut words = [0; 4];
        for x in elements {
            let bit = x.0.wrapping_mul(0x9E37_79B1) >> 24;
            words[bit as usize / 64] |= 1 << (bit % 64);
        }
        Signature(words)
    }

    fn may_be_within(self, other: Signature) -> bool {
        self.0.iter().zip(other.0).fold(0, |extra, (word, other)| extra | word & !other) == 0
    }
}

struct Listing<'a> {
    monoid: &'a Monoid,
    records: Records,
    /// For each record, that of its position less the largest heap.
    without_largest: Vec<Option<u32>>,
    /// The records of each value, in order.
    by_value: Vec<Vec<(Signature, u32)>>,
    /// The options of the position being tried, as a list and as the places in `stamps` that hold `stamp`.
    trial: Vec<Element>,
    stamps: Vec<u64>,
    stamp: u64,
}

impl<'a> Listing<'a> {
    fn new(monoid: &'a Monoid) -> Listing<'a> {
        let records = Records { list: Vec::new(), options: Vec::new() };
        let (by_value, stamps) = (vec![Vec::new(); monoid.order()], vec![0; monoid.order()]);
        Listing { monoid, records, without_largest: Vec::new(), by_value, trial: Vec::new(), stamps, stamp: 0 }
    }

    /// Adds the positions whose largest heap is this one.
    fn adjoin(&mut self, heap: &HeapRecord, budget: &mut Budget) -> Result<(), Stop> {
        let options: Vec<Element> = heap.options.iter().collect();
        self.begin_trial();
        options.iter().for_each(|&option| self.add_to_trial(option));
        let own = self.records.list.len();
        let Some(alone) = self.keep_trial(None, heap.heap, heap.value, budget)? else { return Ok(()) };
        self.without_largest.push(None);
        budget.hold(4 * self.monoid.order() * options.len())?;
        budget.spend(self.monoid.order() * options.len() / 32)?;
        let (times_heap, times_options) = (self.monoid.row(heap.value), self.monoid.products(&options));
        // For each record, the record of its position and this heap, if that is kept.
        let mut extended: Vec<Option<u32>> = Vec::with_capacity(2 * own);
        while let Some(record) = self.records.list.get(extended.len()) {
            let (place, x) = (extended.len(), record.value.index());
            let extension = |part: Option<u32>| part.map_or(Some(alone), |part| extended[part as usize]);
            let (Some(parent), Some(_)) = (extension(record.parent), extension(self.without_largest[place])) else {
                extended.push(None);
                continue;
            };
            let (smallest, own_options) = (record.heap, record.options.clone());
            self.begin_trial();
            own_options.for_each(|option| self.add_to_trial(times_heap[self.records.options[option].index()]));
            times_options[x * options.len()..][..options.len()].iter().for_each(|&y| self.add_to_trial(y));
            let kept = self.keep_trial(Some(parent), smallest, times_heap[x], budget)?;
            self.without_largest.extend(kept.map(|_| Some(place as u32)));
            extended.push(kept);
        }
        Ok(())
    }

    fn begin_trial(&mut self) {
        self.trial.clear();
        self.stamp += 1;
    }

    fn add_to_trial(&mut self, option: Element) {
        if std::mem::replace(&mut self.stamps[option.index()], self.stamp) != self.stamp {
            self.trial.push(option);
        }
    }

    /// Whether one of these records subsumes the trial.
    fn is_subsumed(&self, signature: Signature, records: &[(Signature, u32)]) -> bool {
        records.iter().filter(|(other, _)| other.may_be_within(signature)).any(|&(_, place)| {
            let options = self.records.options(&self.records.list[place as usize]);
            options.iter().all(|option| self.stamps[option.index()] == self.stamp)
        })
    }

    /// Lists the trial unless it is subsumed, and returns its place if it did.
    fn keep_trial(
        &mut self,
        parent: Option<u32>,
        heap: Heap,
        value: Element,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        let (signature, alike) = (Signature::of(&self.trial), &self.by_value[value.index()]);
        budget.spend(1 + (self.trial.len() + alike.len()) / 8)?;
        if self.is_subsumed(signature, alike) {
            return Ok(None);
        }
        let Records { list, options } = &mut self.records;
        budget.hold(RECORD_BYTES * list.len() + OPTION_BYTES * options.len())?;
        self.by_value[value.index()].push((signature, list.len() as u32));
        list.push(Record { parent, heap, value, options: options.len()..options.len() + self.trial.len() });
        options.extend_from_slice(&self.trial);
        Ok(Some(list.len() as u32 - 1))
    }

    fn pruned(mut self, budget: &mut Budget) -> Result<Records, Stop> {
        let mut needed = vec![false; self.records.list.len()];
        for place in (0..needed.len()).rev() {
            let Record { parent, value, ref options, .. } = self.records.list[place];
            if !needed[place] {
                self.stamp += 1;
                self.records.options[options.clone()].iter().for_each(|x| self.stamps[x.index()] = self.stamp);
                let alike = &self.by_value[value.index()];
                let own = alike.partition_point(|&(_, other)| (other as usize) < place);
                budget.spend(1 + (alike.len() - own) / 8)?;
                needed[place] = !self.is_subsumed(alike[own].0, &alike[own + 1..]);
            }
            if let Some(parent) = parent.filter(|_| needed[place]) {
                needed[parent as usize] = true;
            }
        }
        let Records { list, mut options } = self.records;
        let mut new_places = vec![0; list.len()];
        let mut kept = Vec::new();
        for (place, record) in list.into_iter().enumerate().filter(|&(place, _)| needed[place]) {
            new_places[place] = kept.len() as u32;
            options[record.options.clone()].sort_unstable();
            kept.push(Record { parent: record.parent.map(|parent| new_places[parent as usize]), ..record });
        }
        Ok(Records { list: kept, options })
    }
}
