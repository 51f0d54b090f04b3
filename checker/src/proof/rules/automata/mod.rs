//! Automata that read natural numbers side by side, highest digit first. Each stands for a partial function of those
//! numbers, and a set is the place where a function is defined. This file builds them (Lemma 1).

mod digits;
mod least;
mod minimal;
mod product;
mod projection;

use std::cell::Cell;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::hash::Hash;

pub(crate) use digits::Digits;
pub(super) use digits::Linear;
pub(crate) use least::Point;

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::hasher::QuickMap;

/// The name of one of the numbers that an automaton reads.
pub(super) type Track = u64;
/// Every value that is kept is [`small`], so a sum or a product of two cannot overflow.
pub(crate) type Value = i128;
/// One digit from each track: bit i is that of the automaton's track i.
type Letter = usize;
type State = u32;

/// The state from which no output can be reached. Every automaton has it.
const DEAD: State = 0;
pub(super) const MOST_TRACKS: usize = 20;
/// The tracks from here on are given out by [`Automata::hidden_track`].
pub(super) const HIDDEN: Track = 1 << 32;

/// What all the automata of one check share.
pub(super) struct Automata<'a> {
    pub(super) digits: Digits,
    pub(super) budget: &'a Budget<'a>,
    /// The memory that they take together.
    bytes: Cell<usize>,
    last_track: Cell<Track>,
}

/// It is minimal, ignores leading zeros, and has no output on a word that is not written in the digits.
pub(super) struct Automaton<'a> {
    pub(super) automata: &'a Automata<'a>,
    /// In increasing order.
    pub(super) tracks: Vec<Track>,
    start: State,
    /// A row for each state, with an entry for each letter.
    next: Vec<State>,
    output: Vec<Option<Value>>,
}

impl<'a> Automata<'a> {
    pub(super) fn new(digits: Digits, budget: &'a Budget<'a>) -> Self {
        Self { digits, budget, bytes: Cell::new(0), last_track: Cell::new(HIDDEN) }
    }

    /// A track that has not been used before.
    pub(super) fn hidden_track(&self) -> Track {
        self.last_track.replace(self.last_track.get() + 1)
    }

    /// The function of no track that is `value`.
    pub(super) fn constant(&'a self, value: Option<Value>) -> Result<Automaton<'a>, Error> {
        self.explore(Vec::new(), (), |(), _| Ok(Some(())), |()| Ok(value))
    }

    /// The only way to make an automaton. Its states are all that `step` reaches from `start`, and `None` is dead.
    pub(super) fn explore<S: Clone + Eq + Hash>(
        &'a self,
        tracks: Vec<Track>,
        start: S,
        mut step: impl FnMut(&S, Letter) -> Result<Option<S>, Error>,
        mut output_of: impl FnMut(&S) -> Result<Option<Value>, Error>,
    ) -> Result<Automaton<'a>, Error> {
        let letters = self.letters(tracks.len())?;
        let (mut next, mut output) = (vec![DEAD; letters], vec![None, output_of(&start)?.map(small).transpose()?]);
        // Beside each state stand the tracks on which the next digit may not be 1.
        let mut numbers = QuickMap::from_iter([((start.clone(), 0), 1)]);
        let mut waiting = VecDeque::from([(start, 0)]);
        // The table of numbers takes most room as it grows, and the rows as they are merged.
        let bytes_of_a_state = 4 * size_of::<((S, Letter), State)>() + 12 * letters + 64;
        while let Some((state, barred)) = waiting.pop_front() {
            self.budget.spend(100 + 15 * letters)?;
            self.fit(output.len(), bytes_of_a_state)?;
            for letter in 0..letters {
                let target = if letter & barred == 0 { step(&state, letter)? } else { None };
                next.push(match target.map(|target| numbers.entry((target, self.digits.barred_after(letter)))) {
                    None => DEAD,
                    Some(Entry::Occupied(known)) => *known.get(),
                    Some(Entry::Vacant(new)) => {
                        self.budget.limits.admit_order(output.len())?;
                        let number = State::try_from(output.len()).map_err(|_| too_large("an automaton"))?;
                        output.push(output_of(&new.key().0)?.map(small).transpose()?);
                        waiting.push_back(new.key().clone());
                        *new.insert(number)
                    }
                });
            }
        }
        drop(numbers);
        let (start, next, output) = minimal::merge_equivalent(1, next, output, self.budget)?;
        let automaton = Automaton { automata: self, tracks, start, next, output };
        self.bytes.set(self.bytes.get() + automaton.bytes());
        Ok(automaton)
    }

    /// The number of letters on so many tracks.
    fn letters(&self, tracks: usize) -> Result<usize, Error> {
        if tracks > MOST_TRACKS {
            return Err(too_large("the number of variables that one condition ties together"));
        }
        self.budget.spend(500 + (10 << tracks))?;
        Ok(1 << tracks)
    }

    /// Refuses `count` things of `bytes` bytes each, unless they fit beside the automata that there are.
    pub(super) fn fit(&self, count: usize, bytes: usize) -> Result<(), Error> {
        self.budget.fit(count.saturating_mul(bytes).saturating_add(self.bytes.get()), 1)
    }
}

impl Automaton<'_> {
    /// Whether it is defined nowhere.
    pub(super) fn is_empty(&self) -> bool {
        self.start == DEAD
    }

    /// The values that it takes, some of them more than once.
    pub(super) fn values(&self) -> impl Iterator<Item = Value> {
        self.output.iter().flatten().copied()
    }

    fn row(&self, state: State) -> &[State] {
        &self.next[(state as usize) << self.tracks.len()..][..1 << self.tracks.len()]
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.next[..]) + size_of_val(&self.output[..]) + 512
    }
}

impl Drop for Automaton<'_> {
    fn drop(&mut self) {
        self.automata.bytes.set(self.automata.bytes.get() - self.bytes());
    }
}

/// Lets a value pass if it is below 2⁶⁰ in size.
pub(super) fn small(value: Value) -> Result<Value, Error> {
    if value.unsigned_abs() < 1 << 60 { Ok(value) } else { Err(too_large("a constant or a coefficient")) }
}

pub(super) fn too_large(what: &str) -> Error {
    Error::PastLimit(format!("{what} is larger than any flag allows"))
}

/// For each letter on the tracks `whole`, the letter that it has on `part`. A track that `whole` lacks has 0.
fn letters_on(part: &[Track], whole: &[Track]) -> Vec<Letter> {
    let mut letters = vec![0];
    for track in whole {
        let bits: Letter = (0..part.len()).filter(|&i| part[i] == *track).map(|i| 1 << i).sum();
        for lower in 0..letters.len() {
            letters.push(letters[lower] | bits);
        }
    }
    letters
}
