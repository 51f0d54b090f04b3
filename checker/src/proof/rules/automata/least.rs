//! One place on some tracks: the least where an automaton is defined, for a rejection to name.

use super::{Automata, Automaton, Digits, Letter, Track, Value};
use crate::error::Error;

/// A number for each track.
pub(crate) struct Point {
    pub(super) digits: Digits,
    pub(super) tracks: Vec<Track>,
    /// The first is not 0.
    pub(super) columns: Vec<Letter>,
}

impl Automaton<'_> {
    /// The place with the fewest digits, and then the least letters, at which it is defined; and its value there.
    pub(crate) fn least(&self) -> Option<(Point, Value)> {
        let mut is_seen = vec![false; self.output.len()];
        is_seen[self.start as usize] = true;
        // Each state in the order found, with the place in this list and the letter that it was found from.
        let (mut found, mut at) = (vec![(self.start, 0, 0)], 0);
        let value = loop {
            let state = found.get(at)?.0;
            if let Some(value) = self.output[state as usize] {
                break value;
            }
            for (letter, &target) in self.row(state).iter().enumerate() {
                if !std::mem::replace(&mut is_seen[target as usize], true) {
                    found.push((target, at, letter));
                }
            }
            at += 1;
        };
        let path = std::iter::successors(Some(at), |&at| Some(found[at].1)).take_while(|&at| at > 0);
        let mut columns: Vec<Letter> = path.map(|at| found[at].2).collect();
        columns.reverse();
        Some((Point { digits: self.automata.digits, tracks: self.tracks.clone(), columns }, value))
    }
}

impl<'a> Automata<'a> {
    /// The set that has only this point.
    pub(crate) fn only(&'a self, Point { tracks, columns, .. }: &Point) -> Result<Automaton<'a>, Error> {
        let step = |&read: &usize, letter| match (read, letter) {
            (0, 0) => Ok(Some(0)),
            _ => Ok((columns.get(read) == Some(&letter)).then_some(read + 1)),
        };
        self.explore(tracks.clone(), 0, step, |&read| Ok((read == columns.len()).then_some(0)))
    }
}

impl Point {
    /// The number on a track, in decimal if it has at most 120 digits.
    pub(crate) fn number(&self, track: Track) -> String {
        let bit = self.tracks.iter().position(|&known| known == track);
        let digits = self.columns.iter().map(|column| bit.map_or(0, |bit| (column >> bit & 1) as Value));
        let digits: Vec<Value> = digits.skip_while(|&digit| digit == 0).collect();
        match digits.len() {
            ..=120 => digits.into_iter().fold((0, 0), |read, digit| self.digits.append(read, digit)).0.to_string(),
            length => format!("a number of {length} {} digits", self.digits.key()),
        }
    }
}
