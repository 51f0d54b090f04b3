//! Lists a code up to some heap, and puts Nim heaps beside a game's own, so that misère Grundy values are outcomes.

use std::ops::ControlFlow;

use super::listed::Listed;
use super::{Game, Heap, Leaving, Options, listed};
use crate::control::Budget;

impl Game {
    /// The listed game of this one's heaps and then the Nim heaps from 1 to `size`, with the last of those. A code is
    /// listed up to the heap `last`. `None` says that that is past the limits on a game's size.
    pub(crate) fn with_nim_heaps(&self, last: Heap, size: u64) -> Option<(Game, Heap)> {
        let last = self.last_heap().unwrap_or(last);
        let mut heaps = self.listed_options().map(<[Options]>::to_vec).or_else(|| self.options_up_to(last))?;
        let mut smaller: Options = vec![Leaving::new()];
        for heap in last.0 + 1..=last.0 + size {
            heaps.push(smaller.clone());
            smaller.push(Leaving::from_slice(&[Heap(heap)]));
        }
        let partial = self.listed().map_or_else(Vec::new, |listed| listed.partial().to_vec());
        Some((Listed::numbered(heaps).ok()?.in_part(partial).into(), Heap(last.0 + size)))
    }

    /// A listed game that has the heaps of a position, and their places in it, unless it would be too large.
    pub(crate) fn listed_for(&self, position: &[Heap]) -> Option<(Game, Vec<Heap>)> {
        if let Some(rules) = self.written() {
            let pieces = rules.pieces(position)?;
            let listing = rules.listing("", 0, &pieces, &mut Budget::unwatched()).ok()?;
            return Some((listing.game.clone(), listing.position(&pieces)));
        }
        let largest = position.iter().copied().max().unwrap_or(Heap(0));
        let listed = self.last_heap().map(|_| self.clone()).or_else(|| Some(self.with_nim_heaps(largest, 0)?.0));
        Some((listed?, position.to_vec()))
    }

    fn options_up_to(&self, last: Heap) -> Option<Vec<Options>> {
        let (count, mut entries) = (usize::try_from(last.0).ok()?.checked_add(1)?, 0);
        let options_of = |heap: u64| {
            let mut options = Vec::new();
            let listing = self.each_option(Heap(heap), &mut |parts| {
                options.push(parts.into());
                entries += 1 + parts.len();
                listed::too_large(count, entries).map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
            });
            (listing.is_continue() && listed::too_large(count, 0).is_none()).then_some(options)
        };
        (0..=last.0).map(options_of).collect()
    }
}
