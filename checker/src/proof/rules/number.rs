//! Integers that depend on the tracks, and the operations of terms on them (Lemma 4).

use std::collections::BTreeMap;

use super::automata::{Automata, Automaton, HIDDEN, Linear, MOST_TRACKS, Track, Value, small, too_large};
use crate::error::Error;

/// Tracks for the operands and the result of one operation. No number has them.
const X: Track = HIDDEN - 3;
const Y: Track = HIDDEN - 2;
const Z: Track = HIDDEN - 1;

/// A partial function of the tracks that are not hidden, in pieces. Each piece is a linear form and an automaton.
///
/// The function is defined where the automaton of some piece is, for some choice of the hidden tracks. With every such
/// piece and choice, its value is that of the form plus that of the automaton.
/// The operands of an operation share no hidden track.
pub(super) struct Number<'a> {
    automata: &'a Automata<'a>,
    pieces: BTreeMap<Linear, Automaton<'a>>,
}

impl<'a> From<Automaton<'a>> for Number<'a> {
    fn from(values: Automaton<'a>) -> Self {
        Self { automata: values.automata, pieces: [(Linear::new(), values)].into() }
    }
}

impl<'a> Number<'a> {
    pub(super) fn constant(automata: &'a Automata<'a>, value: Value) -> Result<Self, Error> {
        automata.constant(Some(value)).map(Self::from)
    }

    pub(super) fn track(automata: &'a Automata<'a>, track: Track) -> Result<Self, Error> {
        Self::signed(automata, track, false)
    }

    /// The number t on a track, or −1 − t, which has the opposite bits. Every integer is one of the two.
    fn signed(automata: &'a Automata<'a>, track: Track, is_negative: bool) -> Result<Self, Error> {
        let (coefficient, constant) = if is_negative { (-1, -1) } else { (1, 0) };
        Ok(Self { automata, pieces: [([(track, coefficient)].into(), automata.constant(Some(constant))?)].into() })
    }

    fn nowhere(&self) -> Self {
        Self { automata: self.automata, pieces: BTreeMap::new() }
    }

    /// Adds a piece, less the hidden tracks that its form does not need.
    fn insert(&mut self, mut linear: Linear, rest: Automaton<'a>) -> Result<(), Error> {
        linear.retain(|_, coefficient| *coefficient != 0);
        linear.values().try_for_each(|&coefficient| small(coefficient).map(drop))?;
        if linear.len() > MOST_TRACKS {
            return Err(too_large("the number of variables in a term"));
        }
        if linear.is_empty() || !rest.is_empty() {
            let rest = rest.project(|track| track < HIDDEN || linear.contains_key(&track))?;
            let rest = if let Some(earlier) = self.pieces.get(&linear) { earlier.or(&rest)? } else { rest };
            self.pieces.insert(linear, rest);
        }
        Ok(())
    }

