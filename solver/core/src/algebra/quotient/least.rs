//! The least position of each element: by its number of tokens, and then by its largest heaps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Quotient;
use crate::algebra::monoid::Element;
use crate::game::Heap;

/// A sum of heaps, largest first, after its number of tokens. That is the order of positions.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sum {
    pub(crate) tokens: u64,
    pub(crate) heaps: Vec<Heap>,
}

impl Sum {
    pub(crate) fn with(&self, heap: Heap, tokens: u64) -> Sum {
        let mut heaps = self.heaps.clone();
        heaps.insert(heaps.partition_point(|&other| other > heap), heap);
        Sum { tokens: self.tokens.saturating_add(tokens), heaps }
    }

    pub(crate) fn increasing(&self) -> Vec<Heap> {
        self.heaps.iter().rev().copied().collect()
    }
}

impl Quotient {
    /// Each value of the heaps from 1 to `last`, with the first heap that has it.
    pub(crate) fn first_heaps(&self, last: Heap) -> Vec<(Element, Heap)> {
        let mut is_met = vec![false; self.order()];
        let values = self.pretending.iter().copied().zip((0..=last.0).map(Heap)).skip(1);
        values.filter(|(value, _)| !std::mem::replace(&mut is_met[value.index()], true)).collect()
    }

    /// The least sum of some heaps for each element that they generate, in order. Each heap has its value and its tokens.
    ///
    /// Taking a heap from a least sum leaves another, so they are found as shortest paths are.
    pub(crate) fn least_sums(&self, heaps: Vec<(Element, Heap, u64)>) -> impl Iterator<Item = (Sum, Element)> {
        let mut is_done = vec![false; self.order()];
        let mut waiting = BinaryHeap::from([Reverse((Sum::default(), Element::IDENTITY))]);
        std::iter::from_fn(move || {
            let (sum, x) = std::iter::from_fn(|| waiting.pop()).find(|Reverse((_, x))| !is_done[x.index()])?.0;
            is_done[x.index()] = true;
            let next = heaps.iter().map(|&(value, heap, tokens)| (heap, tokens, self.monoid.product(x, value)));
            waiting.extend(
                next.filter(|(.., y)| !is_done[y.index()])
                    .map(|(heap, tokens, y)| Reverse((sum.with(heap, tokens), y))),
            );
            Some((sum, x))
        })
    }
}
