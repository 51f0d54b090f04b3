//! Take-and-break codes: their moves, their normal form and the periodicity theorems that cover them.

pub(super) mod digit;
mod miseresolver;
pub(super) mod split;

use std::fmt;

use digit::{Digit, Parts, Written};
use miseresolver::Spelling;
use split::Split;

use super::Heap;

/// The most digits that a code may have.
pub(super) const MAX_DIGITS: usize = 10_000;

/// A code in normal form: two codes that allow the same moves are equal.
#[derive(Clone, Debug)]
pub(super) struct Code {
    /// Digit j governs the moves that take j tokens. As few as can be, but digit 0 is always among them.
    leading: Vec<Digit>,
    /// The shortest block that repeats for ever after them; empty in a finite code.
    repeating: Vec<Digit>,
    pub(super) miseresolver: Spelling,
}

/// How a code was written is no part of its rules.
impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        self.leading == other.leading && self.repeating == other.repeating
    }
}

impl Eq for Code {}

impl Code {
    /// Stands in for a game that is not given by a code.
    pub(super) const NO_MOVES: &Code =
        &Code { leading: Vec::new(), repeating: Vec::new(), miseresolver: Spelling::NONE };

    /// The code with these digits, the first of `leading` being the one before the point.
    pub(super) fn new(leading: &[Written], repeating: &[Written]) -> Code {
        let miseresolver = Spelling::of(leading, repeating);
        let normal = |digits: &[Written]| digits.iter().map(|digit| Digit::new(digit)).collect::<Vec<_>>();
        let (mut leading, mut repeating) = (normal(leading), normal(repeating));
        if repeating.is_empty() {
            repeating.push(Digit::default());
        }
        let length = repeating.len();
        let repeats =
            |&block: &usize| length.is_multiple_of(block) && repeating[block..] == repeating[..length - block];
        repeating.truncate((1..length).find(repeats).unwrap_or(length));
        while leading.len() > 1 && leading.last() == repeating.last() {
            leading.pop();
            repeating.rotate_right(1);
        }
        if repeating.iter().all(Digit::is_zero) {
            repeating.clear();
        }
        Code { leading, repeating, miseresolver }
    }

    /// The parts that each leading digit and each repeating digit allows.
    pub(super) fn digits(&self) -> (Vec<Vec<Parts>>, Vec<Vec<Parts>>) {
        let parts = |digits: &[Digit]| digits.iter().map(|digit| digit.parts().to_vec()).collect();
        (parts(&self.leading), parts(&self.repeating))
    }

    /// The kinds of move from `heap`, fewest tokens taken first.
    #[inline]
    pub(super) fn splits(&self, heap: Heap) -> impl Iterator<Item = Split> {
        let digits = self.leading.iter().chain(self.repeating.iter().cycle());
        digits.zip((0..=heap.0).rev()).flat_map(|(digit, rest)| digit.splits(rest))
    }

    /// The heap up to which a period must hold to hold for ever, or `None` if no theorem covers this code.
    ///
    /// Both theorems need a bound on the number of parts and no condition on their sizes.
    pub(super) fn period_bound(&self, start: Heap, length: u64) -> Option<Heap> {
        let mut digits = self.leading.iter().chain(&self.repeating);
        let parts = u128::from(digits.try_fold(1, |most, digit| Some(digit.most_free_parts()?.max(most)))?);
        let [start, length, leading, block] =
            [start.0, length, self.leading.len() as u64, self.repeating.len() as u64].map(u128::from);
        let bound = match (block, parts) {
            (0, _) => parts * (start + length) + leading - 1,
            (_, 1) => leading + start + 2 * num_integer::lcm(block, length),
            _ => return None,
        };
        Some(Heap(bound.try_into().unwrap_or(u64::MAX)))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |digits: &[Digit]| digits.iter().map(Digit::to_string).collect::<Vec<_>>();
        f.write_str(&digit::spell_code(&spell(&self.leading), &spell(&self.repeating)))
    }
}
