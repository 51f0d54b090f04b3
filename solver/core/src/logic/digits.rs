//! The two ways in which an automaton reads a number.

use serde::{Deserialize, Serialize};

/// The most digits of a number here. A heap has up to 92.
pub(super) const MAX_PLACES: usize = 126;

/// What the places of a number are worth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Digits {
    /// 1, 2, 4, 8, …
    #[default]
    Binary,
    /// 1, 2, 3, 5, 8, …, and no two neighbours are both used (Zeckendorf).
    Fibonacci,
}

const fn worths(digits: Digits) -> [i128; MAX_PLACES + 1] {
    let (mut worths, mut place) = ([1; MAX_PLACES + 1], 2);
    worths[1] = 2;
    while place <= MAX_PLACES {
        worths[place] =
            worths[place - 1] + worths[if matches!(digits, Digits::Binary) { place - 1 } else { place - 2 }];
        place += 1;
    }
    worths
}

static WORTHS: [[i128; MAX_PLACES + 1]; 2] = [worths(Digits::Binary), worths(Digits::Fibonacci)];

/// Fibonacci's digits of the first numbers: each is the next with no two ones side by side.
static SMALL_SPELLINGS: [u16; 987] = {
    let (mut spellings, mut number, mut bits) = ([0; 987], 0, 0);
    while number < spellings.len() {
        if bits & bits << 1 == 0 {
            (spellings[number], number) = (bits, number + 1);
        }
        bits += 1;
    }
    spellings
};

impl Digits {
    /// What a place is worth, from place 0. That is also how many numbers have no digit there or above.
    pub(crate) fn worth(self, place: usize) -> i128 {
        WORTHS[self as usize][place]
    }

    /// How many digits a natural number has.
    pub(crate) fn length(self, number: i128) -> usize {
        WORTHS[self as usize].iter().take_while(|&&worth| worth <= number).count()
    }

    /// The digits of a natural number, as the bits of another.
    fn spell(self, mut number: i128) -> u128 {
        if self == Digits::Binary {
            return number as u128;
        }
        let (mut bits, mut places) = (0, MAX_PLACES);
        while number >= SMALL_SPELLINGS.len() as i128 {
            places = WORTHS[self as usize][..=places].partition_point(|&worth| worth <= number) - 1;
            (number, bits) = (number - self.worth(places), bits | 1 << places);
        }
        bits | u128::from(SMALL_SPELLINGS[number as usize])
    }

    /// For each place from the lowest, the digits of these numbers there, as the bits of one letter.
    pub(super) fn letters(self, numbers: impl Iterator<Item = i128>) -> ([u16; MAX_PLACES], usize) {
        let (mut letters, mut length) = ([0; MAX_PLACES], 0);
        for (track, number) in numbers.enumerate() {
            let mut bits = self.spell(number);
            length = length.max((u128::BITS - bits.leading_zeros()) as usize);
            while bits != 0 {
                letters[bits.trailing_zeros() as usize] |= 1 << track;
                bits &= bits - 1;
            }
        }
        (letters, length)
    }

    /// Takes in one more digit. The pair is the number so far, and what it would be worth one place further up, less itself.
    pub(crate) fn append(self, (number, gain): (i64, i64), digit: i64) -> (i64, i64) {
        let next = number + gain + digit;
        (next, if self == Digits::Binary { next } else { number + digit })
    }
}