    /// The automaton of its values, if it has no linear form but 0.
    pub(super) fn bounded(&self) -> Option<&Automaton<'a>> {
        self.pieces.get(&Linear::new()).filter(|_| self.pieces.len() == 1)
    }

    /// A function of its value, once that is clamped to a range.
    pub(super) fn clamped(
        &self,
        (low, high): (Value, Value),
        then: impl Fn(Value) -> Option<Value>,
    ) -> Result<Automaton<'a>, Error> {
        let mut whole: Option<Automaton> = None;
        for (linear, rest) in &self.pieces {
            let piece = match rest.values().min().zip(rest.values().max()) {
                Some((least, most)) if !linear.is_empty() => {
                    let sum = self.automata.clamped(linear, least, (low - (most - least), high))?;
                    sum.with(rest, |sum, rest| then((sum + rest - least).clamp(low, high)))?
                }
                _ => rest.map(|value| then(value.clamp(low, high)))?,
            };
            let piece = piece.project(|track| track < HIDDEN)?;
            whole = Some(if let Some(earlier) = whole { earlier.or(&piece)? } else { piece });
        }
        whole.map_or_else(|| self.automata.constant(None), Ok)
    }

    /// The set where the sign of this less the other, which is −1, 0 or 1, passes a test.
    pub(super) fn compare(&self, other: &Self, test: impl Fn(Value) -> bool) -> Result<Automaton<'a>, Error> {
        self.plus(-1, other)?.clamped((-1, 1), |sign| test(sign).then_some(0))
    }

    /// The same function of other tracks, with hidden tracks of its own.
    pub(super) fn renamed(&self, rename: impl Fn(Track) -> Track) -> Result<Self, Error> {
        let mut result = self.nowhere();
        for (linear, rest) in &self.pieces {
            let hidden: BTreeMap<Track, Track> =
                linear.range(HIDDEN..).map(|(&track, _)| (track, self.automata.hidden_track())).collect();
            let rename = |track| hidden.get(&track).copied().unwrap_or_else(|| rename(track));
            let mut renamed = Linear::new();
            linear.iter().for_each(|(&track, coefficient)| *renamed.entry(rename(track)).or_default() += coefficient);
            result.insert(renamed, rest.renamed(rename)?)?;
        }
        Ok(result)
    }

    /// The same function, but only on a set.
    pub(super) fn on(&self, set: &Automaton<'a>) -> Result<Self, Error> {
        let mut result = self.nowhere();
        result.insert_on(self, set)?;
        Ok(result)
    }

    fn insert_on(&mut self, number: &Self, set: &Automaton<'a>) -> Result<(), Error> {
        number.pieces.iter().try_for_each(|(linear, rest)| self.insert(linear.clone(), rest.and(set)?))
    }

    /// This plus `factor` times the other.
    pub(super) fn plus(&self, factor: Value, other: &Self) -> Result<Self, Error> {
        let mut result = self.nowhere();
        for (linear, rest) in &self.pieces {
            for (other_linear, other_rest) in &other.pieces {
                let mut sum = linear.clone();
                other_linear.iter().for_each(|(&track, c)| *sum.entry(track).or_default() += factor * c);
                result.insert(sum, rest.with(other_rest, |x, y| Some(x + factor * y))?)?;
            }
        }
        Ok(result)
    }

    pub(super) fn times(&self, factor: Value) -> Result<Self, Error> {
        Self::constant(self.automata, 0)?.plus(factor, self)
    }

    /// The greater of the two if `sign` is 1, and the lesser if it is −1.
    pub(super) fn extreme(&self, sign: Value, other: &Self) -> Result<Self, Error> {
        let mut result = self.on(&self.compare(other, |found| found == sign)?)?;
        result.insert_on(other, &self.compare(other, |found| found != sign)?)?;
        Ok(result)
    }

    pub(super) fn remainder(&self, modulus: Value) -> Result<Self, Error> {
        let mut result = self.nowhere();
        for (linear, rest) in &self.pieces {
            let remainder = self.automata.remainder(linear, modulus)?;
            result.insert(Linear::new(), remainder.with(rest, |x, y| Some((x + y).rem_euclid(modulus)))?)?;
        }
        Ok(result)
    }

    /// The z with 0 ≤ this − `divisor`·z < `divisor`.
    pub(super) fn quotient(&self, divisor: Value) -> Result<Self, Error> {
        if let Some(values) = self.bounded() {
            return values.map(|value| Some(value.div_euclid(divisor))).map(Self::from);
        }
        let mut result = self.nowhere();
        for is_negative in [false, true] {
            let z = Self::signed(self.automata, Z, is_negative)?;
            let fits =
                self.plus(-divisor, &z)?.clamped((-1, divisor), |left| (0..divisor).contains(&left).then_some(0));
            result.insert_solved(&z, &fits?)?;
        }
        Ok(result)
    }

    pub(super) fn xor(&self, other: &Self) -> Result<Self, Error> {
        if let Some((values, others)) = self.bounded().zip(other.bounded()) {
            return values.with(others, |x, y| Some(x ^ y)).map(Self::from);
        }
        let mut result = self.nowhere();
        let bits = |number: &Self, track, is_negative| {
            number.compare(&Self::signed(self.automata, track, is_negative)?, |sign| sign == 0)
        };
        let ys = [(false, bits(other, Y, false)?), (true, bits(other, Y, true)?)];
        for x_is_negative in [false, true] {
            let x = bits(self, X, x_is_negative)?;
            for (y_is_negative, y) in ys.iter().filter(|(_, y)| !x.is_empty() && !y.is_empty()) {
                let z = self.automata.xor_is_zero([X, Y, Z])?.and(&x)?.project(|track| track != X)?;
                let z = z.and(y)?.project(|track| track != Y)?;
                result.insert_solved(&Self::signed(self.automata, Z, x_is_negative != *y_is_negative)?, &z)?;
            }
        }
        Ok(result)
    }

    /// Adds the pieces of `z`, a function of the track Z, on the set that ties Z to the other tracks. Z is then hidden.
    fn insert_solved(&mut self, z: &Self, set: &Automaton<'a>) -> Result<(), Error> {
        let hidden = self.automata.hidden_track();
        let hide = |track| if track == Z { hidden } else { track };
        self.insert_on(&z.renamed(hide)?, &set.renamed(hide)?)
    }
}
