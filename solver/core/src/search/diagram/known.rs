//! What has been found on one level, kept for later problems.
//!
//! Each answer is stored with its *support*, the exits that supplied a winning move. It answers every later problem
//! whose exits include the support and avoid the answer itself. That is mex interpolation, applied at every level.
//!
//! An answer is filed under the youngest member of its support. Few problems have that exit, so a problem need look at
//! few answers.

use std::cmp::Reverse;
use std::num::NonZeroU32;
use std::ops::Range;

use super::index::{Level, PerSlice, Slice};
use super::problem::Exits;
use super::slices::Slices;
use crate::control::Stop;

/// A list of slices, by where it lies among a level's lists.
#[derive(Clone, Copy)]
pub(super) struct List {
    start: u32,
    end: NonZeroU32,
}

impl List {
    /// The lists that every level starts with. The second is of use on the ground alone.
    pub(super) const EMPTY: List = List { start: 1, end: NonZeroU32::MIN };
    pub(super) const ONLY_P: List = List { start: 0, end: NonZeroU32::MIN };

    fn places(self) -> Range<usize> {
        self.start as usize..self.end.get() as usize
    }
}

/// The slice that answers a problem, and the exits that it rests on.
#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub(super) slice: Slice,
    pub(super) support: List,
}

/// A stored answer, as one link in the chain of those that are filed together.
#[derive(Clone, Copy)]
struct Entry {
    answer: Answer,
    /// The second youngest member of the support, or the only one. Most entries fail on it.
    second: Slice,
    older: Option<EntryPlace>,
}

/// The place of an entry among those of its level, counted from 1.
type EntryPlace = NonZeroU32;

pub(super) struct Known {
    /// The members of all lists, end to end.
    members: Vec<Slice>,
    entries: Vec<Entry>,
    /// For each slice, the latest entry that is filed under it.
    latest: PerSlice<Option<EntryPlace>>,
    /// The answer that rests on no exit, once it is known.
    unsupported: Option<Slice>,
    /// Each slice, shifted by each option of the heap one level up.
    moves: PerSlice<Option<List>>,
    /// About how much memory the lists take, with room to grow.
    bytes: usize,
}

impl Known {
    pub(super) fn new() -> Known {
        let (entries, latest, moves) = Default::default();
        Known { members: vec![Slice::P], entries, latest, unsupported: None, moves, bytes: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline]
    pub(super) fn list(&self, list: List) -> &[Slice] {
        &self.members[list.places()]
    }

    fn add_list(&mut self, members: impl Iterator<Item = Slice>) -> Result<List, Stop> {
        let start = self.members.len();
        self.members.extend(members);
        self.bytes += 8 * (2 + self.members.len() - start);
        let end = u32::try_from(self.members.len()).ok().and_then(NonZeroU32::new).ok_or(Stop::Memory)?;
        Ok(List { start: start as u32, end })
    }

    /// The stored answer that avoids all of these exits and rests on none but them, if there is one.
    #[inline]
    pub(super) fn interpolate(&self, exits: &Exits, slices: &mut Slices, level: Level) -> Option<Answer> {
        let mut obstacles = Obstacles { exits, level, latest: None };
        let mut passed = 0;
        for &exit in exits.members().iter().rev() {
            let mut next = self.latest.get(exit).flatten();
            while let Some(place) = next {
                let Entry { answer, second, older } = self.entries[place.get() as usize - 1];
                if exits.contains(second)
                    && self.list(answer.support).iter().all(|&member| exits.contains(member))
                    && obstacles.are_avoided_by(answer.slice, slices)
                {
                    slices.steps += passed / 4;
                    return Some(answer);
                }
                (next, passed) = (older, passed + 1);
            }
        }
        slices.steps += passed / 4;
        let slice = self.unsupported.filter(|&slice| obstacles.are_avoided_by(slice, slices))?;
        Some(Answer { slice, support: List::EMPTY })
    }

    pub(super) fn add_answer(&mut self, slice: Slice, support: impl Iterator<Item = Slice>) -> Result<Answer, Stop> {
        let answer = Answer { slice, support: self.add_list(support)? };
        let members = &mut self.members[answer.support.places()];
        members.sort_unstable_by_key(|&member| Reverse(member));
        let Some(&youngest) = members.first() else {
            self.unsupported = Some(slice);
            return Ok(answer);
        };
        let second = members.get(1).copied().unwrap_or(youngest);
        self.latest.cover(youngest.number() as usize);
        self.entries.push(Entry { answer, second, older: self.latest[youngest] });
        self.latest[youngest] = EntryPlace::new(self.entries.len() as u32);
        self.bytes += 2 * size_of::<Entry>();
        Ok(answer)
    }

    /// The shifts of a slice by the options of the heap one level up, if they are known.
    #[inline]
    pub(super) fn moves(&self, slice: Slice) -> Option<List> {
        self.moves.get(slice)?
    }

    pub(super) fn add_moves(&mut self, slice: Slice, moves: &[Slice]) -> Result<List, Stop> {
        let list = self.add_list(moves.iter().copied())?;
        self.moves.cover(slice.number() as usize);
        self.moves[slice] = Some(list);
        Ok(list)
    }

    /// Forgets what depends on the heap one level up.
    pub(super) fn forget_moves(&mut self) {
        self.moves.clear();
    }
}

/// A problem's exits, as what its answer may not meet.
struct Obstacles<'a> {
    exits: &'a Exits,
    level: Level,
    /// An exit that one slice meets is likely to meet the next, so it is tried first.
    latest: Option<Slice>,
}

impl Obstacles<'_> {
    fn are_avoided_by(&mut self, slice: Slice, slices: &mut Slices) -> bool {
        let exits = self.exits.members();
        slices.steps += 1;
        let likeliest = if self.exits.contains(slice) { Some(slice) } else { self.latest };
        if likeliest.is_some_and(|exit| !slices.are_disjoint(self.level, slice, exit)) {
            return false;
        }
        slices.steps += exits.len() / 8;
        let met = exits.iter().copied().find(|&exit| !slices.are_disjoint(self.level, slice, exit));
        self.latest = met.or(self.latest);
        met.is_none()
    }
}
