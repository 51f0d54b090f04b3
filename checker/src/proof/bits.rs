//! Sets of whole numbers, 64 to a word.

use std::cell::OnceCell;

use super::{Budget, Error};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Bits(pub(crate) Vec<u64>);

impl Bits {
    pub(crate) fn insert(&mut self, n: usize) {
        self.0.resize(self.0.len().max(n / 64 + 1), 0);
        self.0[n / 64] |= 1 << (n % 64);
    }

    pub(crate) fn contains(&self, n: usize) -> bool {
        self.word(n / 64) >> (n % 64) & 1 == 1
    }

    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in increasing order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(i, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * i + rest.trailing_zeros() as usize)
        })
    }

    /// The least member of both sets.
    pub(crate) fn first_common(&self, other: &Self) -> Option<usize> {
        let (i, word) = self.0.iter().zip(&other.0).map(|(a, b)| a & b).enumerate().find(|&(_, word)| word != 0)?;
        Some(64 * i + word.trailing_zeros() as usize)
    }

    fn word(&self, i: usize) -> u64 {
        self.0.get(i).copied().unwrap_or(0)
    }

    /// Inserts every sum of a member of `a` and a member of `b` that fits in the words this set has (Lemma 4).
    pub(crate) fn insert_sums(&mut self, a: &Summand, b: &Summand, budget: &Budget) -> Result<(), Error> {
        let (few, many) = if a.count <= b.count { (a, b) } else { (b, a) };
        if few.count * many.count <= 4 * self.0.len() {
            for n in few.members().iter().flat_map(|a| many.members().iter().map(move |b| a + b)) {
                self.0.get_mut(n / 64).into_iter().for_each(|word| *word |= 1 << (n % 64));
            }
            return budget.spend(20 + few.count * many.count);
        }
        let (shifts, mut steps) = (few.members(), 20 + self.0.len());
        for (i, word) in self.0.iter_mut().enumerate() {
            for &shift in shifts {
                if *word == u64::MAX || shift / 64 > i {
                    break;
                }
                let at = i - shift / 64;
                let pair = u128::from(many.set.word(at)) << 64 | u128::from(many.set.word(at.wrapping_sub(1)));
                *word |= (pair << (shift % 64) >> 64) as u64;
                steps += 1;
            }
            budget.spend_when_large(&mut steps)?;
        }
        budget.spend(steps)
    }
}

/// A set that takes part in many sums, so that its members are counted once and listed at most once.
pub(crate) struct Summand<'a> {
    set: &'a Bits,
    count: usize,
    members: OnceCell<Vec<usize>>,
}

impl<'a> Summand<'a> {
    pub(crate) fn new(set: &'a Bits) -> Self {
        Self { set, count: set.count(), members: OnceCell::new() }
    }

    fn members(&self) -> &[usize] {
        self.members.get_or_init(|| self.set.iter().collect())
    }
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::default();
        members.into_iter().for_each(|n| set.insert(n));
        set
    }
}
