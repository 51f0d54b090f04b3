//! The exits of the problems under way, and the stored answers that may fit them.
//!
//! An answer is stored with its *support*, the exits that supplied a winning move. It answers every later problem of
//! its region whose exits include the support and avoid the answer itself, as in the search for a
//! [quotient](crate::search::diagram).

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::sets::Sets;
use crate::control::Stop;
use crate::proof::position::nodes::Set;

/// The bytes that a stored answer takes beside its support, with its share of the table.
const ANSWER_BYTES: usize = 3 * size_of::<Answer>();

#[derive(Clone, Copy)]
struct Exit {
    set: Set,
    /// The set without the terms that have been handed down.
    rest: Set,
    /// The place of the exit of which this is a term, unless a move in that problem's own heap gives it too.
    source: Option<u32>,
    is_in_support: bool,
}

struct Answer {
    kernel: Set,
    /// Where its support is listed.
    support: Range<u32>,
    /// The [`bit`]s of its support. Most answers that do not fit a problem fail on these.
    bits: u64,
}

fn bit(set: Set) -> u64 {
    1 << (set.0.wrapping_mul(0x9E37_79B1) >> 26)
}

/// A problem under way: its region, and the place of its first exit. The others follow, up to the next problem's.
#[derive(Clone, Copy)]
pub(super) struct Problem {
    pub(super) region: Set,
    start: usize,
}

/// The problems under way, each begun within the one before. Only the innermost is looked up, stored or ended.
#[derive(Default)]
pub(super) struct Exits {
    stack: Vec<Exit>,
    /// For each set, where it was last put on the stack.
    places: Vec<u32>,
    /// The answers, by region and by the youngest member of the support, which is [`Set::NONE`] if it has none.
    filed: FxHashMap<(Set, Set), SmallVec<[Answer; 1]>>,
    supports: Vec<Set>,
}

impl Exits {
    /// Begins a problem with these exits, which lie within the region.
    pub(super) fn begin(&mut self, region: Set, exits: &[Set], sets: &mut Sets) -> Result<Problem, Stop> {
        if self.places.len() < sets.nodes.0.len() {
            sets.hold((sets.nodes.0.len() - self.places.len()) * size_of::<u32>())?;
            self.places.resize(sets.nodes.0.len(), 0);
        }
        let problem = Problem { region, start: self.stack.len() };
        exits.iter().for_each(|&exit| self.add(problem, exit, None));
        Ok(problem)
    }

    /// Gives `problem` the next term of each exit of the problem that it was begun in.
    pub(super) fn hand_down(&mut self, outer: Problem, problem: Problem, sets: &Sets) {
        let heap = sets.nodes.get(outer.region).heap;
        for place in outer.start..problem.start {
            let (term, rest) = sets.nodes.split(self.stack[place].rest, heap);
            self.stack[place].rest = rest;
            self.add(problem, term, Some(place as u32));
        }
    }

    #[inline]
    fn add(&mut self, problem: Problem, set: Set, source: Option<u32>) {
        if set == Set::NONE {
            return;
        }
        match self.place(problem, set) {
            None => {
                self.places[set.0 as usize] = self.stack.len() as u32;
                self.stack.push(Exit { set, rest: set, source, is_in_support: false });
            }
            // Of two exits with the same term, credit one that is needed anyway: a small support fits more often.
            Some(place) if source.is_some_and(|source| self.stack[source as usize].is_in_support) => {
                self.stack[place].source = self.stack[place].source.and(source);
            }
            Some(_) => (),
        }
    }

    /// The place of a set among a problem's exits. It is of use only until another problem has been begun.
    #[inline]
    fn place(&self, problem: Problem, set: Set) -> Option<usize> {
        let place = *self.places.get(set.0 as usize)? as usize;
        (place >= problem.start && self.stack.get(place)?.set == set).then_some(place)
    }

    /// Ends a problem. The sources of its support join the support of the problem that it was begun in.
    pub(super) fn end(&mut self, problem: Problem) {
        let (outer, own) = self.stack.split_at_mut(problem.start);
        for source in own.iter().filter(|exit| exit.is_in_support).filter_map(|exit| exit.source) {
            outer[source as usize].is_in_support = true;
        }
        self.stack.truncate(problem.start);
    }

    /// The kernel of a problem that has just been posed, if that is plain or a stored answer fits.
    pub(super) fn known_kernel(&mut self, problem: Problem, sets: &mut Sets) -> Result<Option<Set>, Stop> {
        if let Some(place) = self.place(problem, problem.region) {
            self.stack[place].is_in_support = true;
            return Ok(Some(Set::NONE));
        }
        if problem.region == Set::NOTHING_LEFT {
            return Ok(Some(problem.region));
        }
        let exits = &self.stack[problem.start..];
        let bits = exits.iter().fold(0, |bits, exit| bits | bit(exit.set));
        // An exit that one kernel meets is likely to meet the next, so it is tried first.
        let mut obstacle = Set::NONE;
        for youngest in exits.iter().rev().map(|exit| exit.set).chain([Set::NONE]) {
            let answers = self.filed.get(&(problem.region, youngest)).map_or(&[][..], SmallVec::as_slice);
            sets.budget.spend(1 + answers.len() / 8)?;
            for answer in answers.iter().rev().filter(|answer| answer.bits & !bits == 0) {
                let support = &self.supports[answer.support.start as usize..answer.support.end as usize];
                if !support.iter().all(|&exit| self.place(problem, exit).is_some())
                    || self.place(problem, answer.kernel).is_some()
                    || sets.meet(answer.kernel, obstacle)?
                {
                    continue;
                }
                sets.budget.spend(exits.len())?;
                if let Some(met) = first_met(answer.kernel, exits, support, sets)? {
                    obstacle = met;
                    continue;
                }
                support.iter().for_each(|exit| self.stack[self.places[exit.0 as usize] as usize].is_in_support = true);
                return Ok(Some(answer.kernel));
            }
        }
        Ok(None)
    }

    /// Stores the kernel of a problem whose terms have all been worked out.
    pub(super) fn store(&mut self, problem: Problem, kernel: Set, sets: &mut Sets) -> Result<(), Stop> {
        let start = self.supports.len();
        self.supports.extend(self.stack[problem.start..].iter().filter(|exit| exit.is_in_support).map(|exit| exit.set));
        let support = &self.supports[start..];
        sets.hold(ANSWER_BYTES + size_of_val(support))?;
        let youngest = support.iter().copied().max().unwrap_or(Set::NONE);
        let bits = support.iter().fold(0, |bits, &exit| bits | bit(exit));
        let support = start as u32..self.supports.len().try_into().map_err(|_| Stop::Memory)?;
        self.filed.entry((problem.region, youngest)).or_default().push(Answer { kernel, support, bits });
        Ok(())
    }
}

/// The first exit that a kernel meets. It is known to avoid those of its support.
fn first_met(kernel: Set, exits: &[Exit], support: &[Set], sets: &mut Sets) -> Result<Option<Set>, Stop> {
    for exit in exits.iter().filter(|exit| !support.contains(&exit.set)) {
        if sets.meet(kernel, exit.set)? {
            return Ok(Some(exit.set));
        }
    }
    Ok(None)
}
