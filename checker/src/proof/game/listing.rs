//! The options of a listed game, in normal form.

use crate::error::Error;
use crate::proof::lists::{Lists, as_place};

/// The options of each heap from heap 0, once each and in lexicographic order. An option has its parts in
/// non-decreasing order, without 0.
#[derive(Clone, PartialEq)]
pub(crate) struct Listing {
    options: Lists<u32>,
    /// Where each heap's options start, and where the last heap's end.
    bounds: Vec<u32>,
    /// The options that the next heap has been given so far.
    given: Lists<u32>,
}

impl Listing {
    pub(crate) fn new() -> Self {
        Self { options: Lists::default(), bounds: vec![0], given: Lists::default() }
    }

    /// Gives the next heap an option, whose parts may be in any order.
    #[inline]
    pub(crate) fn add_option(&mut self, parts: &mut [u32]) -> Result<(), Error> {
        parts.sort_unstable();
        self.given.push(parts.iter().copied().filter(|&part| part != 0))
    }

    /// Adds the next heap, with the options that it has been given.
    pub(crate) fn end_heap(&mut self) -> Result<(), Error> {
        let mut options: Vec<(u64, &[u32])> = self.given.iter().map(|parts| (sort_key(parts), parts)).collect();
        options.sort_unstable();
        options.dedup();
        options.into_iter().try_for_each(|(_, parts)| self.options.push(parts.iter().copied()))?;
        self.given.clear();
        self.bounds.push(as_place(self.options.len())?);
        Ok(())
    }

    /// The number of heaps, with heap 0.
    pub(crate) fn heaps(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(crate) fn options(&self, heap: usize) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.options.range(self.bounds[heap] as usize..self.bounds[heap + 1] as usize)
    }
}

/// The first two parts as one number. Options are in the order of these, which are quicker to compare.
fn sort_key(parts: &[u32]) -> u64 {
    let part = |place| parts.get(place).copied().map_or(0, u64::from);
    part(0) << 32 | part(1)
}
