//! Take-and-break codes: which collections of heaps a move that takes so many tokens may leave.

use super::{Error, period::Period, require};

/// The number of parts that stands for itself and all greater numbers.
pub(crate) const MANY: usize = 64;

/// How the sizes of a collection's parts compare. Fewer than two parts count as `Equal`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pattern {
    Equal,
    Distinct,
    Mixed,
}

/// For each pattern, a mask of the numbers of parts allowed. Digits that allow the same moves are equal.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Digit(pub(crate) [u128; 3]);

impl Digit {
    fn new(counts: u128, modifier: Option<char>) -> Self {
        let [equal, distinct, mixed] = [counts, counts & !0b11, counts & !0b111];
        Self(match modifier {
            Some('!') => [equal & 0b11, distinct, 0],
            Some('?') => [equal & 0b11, distinct, mixed],
            Some('=') => [equal, 0, 0],
            _ => [equal, distinct, mixed],
        })
    }

    pub(crate) fn allows(self, parts: usize, pattern: Pattern) -> bool {
        self.0[pattern as usize] >> parts & 1 == 1
    }
}

/// The digits `head`, from digit 0, and then `cycle` for ever. Both are as short as can be, and neither is empty.
pub(crate) struct Code {
    pub(crate) head: Vec<Digit>,
    pub(crate) cycle: Vec<Digit>,
}

impl Code {
    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        let mut reader = Reader { text, rest: text };
        let mut head = vec![reader.digit()?];
        reader.expect(".", "'.' (a code that adds tokens is not supported)")?;
        require!(head[0].0[0] & 0b11 == 0, Malformed, "the code allows a move that takes nothing and splits nothing");
        while !reader.rest.is_empty() && !reader.rest.starts_with('[') {
            head.push(reader.digit()?);
        }
        let mut cycle = vec![Digit::default()];
        if reader.accept("[").is_some() {
            cycle = vec![reader.digit()?];
            while reader.accept("]").is_none() {
                cycle.push(reader.digit()?);
            }
        }
        reader.rest.is_empty().then_some(()).ok_or_else(|| reader.expected("the end"))?;
        let digits = [head.as_slice(), &cycle].concat();
        let least = Period { start: head.len(), length: cycle.len() }.least(&digits);
        Ok(Self { head: digits[..least.start].to_vec(), cycle: digits[least.start..][..least.length].to_vec() })
    }

    pub(crate) fn digits(&self) -> impl Iterator<Item = Digit> {
        self.head.iter().chain(&self.cycle).copied()
    }

    /// The most parts that a move leaves, `MANY` if there is no bound; but at least 1.
    pub(crate) fn most_parts(&self) -> usize {
        self.digits().flat_map(|digit| digit.0).fold(0b10, u128::max).ilog2() as usize
    }

    /// A number of parts, 1 or more, that no digit tells from any greater number.
    pub(crate) fn last_distinction(&self) -> usize {
        let changes = self.digits().flat_map(|digit| digit.0).map(|mask| (mask ^ mask >> 1) as u64);
        changes.fold(1, u64::max).ilog2() as usize + 1
    }

    /// Whether no digit sets a condition on the sizes of the parts.
    pub(crate) fn is_plain(&self) -> bool {
        self.digits().all(|digit| digit == Digit::new(digit.0[0], None))
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    fn digit(&mut self) -> Result<Digit, Error> {
        let mut items = Vec::new();
        if self.accept("{").is_some() {
            while self.accept("}").is_none() {
                if !items.is_empty() {
                    self.expect(",", "',' or '}'")?;
                }
                let (count, early) = (self.number(MANY as u64 - 1)?, self.accept("!?="));
                let counts = if self.accept("+").is_some() { (2 << MANY) - (1 << count) } else { 1 << count };
                items.push((counts, early.or_else(|| self.accept("!?="))));
            }
        } else if self.accept("&").is_some() {
            items.push((self.number(u64::MAX)?.into(), None));
            self.expect(";", "';'")?;
        } else if self.accept("*").is_some() {
            items.push(((2 << MANY) - 1, None));
        } else {
            let mask = self.rest.chars().next().and_then(|c| c.to_digit(36)).ok_or_else(|| self.expected("a digit"))?;
            items.push((mask.into(), None));
            self.rest = &self.rest[1..];
        }
        let outer = self.accept("!?=");
        let twice = outer.is_some() && items.iter().any(|(_, inner)| inner.is_some());
        require!(!twice, Malformed, "a digit of the code has modifiers both inside and after its braces");
        let digits = items.into_iter().map(|(counts, inner)| Digit::new(counts, inner.or(outer)));
        Ok(digits.fold(Digit::default(), |a, b| Digit([0, 1, 2].map(|pattern| a.0[pattern] | b.0[pattern]))))
    }

    fn number(&mut self, most: u64) -> Result<u64, Error> {
        let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = self.rest[..self.rest.len() - rest.len()].parse().ok().filter(|&number| number <= most);
        let number = number.ok_or_else(|| self.expected(&format!("a number up to {most}")))?;
        self.rest = rest;
        Ok(number)
    }

    /// Consumes the next character if it is one of `choices`, which are ASCII.
    fn accept(&mut self, choices: &str) -> Option<char> {
        let next = self.rest.chars().next().filter(|&next| choices.contains(next))?;
        self.rest = &self.rest[1..];
        Some(next)
    }

    fn expect(&mut self, choices: &str, what: &str) -> Result<char, Error> {
        self.accept(choices).ok_or_else(|| self.expected(what))
    }

    fn expected(&self, what: &str) -> Error {
        let at = self.text.len() - self.rest.len() + 1;
        Error::Malformed(format!("expected {what} at character {at} of the code {:?}", self.text))
    }
}
