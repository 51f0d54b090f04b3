//! A text in which ranges stand for numbers, as in `bar(0..40, 0..40)`.

use std::fmt;
use std::ops::RangeInclusive;

use crate::error::Error;

/// A position or some boards, with one range or more in place of numbers.
#[derive(Clone, Debug)]
pub struct Ranges {
    /// The text before, between and after them.
    pieces: Vec<String>,
    pub(super) ranges: Vec<RangeInclusive<u64>>,
}

impl Ranges {
    /// The most positions that it may stand for.
    pub const MOST_POSITIONS: usize = 1_000_000;

    /// The ranges in a text, if it has any. Within braces there are none, since `{0..5}` is a set of vertices.
    ///
    /// # Errors
    /// [`Error::Input`] if one runs backwards, or they stand for too many positions.
    pub fn parse(text: &str) -> Result<Option<Ranges>, Error> {
        let is_digit = |c: char| c.is_ascii_digit() || c == '_';
        let (mut pieces, mut ranges, mut done) = (Vec::new(), Vec::new(), 0);
        for (dots, _) in text.match_indices("..") {
            let (before, after) = (text[..dots].trim_end(), text[dots + 2..].trim_start());
            let (start, rest) = (before.trim_end_matches(is_digit).len(), after.trim_start_matches(is_digit));
            let ends = [&before[start..], &after[..after.len() - rest.len()]]
                .map(|digits| digits.replace('_', "").parse::<u64>());
            let is_free = start >= done && before.matches('{').count() == before.matches('}').count();
            if let ([Ok(first), Ok(last)], true) = (ends, is_free) {
                pieces.push(text[done..start].to_owned());
                ranges.push(first..=last);
                done = text.len() - rest.len();
            }
        }
        pieces.push(text[done..].to_owned());
        let lengths =
            ranges.iter().map(|range| range.end().checked_sub(*range.start()).map(|more| more.saturating_add(1)));
        match lengths.collect::<Option<Vec<u64>>>().map(|lengths| lengths.into_iter().fold(1, u64::saturating_mul)) {
            None => Err(Error::Input("a range goes from its smaller number up".into())),
            Some(count) if count > Ranges::MOST_POSITIONS as u64 => Err(Ranges::too_many()),
            Some(_) => Ok((!ranges.is_empty()).then_some(Ranges { pieces, ranges })),
        }
    }

    /// The refusal of more positions than that.
    pub fn too_many() -> Error {
        Error::Input(format!("one call answers at most {} positions", Ranges::MOST_POSITIONS))
    }

    /// How many positions it stands for.
    pub fn count(&self) -> usize {
        self.lengths().product()
    }

    /// How many numbers each range has.
    pub fn lengths(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.ranges.iter().map(|range| (range.end() - range.start()) as usize + 1)
    }

    /// The first number, if the text is one range and nothing else.
    pub fn bare_start(&self) -> Option<u64> {
        (self.ranges.len() == 1 && self.pieces.iter().all(|piece| piece.trim().is_empty()))
            .then(|| *self.ranges[0].start())
    }

    /// The numbers of the position in a place. The last range runs fastest.
    pub(super) fn numbers(&self, mut place: usize) -> Vec<u64> {
        let mut numbers = vec![0; self.ranges.len()];
        for ((number, range), length) in numbers.iter_mut().zip(&self.ranges).zip(self.lengths()).rev() {
            (*number, place) = (range.start() + (place % length) as u64, place / length);
        }
        numbers
    }

    /// The text with these in place of its ranges.
    pub(super) fn filled(&self, words: impl IntoIterator<Item: fmt::Display>) -> String {
        let mut text = self.pieces[0].clone();
        for (word, piece) in words.into_iter().zip(&self.pieces[1..]) {
            let _ = fmt::Write::write_fmt(&mut text, format_args!("{word}{piece}"));
        }
        text
    }

    /// The text of each position, in order.
    pub fn each(&self) -> impl Iterator<Item = String> {
        (0..self.count()).map(|place| self.filled(self.numbers(place)))
    }
}
