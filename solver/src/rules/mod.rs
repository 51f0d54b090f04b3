//! The rules of a game: which options each heap has.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;

use crate::error::Error;

/// A heap, by its size or, in a game given by its options, by its place in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Heap(pub u64);

impl Heap {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Heap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What a digit asks of the sizes of the parts that a move leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizes {
    Any,
    AllUnequal,
    NotAllEqual,
    AllEqual,
}

/// One kind of move from a heap: take some tokens, and leave the other `rest` in exactly `parts` non-empty heaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub(crate) rest: u64,
    pub(crate) parts: u64,
    pub(crate) sizes: Sizes,
}

impl Split {
    /// Visits each way of making this split, its parts in increasing order.
    pub(crate) fn each_option(self, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()> {
        match self.parts {
            0 => visit(&[]),
            1 => visit(&[Heap(self.rest)]),
            _ => (1..=self.rest / 2).try_for_each(|small| visit(&[Heap(small), Heap(self.rest - small)])),
        }
    }
}

/// An impartial game played on heaps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    digits: Vec<u8>,
}

impl Game {
    /// The last heap of a game given by its options. A code has none.
    pub fn last_heap(&self) -> Option<Heap> {
        None
    }

    /// Each heap's options, for a game given by them.
    pub(crate) fn listed_options(&self) -> Option<&[Vec<Vec<Heap>>]> {
        None
    }

    /// The kinds of move that a code allows from `heap`. Each has at least one option.
    pub(crate) fn splits(&self, heap: Heap) -> impl Iterator<Item = Split> {
        self.digits.iter().zip(0..=heap.0).flat_map(move |(digit, taken)| {
            let rest = heap.0 - taken;
            let allowed = move |&parts: &u64| digit >> parts & 1 == 1 && parts <= rest && (parts > 0 || rest == 0);
            (0..3).filter(allowed).map(move |parts| Split { rest, parts, sizes: Sizes::Any })
        })
    }

    /// Visits each option of `heap`, its parts in increasing order.
    pub(crate) fn each_option(&self, heap: Heap, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()> {
        self.splits(heap).try_for_each(|split| split.each_option(visit))
    }

    /// The heap up to which a period must hold to hold for ever, or `None` if no theorem covers these rules.
    pub(crate) fn period_bound(&self, start: Heap, length: u64) -> Option<Heap> {
        let parts = if self.digits.iter().any(|digit| digit & 4 != 0) { 2 } else { 1 };
        Some(Heap(parts * (start.0 + length) + self.digits.len() as u64 - 1))
    }

    /// The `game` object of a certificate.
    pub(crate) fn to_json(&self) -> serde_json::Value {
        serde_json::json!({ "code": self.to_string() })
    }

    /// Reads the `game` object of a certificate.
    pub(crate) fn from_json(game: &serde_json::Value) -> Result<Game, Error> {
        game["code"].as_str().unwrap_or_default().parse()
    }
}

impl FromStr for Game {
    type Err = Error;

    fn from_str(code: &str) -> Result<Game, Error> {
        let digits = code.chars().filter(|&c| c != '.').map(|c| c.to_digit(8).map(|digit| digit as u8));
        let mut digits = digits.collect::<Option<Vec<u8>>>().ok_or(Error::Input("not an octal code".into()))?;
        while digits.len() > 1 && digits.last() == Some(&0) {
            digits.pop();
        }
        Ok(Game { digits })
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction: String = self.digits[1..].iter().map(u8::to_string).collect();
        write!(f, "{}.{fraction:0<1}", self.digits[0])
    }
}
