//! Deterministic automata with outputs, which read several numbers side by side, highest digit first.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::digits::Digits;
use crate::control::{Budget, Stop};

/// A set of tracks, as bits. Each variable has a track.
pub(crate) type Tracks = u32;

/// The most tracks of one automaton, and the most entries in its table.
const MAX_TRACKS: u32 = 16;
const MAX_ENTRIES: usize = 1 << 24;

pub(crate) fn first_tracks(count: usize) -> Tracks {
    (1 << count) - 1
}

/// The tracks of a set, in increasing order.
pub(super) fn each_track(tracks: Tracks) -> impl Iterator<Item = usize> + Clone {
    (0..Tracks::BITS as usize).filter(move |track| tracks >> track & 1 == 1)
}

/// For each letter on some tracks, the letter that some of them show, taken in this order.
pub(super) fn views(tracks: Tracks, shown: impl Iterator<Item = usize> + Clone) -> Result<Vec<usize>, Stop> {
    if tracks.count_ones() > MAX_TRACKS {
        return Err(Stop::Memory);
    }
    let mut views = vec![0];
    for track in each_track(tracks) {
        let bits: usize = shown.clone().enumerate().filter(|&(_, own)| own == track).map(|(bit, _)| 1 << bit).sum();
        (0..views.len()).for_each(|letter| views.push(views[letter] | bits));
    }
    Ok(views)
}

/// A function of some natural numbers. As a set, it has the numbers whose output is not 0.
///
/// A letter has a bit for each track, the lowest track first. It starts in state 0, where leading zeros leave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Automaton {
    pub(crate) tracks: Tracks,
    /// For each state, a row with the next state for each letter.
    next: Vec<u32>,
    pub(crate) outputs: Vec<i64>,
}

impl Automaton {
    pub(crate) fn constant(output: i64) -> Automaton {
        Automaton { tracks: 0, next: vec![0], outputs: vec![output] }
    }

    /// The automaton with these rows, on the first tracks.
    pub(crate) fn from_rows(rows: &[Vec<u32>], outputs: Vec<i64>) -> Automaton {
        Automaton { tracks: rows[0].len() as Tracks - 1, next: rows.concat(), outputs }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.next.chunks(1 << self.tracks.count_ones())
    }

    pub(crate) fn states(&self) -> usize {
        self.outputs.len()
    }

    #[inline]
    pub(super) fn step(&self, state: u32, letter: usize) -> u32 {
        self.next[((state as usize) << self.tracks.count_ones()) + letter]
    }

    /// The output for these numbers, one for each of its tracks.
    pub(crate) fn run(&self, digits: Digits, numbers: impl Iterator<Item = i128>) -> i64 {
        let (letters, length) = digits.letters(numbers);
        self.outputs[letters[..length].iter().rev().fold(0, |state, &letter| self.step(state, letter.into())) as usize]
    }

    /// The least automaton that does as a machine with states of any type does.
    pub(crate) fn explore<S: Clone + Eq + Hash>(
        tracks: Tracks,
        start: S,
        mut step: impl FnMut(&S, usize) -> S,
        output: impl Fn(&S) -> i64,
        budget: &mut Budget,
    ) -> Result<Automaton, Stop> {
        let letters = 1 << tracks.count_ones();
        let (mut states, mut numbers) = (vec![start.clone()], FxHashMap::from_iter([(start, 0)]));
        let (mut next, mut outputs) = (Vec::new(), Vec::new());
        while let Some(state) = states.get(outputs.len()).cloned() {
            if next.len() + letters > MAX_ENTRIES {
                return Err(Stop::Memory);
            }
            budget.hold(16 * next.len() + 64 * states.len())?;
            budget.spend(letters)?;
            outputs.push(output(&state));
            for letter in 0..letters {
                let number = numbers.entry(step(&state, letter)).or_insert_with_key(|new| {
                    states.push(new.clone());
                    states.len() as u32 - 1
                });
                next.push(*number);
            }
        }
        Automaton { tracks, next, outputs }.minimised(budget)
    }

    /// Merges the states that no input tells apart (Moore).
    fn minimised(self, budget: &mut Budget) -> Result<Automaton, Stop> {
        let letters = 1 << self.tracks.count_ones();
        let (mut classes, mut firsts) = numbered(self.outputs.iter());
        let mut signatures = Vec::with_capacity(self.next.len() + self.states());
        while firsts.len() < self.states() {
            budget.spend(self.next.len() / 8)?;
            signatures.clear();
            for (row, &class) in self.rows().zip(&classes) {
                signatures.push(class);
                signatures.extend(row.iter().map(|&state| classes[state as usize]));
            }
            let count = firsts.len();
            (classes, firsts) = numbered(signatures.chunks(letters + 1));
            if firsts.len() == count {
                let rows = firsts.iter().flat_map(|&state| &self.next[state * letters..][..letters]);
                let (next, outputs) = (rows.map(|&to| classes[to as usize]), firsts.iter().map(|&at| self.outputs[at]));
                return Ok(Automaton { tracks: self.tracks, next: next.collect(), outputs: outputs.collect() });
            }
        }
        Ok(self)
    }

    /// The output for all numbers, if it has only one.
    pub(crate) fn as_constant(&self) -> Option<i64> {
        self.outputs.iter().all(|&output| output == self.outputs[0]).then_some(self.outputs[0])
    }

    pub(crate) fn map(mut self, change: impl Fn(i64) -> i64, budget: &mut Budget) -> Result<Automaton, Stop> {
        self.outputs.iter_mut().for_each(|output| *output = change(*output));
        self.minimised(budget)
    }

