//! A store of records that keeps only those which no other subsumes.
//!
//! A record is passed over or dropped only after every option of one that subsumes it has been tested. Signatures
//! merely spare some tests.

use super::certificate::{State, Weight};
use super::counter::Counter;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::marks::{MarkSet, Signature};

/// The steps that an offer takes, besides those for options and rivals.
const OFFER_STEPS: usize = 50;

pub(super) struct Record {
    pub(super) state: State,
    /// The tracked weight.
    pub(super) weight: i32,
    /// Without repeats.
    pub(super) options: Box<[u32]>,
}

/// How the position of a record is made.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Context(u32),
    Sum { record: u32, heap: u32 },
}

/// A kept record, as its bucket lists it.
#[derive(Clone, Copy)]
struct Rival {
    signature: Signature,
    record: u32,
    option_count: u32,
}

pub(super) struct Antichain<'a> {
    counter: &'a Counter,
    budget: &'a Budget<'a>,
    /// Every record that was ever kept; `None` once it has been dropped.
    records: Vec<Option<Record>>,
    origins: Vec<Origin>,
    /// The kept records of each state and tracked weight.
    buckets: Vec<Vec<Rival>>,
    /// The options of the record on offer.
    offered: MarkSet,
    /// The room that all this takes.
    bytes: usize,
    /// Steps not yet paid for.
    steps: usize,
}

impl<'a> Antichain<'a> {
    /// An empty store for records whose options are below `option_bound`.
    pub(super) fn new(
        states: usize,
        counter: &'a Counter,
        option_bound: usize,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        let buckets = states.saturating_mul(counter.width());
        let bytes = buckets.saturating_mul(size_of::<Vec<Rival>>()).saturating_add(option_bound.saturating_mul(8));
        budget.fit(bytes, 1)?;
        let buckets = vec![Vec::new(); buckets];
        let offered = MarkSet::new(option_bound);
        Ok(Self { counter, budget, records: Vec::new(), origins: Vec::new(), buckets, offered, bytes, steps: 0 })
    }

    /// The number of records that were ever kept. They are numbered in the order in which they came.
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    /// A record, unless it has been dropped.
    pub(super) fn kept(&self, record: usize) -> Option<&Record> {
        self.records[record].as_ref()
    }

    pub(super) fn origin(&self, record: usize) -> Origin {
        self.origins[record]
    }

    pub(super) fn pay_for_a_pass(&self) -> Result<(), Error> {
        self.budget.spend(2 * self.len())
    }

    /// Keeps a record and returns its number, unless a kept one subsumes it. Drops the kept ones that it subsumes.
    ///
    /// `options` may have repeats, and may lose them. It took `look_ups` in maps, besides one for each, to list them.
    pub(super) fn offer(
        &mut self,
        state: State,
        weight: Weight,
        options: &mut Vec<u32>,
        origin: Origin,
        look_ups: usize,
    ) -> Result<Option<usize>, Error> {
        self.steps += OFFER_STEPS + 3 * (options.len() + look_ups);
        self.budget.spend_when_large(&mut self.steps)?;
        let bucket = state as usize * self.counter.width() + self.counter.place(weight);
        self.offered.set_to(options.iter().copied());
        if self.offer_is_subsumed(bucket, options.is_empty()) {
            return Ok(None);
        }
        options.sort_unstable();
        options.dedup();
        self.drop_those_subsumed(bucket, options.len());
        let record = Record { state, weight: weight as i32, options: options.as_slice().into() };
        self.keep(record, origin, bucket).map(Some)
    }

    /// Whether a record in the bucket has only options that the offer has, and has some unless the offer has none.
    fn offer_is_subsumed(&mut self, bucket: usize, has_no_move: bool) -> bool {
        for rival in &self.buckets[bucket] {
            self.steps += 1;
            if rival.signature.may_be_within(self.offered.signature()) && (rival.option_count == 0) == has_no_move {
                let options = options_of(&self.records, rival);
                self.steps += 10 + options.len();
                if options.iter().all(|&option| self.offered.contains(option)) {
                    return true;
                }
            }
        }
        false
    }

    /// Drops the records in the bucket that have each of the offer's `option_count` options, if it has any.
    fn drop_those_subsumed(&mut self, bucket: usize, option_count: usize) {
        if option_count == 0 {
            return;
        }
        let rivals = &mut self.buckets[bucket];
        for place in (0..rivals.len()).rev() {
            let rival = rivals[place];
            self.steps += 1;
            if !self.offered.signature().may_be_within(rival.signature) {
                continue;
            }
            let options = options_of(&self.records, &rival);
            self.steps += 10 + options.len();
            let shared = options.iter().filter(|&&option| self.offered.contains(option)).count();
            if shared == option_count {
                self.bytes -= size_of_val(options) + size_of::<Rival>();
                self.records[rival.record as usize] = None;
                rivals.swap_remove(place);
            }
        }
    }

    fn keep(&mut self, record: Record, origin: Origin, bucket: usize) -> Result<usize, Error> {
        let number = self.len();
        self.budget.limits.admit_count("the number of records", number + 1)?;
        self.steps += OFFER_STEPS + 20 * record.options.len();
        self.bytes += size_of::<(Record, Origin, Rival)>() + size_of_val(&*record.options) + 32;
        self.budget.fit(self.bytes, 1)?;
        let option_count = record.options.len() as u32;
        self.buckets[bucket].push(Rival { signature: self.offered.signature(), record: number as u32, option_count });
        self.records.push(Some(record));
        self.origins.push(origin);
        Ok(number)
    }
}

fn options_of<'r>(records: &'r [Option<Record>], rival: &Rival) -> &'r [u32] {
    &records[rival.record as usize].as_ref().expect("a bucket lists only kept records").options
}
