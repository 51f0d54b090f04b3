//! The state of the recurrence while it runs. A level has one problem under way at most, and nothing here outlives it.

use std::num::NonZeroU32;

use super::index::{Level, PerSlice, Slice};
use super::slices::{Recurrence, Slices};

/// The place of an exit among those of its problem, counted from 1.
type ExitPlace = NonZeroU32;

#[derive(Clone, Copy, Default)]
struct Mark {
    /// The number of the last problem that had this slice as an exit.
    problem: u32,
    /// The exit of the level above of which this exit is a term, unless a move in that level's own heap gives it too.
    source: Option<ExitPlace>,
}

/// The exits of a level's problem: a set that is quick to empty and to look in.
#[derive(Default)]
pub(super) struct Exits {
    members: Vec<Slice>,
    marks: PerSlice<Mark>,
    /// The number of the present problem, counted from 1.
    problem: u32,
}

impl Exits {
    pub(super) fn members(&self) -> &[Slice] {
        &self.members
    }

    #[inline]
    pub(super) fn contains(&self, slice: Slice) -> bool {
        self.marks[slice].problem == self.problem
    }

    /// Begins a problem with these exits, which are distinct, on a level that has `count` slices.
    #[inline]
    pub(super) fn reset(&mut self, exits: &[Slice], count: usize) {
        if self.problem == u32::MAX {
            self.marks.clear();
            self.problem = 0;
        }
        self.problem += 1;
        self.marks.cover(count);
        self.members.clear();
        self.members.extend_from_slice(exits);
        let mark = Mark { problem: self.problem, source: None };
        for &exit in exits {
            self.marks[exit] = mark;
        }
    }
}

/// How far the sequence has come in one exit.
#[derive(Clone, Copy)]
struct Cursor {
    /// The exit without the terms that have been used.
    rest: Slice,
    /// Whether some term of the answer rests on this exit.
    is_in_support: bool,
}

/// A slice that is being worked out from its exits, term by term.
#[derive(Default)]
pub(super) struct Problem {
    pub(super) exits: Exits,
    /// One for each exit.
    cursors: Vec<Cursor>,
    /// The terms of the answer so far.
    pub(super) terms: Vec<Slice>,
}

impl Problem {
    /// Goes to the beginning of every exit, with no term of the answer known.
    pub(super) fn begin(&mut self) {
        self.terms.clear();
        self.cursors.clear();
        self.cursors.extend(self.exits.members.iter().map(|&rest| Cursor { rest, is_in_support: false }));
    }

    /// Adds the next term of each exit to the exits of the problem `below`.
    #[inline]
    pub(super) fn hand_down_next_terms(&mut self, slices: &Slices, level: Level, below: &mut Exits) {
        let nodes = slices.nodes(level);
        let problem = below.problem;
        for (place, cursor) in self.cursors.iter_mut().enumerate() {
            let node = nodes[cursor.rest];
            cursor.rest = node.rest;
            let source = ExitPlace::new(place as u32 + 1);
            let mark = &mut below.marks[node.first];
            if mark.problem != problem {
                *mark = Mark { problem, source };
                below.members.push(node.first);
            } else if cursor.is_in_support && mark.source.is_some() {
                // Of two exits with the same term, credit one that is needed anyway: a small support fits more often.
                mark.source = source;
            }
        }
    }

    /// Appends the answer to the problem `below` as the next term. The sources of its support join the support here.
    #[inline]
    pub(super) fn push_term(&mut self, term: Slice, support: &[Slice], below: &Exits) {
        for &exit in support {
            if let Some(place) = below.marks[exit].source {
                self.cursors[place.get() as usize - 1].is_in_support = true;
            }
        }
        self.terms.push(term);
    }

    /// An earlier place at which the exits and the answer all stood as they do at the last term, if there is one.
    pub(super) fn start_of_cycle(&self, exits: Recurrence) -> Option<usize> {
        let last = self.terms.len() - 1;
        let mut place = last;
        while place >= exits.index.saturating_add(exits.period) {
            place -= exits.period;
            if self.terms[place] == self.terms[last] {
                return Some(place);
            }
        }
        None
    }

    /// The exits on which the terms rest.
    pub(super) fn support(&self) -> impl Iterator<Item = Slice> {
        self.exits.members.iter().zip(&self.cursors).filter(|(_, cursor)| cursor.is_in_support).map(|(&exit, _)| exit)
    }
}
