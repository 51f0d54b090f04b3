//! The transition records that prove the N-condition: for each position, one with its value and no more options.

mod least;
mod listing;

use std::ops::Range;

pub(crate) use least::{HeapRecord, LeastHeaps};
pub(crate) use listing::{Judgement, Listing, Tried};

use crate::algebra::{Element, Monoid};
use crate::control::{Budget, Stop};
use crate::game::Heap;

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
    /// Records that subsume every position, with a move, of some heaps.
    pub(crate) fn list(monoid: &Monoid, heaps: LeastHeaps, budget: &mut Budget) -> Result<Records, Stop> {
        budget.hold(heaps.bytes_of_rows(monoid.order()))?;
        let mut listing = Listing::new(monoid);
        for heap in heaps.into_records() {
            listing.adjoin(&heap, |_| Judgement::List, budget)?;
        }
        listing.pruned(budget)
    }

    /// The values of the options of a record's position, in increasing order.
    pub(crate) fn options(&self, record: &Record) -> &[Element] {
        &self.options[record.options.clone()]
    }
}
