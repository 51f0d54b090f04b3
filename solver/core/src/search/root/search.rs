//! Settles positions depth first, in a table that all threads share.
//!
//! Every thread searches the same position. One that comes to an option on which another is busy leaves it for last,
//! and so they spread out (Weill's ABDADA).

use std::sync::atomic::{AtomicU8, Ordering};

use smallvec::SmallVec;

use super::halt::Halt;
use super::pieces::{MAX_PIECES, Pieces};
use crate::control::{Budget, STACK_BYTES, Stop};
use crate::error::Error;
use crate::game::Outcome;
use crate::game::ruleset::{Id, Setup};
use crate::numbering::{MAX_KEYS, Numbering};
use crate::proof::position::key::{Key, Piece, each_piece, joined};

/// A part of a ruleset's position is simplified if it has at most this many options. Past that, finding its form costs
/// more than it saves.
const SMALL: usize = 16;

/// The same for a ruleset that gives no sizes, whose options are likely slow to list.
const SMALL_BY_GUESS: usize = 4;

/// The steps that one thread takes before the others join it. A shorter search is the same on every run.
const STEPS_ALONE: u64 = 400_000;

/// The most moves in a play.
const MAX_PLAY: usize = 100_000;

/// How a position in the table stands.
const OPEN: u8 = 0;
const BUSY: u8 = 1;
const IS_P: u8 = 2;
const IS_N: u8 = 3;

pub(crate) struct RootSearch {
    pub(super) pieces: Pieces,
    pub(super) table: Numbering<Key, AtomicU8>,
    /// The winning moves of those roots that were won at first sight, so that a proof need not look for them again.
    pub(super) first_sights: Numbering<Key, Win>,
}

/// The P-position after a move, the large part that it is made in, and what it leaves there.
pub(super) type Win = (Key, Id, SmallVec<[Id; 4]>);

impl RootSearch {
    /// A search of a ruleset's positions. If it is to `simplify_all`, it does so with every part that it can.
    pub(crate) fn new(setup: &Setup, simplify_all: bool) -> RootSearch {
        let small = match setup.has_sizes() {
            _ if simplify_all => usize::MAX,
            true => SMALL,
            false => SMALL_BY_GUESS,
        };
        RootSearch { pieces: Pieces::new(setup, small), table: Numbering::new(), first_sights: Numbering::new() }
    }

    /// How many positions it has met.
    pub(crate) fn positions(&self) -> usize {
        self.table.len()
    }

    /// The position of some parts and a Nim heap. [`Stop::MaxHeap`] says that there are too many parts.
    pub(crate) fn key(&self, parts: &[Id], nim_heap: usize, budget: &mut Budget) -> Result<Key, Halt> {
        if parts.len() > MAX_PIECES {
            return Err(Stop::MaxHeap.into());
        }
        let mut key = joined(&[], [Piece::small(self.pieces.forms.nim_heap(nim_heap))]);
        for &part in parts {
            key = joined(&key, [self.pieces.of(self.pieces.catalogue().standard(part), budget)?]);
        }
        Ok(key)
    }

    /// A position's outcome, if it is settled.
    #[inline]
    pub(crate) fn known(&self, position: &Key) -> Option<Outcome> {
        match (position.len(), position.first().map(|piece| piece.form())) {
            (0, _) => Some(Outcome::N),
            (1, Some(Ok(form))) => Some(Outcome::of(self.pieces.forms.is_p(form))),
            _ => self.settled(self.table.find(position)?),
        }
    }

    /// The same for a sum of standard parts.
    pub(crate) fn known_of(&self, parts: &[Id]) -> Option<Outcome> {
        self.known(&self.pieces.beside(&[], parts)?)
    }

