//! Who wins a position, and by which moves.

mod partitions;
mod winning;

use std::fmt;

use serde_json::{Value, json};

use crate::certificate::Certificate;
use crate::error::Error;
use crate::monoid::Element;
use crate::render::sum;
use crate::rules::Heap;
use winning::Tally;

/// Who wins a position with best play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The previous player: the player to move loses.
    P,
    /// The next player, who is to move.
    N,
}

impl Outcome {
    pub(crate) fn of(is_p: bool) -> Outcome {
        if is_p { Outcome::P } else { Outcome::N }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Outcome::P { "P" } else { "N" })
    }
}

/// Replacing one heap of a position by one of its options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The heap.
    pub heap: Heap,
    /// The heaps left in its place, in increasing order.
    pub to: Vec<Heap>,
}

impl Move {
    /// The position that the move leaves, in increasing order.
    pub fn played_in(&self, position: &[Heap]) -> Vec<Heap> {
        let mut heaps = position.to_vec();
        if let Some(place) = heaps.iter().position(|&heap| heap == self.heap) {
            heaps.splice(place..=place, self.to.iter().copied());
        }
        heaps.sort_unstable();
        heaps
    }

    /// As `{"heap": 5, "to": [1, 2]}`.
    pub fn to_json(&self) -> Value {
        json!({ "heap": self.heap.0, "to": self.to.iter().map(|heap| heap.0).collect::<Vec<_>>() })
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}", self.heap, sum(&self.to))
    }
}

/// A position's outcome and its winning moves. Moves in equal heaps count once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// Who wins.
    pub outcome: Outcome,
    /// Winning moves, those in the smallest heaps first: all of them, or as many as were asked for.
    pub winning_moves: Vec<Move>,
    /// How many winning moves there are.
    pub count: u128,
    /// If false, `count` is a lower bound: there were too many options to try, or more winning ones than it can hold.
    pub count_is_exact: bool,
}

impl Certificate {
    /// Whether a file is meant as a certificate, valid or not, rather than as the description of a game.
    pub fn is_meant(bytes: &[u8]) -> bool {
        let has_key = |text: &str, key| text.trim_start().starts_with('{') && text.contains(key);
        let keys = ["\"format\"", "\"table\"", "\"records\""];
        crate::input::decode(bytes).is_ok_and(|text| keys.iter().any(|key| has_key(&text, key)))
    }

    /// The outcome of a sum of heaps, with at most `max_moves` of its winning moves and the number of them all.
    ///
    /// With a period, the time taken does not depend on the sizes of the heaps.
    ///
    /// # Errors
    /// [`Error::Input`] if a heap is past the last one that the certificate covers.
    pub fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        let (game, quotient) = (self.game(), self.quotient());
        let mut heaps = position.to_vec();
        heaps.sort_unstable();
        let value = |&heap: &Heap| quotient.value(heap).ok_or_else(|| self.uncovered(heaps[heaps.len() - 1]));
        let values: Vec<Element> = heaps.iter().map(value).collect::<Result<_, _>>()?;
        let product = |x, y| quotient.monoid().product(x, y);
        // `from[place]` is the product of the values from that place on.
        let mut from = vec![Element::IDENTITY; values.len() + 1];
        (0..values.len()).rev().for_each(|place| from[place] = product(values[place], from[place + 1]));
        let outcome = Outcome::of(quotient.is_p(from[0]));
        let mut tally = Tally::new(game, quotient, max_moves);
        let mut before = Element::IDENTITY;
        for (place, &heap) in heaps.iter().enumerate().filter(|_| outcome == Outcome::N) {
            if place == 0 || heaps[place - 1] != heap {
                tally.add_heap(heap, product(before, from[place + 1]));
            }
            before = product(before, values[place]);
        }
        Ok(tally.into_advice(outcome))
    }

    fn uncovered(&self, heap: Heap) -> Error {
        let (game, last) = (self.game(), self.last_heap());
        Error::Input(match game.last_heap() {
            Some(end) if heap > end => format!("there is no heap {heap}: the heaps of {game} are numbered 0 to {end}"),
            _ => format!("heap {heap} is past heap {last}, the last that this partial certificate for {game} covers"),
        })
    }
}
