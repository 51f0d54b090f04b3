//! Functions of one or two automata, point by point (Lemma 1).

use super::{Automaton, DEAD, Track, Value, letters_on};
use crate::error::Error;

impl Automaton<'_> {
    /// Runs both side by side. Where just one is defined, the result is that one's value if `is_union`, or else none.
    fn product(
        &self,
        other: &Self,
        is_union: bool,
        mut combine: impl FnMut(Value, Value) -> Result<Option<Value>, Error>,
    ) -> Result<Self, Error> {
        let tracks = in_order([&self.tracks[..], &other.tracks].concat());
        self.automata.letters(tracks.len())?;
        let (left, right) = (letters_on(&self.tracks, &tracks), letters_on(&other.tracks, &tracks));
        let step = |&(s, t): &_, letter: usize| {
            let (s, t) = (self.row(s)[left[letter]], other.row(t)[right[letter]]);
            let is_alive = if is_union { s != DEAD || t != DEAD } else { s != DEAD && t != DEAD };
            Ok(is_alive.then_some((s, t)))
        };
        let output = |&(s, t): &_| match (self.output[s as usize], other.output[t as usize]) {
            (Some(x), Some(y)) => combine(x, y),
            (x, y) => Ok(x.or(y).filter(|_| is_union)),
        };
        self.automata.explore(tracks, (self.start, other.start), step, output)
    }

    /// A function of the two values, where both are defined.
    pub(crate) fn with(&self, other: &Self, combine: impl Fn(Value, Value) -> Option<Value>) -> Result<Self, Error> {
        self.product(other, false, |x, y| Ok(combine(x, y)))
    }

    /// The same, with a function that may pass a limit.
    pub(crate) fn try_with(
        &self,
        other: &Self,
        combine: impl FnMut(Value, Value) -> Result<Option<Value>, Error>,
    ) -> Result<Self, Error> {
        self.product(other, false, combine)
    }

    /// This function, but only where the other is defined. For sets, their intersection.
    pub(crate) fn and(&self, other: &Self) -> Result<Self, Error> {
        self.with(other, |x, _| Some(x))
    }

    /// This function, and the other where this is not defined. For sets, their union.
    pub(crate) fn or(&self, other: &Self) -> Result<Self, Error> {
        self.merge(other, |x, _| Ok(x))
    }

    /// The value of either, or a function of the two where both are defined.
    pub(crate) fn merge(
        &self,
        other: &Self,
        mut combine: impl FnMut(Value, Value) -> Result<Value, Error>,
    ) -> Result<Self, Error> {
        self.product(other, true, |x, y| combine(x, y).map(Some))
    }

    /// A function of the value, where there is one.
    pub(crate) fn map(&self, change: impl Fn(Value) -> Option<Value>) -> Result<Self, Error> {
        self.copy(&self.tracks, |value| value.and_then(&change))
    }

    /// The function that is `inside` where this one is defined, and `outside` elsewhere.
    pub(crate) fn select(&self, inside: Option<Value>, outside: Option<Value>) -> Result<Self, Error> {
        self.copy(&self.tracks, |value| value.map_or(outside, |_| inside))
    }

    /// The same function of other tracks, which need not be different.
    pub(crate) fn renamed(&self, rename: impl Fn(Track) -> Track) -> Result<Self, Error> {
        self.copy(&self.tracks.iter().copied().map(rename).collect::<Vec<_>>(), |value| value)
    }

    fn copy(&self, names: &[Track], change: impl Fn(Option<Value>) -> Option<Value>) -> Result<Self, Error> {
        let tracks = in_order(names.to_vec());
        let letters = letters_on(names, &tracks);
        let step = |&state: &_, letter: usize| Ok(Some(self.row(state)[letters[letter]]));
        self.automata.explore(tracks, self.start, step, |&state| Ok(change(self.output[state as usize])))
    }
}

fn in_order(mut tracks: Vec<Track>) -> Vec<Track> {
    tracks.sort_unstable();
    tracks.dedup();
    tracks
}
