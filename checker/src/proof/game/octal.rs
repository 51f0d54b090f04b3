//! Finite octal codes, whose options are pairs of heaps and so can be listed without allocating.

use crate::error::Error;

pub(crate) struct Octal {
    pub(crate) spelling: String,
    /// From digit 0, without trailing zeros but never empty.
    pub(crate) digits: Vec<u8>,
}

impl Octal {
    pub(crate) fn parse(spelling: String) -> Result<Self, Error> {
        let mut digits = match spelling.as_bytes() {
            [first @ (b'0' | b'4'), b'.', rest @ ..] if rest.iter().all(|digit| matches!(digit, b'0'..=b'7')) => {
                [first].into_iter().chain(rest).map(|digit| digit - b'0').collect::<Vec<u8>>()
            }
            _ => {
                let cause = "an algebraic certificate needs a finite octal code: 0. or 4. and then digits up to 7";
                return Err(Error::Malformed(format!("{cause}, not {spelling:?}")));
            }
        };
        let last = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
        digits.truncate(last + 1);
        Ok(Self { spelling, digits })
    }

    /// The most tokens that a move takes: k.
    pub(crate) fn most_taken(&self) -> usize {
        self.digits.len() - 1
    }

    /// Each option of `heap` as two heaps a ≥ b, where 0 stands for no heap.
    pub(crate) fn options(&self, heap: usize) -> impl Iterator<Item = (usize, usize)> {
        self.digits.iter().zip((0..=heap).rev()).flat_map(|(digit, rest)| {
            let unsplit_bit = if rest == 0 { 1 } else { 2 };
            let least = if digit & unsplit_bit != 0 { 0 } else { 1 };
            let most = if digit & 4 != 0 { rest / 2 } else { 0 };
            (least..most + 1).map(move |b| (rest - b, b))
        })
    }

    /// A bound on the work of listing the options of `heap`.
    pub(crate) fn most_options(&self, heap: usize) -> usize {
        self.digits.iter().take(heap + 1).map(|digit| if digit & 4 != 0 { heap / 2 + 1 } else { 1 }).sum()
    }
}
