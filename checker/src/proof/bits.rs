//! Sets of whole numbers, 64 to a word.

/// Bit b of word i says whether 64i + b is a member.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Bits {
    pub(crate) words: Vec<u64>,
}

impl Bits {
    /// The empty set, with words for the numbers below `bound`.
    pub(crate) fn with_room(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)] }
    }

    /// The places in `list` whose entries pass `test`.
    pub(crate) fn places<T: Copy>(list: &[T], test: impl Fn(T) -> bool) -> Self {
        let mut set = Self::with_room(list.len());
        for (word, chunk) in set.words.iter_mut().zip(list.chunks(64)) {
            for &entry in chunk.iter().rev() {
                *word = *word << 1 | u64::from(test(entry));
            }
        }
        set
    }

    pub(crate) fn insert(&mut self, n: usize) {
        if self.words.len() <= n / 64 {
            self.words.resize(n / 64 + 1, 0);
        }
        self.words[n / 64] |= 1 << (n % 64);
    }

    pub(crate) fn contains(&self, n: usize) -> bool {
        self.word(n / 64) >> (n % 64) & 1 == 1
    }

    pub(crate) fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in increasing order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().flat_map(|(i, &word)| ones(word).map(move |bit| 64 * i + bit))
    }

    /// The least member of both sets.
    pub(crate) fn first_common(&self, other: &Self) -> Option<usize> {
        let common = self.words.iter().zip(&other.words).map(|(a, b)| a & b);
        let (i, word) = common.enumerate().find(|&(_, word)| word != 0)?;
        Some(64 * i + word.trailing_zeros() as usize)
    }

    /// Word `i`, which is 0 past the last that is kept.
    pub(crate) fn word(&self, i: usize) -> u64 {
        self.words.get(i).copied().unwrap_or(0)
    }
}

/// The bits that are set in a word, from the lowest.
pub(crate) fn ones(word: u64) -> impl Iterator<Item = usize> {
    let without_lowest = |rest: &u64| Some(rest & rest.wrapping_sub(1));
    let rests = std::iter::successors(Some(word), without_lowest);
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::default();
        for n in members {
            set.insert(n);
        }
        set
    }
}
