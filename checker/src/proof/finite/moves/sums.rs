//! The sums of two sets of numbers, by whichever of two ways is the quicker.

use std::cell::OnceCell;

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::bits::Bits;

/// A set that takes part in many sums, so that its members are counted once and listed at most once.
pub(super) struct Summand<'a> {
    set: &'a Bits,
    count: usize,
    members: OnceCell<Vec<usize>>,
}

impl<'a> Summand<'a> {
    pub(super) fn new(set: &'a Bits) -> Self {
        Self { set, count: set.count(), members: OnceCell::new() }
    }

    /// In increasing order.
    fn members(&self) -> &[usize] {
        self.members.get_or_init(|| self.set.iter().collect())
    }
}

/// Inserts every sum of a member of `a` and a member of `b` that fits in the words that `sums` has (Lemma 4).
pub(super) fn insert_sums(sums: &mut Bits, a: &Summand, b: &Summand, budget: &Budget) -> Result<(), Error> {
    let (few, many) = if a.count <= b.count { (a, b) } else { (b, a) };
    let pairs = few.count * many.count;
    if pairs <= 4 * sums.words.len() {
        insert_one_by_one(sums, few.members(), many.members());
        budget.spend(20 + pairs)
    } else {
        insert_word_by_word(sums, few.members(), many.set, budget)
    }
}

fn insert_one_by_one(sums: &mut Bits, few: &[usize], many: &[usize]) {
    for a in few {
        for b in many {
            let sum = a + b;
            if let Some(word) = sums.words.get_mut(sum / 64) {
                *word |= 1 << (sum % 64);
            }
        }
    }
}

/// Inserts `set` moved up by each of `shifts`, which are in increasing order.
fn insert_word_by_word(sums: &mut Bits, shifts: &[usize], set: &Bits, budget: &Budget) -> Result<(), Error> {
    let mut steps = 20 + sums.words.len();
    for (i, word) in sums.words.iter_mut().enumerate() {
        for &shift in shifts {
            if *word == u64::MAX || shift / 64 > i {
                break;
            }
            *word |= shifted_word(set, shift, i);
            steps += 1;
        }
        budget.spend_when_large(&mut steps)?;
    }
    budget.spend(steps)
}

/// Word `i` of `set` moved up by `shift`, which is below 64(i + 1).
fn shifted_word(set: &Bits, shift: usize, i: usize) -> u64 {
    let at = i - shift / 64;
    let high = set.word(at);
    // Before word 0 the index wraps to one far past the last, where the words are 0 too.
    let low = set.word(at.wrapping_sub(1));
    let pair = u128::from(high) << 64 | u128::from(low);
    (pair << (shift % 64) >> 64) as u64
}
