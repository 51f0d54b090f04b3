//! Quantifiers: the subset construction, which guesses the digits of some tracks (Lemma 2).

use super::{Automaton, DEAD, Letter, State, Track, Value, letters_on};
use crate::error::Error;

impl Automaton<'_> {
    /// The set of places on the tracks to `keep` where it is defined for some choice of the others, with its least
    /// value there.
    pub(crate) fn project(self, keep: impl Fn(Track) -> bool) -> Result<Self, Error> {
        if self.tracks.iter().all(|&track| keep(track)) { Ok(self) } else { self.collect(keep, |values| Ok(values[0])) }
    }

    /// The same set, with a summary of all the values that it takes there. They are given in increasing order.
    pub(crate) fn collect(
        &self,
        keep: impl Fn(Track) -> bool,
        mut summary: impl FnMut(Vec<Value>) -> Result<Value, Error>,
    ) -> Result<Self, Error> {
        let (kept, guessed): (Vec<Track>, Vec<Track>) = self.tracks.iter().partition(|&&track| keep(track));
        let (letters, guesses) = (letters_on(&self.tracks, &kept), letters_on(&self.tracks, &guessed));
        let mut subset = Subset { members: Vec::new(), is_member: vec![false; self.output.len()] };

        // A guessed number may be longer than all the others, which have zeros meanwhile.
        subset.insert(self.start);
        let mut done = 0;
        while let Some(&state) = subset.members.get(done) {
            guesses.iter().for_each(|&guess| subset.insert(self.row(state)[guess]));
            done += 1;
        }
        let start = subset.take();

        let step = |states: &Vec<State>, letter: Letter| {
            for &state in states {
                let row = self.row(state);
                guesses.iter().for_each(|&guess| subset.insert(row[letters[letter] | guess]));
            }
            self.automata.budget.spend(30 + 2 * states.len() * guesses.len() + 15 * subset.members.len())?;
            Ok(Some(subset.take()).filter(|targets| !targets.is_empty()))
        };
        let mut members = 0;
        let output = |states: &Vec<State>| {
            members += states.len();
            self.automata.fit(members, 2 * size_of::<State>())?;
            let mut values: Vec<Value> = states.iter().filter_map(|&state| self.output[state as usize]).collect();
            values.sort_unstable();
            values.dedup();
            if values.is_empty() { Ok(None) } else { summary(values).map(Some) }
        };
        self.automata.explore(kept, start, step, output)
    }
}

/// A set of states, without the dead one.
struct Subset {
    members: Vec<State>,
    is_member: Vec<bool>,
}

impl Subset {
    fn insert(&mut self, state: State) {
        if state != DEAD && !std::mem::replace(&mut self.is_member[state as usize], true) {
            self.members.push(state);
        }
    }

    /// Empties the set, and returns its members in increasing order.
    fn take(&mut self) -> Vec<State> {
        self.members.iter().for_each(|&state| self.is_member[state as usize] = false);
        self.members.sort_unstable();
        self.members.split_off(0)
    }
}
