//! Finds the entries of a long list by their hashes. It only suggests entries: the caller compares them.

/// A hash table with open addressing, which is never more than half full.
pub(crate) struct Lookup {
    /// The low half of an entry's hash, and its number plus one. An empty slot has 0 for that.
    slots: Vec<(u32, u32)>,
}

impl Lookup {
    /// Takes in `count` entries, fewer than 2³¹. The error is the first that is the same as an earlier one.
    pub(crate) fn new(
        count: usize,
        hash_of: impl Fn(usize) -> u64,
        is_same: impl Fn(usize, usize) -> bool,
    ) -> Result<Self, usize> {
        let mut lookup = Self { slots: vec![(0, 0); 2 * count + 1] };
        // With the hashes at hand, the processor can wait for several slots at once.
        let hashes: Vec<u64> = (0..count).map(hash_of).collect();
        for (entry, hash) in hashes.into_iter().enumerate() {
            let free = lookup.probe(hash, |earlier| is_same(earlier, entry)).err().ok_or(entry)?;
            lookup.slots[free] = (hash as u32, entry as u32 + 1);
        }
        Ok(lookup)
    }

    /// Whether some entry with this hash passes the test.
    #[inline]
    pub(crate) fn any(&self, hash: u64, test: impl FnMut(usize) -> bool) -> bool {
        self.probe(hash, test).is_ok()
    }

    /// Returns an entry with this hash that passes the test, or else the empty slot where the search ends.
    #[inline]
    fn probe(&self, hash: u64, mut test: impl FnMut(usize) -> bool) -> Result<usize, usize> {
        let mut slot = (((hash >> 32) * self.slots.len() as u64) >> 32) as usize;
        loop {
            let (low_half, number) = self.slots[slot];
            let entry = number.checked_sub(1).ok_or(slot)? as usize;
            if low_half == hash as u32 && test(entry) {
                return Ok(entry);
            }
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
    }
}
