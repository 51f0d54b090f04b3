//! The heaps that the records name, ready to multiply by.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::finite::certificate::Record;
use crate::proof::finite::moves::Heaps;
use crate::proof::monoid::{Element, Monoid};

/// A heap with the record (y, E), kept as the rows of y and of each member of E.
pub(super) struct LiveHeap<'a> {
    pub(super) heap: usize,
    by_value: &'a [Element],
    by_options: Vec<&'a [Element]>,
}

impl LiveHeap<'_> {
    /// xy: the value of this heap plus a position of value x.
    pub(super) fn value_of_sum(&self, x: Element) -> Element {
        self.by_value[x as usize]
    }

    /// xE ∪ yD, with repeats: the values of the options of this heap plus a position with the record (x, D).
    pub(super) fn options_of_sum(&self, x: Element, options: &[Element]) -> impl Iterator<Item = Element> + Clone {
        let moves_in_heap = self.by_options.iter().map(move |by_e| by_e[x as usize]);
        let moves_in_rest = options.iter().map(|&d| self.by_value[d as usize]);
        moves_in_heap.chain(moves_in_rest)
    }

    pub(super) fn option_count(&self) -> usize {
        self.by_options.len()
    }
}

/// Every heap that a record names, once.
///
/// Lemma 10 holds for any order. The heaps named most often come first, which leaves premise (d) the fewest products.
pub(super) fn live_heaps<'a>(
    records: &[Record],
    heaps: &Heaps,
    monoid: &'a Monoid,
    budget: &Budget,
) -> Result<Vec<LiveHeap<'a>>, Error> {
    let mut uses: BTreeMap<usize, usize> = BTreeMap::new();
    for record in records {
        *uses.entry(record.heap).or_default() += 1;
    }
    budget.fit(uses.len(), heaps.with_option.len() * size_of::<&[Element]>())?;
    let mut live = Vec::new();
    for &heap in uses.keys() {
        let by_value = monoid.row(heaps.values[heap]);
        let by_options = heaps.options(heap).map(|e| monoid.row(e)).collect();
        live.push(LiveHeap { heap, by_value, by_options });
    }
    live.sort_by_key(|live| Reverse(uses[&live.heap]));
    Ok(live)
}
