//! Recalibration: freeing heaps, and solving the game of the free heaps exactly to get the next candidate.

use super::roles::Roles;
use crate::algebra::monoid::Enumeration;
use crate::algebra::{Bitset, Element, Quotient};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::search::diagram::{Halt, Level, Outcomes, Patience, Slice, Word};

/// The game in which every bound heap is replaced by the position that it stands for.
pub(super) struct FreeGame<'a> {
    game: &'a Game,
    pub(super) roles: Roles,
    pub(super) outcomes: Outcomes,
    /// The heap of each level from 1.
    level_heaps: Vec<Heap>,
    /// For each heap that the levels are up to date with: its level, if it is free and has options, or else the ground.
    /// Free heaps with the same options share a level.
    levels: Vec<Level>,
    max_order: usize,
}

impl<'a> FreeGame<'a> {
    pub(super) fn new(game: &'a Game, max_order: usize) -> FreeGame<'a> {
        let outcomes = Outcomes::new(max_order);
        FreeGame { game, roles: Roles::default(), outcomes, level_heaps: Vec::new(), levels: Vec::new(), max_order }
    }

    /// Keeps those levels of a solved diagram that turn out to be this game's own.
    pub(super) fn begin_from(&mut self, mut solved: Outcomes) {
        solved.max_order = self.max_order;
        (self.level_heaps, self.outcomes) = (vec![Heap(0); solved.top().index()], solved);
    }

    pub(super) fn free(&mut self, heap: Heap) {
        self.bind(heap, &[heap]);
    }

    pub(super) fn bind(&mut self, heap: Heap, position: &[Heap]) {
        self.roles.assign(heap, position);
        self.levels.truncate(heap.index());
    }

    /// Takes away the roles of the heaps from this one on.
    pub(super) fn forget_from(&mut self, heap: Heap) {
        self.roles.truncate(heap.index());
        self.levels.truncate(heap.index());
    }

    /// Binds a heap to the lex-least position of a value, given the first heap of each of the quotient's generators.
    pub(super) fn bind_to_value(&mut self, heap: Heap, value: Element, quotient: &Quotient, generators: &[Heap]) {
        let mut position: Vec<Heap> = quotient.monoid.word(value).map(|generator| generators[generator]).collect();
        position.reverse();
        self.bind(heap, &position);
    }

    fn word(&self, position: &[Heap]) -> Word {
        let mut word: Word = position.iter().map(|heap| self.levels[heap.index()]).collect();
        word.retain(|&level| level != Level::GROUND);
        word.sort_unstable();
        word
    }

    /// The quotient of this game.
    pub(super) fn candidate(&mut self, patience: Patience, budget: &mut Budget) -> Result<Quotient, Stop> {
        self.outcomes.set_patience(patience);
        budget.begin_candidate();
        self.solve(budget)?;
        self.quotient(budget)
    }

    /// Works out the P-positions, keeping the levels below the first whose options have changed.
    fn solve(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut top = Level(self.level_heaps.partition_point(|heap| heap.index() < self.levels.len()) as u32);
        for heap in (self.levels.len() as u64..self.roles.len() as u64).map(Heap) {
            let options =
                if self.roles.is_free(heap) { self.roles.options(self.game, heap, budget)? } else { Vec::new() };
            let mut options: Vec<Word> = options.iter().map(|option| self.word(option)).collect();
            options.sort_unstable();
            options.dedup();
            if options.is_empty() {
                self.levels.push(Level::GROUND);
                continue;
            }
            let level = top.above().up_to().find(|&level| self.outcomes.options(level) == Some(&options));
            if level.is_none() {
                self.truncate(top);
                self.level_heaps.push(heap);
                self.outcomes.push_level(options, budget).map_err(|halt| self.explain(halt))?;
            }
            let level = level.unwrap_or(top.above());
            if level > top {
                self.level_heaps[top.index()] = heap;
                top = level;
            }
            self.levels.push(level);
        }
        self.truncate(top);
        Ok(())
    }

    fn truncate(&mut self, top: Level) {
        if top.index() < self.level_heaps.len() {
            self.level_heaps.truncate(top.index());
            self.outcomes.truncate(top);
        }
    }

    fn explain(&self, halt: Halt) -> Stop {
        match halt {
            Halt::Stop(stop) => stop,
            Halt::Diagonal { levels, .. } => Stop::LooksInfinite {
                heaps: levels.iter().map(|&level| self.game.heap_word(self.heap(level))).collect(),
            },
        }
    }

    fn heap(&self, level: Level) -> Heap {
        self.level_heaps[level.index() - 1]
    }

    /// The number of levels.
    pub(super) fn height(&self) -> usize {
        self.level_heaps.len()
    }

    /// The value of a level's heap in the solved game's quotient. Makes `options` the values of its options.
    pub(super) fn option_values(&self, level: Level, quotient: &Quotient, options: &mut Bitset) -> Element {
        let value = |level: Level| quotient.pretending[self.heap(level).index()];
        options.clear();
        for word in self.outcomes.options(level).unwrap_or_default() {
            let product = |x, &level: &Level| quotient.monoid.product(x, value(level));
            options.insert(word.iter().fold(Element::IDENTITY, product));
        }
        value(level)
    }

    /// The quotient of the solved game: the shifts of its set of P-positions.
    fn quotient(&mut self, budget: &mut Budget) -> Result<Quotient, Stop> {
        let (top, outcomes) = (self.outcomes.top(), &mut self.outcomes);
        let mut enumeration = Enumeration::new(outcomes.root(top).number());
        let mut level_values = vec![Element::IDENTITY];
        for level in top.up_to() {
            let most_nodes = outcomes.slices.count(top).saturating_add(self.max_order);
            level_values.push(enumeration.adjoin(|slice| {
                outcomes.settle(budget)?;
                let nodes = outcomes.slices.count(top);
                budget.report_candidate(nodes);
                if nodes > most_nodes {
                    return Err(Stop::MaxOrder);
                }
                Ok(outcomes.slices.shift(top, Slice::numbered(slice), level).number())
            })?);
            budget.hold(16 * enumeration.points.len() * enumeration.monoid.generator_rows().len())?;
        }
        let Enumeration { monoid, points, .. } = enumeration;
        if monoid.order() > self.max_order {
            return Err(Stop::MaxOrder);
        }
        budget.spend(monoid.order() * top.index() / 16)?;
        let in_p = outcomes.slices.hold_empty(top, points.into_iter().map(Slice::numbered).collect());
        let value = |heap: usize| {
            let parts = self.roles.position(Heap(heap as u64)).iter();
            parts.fold(Element::IDENTITY, |x, part| monoid.product(x, level_values[self.levels[part.index()].index()]))
        };
        let pretending = (0..self.levels.len()).map(value).collect();
        Ok(Quotient { monoid, in_p, pretending, period: None })
    }
}
