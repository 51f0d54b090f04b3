//! How many heaps to free ahead of need.
//!
//! Every candidate is enumerated and verified from nothing. Where a large quotient grows a little with nearly every
//! heap, most of that work is saved by taking several heaps at a stride.

use crate::algebra::Quotient;
use crate::game::Heap;

/// Below this order a round is over too soon to be worth saving.
const LEAST_ORDER: usize = 3000;

/// A heap that turns out to be no generator has cost a level, so a stride has at most this many heaps. And it is taken
/// only where one heap in so many has lately been a generator.
const MOST_HEAPS: u64 = 16;
const HEAPS_FOR_A_GENERATOR: u64 = 4;

/// The heaps to free after `next`: as many as brought the last fifth of the quotient's elements.
pub(super) fn heaps_ahead(quotient: &Quotient, next: Heap) -> u64 {
    if quotient.order() < LEAST_ORDER {
        return 0;
    }
    let generators = quotient.generator_heaps();
    let is_early = |&count: &usize| quotient.monoid.generated_by(count) < quotient.order() / 5 * 4;
    let late = &generators[(0..generators.len()).take_while(is_early).count()..];
    let span = late.first().map_or(0, |first| next.0 - first.0);
    if span <= HEAPS_FOR_A_GENERATOR * late.len() as u64 { span.min(MOST_HEAPS) } else { 0 }
}
