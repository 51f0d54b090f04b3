//! The members of a set that an automaton gives: the least, and all those that go with some given numbers.

use std::ops::ControlFlow;

use smallvec::{SmallVec, smallvec};

use super::automaton::{Automaton, Tracks, each_track, views};
use super::compile::MAX_VARIABLES;
use super::digits::{Digits, MAX_PLACES};
use crate::control::Stop;

/// An unknown may have this many digits more than the longest given number.
const MAX_FURTHER_PLACES: usize = 30;

/// The numbers of a set on the first tracks that have the least sum, and among those the first in dictionary order.
///
/// The set has no digits that are no number's. A member of over a hundred digits is not found.
pub(crate) fn least(set: &Automaton, digits: Digits) -> Option<Vec<i128>> {
    // For each state, the sum and the numbers of the least way from it to the set in so many digits.
    let count = set.tracks.count_ones() as usize;
    let mut ways: Vec<Option<Vec<i128>>> =
        set.outputs.iter().map(|&is_in| (is_in != 0).then(|| vec![0; count + 1])).collect();
    for place in 0..MAX_PLACES - MAX_VARIABLES {
        if ways[0].as_ref().is_some_and(|way| way[0] < digits.worth(place)) || ways.iter().all(Option::is_none) {
            break;
        }
        let by_letter = |(letter, &to): (usize, &u32)| {
            let mut way = ways[to as usize].clone()?;
            for track in each_track(letter as Tracks) {
                way[0] += digits.worth(place);
                way[track + 1] += digits.worth(place);
            }
            Some(way)
        };
        ways = set.rows().map(|row| row.iter().enumerate().filter_map(by_letter).min()).collect();
    }
    ways.swap_remove(0).map(|way| way[1..].to_vec())
}

/// A set whose first tracks will be given, laid out to list the numbers on the others.
#[derive(Debug)]
pub(crate) struct Solutions {
    digits: Digits,
    given: usize,
    is_in: Vec<bool>,
    /// For each state and given letter, each letter of the unknowns that may yet lead to the set, and its next state.
    edges: Vec<Vec<(u32, u32)>>,
    /// How many digits the unknowns may have beyond the longest given number.
    further_places: usize,
}

/// One listing of solutions.
struct Listing<'a, F> {
    solutions: &'a Solutions,
    letters: [u16; MAX_PLACES],
    /// For each place and state, whether no solution goes on from there.
    is_barren: SmallVec<[bool; 512]>,
    visit: F,
}

impl Solutions {
    /// The set has the first tracks, and no digits that are no number's. It is `None` if some given numbers have
    /// endlessly many solutions.
    pub(crate) fn new(set: &Automaton, given: usize, digits: Digits) -> Result<Option<Solutions>, Stop> {
        let (dead, given_letters) = (set.dead_state(), views(set.tracks, 0..given)?);
        let mut edges = vec![Vec::new(); set.states() << given];
        for (state, row) in set.rows().enumerate() {
            for (letter, &to) in row.iter().enumerate().filter(|&(_, &to)| Some(to) != dead) {
                edges[state << given | given_letters[letter]].push(((letter >> given) as u32, to));
            }
        }
        // The states after so many digits that are all 0 in the given numbers, and not all 0 at first in the others.
        let mut reached: Vec<u32> = edges[0].iter().filter(|(letter, _)| *letter != 0).map(|&(_, to)| to).collect();
        let mut further_places = 0;
        while !reached.is_empty() {
            if further_places == set.states() {
                return Ok(None);
            }
            reached = reached.iter().flat_map(|&state| &edges[(state as usize) << given]).map(|&(_, to)| to).collect();
            reached.sort_unstable();
            reached.dedup();
            further_places += 1;
        }
        let is_in = set.outputs.iter().map(|&output| output != 0).collect();
        if further_places > MAX_FURTHER_PLACES {
            Err(Stop::Memory)
        } else {
            Ok(Some(Solutions { digits, given, is_in, edges, further_places }))
        }
    }

    /// Shows each solution, with the given numbers before the others. Those are below 2⁶⁵.
    pub(crate) fn each<B>(&self, given: &[i128], visit: impl FnMut(&[i128]) -> ControlFlow<B>) -> ControlFlow<B> {
        let (letters, length) = self.digits.letters(given.iter().copied());
        let (places, mut numbers) = (length + self.further_places, [0; MAX_VARIABLES]);
        numbers[..given.len()].copy_from_slice(given);
        let mut listing =
            Listing { solutions: self, letters, is_barren: smallvec![false; (places + 1) * self.is_in.len()], visit };
        listing.go_on(0, places, &mut numbers).map_continue(drop)
    }
}

impl<B, F: FnMut(&[i128]) -> ControlFlow<B>> Listing<'_, F> {
    /// Shows the solutions that end in so many more digits, and says whether there are any.
    fn go_on(&mut self, state: u32, places: usize, numbers: &mut [i128; MAX_VARIABLES]) -> ControlFlow<B, bool> {
        let (solutions, state) = (self.solutions, state as usize);
        let Some(place) = places.checked_sub(1) else {
            if solutions.is_in[state] {
                (self.visit)(numbers)?;
            }
            return ControlFlow::Continue(solutions.is_in[state]);
        };
        let (worth, mut has_any) = (solutions.digits.worth(place), false);
        for &(letter, to) in &solutions.edges[state << solutions.given | usize::from(self.letters[place])] {
            let mark = place * solutions.is_in.len() + to as usize;
            if !self.is_barren[mark] {
                add(&mut numbers[solutions.given..], letter, worth);
                let has_some = self.go_on(to, place, numbers)?;
                add(&mut numbers[solutions.given..], letter, -worth);
                (self.is_barren[mark], has_any) = (!has_some, has_any || has_some);
            }
        }
        ControlFlow::Continue(has_any)
    }
}

/// Adds an amount to each of the numbers that has a digit in a letter.
fn add(numbers: &mut [i128], mut letter: u32, amount: i128) {
    while letter != 0 {
        numbers[letter.trailing_zeros() as usize] += amount;
        letter &= letter - 1;
    }
}