    /// The positions after each move in some parts as they stand: those known to be P, and then the cheapest first.
    pub(crate) fn options(&self, parts: &[Id], budget: &mut Budget) -> Result<Vec<Key>, Halt> {
        let mut options = Vec::new();
        for (place, &part) in parts.iter().enumerate().filter(|&(place, part)| !parts[..place].contains(part)) {
            let rest = self.key(&[&parts[..place], &parts[place + 1..]].concat(), 0, budget)?;
            let in_part = self.pieces.options(self.pieces.catalogue().standard(part), budget)?;
            options.extend(in_part.iter().map(|option| joined(&rest, option.iter().copied())));
        }
        options.sort_by_cached_key(|option| (self.known(option) != Some(Outcome::P), self.pieces.cost(option)));
        Ok(options)
    }

    #[inline]
    fn settled(&self, entry: u32) -> Option<Outcome> {
        let state = self.table.value(entry).load(Ordering::Acquire);
        (state >= IS_P).then(|| Outcome::of(state == IS_P))
    }

    pub(crate) fn settle(&self, position: &Key, budget: &mut Budget) -> Result<Outcome, Halt> {
        if let Some(outcome) = self.known(position) {
            return Ok(outcome);
        }
        let threads = budget.control().cores();
        let mut alone = budget.share(if threads > 1 { STEPS_ALONE } else { u64::MAX });
        let result = Worker::new(self, &mut alone).settle(position);
        budget.take_back(alone)?;
        match result {
            Err(Halt::Limit(Stop::MaxSteps)) if threads > 1 => self.settle_together(position, threads, budget),
            result => result,
        }
    }

    fn settle_together(&self, position: &Key, threads: usize, budget: &mut Budget) -> Result<Outcome, Halt> {
        let work = || {
            let mut share = budget.share(budget.steps_left() / threads as u64);
            (Worker::new(self, &mut share).settle(position), share)
        };
        let ends = budget.control().side_by_side(threads, STACK_BYTES, work, || ())?;
        let mut halt = None;
        for (result, share) in ends {
            let spent = budget.take_back(share).map_err(Halt::from);
            match result.err().or(spent.err()) {
                Some(Halt::Error(error)) => return Err(error.into()),
                limit => halt = halt.or(limit),
            }
        }
        self.known(position).ok_or_else(|| halt.expect("a thread ends only when it is settled, or at a limit"))
    }
}

/// An option that is yet to be settled.
struct Pending {
    /// A guess at the work that it takes.
    cost: u32,
    key: Key,
    may_wait: bool,
}

/// A position on the way from the root. Its options are those from `first` on, and the last is tried first.
struct Frame {
    entry: u32,
    first: usize,
}

struct Worker<'a> {
    search: &'a RootSearch,
    budget: &'a mut Budget,
    path: Vec<Frame>,
    pending: Vec<Pending>,
    /// Room for the options in one piece.
    offered: Vec<Key>,
    opened: usize,
}

