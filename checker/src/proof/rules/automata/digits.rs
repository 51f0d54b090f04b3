//! The two ways to write numbers, and the automata of sums, remainders and xor (Lemma 3).

use std::collections::BTreeMap;

use super::{Automata, Automaton, Letter, Point, Track, Value};
use crate::error::Error;

/// A sum of tracks, each with a coefficient that is small and not 0.
pub(crate) type Linear = BTreeMap<Track, Value>;

/// The value of the digits so far, and their value if each Fibonacci place were worth as much as the one below it.
/// In binary the second is the first.
type Read = (Value, Value);

/// A larger constant gets a track of its own, so that the states grow only with its length.
const LARGEST_PLAIN_CONSTANT: Value = 32;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Digits {
    Binary,
    Fibonacci,
}

impl Digits {
    pub(crate) fn key(self) -> &'static str {
        if self == Self::Binary { "binary" } else { "fibonacci" }
    }

    /// The tracks whose next digit may not be 1.
    pub(super) fn barred_after(self, letter: Letter) -> Letter {
        if self == Self::Binary { 0 } else { letter }
    }

    /// Reads one more digit, or a sum of multiples of digits.
    pub(super) fn append(self, (p, q): Read, digit: Value) -> Read {
        if self == Self::Binary { (2 * p + digit, 2 * p + digit) } else { (p + q + digit, p + digit) }
    }

    /// The digits of a number, from the highest.
    fn write(self, mut number: Value) -> Vec<Letter> {
        let places = std::iter::successors(Some((1, 1)), |&place| Some(self.append(place, 0))).map(|place| place.0);
        let places: Vec<Value> = places.take_while(|&place| place <= number).collect();
        let digit = |place| {
            let fits = place <= number;
            number -= if fits { place } else { 0 };
            Letter::from(fits)
        };
        places.into_iter().rev().map(digit).collect()
    }
}

impl<'a> Automata<'a> {
    /// The function `linear` + `constant`, but `low` where that is less and `high` where it is more.
    pub(crate) fn clamped(
        &'a self,
        linear: &Linear,
        constant: Value,
        (low, high): (Value, Value),
    ) -> Result<Automaton<'a>, Error> {
        if constant.abs() > LARGEST_PLAIN_CONSTANT {
            let (track, mut linear) = (self.hidden_track(), linear.clone());
            linear.insert(track, constant.signum());
            let point = Point { digits: self.digits, tracks: vec![track], columns: self.digits.write(constant.abs()) };
            return self.clamped(&linear, 0, (low, high))?.and(&self.only(&point)?)?.project(|other| other != track);
        }
        let weights = self.weights(linear)?;
        let size: Value = linear.values().map(|coefficient| coefficient.abs()).sum();
        let far = size.max((low - constant).abs()).max((high - constant).abs());
        let step = |&read: &Read, letter: Letter| {
            // No digits lead back from so far. Short of that, p and q are below 8·far in size.
            Ok(Some(match self.digits.append(read, weights[letter]) {
                (p, q) if p >= 2 * far && q >= far => (2 * far, far),
                (p, q) if p <= -2 * far && q <= -far => (-2 * far, -far),
                near => near,
            }))
        };
        let output = |&(p, _): &Read| Ok(Some((p + constant).clamp(low, high)));
        self.explore(linear.keys().copied().collect(), (0, 0), step, output)
    }

    /// The function `linear` % `modulus`.
    pub(crate) fn remainder(&'a self, linear: &Linear, modulus: Value) -> Result<Automaton<'a>, Error> {
        let weights = self.weights(linear)?;
        let step = |&read: &Read, letter: Letter| {
            let (p, q) = self.digits.append(read, weights[letter]);
            Ok(Some((p.rem_euclid(modulus), q.rem_euclid(modulus))))
        };
        self.explore(linear.keys().copied().collect(), (0, 0), step, |&(p, _)| Ok(Some(p)))
    }

    /// The set where the xor of three tracks, in increasing order, is 0.
    pub(crate) fn xor_is_zero(&'a self, tracks: [Track; 3]) -> Result<Automaton<'a>, Error> {
        if self.digits != Digits::Binary {
            let cause = "with Fibonacci digits, the values of a sum's heaps must be given by automata or remainders";
            return Err(Error::PastLimit(cause.into()));
        }
        let step = |(): &(), letter: Letter| Ok(letter.count_ones().is_multiple_of(2).then_some(()));
        self.explore(tracks.into(), (), step, |()| Ok(Some(0)))
    }

    /// For each letter, the sum of the coefficients of the tracks on which it has 1.
    fn weights(&self, linear: &Linear) -> Result<Vec<Value>, Error> {
        let weight = |letter: Letter| linear.values().enumerate().map(|(i, c)| c * (letter >> i & 1) as Value).sum();
        Ok((0..self.letters(linear.len())?).map(weight).collect())
    }
}
