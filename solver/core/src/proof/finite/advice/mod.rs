//! The outcome and winning moves of a position, read off a finite quotient.

mod partitions;
mod winning;

use winning::Tally;

use super::FiniteCertificate;
use crate::algebra::{Element, Quotient};
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::Kind;

/// The outcome of a sum of heaps, with at most `max_moves` of its winning moves and the number of them all, if the
/// quotient covers it.
///
/// With a period, the time taken does not depend on the sizes of the heaps.
pub(crate) fn advise(game: &Game, quotient: &Quotient, position: &[Heap], max_moves: usize) -> Option<Advice> {
    let mut heaps = position.to_vec();
    heaps.sort_unstable();
    let values: Vec<Element> = heaps.iter().map(|&heap| quotient.value(heap)).collect::<Option<_>>()?;
    let product = |x, y| quotient.monoid().product(x, y);
    // `from[place]` is the product of the values from that place on.
    let mut from = vec![Element::IDENTITY; values.len() + 1];
    (0..values.len()).rev().for_each(|place| from[place] = product(values[place], from[place + 1]));
    let outcome = Outcome::of(quotient.is_p(from[0]));
    let mut tally = Tally::new(game, quotient, max_moves);
    let mut before = Element::IDENTITY;
    for (place, &heap) in heaps.iter().enumerate().filter(|_| outcome == Outcome::N) {
        if place == 0 || heaps[place - 1] != heap {
            tally.add_heap(heap, product(before, from[place + 1]));
        }
        before = product(before, values[place]);
    }
    Some(tally.into_advice(outcome))
}

impl FiniteCertificate {
    /// Why a position has no value.
    pub(super) fn uncovered(&self, position: &[Heap]) -> Error {
        let heap = position.iter().copied().fold(Heap(0), Heap::max);
        let [heap, last] = [heap, self.last_heap()].map(|heap| self.game().heap_name(heap));
        let game = self.game().title();
        self.game().require_heaps(position).err().unwrap_or_else(|| {
            Error::Input(format!(
                "heap {heap} is past heap {last}, the last that this partial certificate for {game} covers"
            ))
        })
    }
}
