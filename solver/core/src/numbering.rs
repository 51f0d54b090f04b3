//! Numbers for distinct keys, 0, 1, 2, …, which several threads may look up and give out at once.

use std::hash::{BuildHasher, Hash};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::FxBuildHasher;

/// The most keys. Whoever may come near this many must stop before.
pub(crate) const MAX_KEYS: usize = 1 << 30;

/// The first index has 2 to this power of slots.
const FIRST_BITS: usize = 6;

/// Keys in the order of their numbers, each with a value. Looking one up takes no lock and writes nothing, since two
/// cores that write to one place spend their time waiting for each other.
pub(crate) struct Numbering<K, V = ()> {
    entries: boxcar::Vec<(K, V)>,
    /// Hash tables of 1, 2, 4, … slots, of which only the largest so far is kept up. A slot holds 0, or a number plus 1
    /// in the bits that number a slot, under some bits of its key's hash.
    indexes: [OnceLock<Box<[AtomicU32]>>; 32],
    bits: AtomicUsize,
    adding: Mutex<()>,
}

impl<K: Hash + Eq, V> Numbering<K, V> {
    pub(crate) fn new() -> Self {
        let indexes: [OnceLock<_>; 32] = Default::default();
        indexes[FIRST_BITS].get_or_init(|| empty_index(FIRST_BITS));
        Numbering { entries: boxcar::Vec::new(), indexes, bits: FIRST_BITS.into(), adding: Mutex::new(()) }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.count()
    }

    #[inline]
    pub(crate) fn key(&self, number: u32) -> &K {
        &self.entries[number as usize].0
    }

    #[inline]
    pub(crate) fn value(&self, number: u32) -> &V {
        &self.entries[number as usize].1
    }

    /// A key's number. One that another thread is just adding may be missed.
    #[inline]
    pub(crate) fn find(&self, key: &K) -> Option<u32> {
        let index = self.index();
        let (mut slot, tag) = place(key, index);
        let mask = index.len() - 1;
        loop {
            let held = index[slot].load(Ordering::Acquire);
            let number = (held & mask as u32).checked_sub(1)?;
            if held & !(mask as u32) == tag && self.key(number) == key {
                return Some(number);
            }
            slot = (slot + 1) & mask;
        }
    }

    /// Has the processor fetch what looking up these keys will read. In a large table that is nearly all of a look-up's
    /// time, and here the fetches overlap.
    #[inline]
    pub(crate) fn prefetch(&self, keys: &[K]) {
        const SMALL_INDEX: usize = 1 << 14;
        let index = self.index();
        let mask = index.len() as u32 - 1;
        for keys in keys.chunks(32).filter(|_| index.len() > SMALL_INDEX) {
            let mut slots = [(0, 0); 32];
            slots.iter_mut().zip(keys).for_each(|(slot, key)| *slot = place(key, index));
            let slots = &mut slots[..keys.len()];
            // What is left is a number plus 1 if the slot has the key's tag, and otherwise more than any.
            slots.iter_mut().for_each(|(slot, tag)| *tag ^= index[*slot].load(Ordering::Acquire));
            for &(_, held) in slots.iter() {
                std::hint::black_box(self.entries.get(if held <= mask { held.saturating_sub(1) as usize } else { 0 }));
            }
        }
    }

    /// A key's number, which is the next one if the key is new. Only then is `value` called.
    #[inline]
    pub(crate) fn number(&self, key: K, value: impl FnOnce(&K) -> V) -> u32 {
        self.find(&key).unwrap_or_else(|| {
            let value = value(&key);
            self.add(key, value)
        })
    }

    fn add(&self, key: K, value: V) -> u32 {
        let _alone = self.adding.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(number) = self.find(&key) {
            return number;
        }
        let number = self.entries.push((key, value)) as u32;
        if number as usize >= self.index().len() / 3 * 2 {
            let bits = self.bits.load(Ordering::Relaxed) + 1;
            let larger = self.indexes[bits].get_or_init(|| empty_index(bits));
            (0..number).for_each(|earlier| self.file(earlier, larger));
            self.bits.store(bits, Ordering::Release);
        }
        self.file(number, self.index());
        number
    }

    fn file(&self, number: u32, index: &[AtomicU32]) {
        let (mut slot, tag) = place(self.key(number), index);
        while index[slot].load(Ordering::Relaxed) != 0 {
            slot = (slot + 1) & (index.len() - 1);
        }
        index[slot].store(tag | (number + 1), Ordering::Release);
    }

    #[inline]
    fn index(&self) -> &[AtomicU32] {
        self.indexes[self.bits.load(Ordering::Acquire)].get().expect("an index is made before it is named")
    }
}

fn empty_index(bits: usize) -> Box<[AtomicU32]> {
    (0..1usize << bits).map(|_| AtomicU32::new(0)).collect()
}

/// The first slot that a key may be in, and the bits of its hash that are kept there.
#[inline]
fn place(key: &impl Hash, index: &[AtomicU32]) -> (usize, u32) {
    let hash = FxBuildHasher.hash_one(key);
    let hash = (hash ^ hash >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mask = index.len() - 1;
    ((hash >> 32) as usize & mask, hash as u32 & !(mask as u32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[allow(clippy::disallowed_methods, reason = "it is the test that starts them")]
    fn threads_agree_on_the_number_of_each_key() {
        let numbering: Numbering<u64, u64> = Numbering::new();
        let number_all = || (0..50_000).map(|key| numbering.number(key * key, |key| key + 1)).collect::<Vec<_>>();
        let (ours, theirs) = std::thread::scope(|scope| {
            let other = scope.spawn(number_all);
            (number_all(), other.join().unwrap())
        });
        assert_eq!(ours, theirs);
        assert_eq!((numbering.len(), numbering.find(&2)), (50_000, None));
        assert!(ours.iter().zip(0..).all(|(&number, key)| *numbering.value(number) == key * key + 1));
    }
}