    /// The states that no letter leads out of.
    fn sinks(&self) -> impl Iterator<Item = u32> {
        self.rows().zip(0..).filter(|(row, state)| row.iter().all(|to| to == state)).map(|(_, state)| state)
    }

    /// The state from which every output is 0, if there is one.
    pub(crate) fn dead_state(&self) -> Option<u32> {
        self.sinks().find(|&state| self.outputs[state as usize] == 0)
    }

    /// Runs two automata together.
    pub(crate) fn zip(
        &self,
        other: &Automaton,
        combine: impl Fn(i64, i64) -> i64,
        budget: &mut Budget,
    ) -> Result<Automaton, Stop> {
        if other.tracks == 0 {
            return self.clone().map(|own| combine(own, other.outputs[0]), budget);
        } else if self.tracks == 0 {
            return other.clone().map(|theirs| combine(self.outputs[0], theirs), budget);
        }
        let tracks = self.tracks | other.tracks;
        let (left, right) = (views(tracks, each_track(self.tracks))?, views(tracks, each_track(other.tracks))?);
        // Once one of the two has settled the output, the other's state is forgotten.
        let settling = |one: &Automaton, two: &Automaton, combine: &dyn Fn(i64, i64) -> i64| {
            let settles =
                |own: i64| two.outputs.iter().all(|&theirs| combine(own, theirs) == combine(own, two.outputs[0]));
            one.sinks().take(3).find(|&sink| settles(one.outputs[sink as usize]))
        };
        let ends = (settling(self, other, &combine), settling(other, self, &|y, x| combine(x, y)));
        let step =
            |&(x, y): &(u32, u32), letter: usize| match (self.step(x, left[letter]), other.step(y, right[letter])) {
                (x, _) if Some(x) == ends.0 => (x, 0),
                (_, y) if Some(y) == ends.1 => (0, y),
                pair => pair,
            };
        let output = |&(x, y): &(u32, u32)| combine(self.outputs[x as usize], other.outputs[y as usize]);
        Automaton::explore(tracks, (0, 0), step, output, budget)
    }

    pub(crate) fn and(&self, other: &Automaton, budget: &mut Budget) -> Result<Automaton, Stop> {
        self.zip(other, |x, y| (x != 0 && y != 0).into(), budget)
    }

    pub(crate) fn or(&self, other: &Automaton, budget: &mut Budget) -> Result<Automaton, Stop> {
        self.zip(other, |x, y| (x != 0 || y != 0).into(), budget)
    }

    /// The same function, with each of its tracks moved to the next of `targets`, and perhaps further idle `tracks`.
    pub(crate) fn moved(&self, targets: &[usize], tracks: Tracks, budget: &mut Budget) -> Result<Automaton, Stop> {
        let tracks = targets.iter().fold(tracks, |tracks, target| tracks | 1 << target);
        let views = views(tracks, targets.iter().copied())?;
        let step = |&state: &u32, letter: usize| self.step(state, views[letter]);
        Automaton::explore(tracks, 0, step, |&state| self.outputs[state as usize], budget)
    }

    /// The same function, on these tracks too.
    pub(crate) fn widened(&self, tracks: Tracks, budget: &mut Budget) -> Result<Automaton, Stop> {
        self.moved(&each_track(self.tracks).collect::<Vec<_>>(), tracks, budget)
    }

    /// The greatest output for any digits on the `hidden` tracks. No output may be negative.
    pub(super) fn without(&self, hidden: Tracks, budget: &mut Budget) -> Result<Automaton, Stop> {
        let kept = self.tracks & !hidden;
        let (dead, letters) = (self.dead_state(), 1 << kept.count_ones());
        let mut targets = vec![Vec::new(); self.states() * letters];
        let views = views(self.tracks, each_track(kept))?;
        for (state, row) in self.rows().enumerate() {
            let live = row.iter().zip(&views).filter(|&(&to, _)| Some(to) != dead);
            live.for_each(|(&to, letter)| targets[state * letters + letter].push(to));
        }
        let (mut is_in, mut share) = (vec![false; self.states()], budget.share(u64::MAX));
        let mut step = |set: &Vec<u32>, letter: usize| {
            let reached = set.iter().flat_map(|&state| &targets[state as usize * letters + letter]);
            let mut next: Vec<u32> =
                reached.copied().filter(|&to| !std::mem::replace(&mut is_in[to as usize], true)).collect();
            next.iter().for_each(|&to| is_in[to as usize] = false);
            next.sort_unstable();
            // Past the budget all sets are made empty, which ends the work at once.
            if share.spend(1 + set.len() / 2 + next.len()).and(share.hold(share.steps() as usize / 4)).is_err() {
                Vec::new()
            } else {
                next
            }
        };
        // A hidden number may be longer than all the others.
        let mut start = vec![0];
        while let Some(larger) = Some(step(&start, 0)).filter(|next| next.len() > start.len()) {
            start = larger;
        }
        let output = |set: &Vec<u32>| set.iter().map(|&state| self.outputs[state as usize]).fold(0, i64::max);
        let result = Automaton::explore(kept, start, step, output, budget);
        let fits = share.hold(share.steps() as usize / 4);
        budget.take_back(share).and(fits).and(result)
    }
}

/// A number for each key, the same for equal ones, and the place of the first key with each number.
fn numbered<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> (Vec<u32>, Vec<usize>) {
    let mut numbers = FxHashMap::with_capacity_and_hasher(keys.size_hint().0, Default::default());
    let mut firsts = Vec::new();
    let number = |(place, key)| {
        *numbers.entry(key).or_insert_with(|| {
            firsts.push(place);
            firsts.len() as u32 - 1
        })
    };
    (keys.enumerate().map(number).collect(), firsts)
}
