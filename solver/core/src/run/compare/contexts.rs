//! Contexts, smallest first: by their number of tokens, and then by their largest heaps.
//!
//! In a listed game, a heap has as many tokens as its number.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::{Element, Quotient};
use crate::game::{Game, Heap};

/// A sum of heaps, largest first, after its number of tokens. That is the order of contexts.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    pub(super) tokens: u64,
    pub(super) heaps: Vec<Heap>,
}

impl Sum {
    fn with(&self, heap: Heap) -> Sum {
        let mut heaps = self.heaps.clone();
        heaps.insert(heaps.partition_point(|&other| other > heap), heap);
        Sum { tokens: self.tokens + heap.0, heaps }
    }

    pub(super) fn increasing(&self) -> Vec<Heap> {
        self.heaps.iter().rev().copied().collect()
    }
}

/// The smallest context of heaps up to `last` that tells two elements of a quotient apart, if there is one.
///
/// Only the smallest position of each element can be that, and taking a heap from one leaves another. So they are
/// found in their order, as shortest paths are.
pub(super) fn in_quotient(quotient: &Quotient, last: Heap, [x, y]: [Element; 2]) -> Option<Sum> {
    let product = |a, b| quotient.monoid().product(a, b);
    let mut is_met = vec![false; quotient.order()];
    let values = quotient.pretending().iter().zip(0..=last.0).skip(1);
    let firsts = values.filter(|(value, _)| !std::mem::replace(&mut is_met[value.index()], true));
    let firsts: Vec<(Element, Heap)> = firsts.map(|(&value, heap)| (value, Heap(heap))).collect();
    let mut is_done = vec![false; quotient.order()];
    let mut waiting = BinaryHeap::from_iter((x != y).then_some(Reverse((Sum::default(), Element::IDENTITY))));
    while let Some(Reverse((sum, z))) = waiting.pop() {
        if std::mem::replace(&mut is_done[z.index()], true) {
            continue;
        }
        if quotient.is_p(product(x, z)) != quotient.is_p(product(y, z)) {
            return Some(sum);
        }
        let next = firsts.iter().map(|&(value, heap)| (heap, product(z, value)));
        waiting.extend(next.filter(|(_, z)| !is_done[z.index()]).map(|(heap, z)| Reverse((sum.with(heap), z))));
    }
    None
}

/// All contexts of heaps that have a move, up to `last`, in their order. With `above`, only those with a larger heap.
pub(super) fn in_order(game: &Game, above: Option<Heap>, last: Heap) -> impl Iterator<Item = Sum> {
    /// So many heaps without a move are taken to be the end.
    const LONGEST_GAP: usize = 100_000;
    let after = move |heap: Heap| {
        (heap.0..last.0).take(LONGEST_GAP).map(|heap| Heap(heap + 1)).find(|&heap| game.has_move(heap))
    };
    let smallest = after(Heap(0));
    let first = match above {
        Some(heap) => after(heap).map(|heap| Sum::default().with(heap)),
        None => Some(Sum::default()),
    };
    // Each sum is reached from just one other: by adding the smallest heap, or by raising its last to the next.
    let mut waiting = BinaryHeap::from_iter(first.map(Reverse));
    std::iter::from_fn(move || {
        let Reverse(sum) = waiting.pop()?;
        waiting.extend(smallest.map(|heap| Reverse(sum.with(heap))));
        if let Some((&heap, others)) = sum.heaps.split_last()
            && let Some(raised) = after(heap).filter(|raised| others.last().is_none_or(|before| raised <= before))
        {
            waiting.push(Reverse(Sum { tokens: sum.tokens - heap.0, heaps: others.to_vec() }.with(raised)));
        }
        Some(sum)
    })
}
