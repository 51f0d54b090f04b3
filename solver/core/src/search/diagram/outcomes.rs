//! The recurrence that gives the P-positions, one level at a time.
//!
//! Fix a position Y of heaps above level ℓ. Its slice { X : X + Y is P } is settled by its *exits*, the slices of Y's
//! options: X is in it when X is in no exit and no option of X is in it. With j copies of the top heap H in X, that is
//! the same problem one level down, whose exits are the j-th terms of Y's exits and the (j − 1)-th term of the answer
//! shifted by each option of H. So the terms follow one by one, and once the exits and the last term recur, so does
//! all the rest: indices and periods are found, not guessed.

use super::diagonal::{DiagonalWatch, Patience};
use super::index::{Level, PerLevel, Slice, Word};
use super::known::{Answer, Known, List};
use super::problem::Problem;
use super::slices::{Recurrence, Slices};
use crate::control::{Budget, Stop};

/// The most levels. The work recurses once for each, within [`STACK_BYTES`](crate::control::STACK_BYTES).
const MOST_LEVELS: usize = 10_000;

/// Why the outcomes were not worked out.
#[derive(Debug)]
pub(crate) enum Halt {
    Stop(Stop),
    /// A sequence did not recur.
    Diagonal {
        /// The levels of whose heaps ever more copies matter, in increasing order. The last is the sequence's own.
        levels: Vec<Level>,
        /// The position of higher levels whose slice the sequence is.
        context: Word,
    },
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stop(stop)
    }
}

/// One level's heap, what is known of the level, and the work under way there.
struct Tier {
    options: Vec<Word>,
    known: Known,
    problem: Problem,
    /// The number of slices past which the quotient is known to be too large.
    most_slices: usize,
}

impl Tier {
    fn new(options: Vec<Word>) -> Tier {
        Tier { options, known: Known::new(), problem: Problem::default(), most_slices: usize::MAX }
    }
}

/// The P-positions of a stack of heaps.
pub struct Outcomes {
    pub(crate) slices: Slices,
    tiers: PerLevel<Tier>,
    /// For each level, the P-positions among the heaps up to it.
    roots: PerLevel<Slice>,
    watch: DiagonalWatch,
    /// The level of the outermost problem under way.
    asked: Level,
    /// The sum of [`Known::bytes`] over all levels.
    known_bytes: usize,
    pub(crate) max_order: usize,
}

impl Outcomes {
    pub(crate) fn new(max_order: usize) -> Outcomes {
        Outcomes {
            slices: Slices::new(),
            tiers: PerLevel::new(Tier::new(Vec::new())),
            roots: PerLevel::new(Slice::N),
            watch: DiagonalWatch::new(Patience::USUAL),
            asked: Level::GROUND,
            known_bytes: 0,
            max_order,
        }
    }

    pub(crate) fn top(&self) -> Level {
        self.tiers.top()
    }

    /// The P-positions among the heaps up to this level.
    pub(crate) fn root(&self, level: Level) -> Slice {
        self.roots[level]
    }

    /// The options of a level's heap, if there is such a level.
    pub(crate) fn options(&self, level: Level) -> Option<&[Word]> {
        self.tiers.get(level).map(|tier| &tier.options[..])
    }

    pub(crate) fn set_patience(&mut self, patience: Patience) {
        self.watch = DiagonalWatch::new(patience);
    }

    /// Forgets the levels above `top`.
    pub(crate) fn truncate(&mut self, top: Level) {
        self.slices.truncate(top);
        self.roots.drain_above(top).for_each(drop);
        for tier in self.tiers.drain_above(top) {
            self.known_bytes -= tier.known.bytes();
        }
        self.tiers[top].known.forget_moves();
    }

    /// Adds a heap with these options on top, and works out the P-positions.
    ///
    /// If that fails, the level is left out, and those below it can still be used.
    pub(crate) fn push_level(&mut self, options: Vec<Word>, budget: &mut Budget) -> Result<(), Halt> {
        let below = self.top();
        let level = below.above();
        if level.index() > MOST_LEVELS {
            return Err(Stop::Memory.into());
        }
        self.slices.push_level();
        self.tiers.push(Tier::new(options));
        self.begin_task(level);
        // The first term is the root below. The others hold the new heap, and have no exits but its own moves.
        self.tiers[level].problem.terms.push(self.roots[below]);
        match self.unroll(level, budget) {
            Ok(root) => self.roots.push(root.slice),
            Err(halt) => {
                self.truncate(below);
                return Err(halt);
            }
        }
        Ok(())
    }

    /// The slice of a position of higher heaps, not the empty one, whose options have these slices.
    pub(crate) fn answer(&mut self, level: Level, exits: &[Slice], budget: &mut Budget) -> Result<Slice, Halt> {
        let mut exits = exits.to_vec();
        exits.sort_unstable();
        exits.dedup();
        self.begin_task(level);
        self.tiers[level].problem.exits.reset(&exits, self.slices.count(level));
        Ok(self.solve(level, budget)?.slice)
    }

