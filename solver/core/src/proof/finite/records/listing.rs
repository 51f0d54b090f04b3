//! Listing the records, heap by heap.
//!
//! Positions are walked in lexicographic order of the heaps, and one is kept unless an earlier one subsumes it. Every
//! part of a kept position is kept too, so a position is tried only if it is kept both without its smallest and without
//! its second largest heap. At the end, records that a later one subsumes are dropped, unless a remaining record
//! descends from them.

use std::ops::Range;

use super::{HeapRecord, Record, Records};
use crate::algebra::monoid::Rows;
use crate::algebra::{Bitset, Element, Monoid};
use crate::control::{Budget, Stop};
use crate::game::Heap;

/// The bytes that a record, and each of its options, come to take in the list, the file and the checker together.
const RECORD_BYTES: usize = 300;
const OPTION_BYTES: usize = 24;

/// A set of elements folded into 256 bits. A subset's signature is a subset of its superset's.
#[derive(Clone, Copy, Default)]
struct Signature([u64; 4]);

/// Each signature with one bit. Uniting them keeps the words in registers, which setting a bit does not.
static SINGLES: [Signature; 256] = {
    let (mut singles, mut bit) = ([Signature([0; 4]); 256], 0);
    while bit < 256 {
        singles[bit].0[bit / 64] = 1 << (bit % 64);
        bit += 1;
    }
    singles
};

impl Signature {
    fn of(elements: &[Element]) -> Signature {
        let add = |Signature(words): Signature, x: &Element| {
            let Signature(single) = SINGLES[(x.0.wrapping_mul(0x9E37_79B1) >> 24) as usize];
            Signature(std::array::from_fn(|place| words[place] | single[place]))
        };
        elements.iter().fold(Signature::default(), add)
    }

    fn may_be_within(self, other: Signature) -> bool {
        self.0.iter().zip(other.0).fold(0, |extra, (word, other)| extra | word & !other) == 0
    }
}

/// The options of the position being tried, as a list and as the places in `stamps` that hold `stamp`.
struct Trial {
    options: Vec<Element>,
    stamps: Vec<u16>,
    stamp: u16,
}

impl Trial {
    fn begin(&mut self) {
        self.options.clear();
        // Stamps are short so that they stay in the processor's cache.
        if self.stamp == u16::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    /// Adds the image of each of `factors` under `row`.
    fn add_products(&mut self, factors: &[Element], row: &[Element]) {
        let mut count = self.options.len();
        self.options.resize(count + factors.len(), Element::IDENTITY);
        let (options, stamps, stamp) = (&mut self.options[..], &mut self.stamps[..], self.stamp);
        for factor in factors {
            // A repeat is written too, and then written over, which is quicker than a branch.
            let option = row[factor.index()];
            options[count] = option;
            count += usize::from(stamps[option.index()] != stamp);
            stamps[option.index()] = stamp;
        }
        self.options.truncate(count);
    }

    fn contains(&self, option: Element) -> bool {
        self.stamps[option.index()] == self.stamp
    }
}

/// A kept position that is an earlier one and the heap being adjoined.
struct Extension {
    record: u32,
    /// Where the values of its moves in that heap are listed.
    moves_in_heap: Range<usize>,
}

/// The work on the heap being adjoined. Its room serves one heap after another.
#[derive(Default)]
struct Extensions {
    /// For each record, what became of its position with this heap, if that is kept.
    extended: Vec<Option<Extension>>,
    moves_in_heap: Vec<Element>,
}

/// A position that is about to be listed, unless a record subsumes it.
pub(crate) struct Tried<'a> {
    pub(crate) value: Element,
    pub(crate) options: &'a [Element],
    /// How many records have that value already.
    pub(crate) alike: usize,
}

/// What is to become of a position that is tried.
pub(crate) enum Judgement {
    List,
    /// Leave it out, with every position that holds it.
    PassOver,
    /// Give up the heap that is being adjoined.
    Failure,
}

