//! The heaps of one order as levels of a diagram, solved until a sequence of slices does not recur.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::search::diagram::{Halt, Level, Outcomes, Patience, Word};

/// Each option is kept three times over, so it is charged for its memory too.
const STEPS_FOR_AN_OPTION: usize = 100;

/// A sequence that did not recur, though all before it did.
pub(super) struct Diagonal {
    /// The levels whose heaps march along it, in increasing order.
    pub(super) levels: Vec<Level>,
    /// The position of higher levels under which it runs.
    pub(super) context: Word,
}

impl Diagonal {
    /// The level whose heap the sequence counts.
    pub(super) fn top(&self) -> Level {
        *self.levels.last().expect("a sequence has a level")
    }
}

/// A heap that has been reached.
struct Placed {
    /// The ground, for a heap with no move. Heaps with the same options share a level.
    level: Level,
    options: Vec<Vec<Heap>>,
}

pub(super) struct Stack<'a> {
    pub(super) game: &'a Game,
    pub(super) outcomes: Outcomes,
    /// The heaps that are neither solved nor passed over.
    waiting: &'a [Heap],
    placed: BTreeMap<Heap, Placed>,
    /// The first heap and the options of each level from the ground. The last ones may be unsolved.
    levels: Vec<(Heap, Vec<Word>)>,
    level_with: FxHashMap<Vec<Word>, Level>,
}

impl<'a> Stack<'a> {
    pub(super) fn new(game: &'a Game, order: &'a [Heap]) -> Stack<'a> {
        Stack {
            game,
            outcomes: Outcomes::new(usize::MAX),
            waiting: order,
            placed: BTreeMap::new(),
            levels: vec![(Heap(0), Vec::new())],
            level_with: FxHashMap::from_iter([(Vec::new(), Level::GROUND)]),
        }
    }

    /// Solves further heaps, until a diagonal runs for `patience` terms, level `last` is solved or no heap is left.
    pub(super) fn climb(
        &mut self,
        last: Level,
        patience: usize,
        budget: &mut Budget,
    ) -> Result<Option<Diagonal>, Stop> {
        while let Some((&heap, rest)) = self.waiting.split_first().filter(|_| self.outcomes.top() < last) {
            let level = self.place(heap, budget)?;
            if level > self.outcomes.top() {
                self.outcomes.set_patience(Patience::UntilDiagonal { terms: patience });
                match self.outcomes.push_level(self.level_options(level).to_vec(), budget) {
                    Ok(()) => (),
                    Err(Halt::Diagonal { levels, context }) => return Ok(Some(Diagonal { levels, context })),
                    Err(Halt::Stop(stop)) => return Err(stop),
                }
            }
            self.waiting = rest;
        }
        Ok(None)
    }

    /// Gives the next heap a level, if there is one, and leaves it unsolved.
    pub(super) fn pass_over(&mut self, budget: &mut Budget) -> Result<Option<Level>, Stop> {
        self.waiting.split_off_first().map(|&heap| self.place(heap, budget)).transpose()
    }

    /// Gives a heap its level, which is new unless an earlier heap has the same options.
    fn place(&mut self, heap: Heap, budget: &mut Budget) -> Result<Level, Stop> {
        let options = options(self.game, heap, budget)?;
        let mut words: Vec<Word> = options.iter().map(|option| self.word(option)).collect();
        words.sort_unstable();
        words.dedup();
        let level = *self.level_with.entry(words).or_insert_with_key(|words| {
            self.levels.push((heap, words.clone()));
            Level(self.levels.len() as u32 - 1)
        });
        self.placed.insert(heap, Placed { level, options });
        Ok(level)
    }

    pub(super) fn heap_under_way(&self) -> Heap {
        self.waiting.first().copied().unwrap_or(Heap(0))
    }

    /// The level of a heap that has been reached, or of heap 0.
    pub(super) fn level(&self, heap: Heap) -> Level {
        self.placed.get(&heap).map_or(Level::GROUND, |placed| placed.level)
    }

    /// Each heap that has been reached, in increasing order, with its level.
    pub(super) fn placed(&self) -> impl Iterator<Item = (Heap, Level)> {
        self.placed.iter().map(|(&heap, placed)| (heap, placed.level))
    }

    /// The most copies of one heap that a move in a heap that has been reached can leave.
    pub(super) fn most_copies_left(&self) -> usize {
        let most =
            |option: &Vec<Heap>| option.iter().map(|part| option.iter().filter(|&other| other == part).count()).max();
        self.placed.values().flat_map(|placed| &placed.options).filter_map(most).fold(0, usize::max)
    }

    pub(super) fn heap_options(&self, heap: Heap) -> &[Vec<Heap>] {
        &self.placed[&heap].options
    }

    pub(super) fn level_options(&self, level: Level) -> &[Word] {
        &self.levels[level.index()].1
    }

    pub(super) fn word(&self, position: &[Heap]) -> Word {
        let levels = position.iter().map(|&heap| self.level(heap));
        let mut word: Word = levels.filter(|&level| level != Level::GROUND).collect();
        word.sort_unstable();
        word
    }

    /// The first heap of each of these levels.
    pub(super) fn heaps(&self, levels: &[Level]) -> Vec<Heap> {
        levels.iter().map(|level| self.levels[level.index()].0).collect()
    }
}

/// The options of a heap, if they fit in the budget.
fn options(game: &Game, heap: Heap, budget: &mut Budget) -> Result<Vec<Vec<Heap>>, Stop> {
    let mut options = Vec::new();
    let mut spent = Ok(());
    let _ = game.each_option(heap, &mut |parts| {
        options.push(parts.to_vec());
        spent = budget.spend(STEPS_FOR_AN_OPTION + parts.len());
        if spent.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    spent.map(|()| options)
}

/// What stopped work on a diagram that was told to follow every sequence to its end.
pub(super) fn stopped(halt: Halt) -> Stop {
    match halt {
        Halt::Stop(stop) => stop,
        Halt::Diagonal { .. } => Stop::MaxSteps,
    }
}
