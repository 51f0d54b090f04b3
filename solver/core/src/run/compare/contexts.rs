//! Contexts, smallest first: by their number of tokens, and then by their largest heaps.
//!
//! In a listed game, a heap has as many tokens as its number.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::quotient::least::Sum;
use crate::algebra::{Element, Quotient};
use crate::game::{Game, Heap};

/// The smallest context of heaps up to `last` that tells two elements of a quotient apart, if there is one.
pub(super) fn in_quotient(quotient: &Quotient, last: Heap, [x, y]: [Element; 2]) -> Option<Sum> {
    let is_p = |own, z| quotient.is_p(quotient.monoid().product(own, z));
    let heaps = quotient.first_heaps(last).into_iter().map(|(value, heap)| (value, heap, heap.0)).collect();
    quotient.least_sums(heaps).take_while(|_| x != y).find(|&(_, z)| is_p(x, z) != is_p(y, z)).map(|(sum, _)| sum)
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
        Some(heap) => after(heap).map(|heap| Sum::default().with(heap, heap.0)),
        None => Some(Sum::default()),
    };
    // Each sum is reached from just one other: by adding the smallest heap, or by raising its last to the next.
    let mut waiting = BinaryHeap::from_iter(first.map(Reverse));
    std::iter::from_fn(move || {
        let Reverse(sum) = waiting.pop()?;
        waiting.extend(smallest.map(|heap| Reverse(sum.with(heap, heap.0))));
        if let Some((&heap, others)) = sum.heaps.split_last()
            && let Some(raised) = after(heap).filter(|raised| others.last().is_none_or(|before| raised <= before))
        {
            waiting.push(Reverse(Sum { tokens: sum.tokens - heap.0, heaps: others.to_vec() }.with(raised, raised.0)));
        }
        Some(sum)
    })
}