/// The records of the positions of the heaps so far.
pub(crate) struct Listing<'a> {
    rows: Rows<'a>,
    records: Records,
    /// For each record, that of its position less the largest heap, and that heap's value.
    origins: Vec<(Option<u32>, Element)>,
    /// The records of each value, in order.
    by_value: Vec<Vec<(Signature, u32)>>,
    trial: Trial,
    extensions: Extensions,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(monoid: &'a Monoid) -> Listing<'a> {
        let records = Records { list: Vec::new(), options: Vec::new() };
        let trial = Trial { options: Vec::new(), stamps: vec![0; monoid.order()], stamp: 0 };
        Listing {
            rows: Rows::new(monoid),
            records,
            origins: Vec::new(),
            by_value: vec![Vec::new(); monoid.order()],
            trial,
            extensions: Extensions::default(),
        }
    }

    /// The option values of each record that has this value.
    pub(crate) fn options_of(&self, value: Element) -> impl Iterator<Item = &[Element]> {
        self.by_value[value.index()].iter().map(|&(_, place)| self.records.options(&self.records.list[place as usize]))
    }

    /// Adds the positions whose largest heap is this one, each as `judge` says.
    ///
    /// Returns false if it finds a failure, and the listing is then left as it was.
    pub(crate) fn adjoin(
        &mut self,
        heap: &HeapRecord,
        judge: impl FnMut(Tried) -> Judgement,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let before = self.records.list.len();
        let mut extensions = std::mem::take(&mut self.extensions);
        let passed = self.adjoin_until_failure(heap, &mut extensions, judge, budget)?;
        self.extensions = extensions;
        if !passed {
            self.truncate(before);
        }
        Ok(passed)
    }

    fn adjoin_until_failure(
        &mut self,
        heap: &HeapRecord,
        Extensions { extended, moves_in_heap }: &mut Extensions,
        mut judge: impl FnMut(Tried) -> Judgement,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        extended.clear();
        moves_in_heap.clear();
        moves_in_heap.extend(heap.options.iter());
        self.trial.begin();
        self.trial.add_products(moves_in_heap, self.rows.of(Element::IDENTITY));
        let kept = match judge(self.tried(heap.value)) {
            Judgement::List => self.keep_trial(None, heap.heap, heap.value, budget)?,
            Judgement::PassOver => None,
            Judgement::Failure => return Ok(false),
        };
        let Some(alone) = kept else { return Ok(true) };
        self.origins.push((None, heap.value));
        let alone = Extension { record: alone, moves_in_heap: 0..moves_in_heap.len() };
        budget.spend(self.records.list.len() / 8)?;
        while let Some(record) = self.records.list.get(extended.len()) {
            let place = extended.len();
            let (without_largest, largest) = self.origins[place];
            let extension = |part: Option<u32>| part.map_or(Some(&alone), |part| extended[part as usize].as_ref());
            let (Some(parent), Some(part)) = (extension(record.parent), extension(without_largest)) else {
                extended.push(None);
                continue;
            };
            let (smallest, value, own_options) = (record.heap, record.value, record.options.clone());
            self.trial.begin();
            self.trial.add_products(&moves_in_heap[part.moves_in_heap.clone()], self.rows.of(largest));
            let moves = self.trial.options.len();
            let times_heap = self.rows.of(heap.value);
            self.trial.add_products(&self.records.options[own_options], times_heap);
            let sum = times_heap[value.index()];
            let kept = match judge(self.tried(sum)) {
                Judgement::List => self.keep_trial(Some(parent.record), smallest, sum, budget)?,
                Judgement::PassOver => None,
                Judgement::Failure => return Ok(false),
            };
            let Some(record) = kept else {
                extended.push(None);
                continue;
            };
            self.origins.push((Some(place as u32), heap.value));
            let start = moves_in_heap.len();
            moves_in_heap.extend_from_slice(&self.trial.options[..moves]);
            extended.push(Some(Extension { record, moves_in_heap: start..start + moves }));
        }
        Ok(true)
    }

    fn tried(&self, value: Element) -> Tried<'_> {
        Tried { value, options: &self.trial.options, alike: self.by_value[value.index()].len() }
    }

    /// Drops the records from this place on.
    fn truncate(&mut self, count: usize) {
        let Some(first) = self.records.list.get(count) else { return };
        self.records.options.truncate(first.options.start);
        for record in self.records.list.drain(count..) {
            self.by_value[record.value.index()].pop();
        }
        self.origins.truncate(count);
    }

    /// Lists the trial unless it is subsumed, and returns its place if it did.
    fn keep_trial(
        &mut self,
        parent: Option<u32>,
        heap: Heap,
        value: Element,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        let (signature, alike) = (Signature::of(&self.trial.options), &self.by_value[value.index()]);
        budget.spend(2 + (self.trial.options.len() + alike.len()) / 8)?;
        if is_subsumed(&self.trial, signature, alike, &self.records) {
            return Ok(None);
        }
        let Records { list, options } = &mut self.records;
        budget.hold(RECORD_BYTES * list.len() + OPTION_BYTES * options.len())?;
        self.by_value[value.index()].push((signature, list.len() as u32));
        list.push(Record { parent, heap, value, options: options.len()..options.len() + self.trial.options.len() });
        options.extend_from_slice(&self.trial.options);
        Ok(Some(list.len() as u32 - 1))
    }

    pub(super) fn pruned(mut self, budget: &mut Budget) -> Result<Records, Stop> {
        let mut needed = vec![false; self.records.list.len()];
        for place in (0..needed.len()).rev() {
            let Record { parent, value, ref options, .. } = self.records.list[place];
            let alike = &self.by_value[value.index()];
            if alike.last().is_some_and(|&(_, last)| last as usize == place) {
                needed[place] = true;
            } else if !needed[place] {
                let own = alike.partition_point(|&(_, other)| (other as usize) < place);
                let (signature, later) = (alike[own].0, &alike[own + 1..]);
                budget.spend(1 + later.len() / 8)?;
                needed[place] =
                    later.iter().position(|(other, _)| other.may_be_within(signature)).is_none_or(|first| {
                        self.trial.begin();
                        self.trial
                            .add_products(&self.records.options[options.clone()], self.rows.of(Element::IDENTITY));
                        !is_subsumed(&self.trial, signature, &later[first..], &self.records)
                    });
            }
            if let Some(parent) = parent.filter(|_| needed[place]) {
                needed[parent as usize] = true;
            }
        }
        let Records { list, mut options } = self.records;
        let mut new_places = vec![0; list.len()];
        let mut kept = Vec::with_capacity(needed.iter().filter(|&&is_needed| is_needed).count());
        let mut scratch = Bitset::new(self.by_value.len());
        for (place, record) in list.into_iter().enumerate().filter(|&(place, _)| needed[place]) {
            new_places[place] = kept.len() as u32;
            scratch.sort(&mut options[record.options.clone()]);
            kept.push(Record { parent: record.parent.map(|parent| new_places[parent as usize]), ..record });
        }
        Ok(Records { list: kept, options })
    }
}

/// Whether one of the `rivals` among the records subsumes the trial, which has this signature.
fn is_subsumed(trial: &Trial, signature: Signature, rivals: &[(Signature, u32)], records: &Records) -> bool {
    rivals
        .iter()
        .filter(|(other, _)| other.may_be_within(signature))
        .any(|&(_, place)| records.options(&records.list[place as usize]).iter().all(|&option| trial.contains(option)))
}
