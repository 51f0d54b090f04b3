//! Condition 5: the records subsume every position that has a move, and those outside P have a move into P.
//!
//! This file is Lemma 10, with a function for each of its premises (a) to (d). The others make it fast.

mod cover;
mod live;

use super::certificate::Record;
use super::moves::Heaps;
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::bits::Bits;
use crate::proof::game::Names;
use crate::proof::marks::MarkSet;
use crate::proof::monoid::{Element, IDENTITY, Monoid};
use crate::proof::threads;
use cover::Cover;
use live::{LiveHeap, live_heaps};

/// Condition 5 (Lemma 10).
pub(super) fn check_n(
    records: &[Record],
    heaps: &Heaps,
    monoid: &Monoid,
    p_set: &Bits,
    budget: &Budget,
) -> Result<(), Error> {
    check_references(records, heaps)?;
    let live = live_heaps(records, heaps, monoid, budget)?;
    let cover = Cover::new(records, monoid.order());
    let proof = Proof { records, live, cover, p_set, names: &heaps.names, budget };
    let new_scratch = || MarkSet::new(monoid.order());
    threads::check_each(records.len(), budget.limits.threads, new_scratch, |index, scratch| {
        proof.check_real(index, scratch)?;
        proof.check_no_failure(index)?;
        proof.check_products_covered(index, scratch)
    })?;
    proof.check_heaps_covered(heaps, monoid.order())
}

/// Each record's parent is an earlier record, and its heap is one of those verified.
fn check_references(records: &[Record], heaps: &Heaps) -> Result<(), Error> {
    for (index, &Record { parent, heap, .. }) in records.iter().enumerate() {
        require!(parent.is_none_or(|parent| parent < index), N, "the parent of record {index} is not an earlier one");
        let is_verified = heap < heaps.values.len();
        require!(is_verified, N, "record {index} names heap {}, past the last that is verified", heaps.names.of(heap));
    }
    Ok(())
}

struct Proof<'a> {
    records: &'a [Record],
    /// h₁, h₂, …: the heaps that the records name.
    live: Vec<LiveHeap<'a>>,
    cover: Cover<'a>,
    p_set: &'a Bits,
    names: &'a Names,
    budget: &'a Budget<'a>,
}

impl Proof<'_> {
    /// (a) The record is its parent's times its heap's.
    fn check_real(&self, index: usize, scratch: &mut MarkSet) -> Result<(), Error> {
        let record = &self.records[index];
        let heap = &self.live[self.rank(record)];
        let (x, parent_options) = self.parent(record);
        let real_options = heap.options_of_sum(x, parent_options);
        let same_options = scratch.same_members(real_options, record.options.iter().copied());
        let real = record.value == heap.value_of_sum(x) && same_options;
        require!(real, N, "record {index} is not the record of its position, {}", self.position(index));
        Ok(())
    }

    /// (b) The record has its value or one of its options in P.
    fn check_no_failure(&self, index: usize) -> Result<(), Error> {
        let Record { value, options, .. } = &self.records[index];
        let is_p = |&x: &Element| self.p_set.contains(x as usize);
        let fine = is_p(value) || options.iter().any(is_p);
        require!(fine, N, "position {} (record {index}) is not in P and has no move into P", self.position(index));
        Ok(())
    }

    /// (c) The record of every heap that has a move is covered.
    fn check_heaps_covered(&self, heaps: &Heaps, order: usize) -> Result<(), Error> {
        let movers: Vec<Option<&Bits>> = (0..order as Element).map(|e| heaps.with_option.get(&e)).collect();
        for heap in heaps.movable.iter() {
            let is_option = |e: Element| movers[e as usize].is_some_and(|movers| movers.contains(heap));
            let mut steps = 0;
            let covered = self.cover.covers_by_test(heaps.values[heap], is_option, &mut steps);
            require!(covered, N, "no record subsumes heap {}", self.names.of(heap));
            self.budget.spend(steps)?;
        }
        Ok(())
    }

    /// (d) The record's products with the live heaps, up to its own, are covered.
    fn check_products_covered(&self, index: usize, scratch: &mut MarkSet) -> Result<(), Error> {
        let record = &self.records[index];
        // The work of (a) is paid for here too.
        let mut steps = self.parent(record).1.len();
        for live in &self.live[..=self.rank(record)] {
            scratch.set_to(live.options_of_sum(record.value, &record.options));
            let covered = self.cover.covers(live.value_of_sum(record.value), scratch, &mut steps);
            require!(covered, N, "no record subsumes position {} + {}", self.position(index), self.names.of(live.heap));
            steps += record.options.len() + live.option_count();
        }
        self.budget.spend(steps)
    }

    /// The place of a record's heap among the live heaps.
    fn rank(&self, record: &Record) -> usize {
        self.live.iter().take_while(|live| live.heap != record.heap).count()
    }

    /// The value and options of a record's parent, or those of the empty position.
    fn parent(&self, record: &Record) -> (Element, &[Element]) {
        match record.parent {
            Some(parent) => (self.records[parent].value, &self.records[parent].options),
            None => (IDENTITY, &[]),
        }
    }

    /// The heaps of a record's position, for a message. That has no room for more than the first thousand.
    fn position(&self, index: usize) -> String {
        let chain = std::iter::successors(Some(index), |&at| self.records[at].parent);
        let heaps: Vec<String> = chain.take(1000).map(|at| self.names.of(self.records[at].heap)).collect();
        heaps.join(" + ")
    }
}
