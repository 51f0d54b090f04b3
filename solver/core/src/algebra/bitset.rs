//! Sets of elements, one bit for each.

use super::monoid::Element;

/// The bits of each byte, one to a byte.
static FLAGS: [[u8; 8]; 256] = {
    let (mut flags, mut place) = ([[0; 8]; 256], 0);
    while place < 8 * 256 {
        flags[place / 8][place % 8] = ((place / 8) >> (place % 8)) as u8 & 1;
        place += 1;
    }
    flags
};

/// A set of elements of one monoid.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bitset {
    words: Vec<u64>,
}

impl Bitset {
    /// The empty set in a monoid of this order.
    pub(crate) fn new(order: usize) -> Bitset {
        Bitset { words: vec![0; order.div_ceil(64)] }
    }

    pub(crate) fn from_words(words: &[u64]) -> Bitset {
        Bitset { words: words.to_vec() }
    }

    /// The places in `items` that pass `test`.
    pub(crate) fn matching<T>(items: &[T], test: impl Fn(&T) -> bool) -> Bitset {
        let word = |chunk: &[T]| chunk.iter().rev().fold(0, |word, item| word << 1 | u64::from(test(item)));
        Bitset { words: items.chunks(64).map(word).collect() }
    }

    /// Becomes the places in `flags` that hold 1. The others must hold 0.
    pub(crate) fn assign_flags(&mut self, flags: &[u8]) {
        // The product gathers the low bit of each of eight bytes in the top byte.
        let gather = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        for (word, flags) in self.words.iter_mut().zip(flags.chunks(64)) {
            let (eights, rest) = flags.as_chunks();
            let rest = rest.iter().rfold(0, |word, &flag| word << 1 | u64::from(flag));
            *word = eights.iter().rfold(rest, |word, bytes| word << 8 | gather(bytes));
        }
    }

    /// The places in `row` of the elements whose flag is 1. The other flags must be 0.
    pub(crate) fn preimage(row: &[Element], flags: &[u8]) -> Bitset {
        let bits = |run: &[Element]| run.iter().rfold(0, |bits, x| 2 * bits + u64::from(flags[x.index()]));
        let word = |chunk: &[Element]| {
            let (eights, rest) = chunk.as_chunks::<8>();
            eights.iter().rfold(bits(rest), |word, eight| word << 8 | bits(eight))
        };
        Bitset { words: row.chunks(64).map(word).collect() }
    }

    /// Makes `flags` a byte for each place: 1 if the set has it, and 0 if not.
    pub(crate) fn write_flags(&self, flags: &mut Vec<u8>) {
        flags.resize(64 * self.words.len(), 0);
        let bytes = self.words.iter().flat_map(|word| word.to_le_bytes());
        flags.as_chunks_mut().0.iter_mut().zip(bytes).for_each(|(eight, byte)| *eight = FLAGS[usize::from(byte)]);
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn contains(&self, x: Element) -> bool {
        self.words[x.index() / 64] >> (x.0 % 64) & 1 == 1
    }

    pub(crate) fn insert(&mut self, x: Element) {
        self.words[x.index() / 64] |= 1 << (x.0 % 64);
    }

    pub(crate) fn remove(&mut self, x: Element) {
        self.words[x.index() / 64] &= !(1 << (x.0 % 64));
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Becomes all of a monoid of this order.
    pub(crate) fn fill(&mut self, order: usize) {
        self.words.fill(u64::MAX);
        self.trim(order);
    }

    /// Takes out what the last word holds past the end of a monoid of this order.
    fn trim(&mut self, order: usize) {
        self.words[(order - 1) / 64] &= u64::MAX >> (63 - (order - 1) % 64);
    }

    /// Removes and returns the least element.
    pub(crate) fn pop_first(&mut self) -> Option<Element> {
        let first = self.first_shared(self)?;
        self.remove(first);
        Some(first)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub(crate) fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds the set that these words hold.
    pub(crate) fn unite_words(&mut self, words: &[u64]) {
        self.words.iter_mut().zip(words).for_each(|(word, other)| *word |= other);
    }

    pub(crate) fn unite(&mut self, other: &Bitset) {
        self.unite_words(&other.words);
    }

    pub(crate) fn intersect(&mut self, other: &Bitset) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= other);
    }

    pub(crate) fn subtract(&mut self, other: &Bitset) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= !other);
    }

    /// Becomes the elements of a monoid of this order that are in neither set.
    pub(crate) fn assign_neither(&mut self, first: &Bitset, second: &Bitset, order: usize) {
        self.words.clear();
        self.words.extend(first.words.iter().zip(&second.words).map(|(a, b)| !(a | b)));
        self.trim(order);
    }

    pub(crate) fn is_subset(&self, other: &Bitset) -> bool {
        is_subset(&self.words, &other.words)
    }

    /// The least element that the two sets share.
    pub(crate) fn first_shared(&self, other: &Bitset) -> Option<Element> {
        let mut shared = self.words.iter().zip(&other.words).map(|(a, b)| a & b).zip((0..).step_by(64));
        shared.find(|&(word, _)| word != 0).map(|(word, base)| Element(base + word.trailing_zeros()))
    }

    /// Sorts distinct elements. This set, which must be empty and is left so, serves as scratch space.
    pub(crate) fn sort(&mut self, elements: &mut [Element]) {
        if 4 * elements.len() < self.words.len() {
            return elements.sort_unstable();
        }
        elements.iter().for_each(|&x| self.insert(x));
        let mut place = 0;
        self.iter().for_each(|x| {
            elements[place] = x;
            place += 1;
        });
        self.clear();
    }

    /// The elements, in increasing order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Element> {
        members(&self.words)
    }
}

/// Whether the set that some words hold is within that of some others.
#[inline]
pub(crate) fn is_subset(words: &[u64], others: &[u64]) -> bool {
    words.iter().zip(others).all(|(a, b)| a & !b == 0)
}

/// The elements of the set that these words hold, in increasing order.
pub(crate) fn members(words: &[u64]) -> impl Iterator<Item = Element> {
    words.iter().zip((0..).step_by(64)).flat_map(|(&word, base)| {
        let mut left = word;
        std::iter::from_fn(move || {
            let lowest = (left != 0).then(|| Element(base + left.trailing_zeros()));
            left &= left.wrapping_sub(1);
            lowest
        })
    })
}
