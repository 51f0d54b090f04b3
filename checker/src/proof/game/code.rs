//! Take-and-break codes: which collections of heaps a move that takes so many tokens may leave.

use crate::proof::period::Period;

/// The number of parts that stands for itself and all greater numbers.
pub(crate) const MANY: usize = 64;

/// How the sizes of a collection's parts compare. Fewer than two parts count as `Equal`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pattern {
    Equal,
    Distinct,
    Mixed,
}

impl Pattern {
    /// The pattern of parts that are in order of size.
    pub(super) fn of(parts: &[usize]) -> Self {
        if parts.windows(2).all(|pair| pair[0] == pair[1]) {
            Self::Equal
        } else if parts.windows(2).all(|pair| pair[0] != pair[1]) {
            Self::Distinct
        } else {
            Self::Mixed
        }
    }
}

/// For each pattern, a mask of the numbers of parts allowed. Digits that allow the same moves are equal.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Digit {
    equal: u128,
    distinct: u128,
    mixed: u128,
}

impl Digit {
    /// The digit that allows the numbers of parts in the mask `counts`, if their sizes suit the modifier.
    pub(super) fn new(counts: u128, modifier: Option<char>) -> Self {
        // It takes two parts to be distinct and three to be mixed. No modifier bears on fewer than two.
        let at_most_one = counts & 0b11;
        let distinct = counts & !0b11;
        let mixed = counts & !0b111;
        match modifier {
            Some('!') => Self { equal: at_most_one, distinct, mixed: 0 },
            Some('?') => Self { equal: at_most_one, distinct, mixed },
            Some('=') => Self { equal: counts, distinct: 0, mixed: 0 },
            _ => Self { equal: counts, distinct, mixed },
        }
    }

    /// The digit that allows what either does.
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            equal: self.equal | other.equal,
            distinct: self.distinct | other.distinct,
            mixed: self.mixed | other.mixed,
        }
    }

    pub(crate) fn allows(self, parts: usize, pattern: Pattern) -> bool {
        let mask = match pattern {
            Pattern::Equal => self.equal,
            Pattern::Distinct => self.distinct,
            Pattern::Mixed => self.mixed,
        };
        mask >> parts.min(MANY) & 1 == 1
    }

    /// The most parts that the digit allows, 0 if it allows nothing, and `None` if there is no bound.
    pub(super) fn most_parts(self) -> Option<usize> {
        let counts = self.equal | self.distinct | self.mixed;
        let most = counts.checked_ilog2().unwrap_or(0) as usize;
        (most < MANY).then_some(most)
    }
}

/// The digits `head`, from digit 0, and then `cycle` for ever. Both are as short as can be, and neither is empty.
#[derive(PartialEq)]
pub(crate) struct Code {
    pub(crate) head: Vec<Digit>,
    pub(crate) cycle: Vec<Digit>,
}

impl Code {
    /// The shortest way to write `head` and then `cycle` for ever. Neither may be empty.
    pub(super) fn new(head: &[Digit], cycle: &[Digit]) -> Self {
        let digits = [head, cycle].concat();
        let given = Period { start: head.len(), length: cycle.len() };
        let Period { start, length } = given.least(&digits);
        Self { head: digits[..start].to_vec(), cycle: digits[start..start + length].to_vec() }
    }

    /// The digits of the head and of one cycle.
    fn digits(&self) -> impl Iterator<Item = Digit> {
        self.head.iter().chain(&self.cycle).copied()
    }

    /// Digit 0, digit 1 and so on for ever.
    pub(crate) fn endless_digits(&self) -> impl Iterator<Item = Digit> {
        self.head.iter().chain(self.cycle.iter().cycle()).copied()
    }

    /// The three masks of each digit of the head and of one cycle.
    pub(super) fn masks(&self) -> impl Iterator<Item = u128> {
        self.digits().flat_map(|digit| [digit.equal, digit.distinct, digit.mixed])
    }

    /// The most parts that a move leaves, `MANY` if there is no bound; but at least 1.
    pub(crate) fn most_parts(&self) -> usize {
        self.digits().map(|digit| digit.most_parts().unwrap_or(MANY)).fold(1, usize::max)
    }

    /// A number of parts, 1 or more, that no digit tells from any greater number.
    pub(crate) fn last_distinction(&self) -> usize {
        // Bit i, for i below `MANY`, is set where a mask treats i parts and i + 1 parts differently.
        let changes = self.masks().map(|mask| (mask ^ mask >> 1) as u64);
        let last_change = changes.fold(1, u64::max).ilog2();
        last_change as usize + 1
    }

    /// Whether every digit after the head is zero.
    pub(crate) fn is_finite(&self) -> bool {
        self.cycle == [Digit::default()]
    }

    /// Whether no digit sets a condition on the sizes of the parts.
    pub(crate) fn is_plain(&self) -> bool {
        self.digits().all(|digit| digit == Digit::new(digit.equal, None))
    }

    /// Whether no move leaves parts of two sizes.
    pub(crate) fn leaves_only_equal_parts(&self) -> bool {
        self.digits().all(|digit| digit.distinct == 0 && digit.mixed == 0)
    }
}