impl<'a> Worker<'a> {
    fn new(search: &'a RootSearch, budget: &'a mut Budget) -> Worker<'a> {
        Worker { search, budget, path: Vec::new(), pending: Vec::new(), offered: Vec::new(), opened: 0 }
    }

    fn settle(&mut self, position: &Key) -> Result<Outcome, Halt> {
        let table = &self.search.table;
        let root = table.number(position.clone(), |_| OPEN.into());
        self.open(root)?;
        while let Some(&Frame { first, .. }) = self.path.last() {
            let Some(option) = self.pending[first..].last_mut() else {
                self.close(IS_P);
                continue;
            };
            let entry = table.number(option.key.clone(), |_| OPEN.into());
            match table.value(entry).load(Ordering::Acquire) {
                IS_P => self.close(IS_N),
                IS_N => _ = self.pending.pop(),
                BUSY if std::mem::take(&mut option.may_wait) => self.pending[first..].rotate_right(1),
                _ => self.open(entry)?,
            }
        }
        Ok(self.search.settled(root).expect("the path is left only from a position that is settled"))
    }

    /// Steps to a position, and lists its options that are not known to be N. One known to be P settles it at once.
    fn open(&mut self, entry: u32) -> Result<(), Halt> {
        let search = self.search;
        let _ = search.table.value(entry).compare_exchange(OPEN, BUSY, Ordering::Relaxed, Ordering::Relaxed);
        let (position, first) = (search.table.key(entry), self.pending.len());
        self.path.push(Frame { entry, first });
        self.check_path(position)?;
        let mut has_move = false;
        for (piece, rest) in each_piece(position) {
            let wins = match piece.form() {
                Ok(form) => {
                    let options = search.pieces.forms.options(form);
                    has_move = true;
                    self.offer(options.iter().map(|&option| joined(&rest, [Piece::small(option)])))?
                }
                Err(id) => {
                    // Four in five positions are settled so, on average after a quarter of their moves.
                    let is_root = self.path.len() == 1;
                    let is_p = |parts: &[Id]| {
                        let option = search.pieces.beside(&rest, parts);
                        let won = option.filter(|option| search.known(option) == Some(Outcome::P));
                        if let Some(option) = won.as_ref().filter(|_| is_root) {
                            search.first_sights.number(position.clone(), |_| (option.clone(), id, parts.into()));
                        }
                        won.is_some()
                    };
                    let options = search.pieces.options_unless(id, is_p, self.budget)?;
                    has_move |= options.as_ref().is_none_or(|options| options.len() > 0);
                    match options {
                        Some(options) => {
                            self.offer(options.iter().map(|option| joined(&rest, option.iter().copied())))?
                        }
                        None => true,
                    }
                }
            };
            if wins {
                self.close(IS_N);
                return Ok(());
            }
        }
        if has_move {
            self.pending[first..].sort_unstable_by_key(|option| std::cmp::Reverse(option.cost));
        } else {
            self.close(IS_N);
        }
        self.leave_what_is_settled();
        Ok(())
    }

    /// Adds options to the pending ones, and says whether one of them is P.
    #[inline]
    fn offer(&mut self, options: impl ExactSizeIterator<Item = Key>) -> Result<bool, Stop> {
        self.budget.look_at(options.len())?;
        self.offered.clear();
        self.offered.extend(options);
        self.search.table.prefetch(&self.offered);
        for key in self.offered.drain(..) {
            match self.search.known(&key) {
                Some(Outcome::P) => return Ok(true),
                Some(Outcome::N) => {}
                None => self.pending.push(Pending { cost: self.search.pieces.cost(&key), key, may_wait: true }),
            }
        }
        Ok(false)
    }

    /// Settles the last position of the path, and steps back.
    fn close(&mut self, state: u8) {
        let Frame { entry, first } = self.path.pop().expect("a position is open");
        self.search.table.value(entry).store(state, Ordering::Release);
        self.pending.truncate(first);
    }

    /// Now and then, gives up the work beneath a position that another thread has settled.
    fn leave_what_is_settled(&mut self) {
        const OFTEN: usize = 16;
        const DEEPEST: usize = 256;
        self.opened += 1;
        if !self.opened.is_multiple_of(OFTEN) {
            return;
        }
        let is_settled = |frame: &Frame| self.search.settled(frame.entry).is_some();
        if let Some(depth) = self.path.iter().take(DEEPEST).position(is_settled) {
            self.pending.truncate(self.path[depth].first);
            for Frame { entry, .. } in self.path.drain(depth..) {
                let state = self.search.table.value(entry);
                let _ = state.compare_exchange(BUSY, OPEN, Ordering::Relaxed, Ordering::Relaxed);
            }
        }
    }

    /// Stops a search that has outgrown its table, or whose play shows no sign of ending.
    fn check_path(&self, position: &Key) -> Result<(), Halt> {
        if self.search.table.len() >= MAX_KEYS {
            return Err(Stop::Memory.into());
        }
        if self.path.len() <= MAX_PLAY && position.len() <= MAX_PIECES {
            return Ok(());
        }
        let setup = self.search.pieces.setup();
        let large: Vec<Id> = position.iter().filter_map(|piece| piece.form().err()).collect();
        setup.with_starts(large).explore_within(10 * MAX_PLAY, 0, self.budget.control())?;
        Err(Halt::Error(Error::Input(format!(
            "{setup} is too long to search, or never ends: a play may have at most {MAX_PLAY} moves, and a position \
             {MAX_PIECES} parts"
        ))))
    }
}
