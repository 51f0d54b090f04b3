//! The automata that all others are made from: the value of a linear form, its remainder, and the exclusive or.

use super::automaton::{Automaton, Tracks, each_track, views};
use super::digits::Digits;
use crate::control::{Budget, Stop};

/// A sum of whole multiples of variables: the coefficient of each track.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Linear([i64; Tracks::BITS as usize]);

impl Linear {
    pub(super) fn variable(track: usize) -> Linear {
        let mut form = Linear::default();
        form.0[track] = 1;
        form
    }

    pub(super) fn plus(self, factor: i64, other: Linear) -> Linear {
        Linear(std::array::from_fn(|track| self.0[track] + factor * other.0[track]))
    }

    pub(super) fn tracks(&self) -> Tracks {
        (0..).zip(self.0).filter(|&(_, coefficient)| coefficient != 0).map(|(track, _)| 1 << track).sum()
    }

    /// Its value for the digits of each letter.
    fn of_letters(&self) -> Result<Vec<i64>, Stop> {
        let coefficients: Vec<i64> = each_track(self.tracks()).map(|track| self.0[track]).collect();
        let value = |letter: usize| each_track(letter as Tracks).map(|bit| coefficients[bit]).sum();
        Ok(views(self.tracks(), each_track(self.tracks()))?.into_iter().map(value).collect())
    }

    /// `output` of its value, where all values below `low` count as `low` − 1, and all above `high` as `high` + 1.
    pub(super) fn value(
        &self,
        (low, high): (i64, i64),
        output: impl Fn(i64) -> i64,
        digits: Digits,
        budget: &mut Budget,
    ) -> Result<Automaton, Stop> {
        const ABOVE: (i64, i64) = (i64::MAX, 0);
        const BELOW: (i64, i64) = (i64::MIN, 0);
        let weights = self.of_letters()?;
        let (fall, rise) = weights.iter().fold((0, 0), |(fall, rise), &weight| (fall.max(-weight), rise.max(weight)));
        // Whether the value can never again decrease, whichever digits follow.
        let only_grows =
            |(number, gain): (i64, i64), fall: i64| gain >= fall && (digits == Digits::Binary || number >= 2 * fall);
        let clamped = |(number, gain): (i64, i64)| match () {
            () if number > high && only_grows((number, gain), fall) => ABOVE,
            () if number < low && only_grows((-number, -gain), rise) => BELOW,
            () => (number, gain),
        };
        let step = |&state: &(i64, i64), letter: usize| match state {
            ABOVE | BELOW => state,
            _ => clamped(digits.append(state, weights[letter])),
        };
        let output = |&(number, _): &(i64, i64)| output(number.clamp(low - 1, high + 1));
        Automaton::explore(self.tracks(), clamped((0, 0)), step, output, budget)
    }

    /// What it leaves on division.
    pub(super) fn remainder(&self, modulus: i64, digits: Digits, budget: &mut Budget) -> Result<Automaton, Stop> {
        let weights = self.of_letters()?;
        let step = |&state: &(i64, i64), letter: usize| {
            let (number, gain) = digits.append(state, weights[letter]);
            (number.rem_euclid(modulus), gain.rem_euclid(modulus))
        };
        Automaton::explore(self.tracks(), (0, 0), step, |&(number, _)| number, budget)
    }
}

/// The numbers on these tracks whose exclusive or is 0, in binary.
pub(super) fn xor_is_zero(tracks: Tracks, budget: &mut Budget) -> Result<Automaton, Stop> {
    let step = |&holds: &bool, letter: usize| holds && letter.count_ones().is_multiple_of(2);
    Automaton::explore(tracks, true, step, |&holds| holds.into(), budget)
}

/// The same function, but 0 where the digits on one of these tracks are not those of a number.
pub(super) fn well_written(
    function: &Automaton,
    tracks: Tracks,
    digits: Digits,
    budget: &mut Budget,
) -> Result<Automaton, Stop> {
    let mut function = function.clone();
    for track in each_track(tracks).filter(|_| digits == Digits::Fibonacci) {
        let step = |&ones: &usize, digit: usize| if ones == 2 { 2 } else { (ones + 1) * digit };
        let has_no_pair = Automaton::explore(1 << track, 0, step, |&ones| (ones < 2).into(), budget)?;
        function = function.zip(&has_no_pair, |output, is_fine| output * is_fine, budget)?;
    }
    Ok(function)
}