    /// Charges the budget for the work on slices since the last time.
    #[inline]
    pub(crate) fn settle(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        budget.hold((self.slices.bytes + self.known_bytes) / 2)?;
        budget.spend(1 + std::mem::take(&mut self.slices.steps))
    }

    fn begin_task(&mut self, top: Level) {
        self.asked = top;
        self.watch.forget();
        // The slices that one answer gives rise to are all slices of that answer, and no level has more than the top.
        for level in top.up_to() {
            self.tiers[level].most_slices = self.slices.count(level).saturating_add(self.max_order);
        }
    }

    /// The answer to the level's exits.
    #[inline]
    fn solve(&mut self, level: Level, budget: &mut Budget) -> Result<Answer, Halt> {
        let Tier { known, problem, .. } = &mut self.tiers[level];
        if level == Level::GROUND {
            return Ok(match problem.exits.contains(Slice::P) {
                true => Answer { slice: Slice::N, support: List::ONLY_P },
                false => Answer { slice: Slice::P, support: List::EMPTY },
            });
        }
        if let Some(answer) = known.interpolate(&problem.exits, &mut self.slices, level) {
            return Ok(answer);
        }
        problem.begin();
        self.unroll(level, budget)
    }

    /// Works out the terms of the answer until they recur.
    fn unroll(&mut self, level: Level, budget: &mut Budget) -> Result<Answer, Halt> {
        let mut recurrence_of_exits = None;
        loop {
            self.pose_next_term(level, budget)?;
            let term = self.solve(level.below(), budget)?;
            self.watch.returned_to(level);

            let (below, Tier { problem, .. }) = self.tiers.with_below(level);
            problem.push_term(term.slice, below.known.list(term.support), &below.problem.exits);

            let nodes = problem.exits.members().iter().map(|&exit| self.slices.node(level, exit));
            let exits = *recurrence_of_exits.get_or_insert_with(|| Recurrence::of(nodes));
            if let Some(index) = problem.start_of_cycle(exits) {
                return Ok(self.store(level, index, budget)?);
            }
            if let Err(levels) = self.watch.go_on(&self.slices, level, &problem.terms, exits, budget) {
                return Err(self.diagonal(levels));
            }
        }
    }

    /// Makes the exits of the level below those of this level's next term.
    fn pose_next_term(&mut self, level: Level, budget: &mut Budget) -> Result<(), Stop> {
        let moves = match self.tiers[level].problem.terms.last() {
            Some(&last) => self.moves(level, last, budget)?,
            None => List::EMPTY,
        };
        let (below, tier) = self.tiers.with_below(level);
        let exits = &mut below.problem.exits;
        exits.reset(below.known.list(moves), self.slices.count(level.below()));
        tier.problem.hand_down_next_terms(&self.slices, level, exits);
        self.slices.steps += 1 + (exits.members().len() + tier.problem.exits.members().len()) / 8;
        self.settle(budget)
    }

    /// A term of this level, shifted by each option of the level's heap.
    #[inline]
    fn moves(&mut self, level: Level, term: Slice, budget: &mut Budget) -> Result<List, Stop> {
        match self.tiers[level.below()].known.moves(term) {
            Some(known) => Ok(known),
            None => self.work_out_moves(level, term, budget),
        }
    }

    fn work_out_moves(&mut self, level: Level, term: Slice, budget: &mut Budget) -> Result<List, Stop> {
        let options = self.tiers[level].options.len();
        let mut moves = Vec::with_capacity(options);
        for option in 0..options {
            moves.push(self.slices.shift_by(level.below(), term, &self.tiers[level].options[option]));
            self.settle(budget)?;
        }
        moves.sort_unstable();
        moves.dedup();
        let known = &mut self.tiers[level.below()].known;
        self.known_bytes -= known.bytes();
        let list = known.add_moves(term, &moves);
        self.known_bytes += known.bytes();
        list
    }

    /// Stores the answer, whose last term is the one at place `index` come round again.
    fn store(&mut self, level: Level, index: usize, budget: &Budget) -> Result<Answer, Stop> {
        let Tier { known, problem, most_slices, .. } = &mut self.tiers[level];
        let slice = self.slices.sequence(level, &problem.terms[..problem.terms.len() - 1], index);
        if self.slices.count(level) > *most_slices {
            return Err(Stop::MaxOrder);
        }
        budget.report_candidate(self.slices.count(level));
        if level > self.roots.top() {
            // This is a root. The empty position is N with no exit to make it so, so it answers no other problem.
            return Ok(Answer { slice, support: List::EMPTY });
        }
        self.known_bytes -= known.bytes();
        let answer = known.add_answer(slice, problem.support());
        self.known_bytes += known.bytes();
        answer
    }

    /// The report on a diagonal. Each higher level is at work on the term for as many copies as it has terms done.
    #[cold]
    fn diagonal(&self, levels: Vec<Level>) -> Halt {
        let mut context = Word::new();
        for higher in self.asked.up_to().filter(|higher| Some(higher) > levels.last()) {
            context.extend(std::iter::repeat_n(higher, self.tiers[higher].problem.terms.len()));
        }
        Halt::Diagonal { levels, context }
    }
}
